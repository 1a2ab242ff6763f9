import { IntList } from '../../cas/int-list.ts';
import { LIMITS, QueryError, type Range } from '../query/items.ts';
import type { TermEntry } from '../segment/dictionary.ts';
import { type Postings, spanCount } from '../segment/postings.ts';
import { BEGIN, END, FIRST, LAST, Rows } from '../segment/rows.ts';
import type { Segment } from '../segment/segment.ts';
import type { Pace } from './pace.ts';
import { NO_TARGET, Spans } from './spans.ts';

function limited(entries: Iterable<TermEntry>, range: Range): TermEntry[] {
  const all: TermEntry[] = [];
  for (const entry of entries) {
    if (all.push(entry) > LIMITS.expansion) {
      const message = `this stands for more than ${LIMITS.expansion} different words.`;
      throw new QueryError('query-too-broad', message, range, 'Give more of the word.');
    }
  }
  return all;
}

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
  const spans = new Spans();
  let count = 0;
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
    if (pace.isDue(spans.size)) await pace.rest();
  }
  starts.push(count);
  const columns = { begin, end, first, last };
  return { documents: documents.view(), starts: starts.view(), columns: () => columns };
}

/** The postings of many terms as if they were one, which costs far less than a cursor for each. */
async function expand(segment: Segment, entries: Iterable<TermEntry>, range: Range, pace: Pace): Promise<Postings> {
  const all = limited(entries, range);
  if (pace.isDue(Number.POSITIVE_INFINITY)) await pace.rest();
  if (all.length === 1) return segment.readPostings(all[0].postings);
  const rows = new Rows();
  for (const { postings } of all) {
    gather(segment.readPostings(postings), rows);
    if (pace.isDue(200 + postings[1])) await pace.rest();
  }
  return interleave(rows, segment.documents.count, pace);
}

/** The wildcards and fuzzy words of one query in one segment, whose postings are all in memory at once. */
export class Expansions {
  readonly #segment: Segment;
  readonly #pace: Pace;
  readonly #held = new Map<string, Postings>();
  #spansLeft: number;

  constructor(segment: Segment, pace: Pace) {
    this.#segment = segment;
    this.#pace = pace;
    this.#spansLeft = 1_000_000 + LIMITS.expansionRepeats * segment.file.footer.spans;
  }

  /** `key` stands for the entries, which are read only if it is new. Gives nothing where no document has them. */
  async postings(key: string, entries: Iterable<TermEntry>, range: Range): Promise<Postings | undefined> {
    const postings = this.#held.get(key) ?? (await this.#take(key, entries, range));
    return postings.documents.length > 0 ? postings : undefined;
  }

  async #take(key: string, entries: Iterable<TermEntry>, range: Range): Promise<Postings> {
    const segment = this.#segment;
    const postings = segment.recall(key) ?? segment.remember(key, await expand(segment, entries, range, this.#pace));
    this.#held.set(key, postings);
    this.#spansLeft -= spanCount(postings);
    if (this.#spansLeft >= 0) return postings;
    const message = 'the wildcards and fuzzy words together match the same words too many times over.';
    throw new QueryError('query-too-broad', message, range, 'Use fewer of them, or give more of each word.');
  }
}
