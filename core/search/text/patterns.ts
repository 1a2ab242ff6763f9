import { splitsPair } from './fold.ts';

// Folded text holds no noncharacters, so two of them can stand for the wildcards in a pattern.
export const ANY_TEXT = '\ufdd0';
export const ANY_CHARACTER = '\ufdd1';
export const WILDCARD = /[\ufdd0\ufdd1]/;
export const NOT_WILDCARD = /[^\ufdd0\ufdd1]/;

/** The part of a pattern before its first wildcard. */
export function fixedPrefix(pattern: string): string {
  return pattern.split(WILDCARD, 1)[0];
}

/** Whether the whole text fits the pattern. Unlike a regular expression, this never takes exponential time. */
export function fitsPattern(text: string, pattern: string): boolean {
  let at = 0;
  let next = 0;
  let afterStar = -1;
  let starEnd = 0;
  while (at < text.length) {
    if (pattern[next] === ANY_TEXT) {
      afterStar = ++next;
      starEnd = at;
    } else if (pattern[next] === ANY_CHARACTER) {
      at += splitsPair(text, at + 1) ? 2 : 1;
      next++;
    } else if (pattern[next] === text[at]) {
      at++;
      next++;
    } else if (afterStar >= 0) {
      starEnd += splitsPair(text, starEnd + 1) ? 2 : 1;
      at = starEnd;
      next = afterStar;
    } else return false;
  }
  while (pattern[next] === ANY_TEXT) next++;
  return next === pattern.length;
}

/** The edits that a word of this length may have before it becomes another word altogether. */
export function usualEdits(word: string): number {
  const { length } = [...word];
  return length < 3 ? 0 : length < 6 ? 1 : 2;
}

/**
 * Measures how many insertions, deletions, replacements and swaps of neighbours turn a term into the word, and gives
 * `most + 1` for more than `most`. Terms that come in order share the work for their common beginning.
 */
export function editMeasure(word: string, most: number): (term: string) => number {
  const wanted = Array.from(word, (character) => character.codePointAt(0));
  const rows = Array.from({ length: wanted.length + most + 1 }, () => new Int32Array(wanted.length + 1));
  rows[0] = rows[0].map((_, column) => column);
  const seen: number[] = [];
  const hopeless: boolean[] = [];
  let known = 0;

  function fillRow(depth: number, code: number): void {
    const above = rows[depth];
    const row = rows[depth + 1];
    let least = depth + 1;
    row[0] = least;
    for (let column = 1; column <= wanted.length; column++) {
      let edits =
        Math.min(above[column], row[column - 1], above[column - 1] - (code === wanted[column - 1] ? 1 : 0)) + 1;
      if (depth > 0 && column > 1 && code === wanted[column - 2] && seen[depth - 1] === wanted[column - 1]) {
        edits = Math.min(edits, rows[depth - 1][column - 2] + 1);
      }
      row[column] = edits;
      least = Math.min(least, edits);
    }
    seen[depth] = code;
    hopeless[depth] = least > most;
    known = depth + 1;
  }

  return (term) => {
    if (term.length < wanted.length - most) return most + 1;
    let depth = 0;
    for (let at = 0; at < term.length; depth++) {
      if (depth + 1 === rows.length) return most + 1;
      const code = term.codePointAt(at) ?? 0;
      if (depth >= known || seen[depth] !== code) fillRow(depth, code);
      if (hopeless[depth]) return most + 1;
      at += code > 0xffff ? 2 : 1;
    }
    return Math.min(rows[depth][wanted.length], most + 1);
  };
}
