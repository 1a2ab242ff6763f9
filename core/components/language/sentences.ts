import { FUNCTION_WORDS, isCapitalized, LEADING_ABBREVIATIONS } from './words.ts';

const TERMINATOR = /^[\p{Sentence_Terminal}…]+$/u;
const CLOSER = /^[\p{Pe}\p{Pf}"']$/u;
const LINE_BREAK = /\r\n?|[\n\v\u0085\u2028]/g;
const LOWER_CASE = /^\p{Ll}/u;
const BULLET = /^[-*•#]/;

/** Text that was wrapped has lines of about this length. Others end where their writer ended them. */
const WRAPPED = { shortest: 40, longest: 140 };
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

function endsWithLine(last: string, next: string, lineLength: number): boolean {
  if (BULLET.test(next)) return true;
  if (LOWER_CASE.test(next) || last.endsWith('.') || FUNCTION_WORDS.has(last)) return false;
  return lineLength < WRAPPED.shortest || lineLength > WRAPPED.longest;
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
      ends ||= endsWithLine(token, next, end - lineBegin);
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
