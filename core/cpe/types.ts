import type { LogEntry } from '../engine/logger.ts';
import type { ComponentStatistics } from '../engine/statistics.ts';
import type { Problem } from '../errors.ts';

export interface RunOptions {
  /** Folders in which to find imports by name and resources. */
  dataPath?: string[];
  /** Jars, folders and `folder/*` for Java components and for imports by name. */
  classPath?: string[];
  /** The interpreter for Python components. */
  python?: string;
  /** Takes the place of processingUnitThreadCount, and raises casPoolSize to match. */
  threads?: number;
  /** Values by `Processor/Parameter`. Each is converted to the parameter's type; `a,b` sets a multi-valued one. */
  parameters?: Record<string, string>;
  /** Files of external override settings. The first that sets a name wins. */
  settingsFiles?: string[];
  /** The file that records which documents are done. It takes the place of the one that the descriptor names. */
  checkpoint?: string;
  /** @internal The checkpoint's file where neither `checkpoint` nor the descriptor names one. */
  defaultCheckpoint?: string;
  /** Leaves out the documents that the checkpoint records. Those that failed are tried again. */
  resume?: boolean;
  /** The most memory that one thread's JavaScript heap may take, in megabytes. */
  maxHeapMb?: number;
  /** Whether connections to services send TCP keep-alive probes. The default is true. */
  socketKeepAlive?: boolean;
  /** The address of a Redis server, as `redis://…` or `rediss://…`. The workers that wait there run the annotators. */
  queue?: string;
  /** With `queue`: the workers see the same files under the same paths, and so read and write them themselves. */
  sharedDisk?: boolean;
  /** Aborting it stops the run, as `stop()` does. */
  signal?: AbortSignal;
}

/** While a run is `pausing` or `stopping`, it finishes the documents in hand. */
export type RunPhase = 'starting' | 'running' | 'pausing' | 'paused' | 'stopping' | 'finishing' | 'ended';

/** `terminated`: an error ended the run. `stopped`: it was asked to stop. */
export type RunStatus = 'completed' | 'terminated' | 'stopped';

export interface RunProgress {
  /** Documents that succeeded in this run. */
  processed: number;
  failed: number;
  /** Documents that an earlier run had done, by the checkpoint. */
  skipped: number;
  /** The size of the collection, skipped documents included, once it is known. */
  total?: number;
  /** Pauses do not count. */
  elapsedMs: number;
  /** Over the last few seconds. */
  documentsPerSecond: number;
  remainingMs?: number;
}

export interface DocumentFailure {
  document: string;
  /** The CAS processor's name, or the reader's. */
  component: string;
  /** The root cause. */
  message: string;
  /** Such as `timeout`, `thread-exited` or `out-of-memory`. */
  code: string;
  hint?: string;
}

/** What one worker of a queue has done for a run. */
export interface WorkerStatistics {
  /** Its machine's name and its process id, as `host:pid`. */
  name: string;
  /** `lost`: it stopped answering. `refused`: it cannot run the pipeline, and `error` says why. */
  state: 'starting' | 'working' | 'left' | 'lost' | 'refused';
  threads: number;
  documents: number;
  /** The time that it was busy, summed over its threads. */
  ms: number;
  error?: Problem;
}

export interface RunStatistics {
  /** The reader, then each CAS processor. */
  components: ComponentStatistics[];
  /** How many annotations reached the end of the pipeline, by their type's full name. */
  annotations: Record<string, number>;
  /** Only in a run with a `queue`. */
  workers?: WorkerStatistics[];
}

export interface RunResult extends RunStatistics {
  status: RunStatus;
  processed: number;
  failed: number;
  skipped: number;
  /** One for each failed document, in the reader's order; at most 10,000. */
  failures: DocumentFailure[];
  elapsedMs: number;
  /** The CAS processors that the error policy disabled. */
  disabled: string[];
  /** Why the run was terminated, or could not start. */
  error?: Problem;
  /** The file from which an unfinished run can be resumed. */
  checkpoint?: string;
}

/** Every event carries plain data. */
export interface RunEvents {
  phase: RunPhase;
  /** Several times a second while documents are processed, and once at the end. */
  progress: RunProgress;
  /** A document has left the pipeline. */
  document: { name: string; failed: boolean };
  failure: DocumentFailure;
  log: LogEntry;
}

/** A collection on its way through a pipeline. */
export interface Run {
  readonly phase: RunPhase;
  /** Never rejects: a run that fails or cannot start is `terminated`, and has an `error`. */
  readonly result: Promise<RunResult>;
  progress(): RunProgress;
  statistics(): RunStatistics;
  /** Returns a function that removes the listener. */
  on<Name extends keyof RunEvents>(event: Name, listener: (detail: RunEvents[Name]) => void): () => void;
  /** Finishes the documents in hand and starts no others until `resume()`. */
  pause(): void;
  resume(): void;
  /** Finishes the documents in hand, lets the components save their work and ends the run. */
  stop(): void;
  /** Ends the threads at once. What was not saved is done again when the run is resumed. */
  kill(): void;
}
