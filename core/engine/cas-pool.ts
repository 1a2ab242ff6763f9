import type { Cas } from '../cas/cas.ts';
import { SpanlightError } from '../errors.ts';
import type { MaybePromise } from './contract.ts';
import { checkCount, Pool, type WaitOptions } from './pool.ts';

/** A fixed number of CASes that callers take turns with, which bounds the memory in use. */
export class CasPool {
  readonly #pool: Pool<Cas>;
  readonly #lent = new Map<Cas['store'], Cas>();

  /** `source` is an engine, or anything else that makes CASes. */
  constructor(size: number, source: { newCas(): Cas }) {
    checkCount('the size of a CAS pool', size, 1);
    const cases = Array.from({ length: size }, () => source.newCas());
    this.#pool = new Pool('CAS', cases);
  }

  get available(): number {
    return this.#pool.available;
  }

  /** An empty CAS, as soon as one is free. */
  async acquire(options?: WaitOptions): Promise<Cas> {
    const cas = await this.#pool.acquire(options);
    this.#lent.set(cas.store, cas);
    return cas;
  }

  /** Resets the CAS and frees it. Any of its views will do. */
  release(view: Cas): void {
    const cas = this.#lent.get(view.store);
    if (!cas) throw new SpanlightError('not-acquired', 'this CAS is not from this pool, or was released already.');
    this.#lent.delete(cas.store);
    cas.reset();
    this.#pool.release(cas);
  }

  /** Acquires a CAS for the call, and releases it whatever happens. */
  async use<T>(call: (cas: Cas) => MaybePromise<T>, options?: WaitOptions): Promise<T> {
    const cas = await this.acquire(options);
    try {
      return await call(cas);
    } finally {
      this.release(cas);
    }
  }
}
