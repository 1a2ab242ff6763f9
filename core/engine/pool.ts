import { SpanlightError } from '../errors.ts';

export interface WaitOptions {
  /** How long to wait before failing with the code `pool-timeout`. The default, and 0, mean for ever. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

export function checkCount(name: string, value: number, least: number): void {
  if (Number.isInteger(value) && value >= least && value < 2 ** 31) return;
  throw new SpanlightError('invalid-option', `${name} must be a whole number of ${least} or more, not ${value}.`);
}

/** Lends out a fixed set of things, first come first served. */
export class Pool<Item> {
  readonly #what: string;
  readonly #free: Item[];
  readonly #waiting = new Set<(item: Item) => void>();

  /** `what` completes "no … became free". */
  constructor(what: string, items: Item[]) {
    this.#what = what;
    this.#free = [...items];
  }

  get available(): number {
    return this.#free.length;
  }

  async acquire({ timeoutMs = 0, signal }: WaitOptions = {}): Promise<Item> {
    signal?.throwIfAborted();
    checkCount('timeoutMs', timeoutMs, 0);
    return this.#free.pop() ?? this.#wait(timeoutMs, signal);
  }

  release(item: Item): void {
    const [next] = this.#waiting;
    if (next) next(item);
    else this.#free.push(item);
  }

  #wait(timeoutMs: number, signal?: AbortSignal): Promise<Item> {
    return new Promise((resolve, reject) => {
      const leave = <T>(settle: (value: T) => void, value: T) => {
        this.#waiting.delete(take);
        clearTimeout(timer);
        signal?.removeEventListener('abort', abort);
        settle(value);
      };
      const take = (item: Item) => leave(resolve, item);
      const abort = () => leave(reject, signal?.reason);
      const expire = () =>
        leave(reject, new SpanlightError('pool-timeout', `no ${this.#what} became free within ${timeoutMs} ms.`));
      const timer = timeoutMs > 0 ? setTimeout(expire, timeoutMs) : undefined;
      signal?.addEventListener('abort', abort);
      this.#waiting.add(take);
    });
  }
}
