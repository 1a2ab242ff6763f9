import { type Options, parse } from 'csv-parse';
import { SpanlightError } from '../../../errors.ts';
import { decodeFile } from '../../../io/index.ts';
import { type Field, warn } from '../content.ts';
import { DELIMITER_LINE, dialectOf, isBlank, usualWidth } from './dialect.ts';
import { contentOf, faultyRow, namedColumn, type Row, type TableSource, textColumnOf } from './table.ts';

const SLICE = 1 << 16;
const MOST_TITLE_ROWS = 10;

interface Layout {
  /** How many rows come before the data. */
  rowsBefore: number;
  columns: string[];
  textColumn: string;
}

/**
 * A title above the header fills only its first cell, or is narrower than the table and set off by an empty row.
 * Headings for groups of columns leave most cells empty.
 */
function headerIndex(table: TableSource, sample: string[][]): number {
  const { width } = usualWidth(sample);
  const hasTextColumn = (cells: string[]) => namedColumn(table, cells) !== undefined;
  const isHeader = (cells: string[], at: number) => {
    if (isBlank(cells)) return false;
    if (width === 1 || hasTextColumn(cells)) return true;
    const next = sample[at + 1] ?? cells;
    if (hasTextColumn(next) && 2 * cells.filter((cell) => cell.trim()).length <= width) return false;
    return !isBlank(cells.slice(1)) && (cells.length >= width || !isBlank(next));
  };
  const found = sample.slice(0, MOST_TITLE_ROWS).findIndex(isHeader);
  return found >= 0 ? found : sample.findIndex((cells) => !isBlank(cells));
}

function columnNames(header: string[]): string[] {
  const names = header.map((name) => name.trim());
  return names.map((name, at) => (!name ? `column ${at + 1}` : names.indexOf(name) < at ? `${name} ${at + 1}` : name));
}

const cellsOf = (columns: string[], cells: string[]) => columns.map((name, at): Field => [name, cells[at] ?? '']);

function layoutOf(table: TableSource, sample: string[][]): Layout {
  const rowsBefore = table.hasHeader ? headerIndex(table, sample) + 1 : 0;
  const header = sample[rowsBefore - 1] ?? Array.from({ length: usualWidth(sample).width }, () => '');
  if (table.hasHeader && !sample.slice(0, rowsBefore - 1).every(isBlank))
    warn(table, 'title-skipped', `row ${rowsBefore} is taken as the header, and the title above it is left out.`);
  if (header.some((name) => /^\s*\d|[.!]\s*$/.test(name)) && namedColumn(table, header) === undefined) {
    const message = `row ${rowsBefore} is taken as the header, though it looks like data.`;
    warn(table, 'doubtful-header', message, 'If there is no header, use --no-header or turn HasHeader off.');
  }
  const columns = columnNames(header);
  const cells = sample.slice(rowsBefore).flatMap((row) => cellsOf(columns, row));
  return { rowsBefore, columns, textColumn: textColumnOf(table, columns, cells) };
}

function* slicesOf(table: TableSource): Generator<Buffer> {
  let isFirst = true;
  for (const piece of decodeFile(table.file, table)) {
    const bytes = Buffer.from(isFirst ? piece.replace(DELIMITER_LINE, '') : piece);
    isFirst = false;
    for (let at = 0; at < bytes.length; at += SLICE) yield bytes.subarray(at, at + SLICE);
  }
}

/** The parser is fed by hand, since a stream that fails drops the good records that it still holds. */
async function* recordsOf(table: TableSource, options: Options): AsyncGenerator<{ cells: string[]; line: number }> {
  const records: { cells: string[]; line: number }[] = [];
  let line = 1;
  const keep = (cells: string[]) => {
    records.push({ cells, line });
    line += cells.reduce((lines, cell) => lines + (cell.match(/\r\n?|\n/g)?.length ?? 0), 1);
    return undefined;
  };
  const parser = parse({ ...options, on_record: keep }).on('error', () => {});
  let fault: unknown;
  for (const slice of slicesOf(table)) {
    fault = await new Promise((done) => parser.write(slice, done));
    yield* records.splice(0);
    if (fault) break;
  }
  fault ||= await new Promise((done) => parser.end(done));
  yield* records;
  if (!fault) return;
  const message =
    'a quote in this row is not closed, or the row is over 64 MB, so the rest of the table cannot be read.';
  throw new SpanlightError('invalid-row', message, { place: { file: table.file, line }, cause: fault });
}

/** Rows are numbered as a spreadsheet shows them, and labelled as RFC 7111 addresses them. */
export async function* delimitedRows(table: TableSource, format: 'csv' | 'tsv'): AsyncGenerator<Row> {
  const [start] = decodeFile(table.file, { encoding: table.encoding });
  const { options, sample } = dialectOf(start, format);
  let layout: Layout | undefined;
  let number = 0;
  for await (const { cells, line } of recordsOf(table, options)) {
    const label = `row=${++number}`;
    if (isBlank(cells)) continue;
    layout ??= layoutOf(table, sample.every(isBlank) ? [...Array(number - 1).fill([]), cells] : sample);
    const { rowsBefore, columns, textColumn } = layout;
    if (number <= rowsBefore) continue;
    if (isBlank(cells.slice(columns.length))) yield { label, ...contentOf(cellsOf(columns, cells), textColumn) };
    else {
      const message = `the row has ${cells.length} cells, but the table has ${columns.length} columns.`;
      yield { label, ...faultyRow(table, line, message, 'Put quotes around a cell that has the delimiter in it.') };
    }
  }
}
