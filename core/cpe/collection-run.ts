import { EventEmitter } from 'node:events';
import { checkArgument, expected, FUNCTION } from '../arguments.ts';
import { userFrame } from '../engine/component-error.ts';
import type { LogEntry } from '../engine/logger.ts';
import { type Problem, toProblem } from '../errors.ts';
import { Coordinator, type Gait } from './coordinator.ts';
import { Meter } from './meter.ts';
import type { Project } from './project.ts';
import type { Supervisor } from './referee.ts';
import { checkRunOptions } from './run-options.ts';
import { Threads } from './threads.ts';
import type {
  Run,
  RunEvents,
  RunOptions,
  RunPhase,
  RunProgress,
  RunResult,
  RunStatistics,
  RunStatus,
} from './types.ts';
import { startWatch } from './watch.ts';

const WATCHES_PER_PROGRESS = 3;
const EVENTS: (keyof RunEvents)[] = ['phase', 'progress', 'document', 'failure', 'log'];
const EVENT = expected(`one of ${EVENTS.join(', ')}`, (value) => EVENTS.some((event) => event === value));

export interface RunSource {
  workerFile: string;
  open(log: (entry: LogEntry) => void): Promise<Project>;
}

/** What has been asked of a run. It only ever moves on from `stop`, and never from `kill`. */
type Wish = 'run' | 'pause' | 'stop' | 'kill';

/** The life of a run, from reading its descriptor to its result, and its face to the caller. */
export class CollectionRun implements Run {
  readonly result: Promise<RunResult>;
  readonly #events = new EventEmitter().setMaxListeners(0);
  readonly #meter = new Meter();
  #phase: RunPhase = 'starting';
  #wish: Wish = 'run';
  #error?: Problem;
  #coordinator?: Coordinator;
  #waiting?: { until: () => boolean; resolve: () => void };

  constructor(source: RunSource, options: RunOptions) {
    this.result = this.#live(source, options);
  }

  get phase(): RunPhase {
    return this.#phase;
  }

  on<Name extends keyof RunEvents>(event: Name, listener: (detail: RunEvents[Name]) => void): () => void {
    checkArgument('the event', event, EVENT);
    checkArgument('the listener', listener, FUNCTION);
    this.#events.on(event, listener);
    return () => void this.#events.off(event, listener);
  }

  pause(): void {
    this.#ask('pause', ['run']);
  }

  resume(): void {
    this.#ask('run', ['pause']);
  }

  stop(): void {
    this.#ask('stop', ['run', 'pause']);
  }

  kill(): void {
    this.#ask('kill', ['run', 'pause', 'stop']);
  }

  progress(): RunProgress {
    const { processed = 0, failed = 0 } = this.#coordinator?.ledger ?? {};
    const skipped = this.#coordinator?.feed.skipped ?? 0;
    const total = this.#coordinator?.total;
    const { elapsedMs, perSecond } = this.#meter;
    const progress: RunProgress = { processed, failed, skipped, elapsedMs, documentsPerSecond: perSecond };
    if (total === undefined) return progress;
    const left = Math.max(0, total - processed - failed - skipped);
    return { ...progress, total, ...(perSecond > 0 && { remainingMs: (1000 * left) / perSecond }) };
  }

  statistics(): RunStatistics {
    return this.#coordinator?.statistics() ?? { components: [], annotations: {} };
  }

  async #live(source: RunSource, options: RunOptions): Promise<RunResult> {
    let threads: Threads | undefined;
    let project: Project | undefined;
    try {
      // The caller gets to add its listeners before the first event.
      await undefined;
      checkRunOptions(options);
      this.#obey(options.signal);
      threads = new Threads(source.workerFile, options);
      project = await this.#unlessKilled(source.open((entry) => this.#emit('log', entry)));
      if (project) await this.#work(project, threads);
    } catch (error) {
      this.#fail(error);
    }
    this.#enter('finishing');
    this.#coordinator?.end();
    threads?.close();
    await project?.close(this.#status, this.progress().failed).catch((error: unknown) => this.#fail(error));
    this.#emit('progress', this.progress());
    this.#enter('ended');
    return this.#summarize(project);
  }

