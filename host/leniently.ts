import { SpanlightError } from '../core/errors.ts';

/** Gives `undefined` for a fault of the input, which is reported elsewhere or does no harm. */
export function leniently<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SpanlightError) return undefined;
    throw error;
  }
}
