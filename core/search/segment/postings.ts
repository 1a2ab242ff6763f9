// Where does a term or a tag occur? A list of documents, and for each its spans by begin, then end.
import type { ByteReader, ByteWriter } from '../storage/bytes.ts';
import { damaged } from '../storage/faults.ts';
import { BEGIN, DOCUMENT, END, FIRST, LAST, type SortedRows } from './rows.ts';

export interface SpanColumns {
  begin: Int32Array;
  end: Int32Array;
  /** The number of Terms that begin before `begin`. */
  first: Int32Array;
  /** The number of Terms that begin before `end`. */
  last: Int32Array;
}

export interface Postings {
  readonly documents: Int32Array;
  /** The spans of `documents[i]` are those from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Int32Array;
  /** Without `ranked`, `first` and `last` may hold anything, which saves decoding them. */
  columns(ranked: boolean): SpanColumns;
}

export class PostingsWriter {
  #gaps = new Int32Array(0);
  #sizes = new Int32Array(0);
  #begins = new Int32Array(0);
  #lengths = new Int32Array(0);
  #firsts = new Int32Array(0);
  #widths = new Int32Array(0);

  /** Writes the rows of one key, and gives the number of documents that they are in. */
  write(out: ByteWriter, rows: SortedRows, key: number): number {
    const count = this.#gather(rows, key);
    const documents = this.#takeDifferences(count);
    out.varint(documents);
    out.column(this.#gaps, documents);
    out.column(this.#sizes, documents);
    out.column(this.#begins, count);
    out.column(this.#lengths, count);
    out.column(this.#firsts, count);
    out.column(this.#widths, count);
    return documents;
  }

  #gather({ cells, order, starts }: SortedRows, key: number): number {
    const from = starts[key];
    const count = starts[key + 1] - from;
    if (count > this.#gaps.length) {
      const column = () => new Int32Array(2 * count);
      [this.#gaps, this.#sizes, this.#begins] = [column(), column(), column()];
      [this.#lengths, this.#firsts, this.#widths] = [column(), column(), column()];
    }
    const documents = this.#gaps;
    const begins = this.#begins;
    const lengths = this.#lengths;
    const firsts = this.#firsts;
    const widths = this.#widths;
    for (let i = 0; i < count; i++) {
      const row = order[from + i];
      documents[i] = cells[row + DOCUMENT];
      begins[i] = cells[row + BEGIN];
      lengths[i] = cells[row + END] - cells[row + BEGIN];
      firsts[i] = cells[row + FIRST];
      widths[i] = cells[row + LAST] - cells[row + FIRST];
    }
    return count;
  }

  #takeDifferences(count: number): number {
    const gaps = this.#gaps;
    const begins = this.#begins;
    const firsts = this.#firsts;
    let documents = 0;
    for (let from = 0, previous = -1; from < count; documents++) {
      const document = gaps[from];
      let to = from + 1;
      while (to < count && gaps[to] === document) to++;
      for (let i = to - 1; i > from; i--) {
        begins[i] -= begins[i - 1];
        firsts[i] -= firsts[i - 1];
      }
      gaps[documents] = document - previous - 1;
      this.#sizes[documents] = to - from;
      previous = document;
      from = to;
    }
    return documents;
  }
}

/** Decodes the documents at once, the offsets on first use, and the ranks only for phrases and distances. */
export class StoredPostings implements Postings {
  readonly documents: Int32Array;
  readonly starts: Int32Array;
  readonly #input: ByteReader;
  #columns: SpanColumns | undefined;
  #ranked = false;

  constructor(input: ByteReader, segmentDocuments: number) {
    const count = input.varint();
    const documents = input.column(count);
    const starts = input.column(count, 1);
    // A negative number, read or summed, sets the sign bit.
    let bits = documents[0] | starts[1];
    for (let i = 1; i < count; i++) {
      bits |= documents[i] | starts[i + 1];
      documents[i] += documents[i - 1] + 1;
      starts[i + 1] += starts[i];
      bits |= documents[i] | starts[i + 1];
    }
    if (bits < 0 || documents[count - 1] >= segmentDocuments) throw damaged(input.file, 'postings are out of range');
    this.documents = documents;
    this.starts = starts;
    this.#input = input;
  }

  columns(ranked: boolean): SpanColumns {
    if (!this.#columns) {
      const [begin, end] = this.#readPair();
      this.#columns = { begin, end, first: begin, last: end };
    }
    if (ranked && !this.#ranked) {
      const [first, last] = this.#readPair();
      this.#columns = { begin: this.#columns.begin, end: this.#columns.end, first, last };
      this.#ranked = true;
    }
    return this.#columns;
  }

  #readPair(): [Int32Array, Int32Array] {
    const { starts } = this;
    const lower = this.#input.column(spanCount(this));
    const upper = this.#input.column(lower.length);
    for (let document = 1, i = 0; document < starts.length; document++) {
      for (let value = 0, end = starts[document]; i < end; i++) {
        value += lower[i];
        lower[i] = value;
        upper[i] += value;
      }
    }
    return [lower, upper];
  }
}

export function spanCount({ starts }: Postings): number {
  return starts[starts.length - 1];
}

/** The first position from `low` up to `high` whose value is at least `wanted`, or else `high`. */
export function lowerBound(values: ArrayLike<number>, wanted: number, low = 0, high = values.length): number {
  let from = low;
  for (let to = high; from < to; ) {
    const middle = (from + to) >>> 1;
    if (values[middle] < wanted) from = middle + 1;
    else to = middle;
  }
  return from;
}
