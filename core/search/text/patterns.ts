// Folded text holds no noncharacters, so two of them can stand for the wildcards in a pattern.
// No pattern has ANY_TEXT twice in a row.
export const ANY_TEXT = '\ufdd0';
export const ANY_CHARACTER = '\ufdd1';
export const WILDCARD = /[\ufdd0\ufdd1]/;
export const NOT_WILDCARD = /[^\ufdd0\ufdd1]/;

const STAR = ANY_TEXT.charCodeAt(0);
const QUESTION_MARK = ANY_CHARACTER.charCodeAt(0);

/** The part of a pattern before its first wildcard. */
export function fixedPrefix(pattern: string): string {
  return pattern.split(WILDCARD, 1)[0];
}

/** Folded text has no lone surrogates. */
const widthAt = (text: string, at: number) => ((text.charCodeAt(at) & 0xfc00) === 0xd800 ? 2 : 1);

/** Counts work, and throws where there is too much of it. */
export interface Meter {
  spend(steps: number): void;
}

/** Whether the whole text fits the pattern. `meter` is told of the characters that are looked at more than once. */
export function fitsPattern(text: string, pattern: string, meter: Meter): boolean {
  let at = 0;
  let next = 0;
  let afterStar = -1;
  let starEnd = 0;
  while (at < text.length) {
    const wanted = next < pattern.length ? pattern.charCodeAt(next) : -1;
    if (wanted === STAR) {
      afterStar = ++next;
      if (next === pattern.length) return true;
      starEnd = at;
    } else if (wanted === QUESTION_MARK) {
      at += widthAt(text, at);
      next++;
    } else if (wanted === text.charCodeAt(at)) {
      at++;
      next++;
    } else if (afterStar >= 0) {
      if (next > afterStar) meter.spend(2 * (next - afterStar));
      starEnd += widthAt(text, starEnd);
      at = starEnd;
      next = afterStar;
    } else return false;
  }
  return next === pattern.length || (next === pattern.length - 1 && pattern.charCodeAt(next) === STAR);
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
  // A row holds only the cells within `most` of the diagonal, since all others are too large, and a rim on each side.
  const width = 2 * most + 3;
  const deepest = wanted.length + most;
  const cells = new Int32Array((deepest + 1) * width).fill(most + 1);
  const cellAt = (depth: number, column: number) => depth * width + column - depth + most + 1;
  for (let column = 0; column <= most; column++) cells[cellAt(0, column)] = column;
  const seen: number[] = [];
  const hopeless: boolean[] = [];
  let known = 0;

  function fillRow(depth: number, code: number): void {
    let least = depth + 1;
    if (depth < most) cells[cellAt(depth + 1, 0)] = least;
    const last = Math.min(wanted.length, depth + 1 + most);
    for (let column = Math.max(1, depth + 1 - most); column <= last; column++) {
      const at = cellAt(depth + 1, column);
      const replaced = cells[at - width] + (code === wanted[column - 1] ? 0 : 1);
      let edits = Math.min(replaced, cells[at - width + 1] + 1, cells[at - 1] + 1);
      if (depth > 0 && column > 1 && code === wanted[column - 2] && seen[depth - 1] === wanted[column - 1]) {
        edits = Math.min(edits, cells[at - 2 * width] + 1);
      }
      cells[at] = edits;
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
      if (depth === deepest) return most + 1;
      const code = term.codePointAt(at) ?? 0;
      if (depth >= known || seen[depth] !== code) fillRow(depth, code);
      if (hopeless[depth]) return most + 1;
      at += code > 0xffff ? 2 : 1;
    }
    return depth < wanted.length - most ? most + 1 : Math.min(cells[cellAt(depth, wanted.length)], most + 1);
  };
}
