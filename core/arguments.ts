// Checks what callers of the public API pass, where no compiler has. zod would add to the start of every program.
import { SpanlightError } from './errors.ts';
import { suggest } from './suggest.ts';

/** `what` completes "it must be …". */
export interface Expected {
  what: string;
  fits(value: unknown): boolean;
}

export const expected = (what: string, fits: Expected['fits']): Expected => ({ what, fits });

export const listOf = (what: string, { fits }: Expected) =>
  expected(what, (value) => Array.isArray(value) && value.every((item) => fits(item)));

export const isData = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

export const TEXT = expected('a string', (value) => typeof value === 'string');
export const PATH = expected('a path', TEXT.fits);
export const PATHS = listOf('a list of paths', PATH);
export const NUMBER = expected('a number', (value) => typeof value === 'number');
export const BOOLEAN = expected('true or false', (value) => typeof value === 'boolean');
export const FUNCTION = expected('a function', (value) => typeof value === 'function');
export const OBJECT = expected('an object', isData);
export const DESCRIPTOR = expected('a descriptor or its path', (value) => PATH.fits(value) || isData(value));
export const SIGNAL = expected('an AbortSignal', (value) => value instanceof AbortSignal);

function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return 'this list';
  const name = value.constructor?.name;
  return name && name !== 'Object' ? `an instance of ${name}` : 'this object';
}

function refusal(code: string, name: string, value: unknown, { what }: Expected): SpanlightError {
  const forUrl = value instanceof URL ? 'Convert it with fileURLToPath.' : undefined;
  const hint = value instanceof Promise ? 'Await it first.' : forUrl;
  return new SpanlightError(code, `${name} must be ${what}, not ${shown(value)}.`, { hint });
}

export function checkArgument(name: string, value: unknown, wanted: Expected): void {
  if (!wanted.fits(value)) throw refusal('wrong-value', name, value, wanted);
}

/** Refuses an unknown option and one of the wrong type. One that is undefined counts as left out. */
export function checkOptions<Options extends object>(options: Options, known: Record<keyof Options, Expected>): void {
  if (!isData(options)) throw refusal('invalid-option', 'the options', options, OBJECT);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(known, name)) {
      const hint = suggest(name, Object.keys(known), 'options');
      throw new SpanlightError('invalid-option', `there is no option "${name}".`, { hint });
    }
    const wanted = known[name as keyof Options];
    if (!wanted.fits(value)) throw refusal('invalid-option', name, value, wanted);
  }
}
