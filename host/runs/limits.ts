export const MOST_FAILURES = 10_000;
export const MOST_LOG_LINES = 2000;
export const MOST_RUNS = 100;
