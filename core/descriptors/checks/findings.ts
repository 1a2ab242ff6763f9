import type { Place, Problem } from '../../errors.ts';

export const error = (code: string, message: string, place?: Place, hint?: string): Problem => ({
  severity: 'error',
  code,
  message,
  ...(hint && { hint }),
  ...(place && { place }),
});

export const warning = (...details: Parameters<typeof error>): Problem => ({
  ...error(...details),
  severity: 'warning',
});
