// Mac Roman has its small accented letters where Windows-1252 has signs and a few capitals: José reads as `JosŽ`.
import { decodeAs } from './charsets.ts';

/** What Mac Roman's é, ü, ä, å, á, à, â, ò and ’ become inside a word, and the letters that Windows-1252 lacks. */
const GARBLED = /\p{Ll}[ŽŸŠŒÕ]|\p{Lu}[ŽŸŠŒÕ][A-Z]?[a-z]|\p{L}[‡ˆ‰˜\ufffd][a-z]/gu;
/** A capital or a sign of mathematics inside a word, as Mac Roman makes of other code pages. */
const ODD = /\p{Ll}(?![A-Z])\p{Lu}|\p{L}(?![\0-\x7f])[\p{S}‚„‰·¸]\p{L}/gu;

/** How many places of text that would be read as Windows-1252 speak for Mac Roman, and how many against it. */
export function macRomanEvidence(sample: Buffer): { pro: number; contra: number } {
  const count = (key: string, pattern: RegExp) => decodeAs(sample, key).match(pattern)?.length ?? 0;
  return { pro: count('windows1252', GARBLED), contra: count('macintosh', ODD) };
}
