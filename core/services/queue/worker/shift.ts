import { availableParallelism } from 'node:os';
import { deserialize } from 'node:v8';
import type { Worker as Consumer } from 'bullmq';
import type { Redis } from 'ioredis';
import type { LogEntry } from '../../../engine/logger.ts';
import { formatPlace, fromProblem, messageOf, SpanlightError, toProblem } from '../../../errors.ts';
import type { QueueAddress } from '../address.ts';
import { offerKey, PREFIX, payloadKey, post } from '../keys.ts';
import { bullmq } from '../libraries.ts';
import { asJson, type Beat, checkRelease, FORMAT_VERSION, REFUSED_BY_REDIS, type Status } from '../messages.ts';
import type { Offer } from '../offer.ts';
import { explain, isTurnedAway } from '../redis.ts';
import type { Slot } from './slot.ts';

const { UnrecoverableError, Worker } = bullmq();

/** BullMQ renews a lock within half this time. A killed worker's batches wait for the rest of it. */
const LOCK_MS = 8000;
/** Past this many in a row, the machine is more likely at fault than the documents. */
const MOST_LOSSES = 20;

export interface ShiftSetup {
  redis: Redis;
  address: QueueAddress;
  /** For BullMQ, so that the renewal of a lock does not wait behind a large document. */
  connection: Redis;
  worker: string;
  name: string;
  /** The default is the run's number, but at most one for each core. */
  threads?: number;
  newSlot(): Slot;
  log(entry: LogEntry): void;
}

/** A worker's part in one run. */
export class Shift {
  heardAt = performance.now();
  readonly #setup: ShiftSetup;
  readonly #run: string;
  readonly #title: string;
  readonly #slots = new Set<Slot>();
  readonly #idle: Slot[] = [];
  #status: Pick<Status, 'state' | 'threads' | 'error'> = { state: 'starting', threads: 0 };
  #offer: Uint8Array = new Uint8Array();
  #consumer?: Consumer;
  #halted = false;
  #isOver = false;
  #finishing?: Promise<void>;
  #documents = 0;
  #losses = 0;

  constructor(setup: ShiftSetup, beat: Beat, offer: Buffer) {
    this.#setup = setup;
    this.#run = beat.run;
    this.#title = String(beat.title);
    this.#start(beat, offer).catch((error: unknown) => this.#refuse(error));
  }

  /** Undefined where Redis does not have the run's offer just now. */
  static async join(setup: ShiftSetup, beat: Beat): Promise<Shift | undefined> {
    const offer = await setup.redis.getBuffer(offerKey(beat.run));
    return offer ? new Shift(setup, beat, offer) : undefined;
  }

  hear({ state }: Beat): void {
    this.heardAt = performance.now();
    this.#halted = state !== 'running';
    for (const slot of this.#slots) slot.tell({ type: 'halt', halted: this.#halted });
    if (state === 'finishing') void this.finish();
    void this.#enter({});
  }

  /** Finishes the batches in hand, lets the components complete their work, and leaves the run. */
  finish(): Promise<void> {
    this.#finishing ??= this.#finish();
    return this.#finishing;
  }

  /** Drops the batches in hand. The coordinator finds their jobs stalled or gone. */
  async end(): Promise<void> {
    this.#isOver = true;
    for (const slot of this.#slots) slot.end();
    await this.#consumer?.close(true);
  }

  /** The run has ended, or its coordinator is gone. */
  abandon(why: string): Promise<void> {
    if (!this.#isOver) this.#say('info', `${why} ${this.#summary()}`);
    return this.end();
  }

  async #start(beat: Beat, offer: Buffer): Promise<void> {
    checkRelease(beat);
    const { plan }: Offer = deserialize(offer);
    const { connection, threads = Math.min(plan.threads, availableParallelism()) } = this.#setup;
    this.#offer = offer;
    this.#status.threads = threads;
    this.#idle.push(...(await Promise.all(Array.from({ length: threads }, () => this.#openSlot()))));
    if (this.#isOver) return;
    this.#say('info', `joined, with ${threads} thread${threads === 1 ? '' : 's'}.`);
    void this.#enter({ state: 'working' });
    this.#consumer = new Worker(this.#run, ({ id = '' }) => this.#process(id), {
      ...{ connection, prefix: PREFIX, concurrency: threads, lockDuration: LOCK_MS },
      // The coordinator does it. Here it would make keys again after the run has removed them.
      skipStalledCheck: true,
      runRetryDelay: 500,
      drainDelay: 2,
    });
    this.#consumer.on('error', (error) => this.#onConsumerError(error));
  }

  /** Lost connections and locks are reported, and made up for, elsewhere. */
  #onConsumerError(error: Error): void {
    this.#say('debug', messageOf(error));
    if (!isTurnedAway(error)) return;
    // BullMQ opens a connection for each run, and a gentle close would wait for it.
    void this.#consumer?.close(true);
    this.#refuse(explain(error, this.#setup.address));
  }

