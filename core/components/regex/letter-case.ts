import { type CharSet, chars, codePointOf, has, intersect, range, unicodeSet, union } from './char-set.ts';
import type { Cursor } from './syntax.ts';

const CASE_DISTANCE = 0x20;

function withAsciiCases(set: CharSet): CharSet {
  const shifted = (letters: string, distance: number): CharSet =>
    intersect(set, chars(letters)).map(([first, last]) => [first + distance, last + distance]);
  return union(set, shifted('A-Z', CASE_DISTANCE), shifted('a-z', -CASE_DISTANCE));
}

/** Java maps one character to one: where JavaScript gives several (ß to SS), it gives the character itself. */
function upper(codePoint: number): number {
  const mapped = [...String.fromCodePoint(codePoint).toUpperCase()];
  return mapped.length === 1 ? codePointOf(mapped[0]) : codePoint;
}

const folded = (codePoint: number) => codePointOf(String.fromCodePoint(upper(codePoint)).toLowerCase());

let letters: { letter: number; upper: number; folded: number }[] | undefined;

function casedLetters() {
  letters ??= unicodeSet('\\p{Changes_When_Casemapped}')
    .flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, index) => first + index))
    .map((letter) => ({ letter, upper: upper(letter), folded: folded(letter) }));
  return letters;
}

/** What a character or a range matches under the flags in force. */
export function withCases(cursor: Cursor, first: number, last?: number): CharSet {
  const set = range(first, last);
  if (!cursor.has('i')) return set;
  if (!cursor.has('u')) return withAsciiCases(set);
  const key = folded(first);
  const others = casedLetters().filter((other) =>
    last === undefined ? other.folded === key : has(set, other.upper) || has(set, other.folded),
  );
  return union(set, ...others.map(({ letter }) => range(letter)));
}
