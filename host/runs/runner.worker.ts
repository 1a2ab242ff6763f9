// A run's coordinator loads users' readers, so it has a thread of its own, which serves that one run.
import type { DocumentFailure, Run, RunOptions, RunResult } from '../../core/cpe/types.ts';
import type { CpeDescriptor } from '../../core/descriptors/model.ts';
import type { LogEntry } from '../../core/engine/logger.ts';
import { startRun } from '../../core/run.ts';
import type { LogLine } from '../contract/runs.ts';
import { serveThread } from '../thread.ts';
import { MOST_FAILURES, MOST_LOG_LINES } from './limits.ts';

const REPORT_INTERVAL_MS = 200;

let run: Run;
let result: RunResult | undefined;
let wake: (() => void) | undefined;
let logged = 0;
const log: LogLine[] = [];
const failures: DocumentFailure[] = [];

function note(entry: LogEntry): void {
  logged++;
  if (log.push({ ...entry, time: Date.now() }) > 2 * MOST_LOG_LINES) log.splice(0, MOST_LOG_LINES);
}

const functions = {
  start(cpe: CpeDescriptor, options: RunOptions) {
    run = startRun(cpe, options);
    note({ level: 'info', message: options.resume ? 'the run is resumed.' : 'the run starts.' });
    run.on('phase', () => wake?.());
    run.on('log', note);
    run.on('failure', (failure) => {
      const { component, document, message } = failure;
      note({ level: 'error', component, document, message });
      if (failures.length < MOST_FAILURES) failures.push(failure);
    });
    run.result.then((outcome) => {
      if (outcome.error) note({ level: 'error', message: outcome.error.message });
      note({
        level: 'info',
        message: `the run is ${outcome.status}: ${outcome.processed} processed, ${outcome.failed} failed.`,
      });
      result = outcome;
      wake?.();
    });
  },

  /** Answers after a moment, or as soon as the phase changes. Lines and failures are given once. */
  async report() {
    await new Promise<void>((resolve) => {
      wake = resolve;
      setTimeout(resolve, result ? 0 : REPORT_INTERVAL_MS);
    });
    const news = { log: log.splice(0), logged, failures: failures.splice(0) };
    logged = 0;
    return { phase: run.phase, progress: run.progress(), statistics: run.statistics(), result, ...news };
  },

  control: (action: 'pause' | 'resume' | 'stop' | 'kill') => run[action](),
};

export type RunnerThread = typeof functions;

serveThread(functions);
