import { FUNCTION_WORDS, isCapitalized, LEADING_ABBREVIATIONS } from './words.ts';

const TERMINATOR = /^[\p{Sentence_Terminal}…]+$/u;
const CLOSER = /^[\p{Pe}\p{Pf}"']$/u;
const LINE_BREAK = /\r\n?|[\n\v\u0085\u2028]/g;
const PARAGRAPH_BREAK = /\n[ \t]*\r?\n|\r[ \t]*\r/;
const PLAIN_WORDS = /^\p{Ll}+[ ,]|^\p{Ll}+\.$/u;
const LOWER_CASE = /^\p{Ll}/u;
const BULLET = /^[-*•#]/;

/** Text that was wrapped has lines of about this length. Others end where their writer ended them. */
const WRAPPED = { narrowest: 16, shortest: 40, longest: 140 };
/** The lines around a short one that tell whether the text is a narrow column. */
const NEARBY = 400;
/** Bounds the work for one sentence in a text with no punctuation. */
const MOST_TOKENS = 500;

function endsAfterMark(mark: string, gap: string, next: string, isQuoted: boolean): boolean {
  if (!/^[.!?…]/.test(mark)) return true;
  if (gap === '') return mark !== '.' && /^\p{Lo}/u.test(next);
  return !LOWER_CASE.test(next) || !(isQuoted || mark === '…' || mark.startsWith('..'));
}

function endsAfterAbbreviation(word: string, next: string): boolean {
  if (LEADING_ABBREVIATIONS.has(word.slice(0, -1).toLowerCase())) return false;
  return isCapitalized(next) && FUNCTION_WORDS.has(next.toLowerCase());
}

/**
 * Whether a short line was wrapped. Its paragraph then has lines that break in the middle of a phrase, and none that
 * is long enough to show that the next word would have fitted.
 */
function isInNarrowColumn(text: string, begin: number, end: number, next: string): boolean {
  const needed = end - begin + 1 + next.length;
  // In a proportional font, lines of one width differ in their number of letters.
  const fills = (width: number) => needed > 0.85 * width;
  if (!fills(WRAPPED.narrowest)) return false;
  const above = text
    .slice(Math.max(0, begin - NEARBY), begin)
    .split(PARAGRAPH_BREAK)
    .at(-1);
  const [below] = text.slice(begin, end + NEARBY).split(PARAGRAPH_BREAK);
  const lines = (above + below).split(LINE_BREAK).map((line) => line.trim());
  const width = Math.max(...lines.map(({ length }) => length));
  if (width < WRAPPED.narrowest || !fills(width)) return false;
  const runsOn = (line: string, at: number) =>
    line.includes(' ') &&
    (FUNCTION_WORDS.has(line.slice(line.lastIndexOf(' ') + 1)) || PLAIN_WORDS.test(lines[at + 1] ?? ''));
  const isProse = lines.some((line) => /\p{Ll}[.!?]["'”’)]?(?: |$)/u.test(line));
  const isContent = (word: string) => LOWER_CASE.test(word) && !FUNCTION_WORDS.has(word);
  return isProse && (lines.some(runsOn) || text.slice(begin, end).split(' ').some(isContent));
}

function endsWithLine(text: string, begin: number, end: number, last: string, next: string): boolean {
  if (BULLET.test(next)) return true;
  if (LOWER_CASE.test(next) || last.endsWith('.') || FUNCTION_WORDS.has(last)) return false;
  if (end - begin >= WRAPPED.shortest) return end - begin > WRAPPED.longest;
  return last === ':' || !isInNarrowColumn(text, begin, end, next);
}

/** The begin and end of each sentence, from the spans of the tokens. Every token is in exactly one. */
export function findSentences(text: string, tokens: number[]): number[] {
  const spans: number[] = [];
  let first = 0;
  let lineBegin = tokens[0];
  let mark: string | undefined;
  let next = text.slice(tokens[0], tokens[1]);
  for (let i = 0; i < tokens.length; i += 2) {
    const token = next;
    const end = tokens[i + 1];
    const isLast = i + 2 === tokens.length;
    next = isLast ? '' : text.slice(tokens[i + 2], tokens[i + 3]);
    const gap = isLast ? '' : text.slice(end, tokens[i + 2]);
    const lineBreaks = gap === ' ' || gap === '' ? 0 : (gap.match(LINE_BREAK)?.length ?? 0);
    if (TERMINATOR.test(token)) mark = token;
    else if (mark && !CLOSER.test(token)) mark = undefined;

    let ends = isLast || lineBreaks > 1 || i - first >= 2 * MOST_TOKENS || /[\f\u2029]/.test(gap);
    if (mark) {
      const goesOn = gap === '' && (CLOSER.test(next) || TERMINATOR.test(next));
      ends ||= !goesOn && endsAfterMark(mark, gap, next, mark !== token);
    } else if (token.endsWith('.')) ends ||= endsAfterAbbreviation(token, next);
    if (lineBreaks > 0) {
      ends ||= endsWithLine(text, lineBegin, end, token, next);
      lineBegin = tokens[i + 2];
    }
    if (ends) {
      spans.push(tokens[first], end);
      first = i + 2;
      mark = undefined;
    }
  }
  return spans;
}
