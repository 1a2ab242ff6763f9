// Reads a dictionary: a list with an entry on each line, or a table whose first row names its columns.
import { extname } from 'node:path';
import { SpanlightError } from '../../errors.ts';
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

export interface EntrySource {
  file?: string;
  encoding?: string;
  /** The lines, where there is no file. */
  entries?: string[];
  /** Whether those lines are a table. A file's extension says so for it. */
  hasHeader?: boolean;
}

const DELIMITERS = [',', ';', '\t', '|'];
const LINE_END = ['\r\n', '\n', '\r'];
const SAMPLE_LINES = 30;

const isFilled = (cells: string[]) => cells.some(Boolean);
const widthOf = (cells: string[]) => cells.findLastIndex(Boolean) + 1;

function listOf(lines: string[], file?: string): EntryTable {
  const numbers = [...lines.keys()].filter((index) => lines[index].trim());
  return { file, columns: [], rows: numbers.map((index) => [lines[index].trim()]), lineOf: (row) => numbers[row] + 1 };
}

/** The sign that the most lines have equally often. */
function delimiterOf(text: string): string {
  const lines = text
    .slice(0, 100_000)
    .replace(/"[^"]*"/g, '')
    .split(/[\r\n]+/, SAMPLE_LINES);
  const agreement = (delimiter: string) => {
    const counts = lines.map((line) => line.split(delimiter).length).filter((count) => count > 1);
    return Math.max(0, ...counts.map((count) => counts.filter((other) => other === count).length));
  };
  return DELIMITERS.reduce((best, delimiter) => (agreement(delimiter) > agreement(best) ? delimiter : best));
}

async function tableOf(text: string, file?: string): Promise<EntryTable> {
  const { parse, CsvError } = await import('csv-parse/sync');
  // Excel takes the delimiter from such a line.
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(text)?.[1];
  const delimiter = declared ?? delimiterOf(text);
  const options = { delimiter, record_delimiter: LINE_END, relax_column_count: true, relax_quotes: true, ltrim: true };
  let records: string[][];
  try {
    records = parse(text, options).map((cells) => cells.map((cell) => cell.trim()));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const [message, hint] = ['a quotation mark is never closed.', 'Write one that is part of a cell twice.'];
    throw new SpanlightError('invalid-dictionary', message, { place: { file, line: Number(error.lines) }, hint });
  }
  const filled = [...records.keys()].filter((index) => isFilled(records[index]) && !(declared && index === 0));
  const widths = filled.slice(0, SAMPLE_LINES).map((index) => widthOf(records[index]));
  // Above the header of several columns there may be a title.
  const header = Math.max(
    0,
    widths.findIndex((width) => width > 1),
  );
  const isTitled = header < 4 && widths.slice(header + 1).some((width) => width > 1);
  const [first, ...others] = filled.slice(isTitled ? header : 0);
  const lineOf = (row: number) =>
    others[row] +
    records
      .slice(0, others[row] + 1)
      .flat()
      .join()
      .split(/\r\n?|\n/).length;
  const columns = records[first]?.slice(0, widthOf(records[first])) ?? [];
  const rows = others.map((index) => records[index]);
  const wide = rows.findIndex((cells) => widthOf(cells) > columns.length);
  if (wide < 0) return { file, columns, rows, lineOf, hasDecimalComma: delimiter !== ',' };
  throw new SpanlightError('invalid-dictionary', `this row has more cells than the header's ${columns.length}.`, {
    place: { file, line: lineOf(wide) },
    hint: `Put a cell that holds "${delimiter}" in quotation marks.`,
  });
}

export async function readEntries({ file, encoding, entries = [], hasHeader }: EntrySource): Promise<EntryTable> {
  if (!file) return hasHeader ? tableOf(entries.join('\n')) : listOf(entries);
  const text = decodeText(readBytes(file), { file, encoding });
  return hasHeader || /^\.[ct]sv$/i.test(extname(file)) ? tableOf(text, file) : listOf(text.split(/\r\n?|\n/), file);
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
