import { setImmediate } from 'node:timers/promises';
import { LIMITS, tooManyWays } from '../query/items.ts';

const WORK_BETWEEN_LOOKS = 20_000;
const SLICE_MS = 8;

/** Lets a long query stop now and then, so that other queries, and the message that cancels it, get their turn. */
export class Pace {
  /** About one for each span that is looked at. Reading the clock for each document would cost too much. */
  #work = 0;
  readonly #signal: AbortSignal | undefined;
  #until = performance.now() + SLICE_MS;

  constructor(signal?: AbortSignal) {
    signal?.throwIfAborted();
    this.#signal = signal;
  }

  /** Counts work within one document, where no rest is possible, and ends a query that would go on too long. */
  spend(work: number): void {
    this.#work += work;
    if (this.#work > 4 * LIMITS.combinations) throw tooManyWays();
  }

  /** Whether to `await rest()` now. */
  isDue(work = 1): boolean {
    this.#work += work;
    if (this.#work < WORK_BETWEEN_LOOKS) return false;
    this.#work = 0;
    return performance.now() > this.#until;
  }

  async rest(): Promise<void> {
    await setImmediate();
    this.#signal?.throwIfAborted();
    this.#until = performance.now() + SLICE_MS;
  }
}
