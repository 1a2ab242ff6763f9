import { type Cas, createCas } from '../cas/cas.ts';
import type { CollectionReader } from './contract.ts';
import { Hosted, type Milestone } from './hosted.ts';
import { Reader } from './reader.ts';
import type { Scope } from './scope.ts';
import type { Stage } from './stage.ts';
import type { ComponentStatistics } from './statistics.ts';

/** A collection reader as a delegate. As in UIMA, it is a multiplier that gives its whole collection for each CAS. */
export class ReaderStage implements Stage {
  readonly scope: Scope;
  readonly holdsBack = false;
  readonly #hosted: Hosted<CollectionReader>;
  readonly #reader: Reader;
  #hasRead = false;

  private constructor(hosted: Hosted<CollectionReader>) {
    this.scope = hosted.scope;
    this.#hosted = hosted;
    this.#reader = new Reader(hosted);
  }

  static async start(scope: Scope): Promise<ReaderStage> {
    return new ReaderStage(await Hosted.start<CollectionReader>(scope, 'documents', {}));
  }

  async process(cas: Cas): Promise<AsyncIterable<Cas>> {
    // That is what takes a Java reader back to its first document.
    if (this.#hasRead) await this.reconfigure();
    this.#hasRead = true;
    return this.#collection(cas);
  }

  async *#collection({ typeSystem }: Cas): AsyncGenerator<Cas> {
    for await (const document of this.#reader.documents()) {
      const cas = createCas(typeSystem, this.scope.environment.casOptions);
      await this.#reader.fill(document, cas);
      yield cas;
    }
  }

  reconfigure(): Promise<void> {
    return this.#hosted.reconfigure();
  }

  complete(milestone: Milestone): Promise<void> {
    return this.#hosted.complete(milestone);
  }

  async checkpoint(): Promise<void> {}

  destroy(): Promise<void> {
    return this.#hosted.destroy();
  }

  statistics(): ComponentStatistics {
    return this.#reader.statistics();
  }
}
