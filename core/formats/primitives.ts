// Primitive values as text, in the spelling that Java reads and writes.
import type { RawValue } from '../cas/heap.ts';
import type { TypeKind } from '../cas/type.ts';

/** JSON does not tell 1 from 1.0, and some of its writers give the latter. */
const WHOLE = /^([+-]?\d{1,30})(\.0+)?$/;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const BITS: Partial<Record<TypeKind, number>> = { byte: 8, short: 16, integer: 32, long: 64 };

function parseDecimal(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return /^nan$/i.test(text) ? NaN : undefined;
}

function parseWhole(text: string, bits: number): number | bigint | undefined {
  const digits = WHOLE.exec(text)?.[1];
  if (digits === undefined) return undefined;
  if (bits === 64) return BigInt.asIntN(64, BigInt(digits)) === BigInt(digits) ? BigInt(digits) : undefined;
  const value = Number(digits);
  return (value << (32 - bits)) >> (32 - bits) === value ? value : undefined;
}

/** Undefined if the text is no value of that kind. As in UIMA, an empty number is 0. */
export function parsePrimitive(kind: TypeKind, text: string | null): RawValue | undefined {
  if (kind === 'string') return text;
  const trimmed = text?.trim();
  if (kind === 'boolean') return /^(true|false)?$/i.test(trimmed ?? '') ? trimmed?.length === 4 : undefined;
  const bits = BITS[kind];
  return bits ? parseWhole(trimmed || '0', bits) : parseDecimal(trimmed || '0');
}

/** What `parsePrimitive` takes, for a message. */
export function describeKind(kind: TypeKind): string {
  const bits = BITS[kind];
  return bits ? `a whole number of ${bits} bits` : kind === 'boolean' ? 'true or false' : 'a number';
}

/** The double with the fewest digits that is the same float. */
function shortestFloat(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return Number(value.toPrecision(9));
}

/** A float or a double always has a point or an exponent: UIMA's JSON reader takes no other. */
export function primitiveText(kind: TypeKind, value: RawValue): string {
  if (kind !== 'float' && kind !== 'double') return String(value);
  if (Object.is(value, -0)) return '-0.0';
  const text = String(kind === 'float' ? shortestFloat(Number(value)) : value);
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}
