// A checksum shows that a file is as it was written, not that Spanlight wrote it. These tests stand in for zod, which
// takes longer to load than a search does to run.
import { damaged } from './faults.ts';

export type Shape = (value: unknown) => boolean;

export const isText: Shape = (value) => typeof value === 'string';
export const isFlag: Shape = (value) => typeof value === 'boolean';
export const isCount: Shape = (value) => Number.isSafeInteger(value) && Number(value) >= 0;

export function optional(shape: Shape): Shape {
  return (value) => value === undefined || value === null || shape(value);
}

export function listOf(shape: Shape): Shape {
  return (value) => Array.isArray(value) && value.every(shape);
}

export function pairOf(first: Shape, second: Shape): Shape {
  return (value) => Array.isArray(value) && value.length === 2 && first(value[0]) && second(value[1]);
}

/** Other keys are allowed, so that a later release can add some without a new format. */
export function objectOf(shapes: Record<string, Shape>): Shape {
  const entries = Object.entries(shapes);
  return (value) =>
    typeof value === 'object' && value !== null && entries.every(([key, shape]) => shape(Reflect.get(value, key)));
}

/** `what` names the part of the file in an error, such as "its footer". */
export function parseShaped<Value>(json: string, shape: Shape, file: string, what: string): Value {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    throw damaged(file, `${what} is not JSON`);
  }
  if (shape(value)) return value as Value;
  throw damaged(file, `${what} has the wrong shape`);
}
