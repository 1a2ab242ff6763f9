import { randomUUID } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import { Tally } from '../../../cpe/tally.ts';
import { Threads } from '../../../cpe/threads.ts';
import type { DocumentFailure } from '../../../cpe/types.ts';
import { startWatch } from '../../../cpe/watch.ts';
import type { ComponentRegistry } from '../../../engine/contract.ts';
import type { LogEntry } from '../../../engine/logger.ts';
import { fromProblem, toProblem } from '../../../errors.ts';
import { installedFile } from '../../../io/installation.ts';
import type { Batch, BatchResult, News } from '../messages.ts';
import { acceptOffer, type Offer } from '../offer.ts';
import { LegRunner } from './leg-runner.ts';
import type { FromSlot, MachineOptions, SlotAnswer, SlotRequest, ToSlot } from './slot-protocol.ts';

const send = (message: FromSlot) => process.send?.(message, () => {});

/** The inside of a slot's process. It starts its thread at once, so that a run finds it loaded. */
class SlotServer {
  readonly #id = randomUUID();
  readonly #options: MachineOptions;
  readonly #components: ComponentRegistry;
  readonly #threads: Threads;
  /** By the leg's place in the plan. */
  readonly #runners = new Map<number, LegRunner>();
  readonly #news: News = { type: 'news', entries: [], lateFailures: [] };
  #tally?: Tally;
  #worker = '';

  constructor(options: MachineOptions, components: ComponentRegistry) {
    this.#options = options;
    this.#components = components;
    this.#threads = new Threads(installedFile('dist/pipeline.worker.js'), { ...options, threads: 1 });
  }

  async receive(message: ToSlot): Promise<void> {
    if (message.type === 'halt') {
      for (const runner of this.#runners.values()) runner.halted = message.halted;
      return;
    }
    const answer = await this.#answer(message).catch((error: unknown) => ({ refusal: toProblem(error) }));
    this.#sendNews();
    send({ type: 'answer', ...answer });
  }

  #answer(request: SlotRequest): Promise<Omit<SlotAnswer, 'type'>> {
    if (request.type === 'open') return this.#open(request.worker, deserialize(request.offer));
    if (request.type === 'finish') return this.#report(() => this.#finish());
    return this.#report(async () => {
      const batch: Batch = deserialize(request.payload);
      return { batch: request.batch, ...(await this.#runners.get(batch.leg)?.run(batch)) };
    });
  }

  async #open(worker: string, offer: Offer) {
    const log = (entry: LogEntry) => void this.#news.entries.push(entry);
    const lateFailure = (failure: DocumentFailure) => void this.#news.lateFailures.push(failure);
    const plan = await acceptOffer(offer, { ...this.#options, components: this.#components, log });
    const setup = { plan, tally: new Tally(plan), newThread: () => this.#threads.take(), log, lateFailure };
    this.#worker = worker;
    this.#tally = setup.tally;
    for (const [index, leg] of plan.legs.entries()) if (leg.away) this.#runners.set(index, new LegRunner(setup, leg));
    startWatch((passedMs) => this.#watch(passedMs));
    for (const runner of this.#runners.values()) {
      await runner.ready();
      if (runner.error) throw fromProblem(runner.error);
    }
    return {};
  }

  async #finish() {
    for (const runner of this.#runners.values()) {
      const { from, to } = runner.crew.leg;
      for (let step = from; step < to; step++) await runner.perform({ call: 'collectionProcessComplete', step });
    }
    for (const runner of this.#runners.values()) await runner.perform({ call: 'destroy' });
    return {};
  }

  async #report(work: () => Promise<Partial<BatchResult>>) {
    const start = performance.now();
    const before = this.#tally?.sum().annotationCounts ?? [];
    const done = await work();
    const { statistics = [], annotationCounts = new Float64Array() } = this.#tally?.sum() ?? {};
    const result: BatchResult = {
      ...{ type: 'result', worker: this.#worker, slot: this.#id, documents: [], reports: [], statistics, ...done },
      annotationCounts: annotationCounts.map((count, code) => count - before[code]),
      ms: performance.now() - start,
      error: [...this.#runners.values()].find(({ error }) => error)?.error,
    };
    return { mail: serialize(result), documents: result.documents.filter(Boolean).length };
  }

  #watch(passedMs: number): void {
    const runners = [...this.#runners.values()];
    this.#threads.watchHeaps(runners.flatMap(({ crew }) => crew.stations.map(({ thread }) => thread)));
    for (const runner of runners) {
      runner.crew.watch(passedMs);
      runner.changed();
    }
    this.#sendNews();
  }

  #sendNews(): void {
    const { entries, lateFailures } = this.#news;
    if (entries.length + lateFailures.length > 0) send({ type: 'mail', mail: serialize(this.#news) });
    entries.length = 0;
    lateFailures.length = 0;
  }
}

/** The main function of a slot's process. */
export function serveSlot(components: ComponentRegistry): void {
  // An exit would wait for a thread that is blocked in a system call.
  const die = () => process.kill(process.pid, 'SIGKILL');
  if (!process.connected) die();
  // A terminal sends Ctrl-C to all its processes. What follows from it is for the worker to say.
  process.on('SIGINT', () => {}).on('SIGTERM', () => {});
  const server = new SlotServer(JSON.parse(process.argv[2]), components);
  process.on('message', (message: ToSlot) => void server.receive(message)).on('disconnect', die);
}