  #obey(signal: AbortSignal | undefined): void {
    const stop = () => this.stop();
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop);
    this.on('phase', (phase) => phase === 'ended' && signal?.removeEventListener('abort', stop));
  }

  async #work(project: Project, threads: Threads): Promise<void> {
    const coordinator = new Coordinator(project, threads, this.#supervisor());
    this.#coordinator = coordinator;
    const watch = this.#startWatch(coordinator);
    try {
      await this.#until(() => coordinator.ready);
      this.#meter.sample(0);
      if (this.#wish !== 'kill') this.#enter('running');
      await this.#until(() => (coordinator.drained || this.#wish === 'stop') && coordinator.atRest);
      this.#enter('finishing');
      coordinator.review();
      for (let step = 1; step < project.plan.steps.length && this.#wish !== 'kill'; step++) {
        coordinator.askAll({ call: 'collectionProcessComplete', step });
        await this.#until(() => coordinator.ready);
      }
      if (this.#wish !== 'kill') coordinator.askAll({ call: 'destroy' });
      await this.#until(() => coordinator.ready);
    } finally {
      clearInterval(watch);
    }
  }

  #startWatch(coordinator: Coordinator): NodeJS.Timeout {
    let watches = 0;
    return startWatch((passedMs) => {
      coordinator.watch(passedMs, this.#meter.elapsedMs);
      this.#changed();
      if (++watches % WATCHES_PER_PROGRESS !== 0 || this.#phase === 'starting' || this.#phase === 'paused') return;
      this.#meter.sample(coordinator.ledger.processed + coordinator.ledger.failed);
      this.#emit('progress', this.progress());
    });
  }

  #supervisor(): Supervisor {
    const end = (wish: 'stop' | 'kill') => (error: unknown) => {
      this.#fail(error);
      this[wish]();
    };
    return {
      log: (entry) => this.#emit('log', entry),
      failure: (failure) => this.#emit('failure', failure),
      lateFailure: (failure) => {
        const { document, component, message } = failure;
        if (this.#coordinator?.ledger.failLate(failure)) this.#emit('failure', failure);
        else this.#emit('log', { level: 'warning', document, component, message });
      },
      document: ({ document, failed }) => this.#emit('document', { name: document.name, failed }),
      terminate: end('stop'),
      abort: end('kill'),
      changed: () => this.#changed(),
    };
  }

  #ask(wish: Wish, from: Wish[]): void {
    if (!from.includes(this.#wish) || this.#phase === 'ended') return;
    this.#wish = wish;
    if (this.#coordinator && wish !== 'run') this.#coordinator.gait = this.#gait;
    // A listener may ask in the middle of the coordinator's bookkeeping.
    queueMicrotask(() => this.#changed());
  }

  #changed(): void {
    const coordinator = this.#coordinator;
    if (coordinator && this.#wish !== 'kill' && !['starting', 'finishing', 'ended'].includes(this.#phase)) {
      coordinator.advance(this.#gait);
      if (this.#wish === 'pause') this.#enter(coordinator.atRest ? 'paused' : 'pausing');
      else this.#enter(this.#wish === 'run' ? 'running' : 'stopping');
    }
    if (this.#wish === 'kill' || this.#waiting?.until()) this.#waiting?.resolve();
  }

  /** Waits for a condition, or for the run to be killed. */
  #until(condition: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      this.#waiting = { until: condition, resolve };
      this.#changed();
    });
  }

  /** A component's start may hang, and a kill must not wait for it. */
  async #unlessKilled(opening: Promise<Project>): Promise<Project | undefined> {
    const project = await Promise.race([opening, this.#until(() => false)]);
    if (!project) opening.then((late) => late.close('stopped')).catch(() => {});
    return project ?? undefined;
  }

  #enter(phase: RunPhase): void {
    if (phase === this.#phase) return;
    this.#phase = phase;
    this.#meter.running = phase !== 'paused' && phase !== 'ended';
    this.#emit('phase', phase);
  }

  /** The first error is the one that explains why the run ended. */
  #fail(error: unknown): void {
    const problem = toProblem(error);
    if (this.#error === undefined) this.#error = problem;
    else if (problem.code !== this.#error.code) this.#emit('log', { level: 'error', message: problem.message });
  }

  #emit<Name extends keyof RunEvents>(event: Name, detail: RunEvents[Name]): void {
    try {
      this.#events.emit(event, detail);
    } catch (error) {
      const { message, place = userFrame(error), ...problem } = toProblem(error);
      this.#error ??= { ...problem, message: `a listener for "${event}" failed: ${message}`, place };
      this.stop();
    }
  }

  get #gait(): Gait {
    if (this.#wish === 'run') return 'run';
    return this.#wish === 'kill' || this.#error ? 'halt' : 'drain';
  }

  get #status(): RunStatus {
    if (this.#error) return 'terminated';
    return this.#coordinator?.drained && this.#wish !== 'kill' ? 'completed' : 'stopped';
  }

  #summarize(project: Project | undefined): RunResult {
    const { processed, failed, skipped, elapsedMs } = this.progress();
    const status = this.#status;
    const resumable = status === 'stopped' || (status === 'terminated' && processed + skipped > 0);
    return {
      status,
      processed,
      failed,
      failures: this.#coordinator?.ledger.failures ?? [],
      ...this.statistics(),
      skipped,
      elapsedMs: Math.round(elapsedMs),
      disabled: this.#coordinator?.disabled ?? [],
      ...(this.#error && { error: this.#error }),
      ...(resumable && project?.checkpoint && { checkpoint: project.checkpoint.file }),
    };
  }
}
