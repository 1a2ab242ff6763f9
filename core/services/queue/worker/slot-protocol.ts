import type { RunOptions } from '../../../cpe/types.ts';
import type { Problem } from '../../../errors.ts';

/** What is particular to a worker's machine. The paths are absolute. */
export type MachineOptions = Pick<RunOptions, 'dataPath' | 'classPath' | 'python' | 'maxHeapMb'>;

/** Each is answered by one `answer`. */
export type SlotRequest =
  | { type: 'open'; worker: string; offer: Uint8Array }
  | { type: 'batch'; batch: string; payload: Uint8Array }
  | { type: 'finish' };

export type ToSlot = SlotRequest | { type: 'halt'; halted: boolean };

export interface SlotAnswer {
  type: 'answer';
  /** For the coordinator. */
  mail?: Uint8Array;
  /** How many it has done. */
  documents?: number;
  /** Why it cannot take the run's work. */
  refusal?: Problem;
}

export type FromSlot = SlotAnswer | { type: 'mail'; mail: Uint8Array };
