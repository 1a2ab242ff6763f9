import { Compiler } from '../cursors/compile.ts';
import { type Cursor, END } from '../cursors/cursor.ts';
import type { Pace } from '../cursors/pace.ts';
import { type Combination, type Item, outermostItems } from '../query/items.ts';
import type { Segment } from '../segment/segment.ts';
import { compareText } from '../text/fold.ts';
import type { PageOptions } from '../types.ts';
import { Best } from './best.ts';
import { type Address, type Commit, nameOf } from './commit.ts';

// BM25's usual constants: how soon repeats stop counting, and how much a document's length counts.
const K1 = 1.2;
const B = 0.75;

export interface Scored extends Address {
  score: number;
}

/** A tag ranks once by itself, and once more with each of its optional items. */
function withOptionalItems(item: Item): Item[] {
  if (item.kind !== 'tag' || !item.content) return [item];
  const { content } = item;
  if (content.required.length + content.optional.length < 2) return [item];
  const demanding = (extra: Item) => ({ ...content, required: [...content.required, extra], optional: [] });
  return [item, ...content.optional.map((extra) => ({ ...item, content: demanding(extra) }))];
}

/** Visits each live document that matches. Gives their number. */
async function forEachMatch(
  segment: Segment,
  cursor: Cursor,
  pace: Pace,
  visit: (document: number, count: number) => void,
): Promise<number> {
  const { deleted } = segment;
  let total = 0;
  if (cursor.postings) {
    const { documents, starts } = cursor.postings;
    for (let at = 0; at < documents.length; at++)
      if (deleted[documents[at]] === 0) visit(documents[at], starts[at + 1] - starts[at]);
    if (pace.isDue(2 * documents.length)) await pace.rest();
    return segment.countLive(cursor.postings).documents;
  }
  // V8 optimizes a plain function sooner and better than one that awaits.
  const runFrom = (start: number) => {
    for (let document = cursor.next(start); document !== END; document = cursor.next(document + 1)) {
      const count = deleted[document] === 0 ? cursor.count(document) : 0;
      if (count > 0) {
        total++;
        visit(document, count);
      }
      if (pace.isDue(4)) return document + 1;
    }
    return END;
  };
  for (let next = runFrom(0); next !== END; next = runFrom(next)) await pace.rest();
  return total;
}

/** The number of documents in which an item matches. */
export async function countDocuments({ segments }: Commit, item: Item, pace: Pace): Promise<number> {
  let total = 0;
  for (const segment of segments) {
    total += await forEachMatch(segment, await new Compiler(segment, pace).cursor(item), pace, () => {});
  }
  return total;
}

/** Scores by BM25, in which each outermost item of the query counts as a term. No match is materialized. */
export async function rank(commit: Commit, query: Combination, page: PageOptions, pace: Pace) {
  const { documents, terms } = commit.info;
  const rarity = (holders: number) => (K1 + 1) * Math.log(1 + (documents - holders + 0.5) / (holders + 0.5));
  const items = outermostItems(query).flatMap(withOptionalItems);
  // One item that is the whole query is in as many documents as there are hits, which saves counting them first.
  const alone =
    items.length === 1 &&
    query.excluded.length === 0 &&
    [...query.required, ...query.optional].every((part) => part === items[0]);
  const weights: number[] = [];
  for (const item of items) weights.push(alone ? 1 : rarity(await countDocuments(commit, item, pace)));
  const perTerm = terms === 0 ? 0 : (K1 * B * documents) / terms;
  const best = new Best<Scored>(page, 10, (a, b) => b.score - a.score || compareText(nameOf(a), nameOf(b)));
  let total = 0;
  for (const segment of commit.segments) {
    const compiler = new Compiler(segment, pace);
    const root = await compiler.cursor(query);
    if (root.next(0) === END) continue;
    const cursors: Cursor[] = [];
    for (const item of items) cursors.push(await compiler.cursor(item));
    const lengths = segment.documents.terms();
    total += await forEachMatch(segment, root, pace, (document, matches) => {
      const norm = K1 * (1 - B) + perTerm * lengths[document];
      let score = 0;
      for (let i = 0; i < cursors.length; i++) {
        const count = alone ? matches : cursors[i].count(document);
        score += (weights[i] * count) / (count + norm);
      }
      if (best.worst === undefined || score >= best.worst.score) best.offer({ segment, document, score });
    });
  }
  const hits = best.page();
  if (alone) for (const hit of hits) hit.score *= rarity(total);
  return { total, hits };
}
