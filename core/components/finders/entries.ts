// Reads a dictionary: a list with an entry on each line, or a table whose first row names its columns.
import { extname } from 'node:path';
import { type Problem, SpanlightError } from '../../errors.ts';
import { decodeText, readBytes } from '../../io/index.ts';

export interface EntryTable {
  file?: string;
  /** The columns' names. A list has none, and one cell in each row. */
  columns: string[];
  rows: string[][];
  /** The line on which a row ends. */
  lineOf(row: number): number;
  /** Where semicolons part the cells, numbers are usually written as 1,5. */
  hasDecimalComma?: boolean;
}

interface EntrySource {
  file?: string;
  encoding?: string;
  onWarning?(problem: Problem): void;
  /** The lines, where there is no file. */
  entries?: string[];
  /** Whether those lines are a table. A file's extension says so for it. */
  hasHeader?: boolean;
}

const SAMPLE_LINES = 30;
const MOST_TITLE_ROWS = 3;
const LINE_BREAK = /\r\n?|\n/;
/** What the column to look for tends to be called. */
const TELLING = /^(term|entry|phrase|word)s?$/i;

const isFilled = (cells: string[]) => cells.some(Boolean);
const widthOf = (cells: string[]) => cells.findLastIndex(Boolean) + 1;

function listOf(lines: string[], file?: string): EntryTable {
  const numbers = [...lines.keys()].filter((index) => lines[index].trim());
  return { file, columns: [], rows: numbers.map((index) => [lines[index].trim()]), lineOf: (row) => numbers[row] + 1 };
}

async function recordsOf(source: string, file?: string): Promise<{ records: string[][]; delimiter: string }> {
  const { parse, CsvError } = await import('csv-parse/sync');
  const { DELIMITER_LINE, dialectOf } = await import('../readers/tables/dialect.ts');
  const { options } = dialectOf(source, /\.tsv$/i.test(file ?? '') ? 'tsv' : 'csv');
  const delimiter = String(options.delimiter);
  // An empty line in its place keeps the numbers of the others.
  const text = source.replace(DELIMITER_LINE, '\n');
  try {
    // Without quotation marks there is nothing to parse, and splitting is several times as fast.
    const records = text.includes('"')
      ? parse(text, options)
      : text.split(LINE_BREAK).map((line) => line.split(delimiter));
    for (const cells of records) for (let at = 0; at < cells.length; at++) cells[at] = cells[at].trim();
    return { records, delimiter };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const [message, hint] = ['a quotation mark is never closed.', 'Write one that is part of a cell twice.'];
    throw new SpanlightError('invalid-dictionary', message, { place: { file, line: Number(error.lines) }, hint });
  }
}

/** Above the header of several columns there may be a title, or headings for groups of columns. */
function headerIndex(rows: string[][]): number {
  const isWide = (cells: string[]) => widthOf(cells) > 1;
  const header = rows.findIndex(isWide);
  if (header < 0 || header > MOST_TITLE_ROWS || !rows.slice(header + 1).some(isWide)) return 0;
  const [cells, next] = rows.slice(header);
  const namesTerms = (names: string[]) => names.some((name) => TELLING.test(name));
  return cells.filter(Boolean).length < widthOf(next) && !namesTerms(cells) && namesTerms(next) ? header + 1 : header;
}

async function tableOf(source: string, file?: string): Promise<EntryTable> {
  const { records, delimiter } = await recordsOf(source, file);
  const filled = [...records.keys()].filter((index) => isFilled(records[index]));
  const header = headerIndex(filled.slice(0, SAMPLE_LINES).map((index) => records[index]));
  const [first, others] = [filled[header], filled.slice(header + 1)];
  const lineOf = (row: number) =>
    others[row] +
    records
      .slice(0, others[row] + 1)
      .flat()
      .join()
      .split(LINE_BREAK).length;
  const columns = records[first]?.slice(0, widthOf(records[first])) ?? [];
  const rows = others.map((index) => records[index]);
  const wide = rows.findIndex((cells) => widthOf(cells) > columns.length);
  if (wide < 0) return { file, columns, rows, lineOf, hasDecimalComma: delimiter === ';' };
  throw new SpanlightError('invalid-dictionary', `this row has more cells than the header's ${columns.length}.`, {
    place: { file, line: lineOf(wide) },
    hint: `Put a cell that holds "${delimiter}" in quotation marks.`,
  });
}

export async function readEntries({ file, entries = [], hasHeader, ...decoding }: EntrySource): Promise<EntryTable> {
  if (!file) return hasHeader ? tableOf(entries.join('\n')) : listOf(entries);
  const text = decodeText(readBytes(file), { file, ...decoding });
  return hasHeader || /^\.[ct]sv$/i.test(extname(file)) ? tableOf(text, file) : listOf(text.split(LINE_BREAK), file);
}

/** The feature that a column fills: "Unit price" fills `unitPrice`. */
export function featureNameOf(column: string): string {
  const words = column.normalize().match(/[\p{L}\p{N}]+/gu) ?? [];
  const calm = words.map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word));
  const name = calm
    .map((word, index) => word.replace(/^./u, (first) => (index ? first.toUpperCase() : first.toLowerCase())))
    .join('');
  if (/^(begin|end|sofa)$/.test(name)) return `${name}Value`;
  return /^\p{L}/u.test(name) ? name : `column${name}`;
}

/** The form in which the names of columns and features are compared. */
export const comparable = (name: string) => featureNameOf(name).toLowerCase();

/** The position of the column that is wanted, or -1. Unless one is, it is that with a telling name, or the first. */
export function termColumn(columns: string[], wanted: string): number {
  if (wanted) return columns.findIndex((name) => comparable(name) === comparable(wanted));
  const telling = columns.findIndex((name) => TELLING.test(name));
  return telling >= 0 ? telling : Math.max(0, columns.findIndex(Boolean));
}
