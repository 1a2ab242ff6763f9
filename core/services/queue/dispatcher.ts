import type { Queue, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { LogEntry } from '../../engine/logger.ts';
import { version as release } from '../../io/installation.ts';
import type { QueueAddress } from './address.ts';
import * as keys from './keys.ts';
import { bullmq } from './libraries.ts';
import { type Audit, asJson, type Beat, FORMAT_VERSION, type Mail, readMail } from './messages.ts';
import { duplicate, Outages, refusal, within } from './redis.ts';

const BEAT_MS = 500;
const BEATS_PER_RENEWAL = 100;
const STALLED_CHECK_MS = 1000;
const CLOSING_MS = 3000;
/** A job is tried once more after its process has died, and once more after its worker has stalled. */
const RETRIES = 1;
const QUEUE_KEYS = ['meta', 'id', 'wait', 'active', 'marker', 'stalled', 'failed', 'events'];

export interface DispatcherListener {
  mail(mail: Mail): void;
  /** A beat has gone out, to this many workers. */
  heard(workers: number): void;
  log(entry: LogEntry): void;
  fail(error: unknown): void;
}

export interface Announcement {
  run: string;
  title: string;
  offer: Buffer;
}

/**
 * A coordinator's side of Redis: it announces the run, queues batches and reads the inbox. It trusts Redis with
 * nothing that it cannot send again, and each beat's audit finds what Redis has lost.
 */
export class Dispatcher {
  readonly outages: Outages;
  readonly #redis: Redis;
  readonly #address: QueueAddress;
  readonly #announcement: Announcement;
  readonly #listener: DispatcherListener;
  readonly #presence: Redis;
  readonly #inbox: Redis;
  /** The batches that are not settled, and whether Redis has accepted them yet. */
  readonly #sent = new Map<string, boolean>();
  readonly #opening: Promise<{ queue: Queue; checker: Worker }>;
  #state: Beat['state'] = 'running';
  #beating = Promise.resolve();
  #beatsWaiting = 0;
  #beats = 0;
  readonly #timer = setInterval(() => this.#beatSoon(), BEAT_MS);

  constructor(redis: Redis, address: QueueAddress, announcement: Announcement, listener: DispatcherListener) {
    this.outages = new Outages(redis, address, listener.log);
    this.#redis = redis;
    this.#address = address;
    this.#announcement = announcement;
    this.#listener = listener;
    this.#presence = duplicate(redis);
    this.#inbox = duplicate(redis);
    this.#opening = this.#open();
    this.#beatSoon();
    this.#readInbox().catch(this.#fail);
  }

  set state(state: Beat['state']) {
    if (state === this.#state || this.#state === 'ended') return;
    this.#state = state;
    this.#beatSoon();
  }

  /** An `urgent` batch is the next to be taken. */
  send(batch: string, payload: Buffer, urgent: boolean): void {
    this.#sent.set(batch, false);
    this.#opening
      .then(async ({ queue }) => {
        if (this.#state === 'ended') return;
        // A job's data is JSON, and BullMQ's scripts copy it at each move. So the bytes have a key of their own.
        await Promise.all([
          this.#redis.set(keys.payloadKey(this.#announcement.run, batch), payload, 'PX', keys.KEY_LIFE_MS),
          queue.add('batch', {}, { jobId: batch, lifo: urgent, attempts: 1 + RETRIES, removeOnComplete: true }),
        ]);
        await this.#redis.pexpire(queue.toKey(batch), keys.KEY_LIFE_MS);
        if (this.#sent.has(batch)) this.#sent.set(batch, true);
      })
      .catch(this.#fail);
  }

  /** The batch needs no more work. A worker that gets its job once more finds nothing to do. */
  settle(batch: string): void {
    this.#sent.delete(batch);
    this.#redis.unlink(keys.payloadKey(this.#announcement.run, batch)).catch(this.#fail);
  }

  /** Tells the workers and removes the run's keys. Where Redis is away, they do that when it is back. */
  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.#state = 'ended';
    this.#inbox.disconnect();
    const { checker } = (await within(CLOSING_MS, this.#opening).catch(() => undefined)) ?? {};
    const leaving = Promise.all([checker?.close(true), this.#beating]).then(async () => {
      await this.#announce();
      await this.#presence.unsubscribe();
      await keys.sweep(this.#redis);
    });
    await within(this.outages.downMs > 0 ? 0 : CLOSING_MS, leaving).catch(() => {});
    this.#presence.disconnect();
  }

  readonly #fail = (error: unknown) => {
    if (this.#state !== 'ended') this.#listener.fail(refusal(error, this.#address));
  };

  async #open(): Promise<{ queue: Queue; checker: Worker }> {
    const { run } = this.#announcement;
    // Until then, the run's keys would look abandoned.
    await this.#presence.subscribe(keys.presenceChannel(run));
    const { Queue, Worker } = bullmq();
    const common = { connection: this.#redis, prefix: keys.PREFIX };
    const queue = new Queue(run, { ...common, streams: { events: { maxLen: 100 } } });
    // A worker without a processor only looks for stalled jobs. Here it does so even when no other is left.
    const checker = new Worker(run, null, { ...common, stalledInterval: STALLED_CHECK_MS, maxStalledCount: RETRIES });
    queue.on('error', () => {});
    checker.on('error', () => {});
    await checker.startStalledCheckTimer();
    return { queue, checker };
  }

  async #readInbox(): Promise<void> {
    while (this.#state !== 'ended') {
      const entry = await this.#inbox.blpopBuffer(keys.inboxKey(this.#announcement.run), 5);
      if (entry) this.#listener.mail(readMail(entry[1]));
    }
  }

  /** One after another, and with no pile of them while Redis is away. */
  #beatSoon(): void {
    if (this.#beatsWaiting >= 2) return;
    this.#beatsWaiting++;
    this.#beating = this.#beating
      .then(() => this.#beat())
      .catch(this.#fail)
      .finally(() => this.#beatsWaiting--);
  }

  async #beat(): Promise<void> {
    const { queue } = await this.#opening;
    const { run, offer } = this.#announcement;
    if (this.#state === 'ended') return;
    const isThere = await this.#redis.pexpire(keys.offerKey(run), keys.KEY_LIFE_MS);
    if (!isThere) await this.#redis.set(keys.offerKey(run), offer, 'PX', keys.KEY_LIFE_MS);
    this.#listener.heard(await this.#announce());
    if (this.#state === 'halted') await queue.drain();
    await keys.post(this.#redis, run, asJson(await this.#audit(queue)));
    await this.#renew(queue);
  }

  #announce(): Promise<number> {
    const { run, title } = this.#announcement;
    const beat = asJson({ version: FORMAT_VERSION, release, run, title, state: this.#state });
    return this.#redis.publish(keys.beatChannel(this.#address.db), beat);
  }

  /** BullMQ's events are trimmed and can be missed, so the lists themselves are read. */
  async #audit(queue: Queue): Promise<Audit> {
    const queued = [...this.#sent.keys()].filter((batch) => this.#sent.get(batch));
    const alive = new Set(await queue.getRanges(['wait', 'active'], 0, -1));
    const jobs = await queue.getFailed(0, -1);
    await Promise.all(jobs.map((job) => job.remove()));
    const failed = jobs.map(({ id = '', failedReason }) => ({ batch: id, reason: failedReason }));
    return { type: 'audit', missing: queued.filter((batch) => !alive.has(batch)), failed };
  }

  async #renew(queue: Queue): Promise<void> {
    const batches = ++this.#beats % BEATS_PER_RENEWAL === 0 ? [...this.#sent.keys()] : [];
    const names = [...QUEUE_KEYS, ...batches].map((name) => queue.toKey(name));
    const payloads = batches.map((batch) => keys.payloadKey(this.#announcement.run, batch));
    await Promise.all([...names, ...payloads].map((key) => this.#redis.pexpire(key, keys.KEY_LIFE_MS)));
  }
}
