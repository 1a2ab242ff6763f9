import { messageOf } from '../../../errors.ts';
import { decodeFile } from '../../../io/index.ts';
import { type Field, unreadable } from '../content.ts';
import { contentOf, faultyRow, type Row, SAMPLE_ROWS, type TableSource, textColumnOf } from './table.ts';

const DEEPEST = 32;
const HINT = 'JSON Lines has one whole object on each line.';
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/g;

/** A double holds 15 digits, and identifiers often have more. */
function quoteLongNumbers(line: string): string {
  if (!/[:,[]\s*-?\d{16}/.test(line)) return line;
  return line.replace(STRING_OR_NUMBER, (token) => (token[0] === '"' || token.length < 16 ? token : `"${token}"`));
}

function flatten(value: unknown, name: string, depth: number): Field[] {
  if (typeof value !== 'object' || value === null) return [[name, String(value ?? '')]];
  if (depth > DEEPEST) throw new Error(`it is nested more than ${DEEPEST} deep`);
  if (Array.isArray(value)) return value.flatMap((item) => flatten(item, name, depth + 1));
  return Object.entries(value).flatMap(([key, item]) => flatten(item, name ? `${name}.${key}` : key, depth + 1));
}

/** The cells of a line, or why it has none. */
function parseLine(line: string): Field[] | string {
  try {
    const value: unknown = JSON.parse(quoteLongNumbers(line));
    if (typeof value === 'string') return [['text', value]];
    return line.startsWith('{') ? flatten(value, '', 0) : 'it is another kind of value';
  } catch (error) {
    return messageOf(error);
  }
}

function* recordsOf(table: TableSource): Generator<{ line: number; cells: Field[] | string }> {
  let line = 0;
  for (const piece of decodeFile(table.file, table)) {
    for (const [text] of piece.matchAll(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g)) {
      line++;
      const json = text.trim();
      if (json !== '') yield { line, cells: parseLine(json) };
    }
  }
}

/** Undefined for an empty file. */
function chooseColumn(table: TableSource): string | undefined {
  const sample: Field[][] = [];
  for (const { cells } of recordsOf({ ...table, onWarning() {} })) {
    if (sample.push(typeof cells === 'string' ? [] : cells) === SAMPLE_ROWS) break;
  }
  const cells = sample.flat();
  if (cells.length > 0) return textColumnOf(table, [...new Set(cells.map(([name]) => name))], cells);
  if (sample.length > 0) throw unreadable(table, 'invalid-row', 'none of the first lines is a JSON record.', HINT);
  return undefined;
}

export function* jsonRows(table: TableSource): Generator<Row> {
  const textColumn = chooseColumn(table);
  if (textColumn === undefined) return;
  for (const { line, cells } of recordsOf(table)) {
    const label = `line=${line}`;
    if (typeof cells === 'string')
      yield { label, ...faultyRow(table, line, `the line is not a JSON object: ${cells}.`, HINT) };
    else if (cells.some(([name]) => name === textColumn)) yield { label, ...contentOf(cells, textColumn) };
    else yield { label, ...faultyRow(table, line, `the line has no "${textColumn}".`) };
  }
}
