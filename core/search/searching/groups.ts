import { SpanlightError } from '../../errors.ts';
import { suggest } from '../../suggest.ts';
import type { Pace } from '../cursors/pace.ts';
import type { Target } from '../cursors/targets.ts';
import { type Combination, LIMITS, targetsOf } from '../query/items.ts';
import { asItem, quoted } from '../query/words.ts';
import { compareText, fold } from '../text/fold.ts';
import type { Group, GroupedCounts, GroupKey, GroupOptions } from '../types.ts';
import { Best } from './best.ts';
import { type Address, type Commit, nameOf } from './commit.ts';
import type { Listing } from './listing.ts';
import { textReader, valueAt } from './matches.ts';

interface Tally {
  key: string;
  count: number;
  documents: number;
  lastSeen?: Address;
  /** How often each spelling occurs. */
  forms: Map<string, number>;
}

/** The attributes that the query's targets can have. */
export function targetAttributes({ tags }: Commit, query: Combination): string[] {
  const names = targetsOf(query).flatMap((item) => (item.kind === 'tag' && tags.get(item.name)?.attributes) || []);
  return [...new Set(names)].sort();
}

export function checkGroupKey(commit: Commit, query: Combination, by: GroupKey = 'text'): void {
  if (by === 'text' || by === 'document' || by === 'tag') return;
  if (typeof by?.attribute !== 'string') {
    const hint = 'Group by "text", "document", "tag" or { attribute }.';
    throw new SpanlightError('invalid-option', `matches cannot be grouped by ${JSON.stringify(by)}.`, { hint });
  }
  const known = targetAttributes(commit, query);
  if (known.includes(by.attribute)) return;
  const hint = `${suggest(by.attribute, known, 'attributes')} Mark the tag to count with #, as in <Meeting><#RoomNumber/></Meeting>.`;
  throw new SpanlightError('unknown-attribute', `the query's target has no attribute "${by.attribute}".`, { hint });
}

function valuesOf(address: Address, targets: Target[], by: GroupKey, pace: Pace): string[] {
  pace.charge(30 * targets.length);
  if (by === 'document') return targets.map(() => nameOf(address));
  if (by === 'tag') return targets.map(({ tag }) => tag);
  if (by !== 'text') {
    return targets.map(
      ({ tag, annotation }) => valueAt(address.segment.attribute(tag, by.attribute), annotation) ?? '',
    );
  }
  const read = textReader(address, targets, 0);
  for (const { begin, end } of targets) pace.charge(4 * (end - begin));
  return targets.map(({ begin, end }) =>
    read(begin, end)
      .replace(/\s{2,}|[^\S ]/g, ' ')
      .trim(),
  );
}

/** The query with its one target restricted to a value. */
function narrowed(source: string, query: Combination, by: GroupKey, value: string): string | undefined {
  const [target, ...others] = targetsOf(query);
  if (others.length > 0 || by === 'document' || by === 'tag') return undefined;
  if (fold(value) === '' || fold(value).length > LIMITS.wordCharacters) return undefined;
  const replace = (begin: number, end: number, text: string) => source.slice(0, begin) + text + source.slice(end);
  if (target.kind !== 'tag') {
    const marked = source.startsWith('<#', target.begin);
    return replace(target.begin, target.end, marked ? `<#.phrase>${asItem(value)}</.phrase>` : asItem(value));
  }
  const { nameRange, contentBegin, end, name } = target;
  if (by !== 'text') return replace(nameRange.end, nameRange.end, ` ${by.attribute}=${quoted(`=${value}`)}`);
  const opening = source.slice(nameRange.end, contentBegin).replace(/\s*\/>$/, '>');
  return replace(nameRange.end, end, `${opening}${asItem(value)}</${name}>`);
}

export async function groupCounts(
  listing: Listing,
  source: string,
  query: Combination,
  options: GroupOptions,
): Promise<Omit<GroupedCounts, 'tookMs'>> {
  const { by = 'text' } = options;
  const best = new Best<Tally>(options, 50, (a, b) => b.count - a.count || compareText(a.key, b.key));
  const tallies = new Map<string, Tally>();
  let total = 0;
  await listing.visit((address, targets) => {
    total += targets.length;
    for (const value of valuesOf(address, targets, by, listing.pace)) {
      const key = by === 'text' ? fold(value) : value;
      // The copies let go of the document's text, which a slice of it would keep in memory.
      const tally: Tally = tallies.get(key) ?? { key: structuredClone(key), count: 0, documents: 0, forms: new Map() };
      if (tally.count++ === 0) tallies.set(tally.key, tally);
      if (tally.lastSeen !== address) tally.documents++;
      tally.lastSeen = address;
      const seen = tally.forms.get(value);
      tally.forms.set(seen ? value : structuredClone(value), (seen ?? 0) + 1);
    }
  });
  for (const tally of tallies.values()) best.offer(tally);
  const groups = best.page().map(({ count, documents, forms }): Group => {
    const [[value]] = [...forms].sort((a, b) => b[1] - a[1] || compareText(a[0], b[0]));
    const narrower = narrowed(source, query, by, value);
    return { value, count, documents, ...(narrower && { query: narrower }) };
  });
  return { total, distinct: tallies.size, groups };
}
