import type { Plan } from '../../cpe/plan.ts';

/** Long enough that the trips to Redis cost a few percent, and short enough for smooth progress. */
const BATCH_MS = 400;
/** Each batch ends with a save, which for the indexer is a segment that the coordinator must merge. */
const LONGEST_SAVING_BATCH_MS = 5000;
const MOST_DOCUMENTS = 2000;
export const BATCH_BYTES = 2 * 2 ** 20;
/** How much of the earlier batches' weight is left after each new one. */
const MEMORY = 0.7;

export interface Sample {
  documents: number;
  ms: number;
  bytes: number;
  /** Whether components held results back, and saved them at its end. */
  saved: boolean;
}

/** Finds how many documents make a good batch for one leg. It starts with one, since nothing is known of them. */
export class Pace {
  size = 1;
  targetMs = BATCH_MS;
  readonly #limits: Plan['checkpoint'];
  readonly #recent = { documents: 0, ms: 0, bytes: 0 };
  #since?: number;

  constructor(limits: Plan['checkpoint']) {
    this.#limits = limits;
  }

  add(sample: Sample, now = performance.now()): void {
    if (sample.documents === 0) return;
    const recent = this.#recent;
    for (const key of ['documents', 'ms', 'bytes'] as const) recent[key] = MEMORY * recent[key] + sample[key];
    this.#since ??= now;
    const savingMs = Math.min(LONGEST_SAVING_BATCH_MS, this.#limits.ms, BATCH_MS + (now - this.#since) / 5);
    this.targetMs = sample.saved ? savingMs : BATCH_MS;
    const fitting = recent.documents * Math.min(this.targetMs / recent.ms, BATCH_BYTES / recent.bytes);
    const most = Math.min(MOST_DOCUMENTS, this.#limits.documents, Math.max(this.size, 4 * sample.documents));
    this.size = Math.max(1, Math.min(most, Math.floor(fitting)));
  }
}
