/** Code points as inclusive ranges, sorted, with a gap between any two. */
export type CharSet = readonly Range[];
type Range = readonly [first: number, last: number];

const LAST_CODE_POINT = 0x10ffff;

export const range = (first: number, last = first): CharSet => [[first, last]];

export const ANY = range(0, LAST_CODE_POINT);

export function union(...sets: CharSet[]): CharSet {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complement(set: CharSet): CharSet {
  const starts = [0, ...set.map(([, last]) => last + 1)];
  const gaps = starts.map((start, index): Range => [start, (set[index]?.[0] ?? LAST_CODE_POINT + 1) - 1]);
  return gaps.filter(([first, last]) => first <= last);
}

export const subtract = (set: CharSet, other: CharSet) => complement(union(complement(set), other));
export const intersect = (set: CharSet, other: CharSet) => subtract(set, complement(other));
export const isSubset = (set: CharSet, other: CharSet) => subtract(set, other).length === 0;
export const has = (set: CharSet, codePoint: number) =>
  set.some(([first, last]) => first <= codePoint && codePoint <= last);

export const codePointOf = (character: string): number => character.codePointAt(0) ?? 0;

/** A set from characters and ranges, such as `a-z_`. */
export function chars(list: string): CharSet {
  const items = [...list.matchAll(/(.)(?:-(.))?/gsu)];
  return union(...items.map(([, first, last = first]) => range(codePointOf(first), codePointOf(last))));
}

function textOfRange([first, last]: Range): string {
  const parts = [];
  for (let start = first; start <= last; start += 0x800) {
    const codePoints = [];
    for (let codePoint = start; codePoint < start + 0x800; codePoint++) codePoints.push(codePoint);
    parts.push(String.fromCodePoint(...codePoints));
  }
  return parts.join('');
}

const unicodeSets = new Map<string, CharSet>();
let allOfUnicode: string[] | undefined;

/** The members of a JavaScript character class, given without its brackets. */
export function unicodeSet(classBody: string): CharSet {
  const known = unicodeSets.get(classBody);
  if (known) return known;
  const runs = new RegExp(`[${classBody}]+`, 'gu');
  // Surrogates are tested apart, since in a text they would pair up.
  allOfUnicode ??= [textOfRange([0, 0xd7ff]), textOfRange([0xe000, LAST_CODE_POINT])];
  const found = allOfUnicode.flatMap((text) => text.match(runs) ?? []);
  const ranges = found.map((run): Range => [codePointOf(run), codePointOf([...run.slice(-2)].at(-1) ?? '')]);
  const set = union(ranges, '\ud800'.match(runs) ? range(0xd800, 0xdfff) : []);
  unicodeSets.set(classBody, set);
  return set;
}

function escaped(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  if (/\w/.test(character)) return character;
  const hex = codePoint.toString(16);
  return codePoint < 0xd800 || (codePoint > 0xdfff && codePoint <= 0xffff)
    ? `\\u${hex.padStart(4, '0')}`
    : `\\u{${hex}}`;
}

/** The set as a JavaScript character class. It needs the `u` flag only if it holds `\u{`. */
export function classSource(set: CharSet): string {
  return `[${set.map(([first, last]) => (first === last ? escaped(first) : `${escaped(first)}-${escaped(last)}`)).join('')}]`;
}
