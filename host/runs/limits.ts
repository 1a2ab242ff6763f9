export const MOST_FAILURES = 10_000;
export const MOST_LOG_LINES = 2000;
export const MOST_RUNS = 100;
/** Up to this much, earlier results are copied without a question. */
export const MOST_COPIED_BYTES = 500_000_000;
