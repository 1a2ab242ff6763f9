import { setTimeout as delay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { RunOptions } from '../../core/cpe/types.ts';
import { formatProblem, toProblem } from '../../core/errors.ts';
import { documentsDone, type LogLine, type RunProgress, type RunSummary } from '../contract/runs.ts';
import { Thread } from '../thread.ts';
import { MOST_FAILURES, MOST_LOG_LINES } from './limits.ts';
import type { RunnerThread } from './runner.worker.ts';
import type { RunRecord, RunStore } from './store.ts';
import { Timeline } from './timeline.ts';

const WRITE_INTERVAL_MS = 2000;
const KILL_PATIENCE_MS = 3000;

type Report = Awaited<ReturnType<RunnerThread['report']>>;

export interface Launch {
  options: RunOptions;
  store: RunStore;
  announce(summary: RunSummary): void;
  /** What must be done before anything is written. Gives lines for the log. */
  prepare?(signal: AbortSignal): Promise<string[]>;
}

function endingBy(error: unknown): Partial<RunSummary> {
  const problem = toProblem(error);
  return problem.code === 'cancelled' ? { state: 'stopped' } : { state: 'terminated', error: problem };
}

/** Follows a run on its thread, and keeps its record up to date in memory and on disk. */
export class ActiveRun {
  readonly record: RunRecord;
  /** Never rejects. */
  readonly ended: Promise<void>;
  readonly #thread = new Thread<RunnerThread>('runner');
  readonly #timeline = new Timeline();
  readonly #launch: Launch;
  readonly #preparation = new AbortController();
  #hasBegun = false;

  constructor(record: RunRecord, launch: Launch) {
    this.record = record;
    this.#launch = launch;
    launch.announce(record.summary);
    this.ended = this.#live();
  }

  /** Does not wait for the thread, which a reader's endless loop may hold. A kill ends even that. */
  control(action: 'pause' | 'resume' | 'stop' | 'kill'): void {
    if (this.#hasBegun) this.#thread.call('control', action).catch(() => undefined);
    else if (action === 'stop' || action === 'kill') this.#preparation.abort();
    if (action === 'stop' && this.record.summary.state !== 'finishing') this.#update({ state: 'stopping' });
    if (action === 'kill') delay(KILL_PATIENCE_MS, undefined, { ref: false }).then(() => this.#thread.stop());
  }

  async #live(): Promise<void> {
    this.#update((await this.#prepare()) ?? (await this.#follow()));
    this.#write();
  }

  /** Gives the ending of a run that gets no further. Until then it is not on disk, so it cannot be resumed unprepared. */
  async #prepare(): Promise<Partial<RunSummary> | undefined> {
    const { signal } = this.#preparation;
    try {
      const lines = (await this.#launch.prepare?.(signal)) ?? [];
      this.record.log.push(...lines.map((message) => ({ time: Date.now(), level: 'info' as const, message })));
      this.#update({ logged: this.record.summary.logged + lines.length });
      this.#launch.store.write(this.record);
      return signal.aborted ? { state: 'stopped' } : undefined;
    } catch (error) {
      return endingBy(error);
    }
  }

  async #follow(): Promise<Partial<RunSummary>> {
    this.#hasBegun = true;
    const writer = setInterval(() => this.#write(), WRITE_INTERVAL_MS);
    const ending = await this.#runToEnd().catch((error: unknown) => ({ ...endingBy(error), resumable: true }));
    clearInterval(writer);
    this.#thread.stop();
    return ending;
  }

  async #runToEnd(): Promise<Partial<RunSummary>> {
    const { options } = this.#launch;
    await this.#thread.call('start', this.record.cpe, options);
    for (;;) {
      const report = await this.#thread.call('report');
      this.#absorb(report);
      if (!report.result) continue;
      const { status, error, disabled, checkpoint, failures } = report.result;
      this.record.failures = failures;
      // A resumed run that cannot start, as while its queue is down, still has its checkpoint.
      const resumable = status !== 'completed' && (checkpoint !== undefined || options.resume === true);
      return { state: status, error, disabled, resumable };
    }
  }

  #absorb({ phase, progress, statistics, log, logged, failures }: Report): void {
    const { record } = this;
    this.#timeline.add(progress.elapsedMs, progress.processed + progress.failed);
    record.measures = { ...statistics, timeline: this.#timeline.samples() };
    record.log = record.log.concat(log).slice(-MOST_LOG_LINES);
    record.failures = record.failures.concat(failures).slice(0, MOST_FAILURES);
    const state = phase === 'ended' ? 'finishing' : phase;
    this.#update({ state, progress, logged: record.summary.logged + logged, holdUp: this.#holdUp(progress, log) });
  }

  #holdUp(progress: RunProgress, log: LogLine[]): string | undefined {
    const before = this.record.summary;
    if (!before.queue) return undefined;
    const news = log.findLast(({ document, component }) => !document && !component);
    if (news) return news.level === 'warning' ? news.message : undefined;
    return documentsDone(progress) > documentsDone(before.progress) ? undefined : before.holdUp;
  }

  #update(changes: Partial<RunSummary>): void {
    const before = this.record.summary;
    this.record.summary = { ...before, ...changes };
    if (!isDeepStrictEqual(before, this.record.summary)) this.#launch.announce(this.record.summary);
  }

  /** The run matters more than its record, so a full disk here does not end it. */
  #write(): void {
    try {
      this.#launch.store.write(this.record);
    } catch (error) {
      this.record.log.push({ time: Date.now(), level: 'warning', message: formatProblem(toProblem(error)) });
    }
  }
}
