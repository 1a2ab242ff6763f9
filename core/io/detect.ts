// What a file's bytes say about their own encoding.
import { decodeAs, rankCharsets } from './charsets.ts';
import { macRomanEvidence } from './mac-roman.ts';
import { encodingOfFewWords } from './short-text.ts';
import { bestSpelled, hasWesternWords } from './spelling.ts';

const SAMPLE = 16_384;

const MARKS: [key: string, mark: number[]][] = [
  ['utf8', [0xef, 0xbb, 0xbf]],
  ['utf32le', [0xff, 0xfe, 0, 0]],
  ['utf32be', [0, 0, 0xfe, 0xff]],
  ['utf16le', [0xff, 0xfe]],
  ['utf16be', [0xfe, 0xff]],
];

export function byteOrderMark(bytes: Buffer): { key: string; length: number } | undefined {
  if (bytes[0] !== 0 && bytes[0] < 0xef) return undefined;
  const found = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  return found && { key: found[0], length: found[1].length };
}

/** Backspace, the white space characters and escape, as bits: ordinary text has these. */
const TEXT_CONTROLS = (0b111111 << 8) | (1 << 27);

/** How many of the first bytes are control characters that text rarely has, and what share they are. */
export function controlBytes(bytes: Buffer): { count: number; share: number } {
  const length = Math.min(bytes.length, SAMPLE);
  let count = 0;
  for (let i = 0; i < length; i++) if (bytes[i] < 32 && !((TEXT_CONTROLS >> bytes[i]) & 1)) count++;
  return { count, share: count && count / length };
}

const countOf = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

/** UTF-16 or UTF-32 with no mark: the byte order in which the sample is clean text with the most ASCII in it. */
export function wideEncoding(bytes: Buffer): string | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const readings = ['utf16le', 'utf16be', ...(bytes.length % 4 === 0 ? ['utf32le', 'utf32be'] : [])].map((key) => {
    const text = decodeAs(bytes.subarray(0, SAMPLE), key);
    const clean = countOf(text, /[^\P{C}\p{Cf}\s]|\ufffd/gu) <= text.length / 200;
    return { key, score: clean ? countOf(text, /[\n -~]/g) : 0 };
  });
  const [best] = readings.sort((a, b) => b.score - a.score);
  return best.score > 0 ? best.key : undefined;
}

/** One well-formed UTF-8 sequence beyond ASCII, in bytes read as Latin-1. */
const SEQUENCE =
  '[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|' +
  '(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}';

/** The positions of the bytes that are not UTF-8, and the number of characters beyond ASCII that are. */
export function surveyUtf8(bytes: Buffer, mostStrays: number): { strays: number[]; sequences: number } {
  const survey = { strays: [] as number[], sequences: 0 };
  for (const match of bytes.toString('latin1').matchAll(new RegExp(`${SEQUENCE}|[\x80-\xff]`, 'g'))) {
    if (match[0].length > 1) survey.sequences++;
    else if (survey.strays.push(match.index) >= mostStrays) break;
  }
  return survey;
}

/** With fewer bytes beyond ASCII, the statistics of whole texts often err. */
const FEW = 64;
const WESTERN = /^(iso88591|windows1252)$/;
const OTHER_LATIN = /^(iso8859[29]|windows125[0478])$/;
/** The other bytes beyond ASCII are spaces, quotes and dashes in every Latin code page. */
const LATIN_WORD = /[A-Za-z\x8a\x8c-\x8f\x9a\x9c-\x9f\xa1-\xff]+/g;
const NOT_LEGACY = /^(utf|ascii|iso2022)/;

/** The stretches around bytes beyond ASCII: mail headers and markup elsewhere would drown the statistics. */
function surroundings(bytes: Buffer, reach: number): string {
  let sample = '';
  let taken = 0;
  for (let i = 0; i < bytes.length && sample.length < SAMPLE; i++) {
    if (bytes[i] < 0x80) continue;
    sample += bytes.toString('latin1', Math.max(taken, i - reach), i + reach + 1);
    taken = i + reach + 1;
  }
  return sample;
}

/** Whole words, so that no character of two bytes is cut. */
const wordsBeyondAscii = (bytes: Buffer) =>
  surroundings(bytes, 20)
    .match(/[@-~]*[\x80-\xff][@-\xff]*/g)
    ?.join(' ') ?? '';

function byStatistics(bytes: Buffer): string {
  const close = surroundings(bytes, 1);
  // In Latin script the letters beyond ASCII stand alone or in pairs. In other scripts they make whole words.
  const inWords = close.match(/[\x80-\xff]{3,}/g)?.filter((run) => new Set(run).size > 2) ?? [];
  const beyondAscii = countOf(close, /[\x80-\xff]/g);
  const latin = inWords.join('').length < beyondAscii / 2;
  const ofFewWords = beyondAscii < FEW ? encodingOfFewWords(Buffer.from(wordsBeyondAscii(bytes), 'latin1')) : undefined;
  if (ofFewWords && !decodeAs(bytes, ofFewWords).includes('\ufffd')) return ofFewWords;
  if (beyondAscii < 4) return 'windows1252';
  const ranking = rankCharsets(Buffer.from(latin ? surroundings(bytes, 60) : close, 'latin1'));
  const western = latin ? (ranking.find(({ key }) => WESTERN.test(key))?.confidence ?? 0) : 0;
  const best = ranking.find(
    ({ key }) =>
      !WESTERN.test(key) &&
      !NOT_LEGACY.test(key) &&
      OTHER_LATIN.test(key) === latin &&
      !decodeAs(bytes, key).includes('\ufffd'),
  );
  return best && best.confidence >= (latin ? Math.max(20, western * 1.3) : 1) ? best.key : 'windows1252';
}

interface Guess {
  key: string;
  /** One that gives other letters and is as likely. */
  rival?: string;
}

function byStatisticsAndSpelling(bytes: Buffer): Guess {
  const key = byStatistics(bytes);
  if (!WESTERN.test(key) && !OTHER_LATIN.test(key)) return { key };
  const sample = surroundings(bytes, 60);
  const words = new Set(sample.match(LATIN_WORD)?.filter((word) => /[^a-z]/i.test(word)));
  if (words.size === 0) return { key };
  const [best, rival] = bestSpelled(Buffer.from([...words].join(' '), 'latin1'));
  if (rival) return WESTERN.test(key) && !hasWesternWords(sample) ? { key, rival } : { key };
  if (!best || best === key || decodeAs(bytes, best).includes('\ufffd')) return { key };
  // One odd word in an English text may be a foreign name, or a garbled apostrophe.
  return WESTERN.test(key) && words.size === 1 && hasWesternWords(sample) ? { key, rival: best } : { key: best };
}

/** The legacy code page of text that is not Unicode. Without good evidence for another, it is Windows-1252. */
export function legacyEncoding(bytes: Buffer): Guess {
  const guess = byStatisticsAndSpelling(bytes);
  if (guess.key !== 'windows1252') return guess;
  const { pro, contra } = macRomanEvidence(Buffer.from(surroundings(bytes, 3), 'latin1'));
  if (pro > 1 && contra === 0 && !guess.rival) return { key: 'macintosh' };
  return pro > contra ? { rival: 'macintosh', ...guess } : guess;
}
