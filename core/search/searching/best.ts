import { SpanlightError } from '../../errors.ts';
import type { PageOptions } from '../types.ts';

/** Checks an option that counts something. */
export function countOption(name: string, value: number | undefined, usual: number): number {
  if (value === undefined) return usual;
  if (value >= 0 && (Number.isInteger(value) || value === Number.POSITIVE_INFINITY)) return value;
  throw new SpanlightError('invalid-option', `${name} must be a whole number of 0 or more, not ${value}.`);
}

/** Keeps one page of the values that it is offered, in memory that depends only on where the page ends. */
export class Best<Value> {
  /** No value that sorts after this one can be on the page. */
  worst: Value | undefined;
  readonly #values: Value[] = [];
  readonly #compare: (a: Value, b: Value) => number;
  readonly #offset: number;
  readonly #end: number;

  constructor({ offset, limit }: PageOptions, usualLimit: number, compare: (a: Value, b: Value) => number) {
    this.#offset = countOption('offset', offset, 0);
    this.#end = this.#offset + countOption('limit', limit, usualLimit);
    this.#compare = compare;
  }

  offer(value: Value): void {
    if (this.worst !== undefined && this.#compare(value, this.worst) > 0) return;
    if (this.#values.push(value) <= 2 * this.#end) return;
    this.#values.sort(this.#compare);
    this.worst = this.#values[Math.max(0, this.#end - 1)];
    this.#values.length = this.#end;
  }

  page(): Value[] {
    return this.#values.sort(this.#compare).slice(this.#offset, this.#end);
  }
}
