// What a coordinator and its workers say to each other. A beat and a status are JSON, and must stay readable for every
// release, since they are how two that do not fit find that out. The rest is in V8's format for cloned values.
import { deserialize } from 'node:v8';
import type { Job, Parcel, Reports } from '../../cpe/protocol.ts';
import type { TallySource } from '../../cpe/tally.ts';
import type { Loss } from '../../cpe/thread.ts';
import type { DocumentFailure, WorkerStatistics } from '../../cpe/types.ts';
import type { LogEntry } from '../../engine/logger.ts';
import { type Problem, SpanlightError } from '../../errors.ts';
import { version as release } from '../../io/installation.ts';

export const FORMAT_VERSION = 1;

/** Redis takes no value of more than 512 MB, and a document may share its batch with others. */
export const LARGEST_DOCUMENT = 256 * 2 ** 20;

/** A job that fails with this at the start of its reason was refused by Redis, and no document is to blame. */
export const REFUSED_BY_REDIS = 'refused by Redis: ';

/** From a coordinator to all workers, twice a second. */
export interface Beat {
  version: number;
  /** Spanlight's. */
  release: string;
  run: string;
  /** For people: the name of the descriptor's file. */
  title: string;
  state: 'running' | 'halted' | 'finishing' | 'ended';
}

/** A worker's answer to each beat. */
export interface Status extends Pick<WorkerStatistics, 'name' | 'state' | 'threads' | 'error'> {
  type: 'status';
  version: number;
  worker: string;
}

export interface Batch {
  /** Its place among the plan's legs. */
  leg: number;
  jobs: Job[];
  /** After this time, the documents that are not started come back undone. */
  mostMs: number;
}

/** A fault as the worker's thread met it. What follows from it for the run is decided by the coordinator. */
export type Incident = { step: number; problem: Problem; recovered: boolean } | { loss: Loss };

export interface DocumentResult {
  output?: Parcel | 'too-large';
  incidents?: Incident[];
}

/** What one of a worker's processes made of a batch. Its last one, after the collection is complete, has no batch. */
export interface BatchResult extends TallySource {
  type: 'result';
  worker: string;
  /** The process. `statistics` are all that it has done, and `annotationCounts` are of this batch. */
  slot: string;
  batch?: string;
  /** In the order of the jobs. Undefined for a document that is not done. */
  documents: (DocumentResult | undefined)[];
  reports: Reports[];
  ms: number;
  /** It ends the run. */
  error?: Problem;
}

/** The coordinator's note to itself. When it comes out of the inbox, so has all that was posted before it. */
export interface Audit {
  type: 'audit';
  /** The batches whose jobs are gone. */
  missing: string[];
  /** Those that BullMQ has given up on. */
  failed: { batch: string; reason: string }[];
}

/** What has happened on a worker beside its batches. */
export interface News {
  type: 'news';
  entries: LogEntry[];
  lateFailures: DocumentFailure[];
}

export type Mail = Status | BatchResult | Audit | News;

export const asJson = (message: Beat | Status | Audit) => Buffer.from(JSON.stringify(message));

export function readMail(bytes: Buffer): Mail {
  return bytes.toString('latin1', 0, 1) === '{' ? JSON.parse(bytes.toString()) : deserialize(bytes);
}

/** Undefined for anything else that is published on the channel. */
export function readBeat(text: string): Beat | undefined {
  try {
    const beat: Beat = JSON.parse(text);
    return /^[\w-]{1,64}$/.test(beat.run) && typeof beat.version === 'number' ? beat : undefined;
  } catch {
    return undefined;
  }
}

/** Another release's built-in components may give other results, so the format's version is not enough. */
export function checkRelease(beat: Beat): void {
  if (beat.version === FORMAT_VERSION && beat.release === release) return;
  const isNewer = beat.version > FORMAT_VERSION;
  const theirs = `Spanlight ${beat.release}${isNewer ? ', whose messages have a newer format' : ''}`;
  const message = `the run comes from ${theirs}, and the worker has ${release}.`;
  throw new SpanlightError(isNewer ? 'newer-format' : 'different-release', message, {
    hint: 'Install the same version on every machine.',
  });
}

/** A deserialized array is a view of the whole message, all of which would be copied with it to a thread. */
export const detached = (parcel: Parcel | undefined) => parcel && new Uint8Array(parcel);
