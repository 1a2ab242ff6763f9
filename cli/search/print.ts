// Results as a person reads them in a terminal.

import type { Problem } from '../../core/errors.ts';
import type { Completions, Concordance, GroupedCounts, Match, SearchResult, TagInfo } from '../../core/search/index.ts';
import { counted, formatCount } from '../format.ts';
import { describeProblem, printable } from '../report.ts';

export const SNIPPETS = 3;
const LONGEST_MATCH = 200;

const hasColours = () => process.stdout.isTTY && process.stdout.hasColors();
const styled = (code: string, text: string) => (hasColours() ? `\x1b[${code}m${text}\x1b[0m` : text);
const bold = (text: string) => styled('1', text);
const faint = (text: string) => styled('2', text);
const marked = (text: string) => (hasColours() ? styled('1;33', text || '|') : `[${text}]`);

export const oneLine = (text: string) => printable(text.replace(/\s+/g, ' '));

/** The columns that a terminal gives to a text: two for East Asian characters and emoji, none for marks. */
function widthOf(text: string): number {
  const wide =
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{20000}-\u{3ffff}\p{Emoji_Presentation}]/gu;
  return [...text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(wide, '  ')].length;
}

const widest = (texts: string[]) => texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
const padding = (text: string, width: number) => ' '.repeat(Math.max(0, width - widthOf(text)));

function shortened(text: string, most: number): string {
  const line = oneLine(text);
  return line.length <= most ? line : `${line.slice(0, most - 1).toWellFormed()}…`;
}

function summary(text: string, tookMs: number, offset: number, shown: number, total: number): string {
  const range = shown === total ? '' : shown === 0 ? ', none shown' : `, showing ${offset + 1} to ${offset + shown}`;
  return `${text}${range} ${faint(`(${tookMs.toFixed(1)} ms)`)}`;
}

function snippet({ left, text, right, view }: Match): string {
  const where = view === undefined ? '' : faint(`${oneLine(view)}: `);
  return `${where}${oneLine(left).trimStart()}${marked(shortened(text, LONGEST_MATCH))}${oneLine(right).trimEnd()}`;
}

export function hitLines({ total, tookMs, hits }: SearchResult, offset: number): string[] {
  const lines = hits.flatMap(({ document, score, matches, matchCount = 0 }, at) => [
    '',
    `${offset + at + 1}. ${bold(oneLine(document))}  ${faint(`score ${score.toPrecision(3)}, ${counted(matchCount, 'match', 'matches')}`)}`,
    ...matches.map((match) => `   ${snippet(match)}`),
  ]);
  return [summary(counted(total, 'document'), tookMs, offset, hits.length, total), ...lines];
}

export function concordanceLines({ total, documents, tookMs, lines }: Concordance, offset: number): string[] {
  const rows = lines.map((line) => ({ ...line, document: oneLine(line.document), left: oneLine(line.left) }));
  const nameWidth = widest(rows.map(({ document }) => document));
  const leftWidth = widest(rows.map(({ left }) => left));
  const found = `${counted(total, 'match', 'matches')} in ${counted(documents, 'document')}`;
  return [
    summary(found, tookMs, offset, lines.length, total),
    ...rows.map(({ document, left, text, right }) => {
      const before = `${faint(document)}${padding(document, nameWidth)}  ${padding(left, leftWidth)}${left}`;
      return `${before}${marked(shortened(text, LONGEST_MATCH / 2))}${oneLine(right).trimEnd()}`;
    }),
  ];
}

export function groupLines({ total, distinct, tookMs, groups }: GroupedCounts, offset: number): string[] {
  const width = String(groups[0]?.count ?? '').length;
  const found = `${counted(total, 'match', 'matches')} in ${counted(distinct, 'group')}`;
  return [
    summary(found, tookMs, offset, groups.length, distinct),
    ...groups.map(({ value, count, documents }) => {
      const label = value === '' ? faint('(none)') : shortened(value, LONGEST_MATCH);
      return `${String(count).padStart(width)}  ${label}  ${faint(`in ${counted(documents, 'document')}`)}`;
    }),
  ];
}

export function tagLines(tags: TagInfo[]): string[] {
  const width = widest(tags.map(({ name }) => name));
  return tags.map(({ name, count, documents, attributes }) => {
    const names = attributes.length > 0 ? `  ${faint(attributes.map((each) => `@${each.name}`).join(' '))}` : '';
    return `${bold(name)}${padding(name, width)}  ${formatCount(count)} in ${counted(documents, 'document')}${names}`;
  });
}

export function completionLines(query: string, { begin, items }: Completions): string[] {
  return items.map(({ insert }) => printable(query.slice(0, begin) + insert));
}

/** A problem, and where it lies in a query, that query with a mark under the place. */
export function describeQueryProblem(problem: Problem, query: string): string {
  const { file, column } = problem.place ?? {};
  if (file !== 'query' || column === undefined) return describeProblem(problem);
  const from = Math.max(0, column - 60);
  const flat = printable(query.replace(/\s/g, ' '));
  const indent = ' '.repeat(widthOf(flat.slice(from, column - 1)));
  return `${describeProblem(problem)}\n  ${flat.slice(from, column + 40).toWellFormed()}\n  ${indent}^`;
}
