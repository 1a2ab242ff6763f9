import { setTimeout as delay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { RunOptions } from '../../core/cpe/types.ts';
import { formatProblem, toProblem } from '../../core/errors.ts';
import type { RunSummary } from '../contract/runs.ts';
import { Thread } from '../thread.ts';
import { MOST_FAILURES, MOST_LOG_LINES } from './limits.ts';
import type { RunnerThread } from './runner.worker.ts';
import type { RunRecord, RunStore } from './store.ts';
import { Timeline } from './timeline.ts';

const WRITE_INTERVAL_MS = 2000;
const KILL_PATIENCE_MS = 3000;

type Report = Awaited<ReturnType<RunnerThread['report']>>;

/** Follows a run on its thread, and keeps its record up to date in memory and on disk. */
export class ActiveRun {
  readonly record: RunRecord;
  /** Never rejects. */
  readonly ended: Promise<void>;
  readonly #thread = new Thread<RunnerThread>('runner');
  readonly #timeline = new Timeline();
  readonly #store: RunStore;
  readonly #announce: (summary: RunSummary) => void;

  constructor(record: RunRecord, options: RunOptions, store: RunStore, announce: (summary: RunSummary) => void) {
    this.record = record;
    this.#store = store;
    this.#announce = announce;
    store.write(record);
    announce(record.summary);
    this.ended = this.#follow(options);
  }

  /** Does not wait for the thread, which a reader's endless loop may hold. A kill ends even that. */
  control(action: 'pause' | 'resume' | 'stop' | 'kill'): void {
    this.#thread.call('control', action).catch(() => undefined);
    if (action === 'stop' && this.record.summary.state !== 'finishing') this.#update({ state: 'stopping' });
    if (action === 'kill') delay(KILL_PATIENCE_MS, undefined, { ref: false }).then(() => this.#thread.stop());
  }

  async #follow(options: RunOptions): Promise<void> {
    const writer = setInterval(() => this.#write(), WRITE_INTERVAL_MS);
    const ending = await this.#runToEnd(options).catch((error: unknown): Partial<RunSummary> => {
      const problem = toProblem(error);
      return {
        resumable: true,
        ...(problem.code === 'cancelled' ? { state: 'stopped' } : { state: 'terminated', error: problem }),
      };
    });
    clearInterval(writer);
    this.#thread.stop();
    this.#update(ending);
    this.#write();
  }

  async #runToEnd(options: RunOptions): Promise<Partial<RunSummary>> {
    this.#update({ outputs: await this.#thread.call('start', this.record.cpe, options) });
    for (;;) {
      const report = await this.#thread.call('report');
      this.#absorb(report);
      if (!report.result) continue;
      const { status, error, disabled, checkpoint, failures } = report.result;
      this.record.failures = failures;
      return { state: status, error, disabled, resumable: status !== 'completed' && checkpoint !== undefined };
    }
  }

  #absorb({ phase, progress, statistics, log, logged, failures }: Report): void {
    const { record } = this;
    this.#timeline.add(progress.elapsedMs, progress.processed + progress.failed);
    record.measures = { ...statistics, timeline: this.#timeline.samples() };
    record.log = record.log.concat(log).slice(-MOST_LOG_LINES);
    record.failures = record.failures.concat(failures).slice(0, MOST_FAILURES);
    this.#update({ state: phase === 'ended' ? 'finishing' : phase, progress, logged: record.summary.logged + logged });
  }

  #update(changes: Partial<RunSummary>): void {
    const before = this.record.summary;
    this.record.summary = { ...before, ...changes };
    if (!isDeepStrictEqual(before, this.record.summary)) this.#announce(this.record.summary);
  }

  /** The run matters more than its record, so a full disk here does not end it. */
  #write(): void {
    try {
      this.#store.write(this.record);
    } catch (error) {
      this.record.log.push({ time: Date.now(), level: 'warning', message: formatProblem(toProblem(error)) });
    }
  }
}
