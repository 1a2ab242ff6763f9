import { checkArgument, checkOptions, expected, FUNCTION, NUMBER, SIGNAL } from '../arguments.ts';
import type { Cas } from '../cas/cas.ts';
import { SpanlightError } from '../errors.ts';
import type { MaybePromise } from './contract.ts';
import { checkCount, Pool, type WaitOptions } from './pool.ts';
import { checkCas } from './started.ts';

const SOURCE = expected('an engine, or an object with newCas()', (value) => FUNCTION.fits(Object(value).newCas));

/** A fixed number of CASes that callers take turns with, which bounds the memory in use. */
export class CasPool {
  readonly #pool: Pool<Cas>;
  readonly #lent = new Map<Cas['store'], Cas>();

  /** `source` is an engine, or anything else that makes CASes. */
  constructor(size: number, source: { newCas(): Cas }) {
    checkCount('the size of a CAS pool', size, 1);
    checkArgument('the source of a CAS pool', source, SOURCE);
    const cases = Array.from({ length: size }, () => source.newCas());
    this.#pool = new Pool('CAS', cases);
  }

  get available(): number {
    return this.#pool.available;
  }

  /** An empty CAS, as soon as one is free. */
  async acquire(options: WaitOptions = {}): Promise<Cas> {
    checkOptions(options, { timeoutMs: NUMBER, signal: SIGNAL });
    const cas = await this.#pool.acquire(options);
    this.#lent.set(cas.store, cas);
    return cas;
  }

  /** Resets the CAS and frees it. Any of its views will do. */
  release(cas: Cas): void {
    checkCas(cas);
    const lent = this.#lent.get(cas.store);
    if (!lent) throw new SpanlightError('not-acquired', 'this CAS is not from this pool, or was released already.');
    this.#lent.delete(cas.store);
    lent.reset();
    this.#pool.release(lent);
  }

  /** Acquires a CAS for the call, and releases it whatever happens. */
  async use<T>(call: (cas: Cas) => MaybePromise<T>, options?: WaitOptions): Promise<T> {
    checkArgument('the call', call, FUNCTION);
    const cas = await this.acquire(options);
    try {
      return await call(cas);
    } finally {
      this.release(cas);
    }
  }
}
