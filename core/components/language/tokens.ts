import { isCapitalized, LEADING_ABBREVIATIONS, URL_START, wordSet } from './words.ts';

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ーｰﾞﾟ`;
const LETTER = String.raw`[[\p{L}\p{N}]--[${UNSPACED}]]`;
/** Accents, soft hyphens and joiners stay with the character before them. */
const ATTACHED = String.raw`[\p{M}\u00ad\u200c\u200d\u2060]`;
const LATIN = String.raw`[\p{sc=Latin}\d]`;
const PICTURE = String.raw`\p{Extended_Pictographic}[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}]{0,8}`;

/** The time that `Intl.Segmenter` takes grows with the square of its input on Node 20. */
const LONGEST_RUN = 256;

// Every repeat is bounded, so that no text makes the search slow or exhausts its stack.
const TOKEN = new RegExp(
  [
    // Most words, for speed alone.
    String.raw`[A-Za-z]{1,40}(?=[ ,\r\n])`,
    String.raw`(${URL_START.source.slice(1)}[\p{L}\p{N}\[][[${LETTER}\p{M}!#-;=?@\[\]_~]]{0,2000})`,
    String.raw`${LATIN}[${LATIN}_.+'%\-]{0,63}@(?:[${LATIN}\-]{1,63}\.){1,8}\p{sc=Latin}{2,24}`,
    String.raw`(?:[A-Za-z]\.){2,6}|Ph\.D\.`,
    String.raw`(${LETTER}(?:${LETTER}|${ATTACHED}|['’](?=${LETTER})|(?<=\d)[.,:](?=\d)){0,${LONGEST_RUN}})`,
    String.raw`([[${UNSPACED}]&&[\p{L}\p{N}]][[[${UNSPACED}]&&[\p{L}\p{N}]]\p{M}]{0,${LONGEST_RUN}})`,
    String.raw`\p{Regional_Indicator}{2}|${PICTURE}(?:\u200d${PICTURE}){0,8}`,
    String.raw`[.!?]{2,80}|-{2,80}|={2,80}|_{2,80}|\*{2,80}`,
    String.raw`[^\s\p{Cc}\p{Default_Ignorable_Code_Point}]\p{M}{0,8}`,
  ].join('|'),
  'gv',
);

const CLITIC = /(?<=.)(?:n['’]t|['’](?:s|m|d|re|ve|ll))$/i;
const ABBREVIATIONS = wordSet('etc inc ltd pvt pty corp co bros jr sr esq dept ave blvd rd al');
const BEFORE_NUMBERS = wordSet(
  'no nos vol fig p pp art sec ch tel ext jan feb mar apr jun jul aug sep sept oct nov dec',
);

let segmenter: Intl.Segmenter | undefined;

/** Leaves out the punctuation of the sentence around an address, and a bracket that the address did not open. */
function urlLength(url: string): number {
  const closers = /[([]/.test(url) ? '' : ')]';
  let { length } = url;
  while (`.,;:!?'*${closers}`.includes(url[length - 1])) length--;
  return length;
}

function ownsPeriod(word: string, text: string, period: number): boolean {
  if (text[period] !== '.' || text[period + 1] === '.' || word.length > 6) return false;
  const lower = word.toLowerCase();
  if (BEFORE_NUMBERS.has(lower) && /^ ?\d/.test(text.slice(period + 1, period + 3))) return true;
  if (word.length === 1) return word !== 'I' && isCapitalized(word) && text[period - 2] !== '&';
  if (LEADING_ABBREVIATIONS.has(lower)) return isCapitalized(word) || /^(vs|cf|approx|mrs?|dr)$/.test(word);
  return ABBREVIATIONS.has(lower) && word !== 'Al';
}

/** Gives the end of the last word that is settled. That of a run which was cut off may go on. */
function addUnspaced(spans: number[], run: string, begin: number): number {
  segmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
  const words = [...segmenter.segment(run)];
  if (run.length > LONGEST_RUN && words.length > 3) words.length -= 3;
  for (const { index, segment } of words) spans.push(begin + index, begin + index + segment.length);
  return spans[spans.length - 1];
}

/** The begin and end of each token. In English, `n't` and `'s` are tokens of their own. */
export function findTokens(text: string, english: boolean): number[] {
  const spans: number[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const { index: begin, 1: url, 2: word, 3: unspaced } = match;
    if (unspaced) {
      TOKEN.lastIndex = addUnspaced(spans, unspaced, begin);
      continue;
    }
    if (url) TOKEN.lastIndex = begin + urlLength(url);
    else if (word && ownsPeriod(word, text, TOKEN.lastIndex)) TOKEN.lastIndex++;
    const cut = word && english ? word.search(CLITIC) : -1;
    if (cut > 0) spans.push(begin, begin + cut, begin + cut, TOKEN.lastIndex);
    else spans.push(begin, TOKEN.lastIndex);
  }
  return spans;
}
