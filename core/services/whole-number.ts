import { SpanlightError } from '../errors.ts';

/** A whole number from a descriptor or the environment. */
export function wholeNumberIn(
  { name, value, place }: { name: string; value: string; place?: SpanlightError['place'] },
  least: number,
  most = 2 ** 31 - 1,
): number {
  const number = /^\s*-?\d+\s*$/.test(value) ? Number(value) : Number.NaN;
  if (number >= least && number <= most) return number;
  throw new SpanlightError('wrong-value', `${name} must be a whole number from ${least} to ${most}, not "${value}".`, {
    place,
  });
}
