import { Rows, type SortedRows } from '../segment/rows.ts';

const BUCKET_BITS = 7;
const BUCKETS = 1 << BUCKET_BITS;
const PAGE = 256;
// V8 collects all garbage whenever 64 MB more are taken, so room for a whole segment is made in one step.
const FEW = 1 << 16;
const MANY = 1 << 22;

/**
 * The rows of a segment's terms. They are spread over buckets by term, so that grouping one bucket's rows stays within
 * the processor's caches. Full pages of all buckets lie in one array.
 */
export class TermRows {
  count = 0;
  readonly #filling = Array.from({ length: BUCKETS }, () => new Rows());
  readonly #full = new Rows();
  /** For each bucket, where its full pages begin. */
  readonly #pages = Array.from({ length: BUCKETS }, (): number[] => []);

  push(term: number, document: number, begin: number, end: number, first: number, last: number): void {
    const rows = this.#filling[term & (BUCKETS - 1)];
    rows.push(term >>> BUCKET_BITS, document, begin, end, first, last);
    this.count++;
    if (rows.count < PAGE) return;
    this.#pages[term & (BUCKETS - 1)].push(this.#full.count);
    if (this.#full.count === FEW) this.#full.reserve(MANY);
    this.#full.append(rows, 0, PAGE);
    rows.count = 0;
  }

  /** Visits each of the terms once, in no special order, with the key of its rows. */
  forEach(terms: number, visit: (term: number, sorted: SortedRows, key: number) => void): void {
    const rows = new Rows();
    for (const [bucket, filling] of this.#filling.entries()) {
      rows.count = 0;
      for (const from of this.#pages[bucket]) rows.append(this.#full, from, PAGE);
      rows.append(filling, 0, filling.count);
      const sorted = rows.byKey(Math.ceil(terms / BUCKETS));
      for (let term = bucket, key = 0; term < terms; term += BUCKETS, key++) visit(term, sorted, key);
    }
  }

  clear(): void {
    for (const rows of [...this.#filling, this.#full]) rows.count = 0;
    for (const pages of this.#pages) pages.length = 0;
    this.count = 0;
  }
}
