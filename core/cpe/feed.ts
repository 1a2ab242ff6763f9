import { setImmediate } from 'node:timers/promises';
import type { SourceDocument } from '../engine/contract.ts';
import { SpanlightError } from '../errors.ts';
import type { Checkpoint } from './checkpoint.ts';
import type { Ledger } from './ledger.ts';
import type { Plan } from './plan.ts';

/** How many documents are listed, or skipped, before the coordinator's other work gets a turn. */
const STRETCH = 2000;

export interface FeedSetup {
  documents: AsyncIterable<SourceDocument> | Iterable<SourceDocument>;
  plan: Pick<Plan, 'limit' | 'startAt'>;
  checkpoint?: Checkpoint;
  ledger: Ledger;
  /** How many documents may be unfinished. `onlyFiles` is whether none so far has carried its content. */
  room(onlyFiles: boolean): number;
  /** There are new documents in the ledger, or there will be no more. */
  changed(): void;
}

/** Takes documents from the reader, no faster than the pipeline finishes them. */
export class Feed {
  listed = 0;
  /** Those of the listed documents that the checkpoint records. */
  skipped = 0;
  /** The documents before `startAt`, which do not count as listed. */
  passedOver = 0;
  exhausted = false;
  readonly #setup: FeedSetup;
  #closed = false;
  #onlyFiles = true;
  #announcing = false;
  #wake?: () => void;

  constructor(setup: FeedSetup) {
    this.#setup = setup;
  }

  /** Rejects with the reader's error. */
  async run(): Promise<void> {
    const { documents, plan, checkpoint, ledger } = this.#setup;
    for await (const document of plan.limit > 0 ? documents : []) {
      if ((this.listed + this.passedOver + 1) % STRETCH === 0) await setImmediate();
      if (this.#closed) return;
      if (this.#isBeforeStart(document)) {
        this.passedOver++;
        continue;
      }
      if (document.file === undefined || document.text !== undefined) this.#onlyFiles = false;
      if (checkpoint?.take(document.name)) this.skipped++;
      else ledger.issue(this.listed, { document });
      if (++this.listed >= plan.limit) break;
      this.#announce();
      while (!this.#mayGoOn()) await this.#nudged();
      if (this.#closed) return;
    }
    if (typeof plan.startAt === 'string' && this.listed === 0 && plan.limit > 0) {
      throw new SpanlightError('start-not-found', `startAt is "${plan.startAt}", but no document has that name.`);
    }
    this.exhausted = true;
    this.#announce();
  }

  /** To be called when there may be room again. */
  nudge(): void {
    if (this.#mayGoOn()) this.#wake?.();
  }

  close(): void {
    this.#closed = true;
    this.nudge();
  }

  #isBeforeStart({ name }: SourceDocument): boolean {
    const { startAt = 0 } = this.#setup.plan;
    return this.listed === 0 && (typeof startAt === 'string' ? name !== startAt : this.passedOver < startAt);
  }

  #mayGoOn(): boolean {
    return this.#closed || this.#setup.ledger.open < this.#setup.room(this.#onlyFiles);
  }

  #nudged(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }

  /** Once for all that the reader gives without waiting, so that they travel in one message. */
  #announce(): void {
    if (this.#announcing) return;
    this.#announcing = true;
    void setImmediate().then(() => {
      this.#announcing = false;
      this.#setup.changed();
    });
  }
}
