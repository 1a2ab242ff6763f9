// A row's cells. FIRST and LAST count the Terms that begin before the span's begin and before its end.
export const KEY = 0;
export const DOCUMENT = 1;
export const BEGIN = 2;
export const END = 3;
export const FIRST = 4;
export const LAST = 5;
export const ROW = 6;

/** Spans on their way into a segment, each under the number of its term or tag. */
export class Rows {
  cells = new Int32Array(ROW * 256);
  count = 0;

  /** Makes room for this many rows in all. */
  reserve(count: number): void {
    if (ROW * count <= this.cells.length) return;
    // Untouched pages cost nothing, so large steps save copying without using more memory.
    const larger = new Int32Array(Math.max(ROW * count, this.cells.length * (count < 1 << 16 ? 16 : 2)));
    larger.set(this.cells);
    this.cells = larger;
  }

  push(key: number, document: number, begin: number, end: number, first: number, last: number): void {
    const at = ROW * this.count++;
    if (at === this.cells.length) this.reserve(this.count);
    const { cells } = this;
    cells[at + KEY] = key;
    cells[at + DOCUMENT] = document;
    cells[at + BEGIN] = begin;
    cells[at + END] = end;
    cells[at + FIRST] = first;
    cells[at + LAST] = last;
  }

  append(source: Rows, from: number, count: number): void {
    this.reserve(this.count + count);
    this.cells.set(source.cells.subarray(ROW * from, ROW * (from + count)), ROW * this.count);
    this.count += count;
  }

  /** Sorts by key and keeps the order within each. The rows of key `k` are at `order[starts[k]]` and on. */
  byKey(keys: number): SortedRows {
    const { cells, count } = this;
    const starts = new Int32Array(keys + 2);
    for (let at = 0; at < count * ROW; at += ROW) starts[cells[at + KEY] + 2]++;
    for (let key = 2; key < starts.length; key++) starts[key] += starts[key - 1];
    const order = new Int32Array(count);
    for (let at = 0; at < count * ROW; at += ROW) order[starts[cells[at + KEY] + 1]++] = at;
    return { cells, order, starts };
  }
}

export interface SortedRows {
  cells: Int32Array;
  order: Int32Array;
  starts: Int32Array;
}
