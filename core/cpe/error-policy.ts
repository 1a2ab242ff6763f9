import type { ErrorAction, ErrorHandling } from '../descriptors/model.ts';

export interface Verdict {
  action: ErrorAction;
  /** Which limit was passed, in words that follow the processor's name. */
  reason: string;
}

const documents = (count: number) => `${count} document${count === 1 ? '' : 's'}`;

/**
 * Counts one CAS processor's faults against its limits. A document counts once, however often it is tried:
 * otherwise one bad document would use up any threshold by its own retries.
 */
export class ErrorPolicy {
  readonly #limits: ErrorHandling;
  readonly #errorsBySample = new Map<number, number>();
  #restarts = 0;

  constructor(limits: ErrorHandling) {
    this.#limits = limits;
  }

  /** Samples go by the document's place in the collection, so that they are the same at any thread count. */
  countError(sequence: number): Verdict | undefined {
    const { maxErrors, errorSampleSize, onMaxErrors } = this.#limits;
    const sample = Math.floor(sequence / Math.max(1, errorSampleSize));
    const errors = (this.#errorsBySample.get(sample) ?? 0) + 1;
    this.#errorsBySample.set(sample, errors);
    if (errors <= maxErrors || onMaxErrors === 'kill-pipeline') return undefined;
    const reason = `failed on ${documents(errors)}, past its errorRateThreshold of ${maxErrors}/${errorSampleSize}`;
    return { action: onMaxErrors, reason };
  }

  countRestart(lost: 'thread' | 'service'): Verdict | undefined {
    const { maxRestarts, onMaxRestarts } = this.#limits;
    this.#restarts++;
    if (this.#restarts <= maxRestarts) return undefined;
    const reason = `lost its ${lost} on ${documents(this.#restarts)} in a row, past its maxConsecutiveRestarts of ${maxRestarts}`;
    return { action: onMaxRestarts, reason };
  }

  giveUp(): Verdict {
    const { maxRestarts, onMaxRestarts } = this.#limits;
    return {
      action: onMaxRestarts,
      reason: `could not be reached within its maxConsecutiveRestarts of ${maxRestarts}`,
    };
  }

  countSuccess(): void {
    this.#restarts = 0;
  }
}
