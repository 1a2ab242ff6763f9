const WINDOW_MS = 5000;
/** A slow pipeline's rate is taken over a longer time, so that it does not fall to zero between two documents. */
const LEAST_DOCUMENTS = 10;

/** The running time of a run and its recent rate. The time stands still during a pause. */
export class Meter {
  readonly #now: () => number;
  readonly #samples: { ms: number; count: number }[] = [];
  #before = 0;
  #since?: number;

  constructor(now = () => performance.now()) {
    this.#now = now;
    this.#since = now();
  }

  get elapsedMs(): number {
    return this.#before + (this.#since === undefined ? 0 : this.#now() - this.#since);
  }

  set running(running: boolean) {
    this.#before = this.elapsedMs;
    this.#since = running ? this.#now() : undefined;
  }

  /** Notes how many documents are done by now. */
  sample(count: number): void {
    const samples = this.#samples;
    const ms = this.elapsedMs;
    if (samples.at(-1)?.count !== count) samples.push({ ms, count });
    while (samples.length > 2 && ms - samples[1].ms > WINDOW_MS && count - samples[1].count >= LEAST_DOCUMENTS) {
      samples.shift();
    }
  }

  get perSecond(): number {
    const [first] = this.#samples;
    const last = this.#samples.at(-1);
    if (!last || this.elapsedMs === first.ms) return 0;
    return (Math.max(0, last.count - first.count) * 1000) / (this.elapsedMs - first.ms);
  }
}
