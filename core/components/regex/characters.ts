import { type CharSet, codePointOf, complement, intersect, union } from './char-set.ts';
import { withCases } from './letter-case.ts';
import { readNamedClass } from './properties.ts';
import { type Cursor, MAX_NESTING } from './syntax.ts';

const CONTROLS: Record<string, number> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };

function readEscape(cursor: Cursor): number {
  const pair = cursor.takeExactly(/u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y);
  if (pair) return codePointOf(String.fromCharCode(Number.parseInt(pair[1], 16), Number.parseInt(pair[2], 16)));
  const hex = cursor.takeExactly(/x[\da-fA-F]{2}|x\{[\da-fA-F]+\}|u[\da-fA-F]{4}/y)?.[0];
  if (hex) {
    const codePoint = Number.parseInt(hex.replace(/^.\{?/, ''), 16);
    return codePoint <= 0x10ffff ? codePoint : cursor.invalid(`\\${hex} is beyond Unicode`);
  }
  const octal = cursor.takeExactly(/0(?:[0-3][0-7]{2}|[0-7]{1,2})/y)?.[0];
  if (octal) return Number.parseInt(octal, 8);
  const control = cursor.takeExactly(/c(.)/suy)?.[1];
  if (control) return codePointOf(control) ^ 0x40;
  if (cursor.takeExactly(/N\{/y)) return cursor.refuse('a character by name (\\N{…})');
  const character = cursor.takeExactly(/./suy)?.[0] ?? cursor.invalid('it ends in a backslash');
  if (!/[a-zA-Z\d]/.test(character)) return codePointOf(character);
  return CONTROLS[character] ?? cursor.invalid(`\\${character} is unknown, incomplete or out of place`);
}

/** Reads one character, as it is or escaped. */
export function readCharacter(cursor: Cursor): number {
  const character = cursor.take(/./suy)?.[0] ?? cursor.invalid('a "[" is never closed');
  return character === '\\' ? readEscape(cursor) : codePointOf(character);
}

function readRange(cursor: Cursor): CharSet {
  const first = readCharacter(cursor);
  if (!cursor.take(/-(?![[\]])/y)) return withCases(cursor, first);
  const last = readCharacter(cursor);
  return first <= last ? withCases(cursor, first, last) : cursor.invalid('a range of characters runs backwards');
}

function readOperand(cursor: Cursor, depth: number): CharSet {
  const members = [];
  do {
    if (cursor.take(/&&/y)) cursor.refuse('"&&" with nothing on one side');
    members.push(readClass(cursor, depth + 1) ?? readRange(cursor));
  } while (!cursor.take(/(?=\]|&&)/y));
  return union(...members);
}

/** Reads a class, in brackets or by name, if one comes next. */
export function readClass(cursor: Cursor, depth = 1): CharSet | undefined {
  const opening = cursor.take(/\[\^?/y)?.[0];
  if (!opening) return readNamedClass(cursor);
  if (depth > MAX_NESTING) cursor.invalid(`it has classes more than ${MAX_NESTING} deep`);
  let set = readOperand(cursor, depth);
  while (cursor.take(/&&/y)) {
    if (cursor.take(/[\]&]/y)) cursor.refuse('"&&" with nothing on one side');
    set = intersect(set, readOperand(cursor, depth));
  }
  cursor.take(/\]/y);
  return opening === '[' ? set : complement(set);
}
