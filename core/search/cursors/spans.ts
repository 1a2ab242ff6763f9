import { SpanlightError } from '../../errors.ts';
import { LIMITS } from '../query/items.ts';
import { lowerBound, type SpanColumns } from '../segment/postings.ts';
import type { Pace } from './pace.ts';

export const NO_TARGET = 0;

/** Answers for one document which matches lie inside a stretch of it. An equal span is inside. */
export interface Scope {
  hasInside(begin: number, end: number): boolean;
  copyInside(begin: number, end: number, out: Spans): void;
}

const NONE: Int32Array = new Int32Array(0);

/** An item's matches in one document, by begin and then end. A match with several targets has a row for each. */
export class Spans implements Scope, SpanColumns {
  begin = NONE;
  end = NONE;
  first = NONE;
  last = NONE;
  target = NONE;
  /** The rows from `from` up to `to` count. */
  from = 0;
  to = 0;
  /** Where the last search ended. Searches mostly move forward a little. */
  #hint = 0;
  readonly #pace: Pace;

  constructor(pace: Pace) {
    this.#pace = pace;
  }

  get size(): number {
    return this.to - this.from;
  }

  targetAt(row: number): number {
    return this.target === NONE ? NO_TARGET : this.target[row];
  }

  /** Stands for rows of decoded postings, without copying them. Nothing may be pushed afterwards. */
  show(columns: SpanColumns, from: number, to: number): void {
    this.begin = columns.begin;
    this.end = columns.end;
    this.first = columns.first;
    this.last = columns.last;
    this.from = from;
    this.to = to;
    this.#hint = from;
  }

  clear(): void {
    this.from = 0;
    this.to = 0;
    this.#hint = 0;
  }

  push(begin: number, end: number, first: number, last: number, target: number): void {
    const row = this.to++;
    if (row === this.begin.length) this.#grow();
    this.begin[row] = begin;
    this.end[row] = end;
    this.first[row] = first;
    this.last[row] = last;
    this.target[row] = target;
  }

  pushRow(source: Spans, row: number, target = source.targetAt(row)): void {
    this.push(source.begin[row], source.end[row], source.first[row], source.last[row], target);
  }

  pushAll(source: Spans): void {
    for (let row = source.from; row < source.to; row++) this.pushRow(source, row);
  }

  /** Sorts what was pushed, and drops repeats. */
  normalize(): void {
    const { begin, end, target, to } = this;
    this.#pace.spend(2 * to);
    let row = 1;
    while (row < to && (begin[row] - begin[row - 1] || end[row] - end[row - 1] || target[row] - target[row - 1]) > 0)
      row++;
    if (row < to) this.#sort();
  }

  /** The first row that begins at the offset or later, or else `to`. */
  #firstFrom(offset: number): number {
    const { begin, to } = this;
    let row = this.#hint;
    if (row > this.from && begin[row - 1] >= offset) row = lowerBound(begin, offset, this.from, row);
    else if (row + 8 < to && begin[row + 8] < offset) row = lowerBound(begin, offset, row + 9, to);
    else while (row < to && begin[row] < offset) row++;
    this.#hint = row;
    return row;
  }

  hasInside(begin: number, end: number): boolean {
    const start = this.#firstFrom(begin);
    let row = start;
    while (row < this.to && this.end[row] > end && this.begin[row] <= end) row++;
    this.#pace.spend(2 + row - start);
    return row < this.to && this.end[row] <= end;
  }

  /** How many of the outer spans have one of these inside. This is most of the work of `<Tag>word</Tag>`. */
  countHolders(outer: Spans): number {
    const { begin, end, to } = this;
    const { begin: outerBegin, end: outerEnd, to: outerTo } = outer;
    let count = 0;
    for (let row = outer.from, next = this.from; row < outerTo; row++) {
      while (next < to && begin[next] < outerBegin[row]) next++;
      if (next === to) break;
      const limit = outerEnd[row];
      let at = next;
      while (at < to && end[at] > limit && begin[at] <= limit) at++;
      if (at > next) this.#pace.spend(at - next);
      if (at < to && end[at] <= limit) count++;
    }
    return count;
  }

  copyInside(begin: number, end: number, out: Spans): void {
    const start = this.#firstFrom(begin);
    let row = start;
    for (; row < this.to && this.begin[row] <= end; row++) if (this.end[row] <= end) out.pushRow(this, row);
    this.#pace.spend(2 + 3 * (row - start));
  }

  #sort(): void {
    this.#pace.spend(100 + 30 * this.to);
    const { begin, end, first, last, target } = this;
    const compare = (a: number, b: number) => begin[a] - begin[b] || end[a] - end[b] || target[a] - target[b];
    const rows: number[] = [];
    for (let row = 0; row < this.to; row++) rows.push(row);
    const order = rows.sort(compare).filter((row, at) => at === 0 || compare(rows[at - 1], row) !== 0);
    for (const column of [begin, end, first, last, target]) {
      for (let at = 0; at < order.length; at++) rows[at] = column[order[at]];
      for (let at = 0; at < order.length; at++) column[at] = rows[at];
    }
    this.to = order.length;
    this.#hint = 0;
  }

  #grow(): void {
    if (this.begin.length >= LIMITS.combinations) {
      const message = 'the query matches one document in too many millions of ways.';
      throw new SpanlightError('query-too-broad', message, { hint: 'Use rarer words, or a shorter distance.' });
    }
    const length = Math.min(LIMITS.combinations, Math.max(16, 2 * this.begin.length));
    for (const column of ['begin', 'end', 'first', 'last', 'target'] as const) {
      const larger = new Int32Array(length);
      larger.set(this[column]);
      this[column] = larger;
    }
  }
}
