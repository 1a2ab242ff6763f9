import { setImmediate } from 'node:timers/promises';
import { SpanlightError } from '../../errors.ts';
import { LIMITS } from '../query/items.ts';
import type { Segment } from '../segment/segment.ts';

/** Reading the clock for each document would cost too much. */
const STEPS_BETWEEN_LOOKS = 50_000;
const SLICE_MS = 8;

interface Priced<Value> {
  value: Value;
  steps: number;
}

/**
 * Counts the work of one query, and ends the query where that is out of all proportion to the index. A step is about
 * what it takes to look at one span or character. A long query also stops now and then, so that other queries, and
 * the message that cancels it, get their turn.
 */
export class Pace {
  readonly #budget: number;
  readonly #signal: AbortSignal | undefined;
  readonly #paid = new WeakSet<Priced<unknown>>();
  #spent = 0;
  /** How far `spend` may go before the next look. */
  #ceiling: number;
  #nextLook = STEPS_BETWEEN_LOOKS;
  #until = performance.now() + SLICE_MS;

  constructor(indexBytes: number, signal?: AbortSignal) {
    signal?.throwIfAborted();
    this.#budget = LIMITS.steps + LIMITS.stepsPerByte * indexBytes;
    this.#ceiling = Math.min(this.#budget, LIMITS.stepsAtOnce);
    this.#signal = signal;
  }

  /** Counts work within one document, term or value, where no rest is possible. */
  spend(steps: number): void {
    this.#spent += steps;
    if (this.#spent > this.#ceiling) throw this.#refusal();
  }

  /** Counts work that grows only with the answer or the index, and so may take all of the budget at once. */
  charge(steps: number): void {
    this.#ceiling = Math.min(this.#budget, this.#ceiling + steps);
    this.spend(steps);
  }

  /** Counts as `charge` does, and tells whether to `await rest()` now. */
  isDue(steps: number): boolean {
    this.#spent += steps;
    if (this.#spent < this.#nextLook) return false;
    if (this.#spent > this.#budget) throw this.#refusal();
    this.#nextLook = this.#spent + STEPS_BETWEEN_LOOKS;
    this.#ceiling = Math.min(this.#budget, this.#spent + LIMITS.stepsAtOnce);
    return performance.now() > this.#until;
  }

  async rest(): Promise<void> {
    await setImmediate();
    this.#signal?.throwIfAborted();
    this.#until = performance.now() + SLICE_MS;
  }

  /**
   * Keeps something costly in the index's cache. A query pays for it once, whether it makes it or finds it there, so
   * that a refusal does not depend on earlier queries. `make` must not call this in turn.
   */
  async cached<Value>(segment: Segment, key: string, make: () => Promise<Value>, bytesOf: (value: Value) => number) {
    let priced = segment.recall<Priced<Value>>(key);
    if (!priced) {
      const before = this.#spent;
      const value = await make();
      priced = segment.remember(key, { value, steps: this.#spent - before }, bytesOf(value));
    } else if (!this.#paid.has(priced)) this.charge(priced.steps);
    this.#paid.add(priced);
    return priced.value;
  }

  #refusal(): SpanlightError {
    const place = this.#spent > this.#budget ? 'this index' : 'one document, word or value';
    const hint = 'Use fewer or rarer items, give more of each wildcard, or shorten the distance of <.near>.';
    return new SpanlightError('query-too-broad', `the query takes too many steps for ${place}.`, { hint });
  }
}
