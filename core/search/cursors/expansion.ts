import { IntList } from '../../cas/int-list.ts';
import { LIMITS, QueryError, type Range } from '../query/items.ts';
import { type Postings, spanCount } from '../segment/postings.ts';
import { BEGIN, END, FIRST, LAST, Rows } from '../segment/rows.ts';
import { postingsBytes, type Segment } from '../segment/segment.ts';
import type { Pace } from './pace.ts';
import { findTerms, type TermTest } from './scan.ts';
import { NO_TARGET, Spans } from './spans.ts';

function gather(postings: Postings, rows: Rows): void {
  const { documents, starts } = postings;
  const { begin, end, first, last } = postings.columns(true);
  for (let i = 0; i < documents.length; i++) {
    for (let at = starts[i]; at < starts[i + 1]; at++)
      rows.push(documents[i], 0, begin[at], end[at], first[at], last[at]);
  }
}

async function interleave(rows: Rows, documentCount: number, pace: Pace): Promise<Postings> {
  const { cells, order, starts: bounds } = rows.byKey(documentCount);
  const [begin, end, first, last] = [0, 1, 2, 3].map(() => new Int32Array(rows.count));
  const documents = new IntList();
  const starts = new IntList();
  const spans = new Spans(pace);
  let count = 0;
  pace.charge(2 * documentCount);
  for (let document = 0; document < documentCount; document++) {
    spans.clear();
    for (let at = bounds[document]; at < bounds[document + 1]; at++) {
      const row = order[at];
      spans.push(cells[row + BEGIN], cells[row + END], cells[row + FIRST], cells[row + LAST], NO_TARGET);
    }
    if (spans.size === 0) continue;
    spans.normalize();
    documents.push(document);
    starts.push(count);
    for (let row = 0; row < spans.to; row++, count++) {
      begin[count] = spans.begin[row];
      end[count] = spans.end[row];
      first[count] = spans.first[row];
      last[count] = spans.last[row];
    }
    if (pace.isDue(4 * spans.size)) await pace.rest();
  }
  starts.push(count);
  const columns = { begin, end, first, last };
  return { documents: documents.view(), starts: starts.view(), columns: () => columns };
}

/** The postings of many terms as if they were one, which costs far less than a cursor for each. */
async function expand(segment: Segment, test: TermTest, range: Range, pace: Pace): Promise<Postings | undefined> {
  const entries = await findTerms(segment, test, pace, LIMITS.expansion);
  if (entries.length > LIMITS.expansion) {
    const message = `this stands for more than ${LIMITS.expansion} different words.`;
    throw new QueryError('query-too-broad', message, range, 'Give more of the word.');
  }
  if (entries.length <= 1) return entries[0] && segment.readPostings(entries[0].postings);
  const rows = new Rows();
  for (const entry of entries) {
    const postings = segment.readPostings(entry.postings);
    gather(postings, rows);
    if (pace.isDue(300 + 6 * spanCount(postings))) await pace.rest();
  }
  return interleave(rows, segment.documents.count, pace);
}

/** What the words of one query stand for in one segment, which is all in memory at once. */
export class Expansions {
  readonly #segment: Segment;
  readonly #pace: Pace;
  readonly #held = new Map<string, Postings>();
  #spansLeft: number;
  #pieces = 0;

  constructor(segment: Segment, pace: Pace) {
    this.#segment = segment;
    this.#pace = pace;
    this.#spansLeft = 1_000_000 + LIMITS.expansionRepeats * segment.file.footer.spans;
  }

  /** `key` stands for the test. Gives nothing where no term passes. */
  async postings(key: string, test: TermTest, range: Range): Promise<Postings | undefined> {
    const held = this.#held.get(key);
    if (held) return held;
    const make = () => expand(this.#segment, test, range, this.#pace);
    const postings = await this.#pace.cached(this.#segment, key, make, (made) => (made ? postingsBytes(made) : 0));
    if (!postings) return undefined;
    this.#held.set(key, postings);
    this.#spansLeft -= spanCount(postings);
    if (this.#spansLeft >= 0) return postings;
    const message = 'the wildcards and fuzzy words together match the same words too many times over.';
    throw new QueryError('query-too-broad', message, range, 'Use fewer of them, or give more of each word.');
  }

  /** Counts a piece of a word that has turned out to be a Term. */
  addPiece(range: Range): void {
    if (++this.#pieces <= LIMITS.pieces) return;
    throw new QueryError(
      'query-too-broad',
      'the words can be cut into Terms in too many ways.',
      range,
      'Use shorter ones.',
    );
  }
}
