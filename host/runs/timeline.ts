import type { RunMeasures } from '../contract/runs.ts';

const MOST_SAMPLES = 60;
const FIRST_INTERVAL_MS = 200;

/** Samples a run of any length evenly, by keeping every other sample whenever there are too many. */
export class Timeline {
  #samples: RunMeasures['timeline'] = [{ ms: 0, documents: 0 }];
  #latest = this.#samples[0];
  #interval = FIRST_INTERVAL_MS;

  add(ms: number, documents: number): void {
    this.#latest = { ms, documents };
    if (ms - this.#samples[this.#samples.length - 1].ms < this.#interval) return;
    this.#samples.push(this.#latest);
    if (this.#samples.length <= MOST_SAMPLES) return;
    this.#samples = this.#samples.filter((_, at) => at % 2 === 0);
    this.#interval = ms / (this.#samples.length - 1);
  }

  /** It ends with the latest count. A last stretch that is too short for a steady rate joins the one before. */
  samples(): RunMeasures['timeline'] {
    if (this.#latest.ms === 0) return this.#samples;
    return [...(this.#samples.length > 1 ? this.#samples.slice(0, -1) : this.#samples), this.#latest];
  }
}
