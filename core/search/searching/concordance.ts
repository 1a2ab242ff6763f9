import { SpanlightError } from '../../errors.ts';
import { suggest } from '../../suggest.ts';
import type { Pace } from '../cursors/pace.ts';
import type { Target } from '../cursors/targets.ts';
import { compareText, fold } from '../text/fold.ts';
import type { Concordance, ConcordanceLine, ConcordanceOptions, Match } from '../types.ts';
import { Best, countOption } from './best.ts';
import { type Address, nameOf } from './commit.ts';
import type { Listing } from './listing.ts';
import { toMatches } from './matches.ts';

const USUAL_LINES = 50;
/** The sort looks this far, so that the order does not change with the context that is shown. */
const SORTED_CONTEXT = 60;

const wordsOf = (text: string): string[] => fold(text).match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];

const SORT_KEYS = new Map<string, (match: Match) => string>([
  ['left', ({ left }) => wordsOf(left).reverse().join(' ')],
  ['match', ({ text }) => fold(text)],
  ['right', ({ right }) => wordsOf(right).join(' ')],
]);

type Lines = Omit<Concordance, 'tookMs'>;

function toLines(address: Address, targets: Target[], context: number, pace: Pace): ConcordanceLine[] {
  return toMatches(address, targets, context, pace).map((match) => ({ document: nameOf(address), ...match }));
}

/** Reads the text of only those documents that are on the page. */
async function byDocument(listing: Listing, options: ConcordanceOptions, context: number): Promise<Lines> {
  const offset = countOption('offset', options.offset, 0);
  const end = offset + countOption('limit', options.limit, USUAL_LINES);
  const documents = await listing.documents();
  const pieces: ConcordanceLine[][] = [];
  let total = 0;
  for (const address of options.descending ? documents.reverse() : documents) {
    const from = Math.max(0, offset - total);
    const to = Math.min(address.count, end - total);
    total += address.count;
    if (from >= to) continue;
    const targets = await listing.targetsIn(address);
    const shown = options.descending
      ? targets.slice(address.count - to, address.count - from)
      : targets.slice(from, to);
    const lines = toLines(address, shown, context, listing.pace);
    pieces.push(options.descending ? lines.reverse() : lines);
  }
  return { total, documents: documents.length, lines: pieces.flat() };
}

interface Keyed {
  key: string;
  address: Address;
  target: Target;
  position: number;
}

export async function concordance(listing: Listing, options: ConcordanceOptions, context: number): Promise<Lines> {
  const { sort = 'document', descending } = options;
  if (sort === 'document') return byDocument(listing, options, context);
  const keyOf = SORT_KEYS.get(sort);
  if (!keyOf) {
    const hint = suggest(String(sort), ['document', ...SORT_KEYS.keys()], 'orders');
    throw new SpanlightError('invalid-option', `a concordance cannot be sorted by "${sort}".`, { hint });
  }
  const compare = (a: Keyed, b: Keyed) =>
    compareText(a.key, b.key) || compareText(nameOf(a.address), nameOf(b.address)) || a.position - b.position;
  const best = new Best<Keyed>(options, USUAL_LINES, descending ? (a, b) => compare(b, a) : compare);
  const { pace } = listing;
  const counts = { total: 0, documents: 0 };
  await listing.visit((address, targets) => {
    counts.total += targets.length;
    counts.documents++;
    for (const [position, match] of toMatches(address, targets, SORTED_CONTEXT, pace).entries()) {
      pace.charge(sort === 'match' ? 20 + 2 * match.text.length : SORTED_CONTEXT);
      best.offer({ key: keyOf(match), address, target: targets[position], position });
    }
  });
  const lines: ConcordanceLine[] = [];
  for (const { address, target } of best.page()) {
    lines.push(...toLines(address, [target], context, pace));
    if (pace.isDue(20)) await pace.rest();
  }
  return { ...counts, lines };
}
