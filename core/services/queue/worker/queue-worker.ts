import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import type { Redis } from 'ioredis';
import type { LogEntry } from '../../../engine/logger.ts';
import { messageOf } from '../../../errors.ts';
import { parseAddress, type QueueAddress } from '../address.ts';
import { beatChannel, hasCoordinator, sweep } from '../keys.ts';
import { type Beat, readBeat } from '../messages.ts';
import { connect, duplicate, Outages, refusal, within } from '../redis.ts';
import { Shift, type ShiftSetup } from './shift.ts';
import { Slot } from './slot.ts';
import type { MachineOptions } from './slot-protocol.ts';

const CHECK_MS = 500;
/** After this long without a beat, a worker asks Redis whether the coordinator is still there. */
const SILENCE_MS = 1500;
/** After a restart of Redis, the coordinator gets this long to connect again. */
const GRACE_MS = 5000;

export interface WorkerOptions extends MachineOptions {
  queue: string;
  /** How many documents of each run it does at a time. The default is the run's number of threads, at most one a core. */
  threads?: number;
  log(entry: LogEntry): void;
}

/** Takes part in every run that is announced on a queue. It has no key of its own in Redis. */
export class QueueWorker {
  readonly name = `${hostname()}:${process.pid}`;
  readonly address: QueueAddress;
  readonly #redis: Redis;
  readonly #subscriber: Redis;
  readonly #outages: Outages;
  readonly #setup: ShiftSetup;
  readonly #machine: MachineOptions;
  readonly #shifts = new Map<string, Shift>();
  /** Processes that have loaded Spanlight and wait for a run. */
  readonly #spares: Slot[] = [];
  readonly #timer = setInterval(() => this.#inTurn(() => this.#leaveOrphans()), CHECK_MS);
  #turns = Promise.resolve();
  #isStopping = false;

  private constructor(redis: Redis, address: QueueAddress, { queue, threads, log, ...machine }: WorkerOptions) {
    this.address = address;
    this.#redis = redis;
    this.#subscriber = duplicate(redis);
    this.#outages = new Outages(redis, address, log);
    this.#machine = machine;
    this.#setup = {
      ...{ redis, address, connection: duplicate(redis), worker: randomUUID(), name: this.name, threads, log },
      newSlot: () => this.#takeSlot(),
    };
    this.#subscriber.on('message', (_, text) => {
      const beat = readBeat(text);
      if (beat) this.#inTurn(() => this.#hear(beat));
    });
  }

  /** Resolves once runs can see the worker. */
  static async start(options: WorkerOptions): Promise<QueueWorker> {
    const address = parseAddress(options.queue);
    const worker = new QueueWorker(await connect(address), address, options);
    try {
      worker.#fillSpares();
      await sweep(worker.#redis);
      await worker.#subscriber.subscribe(beatChannel(address.db));
      return worker;
    } catch (error) {
      await worker.kill();
      throw refusal(error, address);
    }
  }

  /** Finishes the batches in hand and leaves all runs. Without Redis, their results would have nowhere to go. */
  async stop(): Promise<void> {
    this.#isStopping = true;
    const leaving = this.#turns.then(() => Promise.all([...this.#shifts.values()].map((shift) => shift.finish())));
    let hasLeft: unknown;
    while (!hasLeft && this.#outages.downMs < GRACE_MS) hasLeft = await within(CHECK_MS, leaving);
    await this.kill();
  }

  async kill(): Promise<void> {
    this.#isStopping = true;
    clearInterval(this.#timer);
    for (const slot of this.#spares) slot.end();
    await within(CHECK_MS, Promise.all([...this.#shifts.values()].map((shift) => shift.end())));
    for (const client of [this.#subscriber, this.#setup.connection, this.#redis]) client.disconnect();
  }

  /** Joining and leaving wait for Redis, and must not overtake each other. */
  #inTurn(action: () => Promise<void>): void {
    this.#turns = this.#turns.then(action).catch((error: unknown) => {
      if (!this.#isStopping) this.#setup.log({ level: 'warning', message: messageOf(refusal(error, this.address)) });
    });
  }

  async #hear(beat: Beat): Promise<void> {
    if (beat.state === 'ended') return this.#leave(beat.run, 'the run has ended.');
    const mayJoin = !this.#shifts.has(beat.run) && !this.#isStopping && beat.state !== 'finishing';
    const shift = mayJoin ? await Shift.join(this.#setup, beat) : this.#shifts.get(beat.run);
    if (shift) this.#shifts.set(beat.run, shift);
    shift?.hear(beat);
  }

  async #leaveOrphans(): Promise<void> {
    for (const [run, { heardAt }] of this.#outages.upMs < GRACE_MS ? [] : this.#shifts) {
      const isGone = performance.now() - heardAt > SILENCE_MS && !(await hasCoordinator(this.#redis, run));
      if (isGone && this.#outages.upMs >= GRACE_MS) await this.#leave(run, 'its coordinator is gone.');
    }
  }

  async #leave(run: string, why: string): Promise<void> {
    await this.#shifts.get(run)?.abandon(why);
    if (!this.#shifts.delete(run)) return;
    await sweep(this.#redis);
    if (this.#shifts.size === 0 && !this.#isStopping) this.#fillSpares();
  }

  #takeSlot(): Slot {
    const spare = this.#spares.shift();
    return spare?.isAlive ? spare : new Slot(this.#machine);
  }

  #fillSpares(): void {
    while (this.#spares.length < (this.#setup.threads ?? 1)) this.#spares.push(new Slot(this.#machine));
  }
}
