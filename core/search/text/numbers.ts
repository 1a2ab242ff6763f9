const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** A decimal number. Long integers become bigints, which compare exactly with each other and with numbers. */
export function parseNumber(text: string): number | bigint | undefined {
  if (text.length > 400 || !NUMBER.test(text)) return undefined;
  return /^[-+]?\d{16,}$/.test(text) ? BigInt(text) : Number(text);
}

type Comparable = number | bigint | string;

export const COMPARISONS: Record<string, (value: Comparable, other: Comparable) => boolean> = {
  '=': (value, other) => value >= other && value <= other,
  '!=': (value, other) => !(value >= other && value <= other),
  '<': (value, other) => value < other,
  '<=': (value, other) => value <= other,
  '>': (value, other) => value > other,
  '>=': (value, other) => value >= other,
};
