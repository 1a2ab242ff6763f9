// What an index holds, counted over its live documents: tags, attributes, values and terms.
import type { TermEntry } from '../segment/dictionary.ts';
import type { Segment } from '../segment/segment.ts';
import { compareText } from '../text/fold.ts';
import type { TagInfo } from '../types.ts';
import type { Commit } from './commit.ts';

function addCount(counts: Map<string, number>, key: string, count: number): void {
  if (count > 0) counts.set(key, (counts.get(key) ?? 0) + count);
}

/** Largest first. */
export const byCount = (a: [string, number], b: [string, number]) => b[1] - a[1] || compareText(a[0], b[0]);

/** How many annotations have each value of an attribute. */
export function valueCounts({ segments }: Commit, tag: string, attribute: string): Map<string, number> {
  const all = new Map<string, number>();
  for (const segment of segments) {
    const column = segment.attribute(tag, attribute);
    const postings = segment.tagPostings(tag);
    if (!column || !postings) continue;
    const { documents, starts } = postings;
    const counts = new Int32Array(column.values.length + 1);
    for (let i = 0; i < documents.length; i++) {
      if (segment.deleted[documents[i]] === 0)
        for (let at = starts[i]; at < starts[i + 1]; at++) counts[column.codes[at]]++;
    }
    for (const [at, value] of column.values.entries()) addCount(all, value, counts[at + 1]);
  }
  return all;
}

export function countTag({ segments }: Commit, name: string): { count: number; documents: number } {
  const total = { count: 0, documents: 0 };
  for (const segment of segments) {
    const postings = segment.tagPostings(name);
    if (!postings) continue;
    const { spans, documents } = segment.countLive(postings);
    total.count += spans;
    total.documents += documents;
  }
  return total;
}

export function describeTags(commit: Commit): TagInfo[] {
  const countValues = (tag: string, name: string) =>
    [...valueCounts(commit, tag, name).values()].reduce((a, b) => a + b, 0);
  return [...commit.tags.values()]
    .map(({ name: tag, attributes, metadata }) => ({
      name: tag,
      ...countTag(commit, tag),
      attributes: attributes.map((name) => ({ name, count: countValues(tag, name) })),
      metadata,
    }))
    .sort((a, b) => Number(a.metadata) - Number(b.metadata));
}

/** How many documents have each of some terms. Their postings are read only where documents have been deleted. */
export function addTermCounts(counts: Map<string, number>, segment: Segment, entries: Iterable<TermEntry>): void {
  for (const { term, documents, postings } of entries) {
    const live = segment.deletedCount === 0 ? documents : segment.countLive(segment.readPostings(postings)).documents;
    addCount(counts, term, live);
  }
}
