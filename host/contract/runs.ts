import type { DocumentFailure, RunPhase, RunProgress, RunStatistics, RunStatus } from '../../core/cpe/types.ts';
import type { CpeDescriptor } from '../../core/descriptors/model.ts';
import type { LogEntry } from '../../core/engine/logger.ts';
import type { Problem } from '../../core/errors.ts';

export type { DocumentFailure, RunProgress, WorkerStatistics } from '../../core/cpe/types.ts';
export type { ComponentStatistics } from '../../core/engine/statistics.ts';

/** A phase while the run lasts, then how it ended. `interrupted`: its workbench ended first. */
export type RunState = Exclude<RunPhase, 'ended'> | RunStatus | 'interrupted';

export const hasEnded = (state: RunState) => ['completed', 'terminated', 'stopped', 'interrupted'].includes(state);

/** Where a run puts what can be looked at. */
export interface RunOutputs {
  documents?: string;
  index?: string;
  /** Every folder and file that it is set to write, these two included. */
  paths: string[];
}

/** A Redis server whose workers take a run. */
export interface Queue {
  /** As the host gives it, it has no password. */
  url: string;
  hasPassword?: boolean;
  sharedDisk?: boolean;
}

export const LOGIN_REFUSED = 'queue-login-refused';

export interface RunSummary {
  id: string;
  /** Higher than that of any run that was listed when it started. */
  number: number;
  name: string;
  /** Milliseconds since 1970. */
  startedAt: number;
  state: RunState;
  progress: RunProgress;
  outputs: RunOutputs;
  /** Set once a later run has taken its place, and `outputs` are copies in the data folder. */
  copiedBytes?: number;
  /** A later run has written over its results. */
  isReplaced?: boolean;
  queue?: Queue;
  /** The latest warning of a run on a queue, such as that there is no worker, until there is other news. */
  holdUp?: string;
  /** Why it was terminated. */
  error?: Problem;
  /** The processors that the error policy disabled. */
  disabled: string[];
  resumable: boolean;
  /** How many lines have been logged, those that are no longer kept included. */
  logged: number;
}

export const documentsDone = ({ processed, failed, skipped }: RunProgress) => processed + failed + skipped;

export const hasResults = ({ progress }: RunSummary) => documentsDone(progress) > progress.failed;

export const titleOfRun = ({ name, number }: RunSummary) => `${name} #${number}`;

export interface RunRequest {
  name: string;
  cpe: CpeDescriptor;
  queue?: Queue;
  /** Whether to copy the results of listed runs before they are written over. */
  keep?: boolean;
}

export interface LogLine extends LogEntry {
  /** Milliseconds since 1970. */
  time: number;
}

export interface RunMeasures extends RunStatistics {
  /** How many documents were done after how long. */
  timeline: { ms: number; documents: number }[];
}

export interface RunsChannels {
  /** The newest first. */
  'runs.list': () => RunSummary[];
  /** Without `keep`, it keeps earlier results, or fails with `results-in-the-way` where the user should decide. */
  'runs.start': (request: RunRequest) => RunSummary;
  /** Checks a queue's URL, and takes its password. Starting and resuming fail with `queue-password-needed` without it. */
  'runs.queue': (request: { queue: Queue; password?: string }) => Queue;
  /** `resume` continues a paused run, or one that ended early. `kill` does not wait for the documents in hand. */
  'runs.control': (request: { id: string; action: 'pause' | 'resume' | 'stop' | 'kill' }) => void;
  'runs.measures': (request: { id: string }) => RunMeasures;
  'runs.failures': (request: { id: string }) => DocumentFailure[];
  /** The latest lines. */
  'runs.log': (request: { id: string }) => LogLine[];
  'runs.pipeline': (request: { id: string }) => CpeDescriptor;
  /** Takes a run off the list. Its results stay, unless they are copies. */
  'runs.remove': (request: { id: string }) => void;
}

export interface RunsEvents {
  'runs.changed': RunSummary;
}
