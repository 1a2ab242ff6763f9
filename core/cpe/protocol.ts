import type { CasSnapshot } from '../cas/snapshot.ts';
import type { SourceDocument } from '../engine/contract.ts';
import type { LogEntry } from '../engine/logger.ts';
import type { ComponentStatistics } from '../engine/statistics.ts';
import type { Problem } from '../errors.ts';
import type { Leg, Plan } from './plan.ts';
import type { Call } from './shared-memory.ts';
import type { DocumentFailure } from './types.ts';

/** A document's CASes between two legs, serialized. It is empty where none is left. */
export type Parcel = Uint8Array;

/** One document, for a thread that runs the pipeline. */
export interface Job {
  document: SourceDocument;
  /** What the leg before has made of it. */
  parcel?: Parcel;
  /** The steps that have failed on it, or that have seen it and need not again. */
  skip?: number[];
  /** Its annotations have been counted. */
  again?: boolean;
}

/** What a step made of a CAS. */
export interface Outcome {
  /** Whether the CAS goes on to the next step. */
  goesOn: boolean;
  /** From another thread: the CAS, if it was changed, and those that a multiplier made of it. */
  cas?: CasSnapshot;
  outputs?: CasSnapshot[];
}

export interface Setup {
  plan: Plan;
  leg: Leg;
  /** Given to a thread that holds the only instance of this step, and runs no other. */
  hosts?: number;
  /** How long to wait before it initializes its components. */
  waitMs: number;
  position: Int32Array;
  switches: Int32Array;
  /** By type code. */
  annotationCounts: Float64Array;
}

/** `recall` takes back the jobs that a thread has not started. */
export type Task =
  | { call: 'checkpoint' }
  | { call: 'destroy' }
  | { call: 'recall' }
  | { call: 'collectionProcessComplete'; step: number };

export type ToThread =
  | { type: 'setup'; setup: Setup }
  /** An empty list only wakes the thread after a pause. */
  | { type: 'jobs'; jobs: Job[] }
  | { type: 'cas'; cas: CasSnapshot }
  /** To a `fault` or a `hand-over`. */
  | { type: 'answer'; outcome: Outcome }
  | { type: 'task'; task: Task };

/** How a thread's components keep what they have seen, as lists of steps. */
export interface Keeping {
  /** They hold results back until `checkpoint()`. */
  buffering: number[];
  /** They may hold results until the end of a batch or of the collection, and cannot be asked to save them. */
  collecting: number[];
}

/** By step, what `checkpoint` gave. It is undefined where the call failed. */
export type Reports = Map<number, Record<string, unknown> | undefined>;

export type Notice =
  | ({ type: 'ready'; statistics: StepStatistics } & Keeping)
  /** `wants` is how many jobs would keep the thread busy through a round trip. */
  | { type: 'report'; wants: number; statistics: StepStatistics }
  | { type: 'task-done'; task: Task; reports: Reports; statistics: StepStatistics }
  /** A step threw on the current document. It is `recovered` if a retry succeeded. */
  | { type: 'fault'; step: number; problem: Problem; recovered: boolean }
  /** The current document has reached the end of a leg that is not the last. */
  | { type: 'parcel'; parcel: Parcel }
  | { type: 'hand-over'; step: number; cas: CasSnapshot }
  | { type: 'hand-back'; outcome: Outcome; statistics: StepStatistics }
  /** A call other than `process` threw, which ends the run. */
  | { type: 'broken'; call: Call; problem: Problem }
  | { type: 'late-failure'; failure: DocumentFailure }
  | { type: 'log'; entry: LogEntry };

/** By step. A thread has none for the steps that it does not run. */
export type StepStatistics = (ComponentStatistics | undefined)[];

/** Each message says how many jobs were finished before it, which tells the document that it is about. */
export type FromThread = Notice & { finished: number };
