import type { Origin } from '../../cas/store.ts';
import type { Milestone } from '../../engine/hosted.ts';
import type { LogEntry } from '../../engine/logger.ts';
import type { ComponentStatistics } from '../../engine/statistics.ts';
import type { Problem } from '../../errors.ts';
import type { CasFormat } from '../../formats/records.ts';
import type { Parcel } from './mailbox.ts';
import type { ServicePlan } from './plan.ts';

/** A CAS to analyse. It is decoded and encoded on the instance's thread, so the server only moves bytes. */
export type Analysis<Bytes = Uint8Array> =
  | { call: 'vinci'; bytes: Bytes }
  | { call: 'cas'; bytes: Bytes; format: CasFormat; origin?: Origin }
  | { call: 'text'; bytes: Bytes; format: CasFormat; origin?: Origin; encoding?: string; language: string };

export type Job<Bytes = Uint8Array> = Analysis<Bytes> | { call: Milestone } | { call: 'destroy' };

export interface Done<Bytes = Uint8Array> {
  bytes?: Bytes;
  /** The analysis time. */
  ms?: number;
}

/** What an instance's thread starts with. */
export interface InstanceData {
  plan: ServicePlan;
  mailbox: SharedArrayBuffer;
}

/** A thread answers its start, and then each job, with `done` or `failed`. */
export type FromInstance =
  | ({ type: 'done'; holdsBack: boolean } & Done<Parcel>)
  | { type: 'failed'; problem: Problem }
  | { type: 'statistics'; statistics: ComponentStatistics }
  | { type: 'log'; entry: LogEntry };