  async #openSlot(): Promise<Slot> {
    const slot = this.#setup.newSlot();
    this.#slots.add(slot);
    slot.onMail = (mail) => void this.#post(mail).catch(() => {});
    const { refusal } = await slot.ask({ type: 'open', worker: this.#setup.worker, offer: this.#offer });
    if (refusal) throw fromProblem(refusal);
    slot.tell({ type: 'halt', halted: this.#halted });
    return slot;
  }

  /** A job that ends without a result is sent again by the coordinator, and one that throws is retried by BullMQ. */
  async #process(batch: string): Promise<void> {
    const payload = await this.#setup.redis.getBuffer(payloadKey(this.#run, batch));
    const slot = payload && (await this.#takeSlot().catch((error: unknown) => this.#refuse(error)));
    if (!payload || !slot) return;
    const answer = await slot.ask({ type: 'batch', batch, payload }).catch((error: unknown) => this.#lose(slot, error));
    if (!answer) return;
    this.#idle.push(slot);
    if (answer.refusal) return this.#refuse(fromProblem(answer.refusal));
    this.#losses = 0;
    this.#documents += answer.documents ?? 0;
    await this.#post(answer.mail).catch((error: unknown) => {
      throw new UnrecoverableError(REFUSED_BY_REDIS + messageOf(error));
    });
  }

  async #takeSlot(): Promise<Slot | undefined> {
    if (this.#isOver) return undefined;
    const slot = this.#idle.pop();
    if (slot?.isAlive) return slot;
    if (slot) this.#slots.delete(slot);
    return this.#openSlot();
  }

  #lose(slot: Slot, error: unknown): undefined {
    this.#slots.delete(slot);
    if (this.#isOver) return undefined;
    this.#say('warning', `${messageOf(error)} Its batch is tried again.`);
    if (++this.#losses < MOST_LOSSES) throw error;
    this.#refuse(new SpanlightError('process-lost', `${MOST_LOSSES} times in a row, ${messageOf(error)}`));
    return undefined;
  }

  async #finish(): Promise<void> {
    if (this.#isOver) return;
    await this.#consumer?.close();
    const slots = this.#consumer ? this.#idle.filter((slot) => slot.isAlive) : [];
    const completing = slots.map(async (slot) => this.#post((await slot.ask({ type: 'finish' })).mail));
    await Promise.all(completing.map((each) => each.catch((error: unknown) => this.#failToFinish(error))));
    await this.abandon('left.');
    await this.#enter({ state: 'left' });
  }

  #failToFinish(error: unknown): void {
    if (!this.#isOver) this.#status.error = toProblem(error);
  }

  #refuse(error: unknown): undefined {
    if (this.#isOver) return;
    const problem = toProblem(error);
    const { place, message, hint } = problem;
    const where = place ? `${formatPlace(place)}: ` : '';
    this.#say('error', `this worker cannot run it: ${where}${message}${hint ? `\n  ${hint}` : ''}`);
    this.#isOver = true;
    for (const slot of this.#slots) slot.end();
    void this.#consumer?.close();
    void this.#enter({ state: 'refused', error: problem });
  }

  async #enter(change: Partial<Status>): Promise<void> {
    const { worker, name } = this.#setup;
    Object.assign(this.#status, change);
    await this.#post(asJson({ type: 'status', version: FORMAT_VERSION, worker, name, ...this.#status })).catch(
      (error: unknown) => this.#say('debug', messageOf(error)),
    );
  }

  async #post(mail: Uint8Array | undefined): Promise<void> {
    if (mail) await post(this.#setup.redis, this.#run, mail);
  }

  #summary(): string {
    return `${this.#documents} document${this.#documents === 1 ? ' was' : 's were'} done here.`;
  }

  #say(level: LogEntry['level'], message: string): void {
    this.#setup.log({ level, component: this.#title, message });
  }
}
