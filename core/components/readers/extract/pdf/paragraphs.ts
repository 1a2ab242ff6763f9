// Joins the lines of a PDF's pages into paragraphs, which run on over the ends of columns and pages.
import type { Line } from './lines.ts';

/** The steps between the lines of a paragraph, in multiples of the size of the letters, from single to double spacing. */
const SPACING = { least: 1.3, most: 2.4 };
const PARAGRAPH_STEP = 1.3;

const stepBetween = (upper: Line, lower: Line) => (upper.height - lower.height) / Math.max(upper.size, lower.size);
const endsSentence = ({ text }: Line) => /[\p{Sentence_Terminal}:]["'”’)\d ]*$/u.test(text);

/** The step that a quarter of the page's lines keep within. */
function spacingOf(lines: Line[]): number {
  const steps = lines.slice(1).map((line, at) => stepBetween(lines[at], line));
  const usual = steps.filter((step) => step > 0).sort((a, b) => a - b)[steps.length >> 2];
  return usual <= SPACING.most ? Math.max(usual, SPACING.least) : SPACING.least;
}

/** Without page numbers, and without the heads and feet that repeat those of an earlier page. */
function withoutMargins(pages: Line[][]): Line[][] {
  const seen = new Set<string>();
  return pages.map((lines, index) => {
    const byHeight = lines.toSorted((a, b) => b.height - a.height);
    const [top, bottom] = [byHeight.slice(0, 2), byHeight.slice(-2)];
    const isApart = ([upper, lower]: Line[]) => lower && stepBetween(upper, lower) > PARAGRAPH_STEP * spacingOf(lines);
    const margins = [...(isApart(top) ? [top[0]] : []), ...(isApart(bottom) ? [bottom[1]] : [])];
    const number = new RegExp(String.raw`(?:page )?(?<!\d)${index + 1}(?!\d)(?: ?(?:of|/) ?\d+)?`, 'i');
    const dropped = margins.filter(({ text, height }) => {
      const rest = text.replace(number, '').trim();
      const key = `${Math.round(height)} ${rest}`;
      const isRepeated = seen.has(key);
      seen.add(key);
      return isRepeated || (pages.length > 1 && /^[-–\s]*$/.test(rest));
    });
    return lines.filter((line) => !dropped.includes(line));
  });
}

function gapBetween(upper: Line, lower: Line, spacing: number, isNewPage: boolean): string {
  if (Math.abs(lower.size / upper.size - 1) > 0.2) return '\n\n';
  const step = stepBetween(upper, lower);
  if (isNewPage || step < 0) return endsSentence(upper) || !/(?:^| )\p{Ll}/u.test(upper.text) ? '\n\n' : '\n';
  return step > PARAGRAPH_STEP * spacing ? '\n\n' : '\n';
}

/** Joins a word that was divided at the end of a line. It keeps its hyphen if it has one elsewhere in the text. */
function joinDividedWords(text: string): string {
  const compounds = new Set(text.toLowerCase().match(/(?<!\p{L})\p{L}+-\p{L}+/gu));
  const divided = /(?<!\p{L})(\p{L}+)[-\u2010]\n(\p{L}+)([,.;:]? )?/gu;
  return text.replace(divided, (_, first: string, second: string, end = '') => {
    const isCompound =
      compounds.has(`${first}-${second}`.toLowerCase()) || /^\p{Lu}/u.test(second) !== /\p{Lu}{2}$/u.test(first);
    // The line break moves behind the word, so that lines keep the length by which sentences are told.
    return first + (isCompound ? '-' : '') + second + end.replace(' ', '\n');
  });
}

export function textOf(pages: Line[][]): string {
  let text = '';
  let previous: Line | undefined;
  for (const lines of withoutMargins(pages)) {
    const spacing = spacingOf(lines);
    for (const line of lines) {
      text += (previous ? gapBetween(previous, line, spacing, line === lines[0]) : '') + line.text;
      previous = line;
    }
  }
  return joinDividedWords(text.replaceAll('\xad', ''));
}
