import { messageOf, SpanlightError } from '../../../errors.ts';
import { decodeFile, decodeText } from '../../../io/index.ts';
import { type Field, readWithinLimit, unreadable } from '../content.ts';
import { contentOf, faultyRow, type Row, SAMPLE_ROWS, type TableSource, textColumnOf } from './table.ts';

const DEEPEST = 32;
const TOO_DEEP = `a record is nested more than ${DEEPEST} deep.`;
const MOST_MEGABYTES = 64;
const HINT = 'JSON Lines has one whole object on each line.';
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/g;

/** A double holds 15 digits, and identifiers often have more. */
function quoteLongNumbers(json: string): string {
  if (!/[:,[]\s*-?\d{16}/.test(json)) return json;
  return json.replace(STRING_OR_NUMBER, (token) => (token[0] === '"' || token.length < 16 ? token : `"${token}"`));
}

function flatten(value: unknown, name: string, depth: number): Field[] {
  if (typeof value !== 'object' || value === null) return [[name, String(value ?? '')]];
  if (depth > DEEPEST) throw new Error(TOO_DEEP);
  if (Array.isArray(value)) return value.flatMap((item) => flatten(item, name, depth + 1));
  return Object.entries(value).flatMap(([key, item]) => flatten(item, name ? `${name}.${key}` : key, depth + 1));
}

interface JsonRecord {
  label?: string;
  line?: number;
  /** Or why it has none. */
  cells: Field[] | string;
}

function cellsOf(read: () => unknown): Field[] | string {
  try {
    const value = read();
    if (typeof value === 'string') return [['text', value]];
    const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
    return isObject ? flatten(value, '', 0) : 'it is another kind of value';
  } catch (error) {
    return messageOf(error);
  }
}

const parse = (json: string): unknown => JSON.parse(quoteLongNumbers(json));

function* linesOf(table: TableSource): Generator<JsonRecord> {
  let line = 0;
  for (const piece of decodeFile(table.file, table)) {
    for (const [text] of piece.matchAll(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g)) {
      line++;
      const json = text.trim();
      if (json !== '') yield { label: `line=${line}`, line, cells: cellsOf(() => parse(json)) };
    }
  }
}

/** V8 gives either an offset or a quotation, which may have several lines. */
function notJson({ file }: TableSource, json: string, error: unknown): SpanlightError {
  const [cause, offset] = messageOf(error)
    .replace(/\s+/g, ' ')
    .split(/(?: in JSON)? at position (\d+)/);
  const line = offset
    ? quoteLongNumbers(json)
        .slice(0, Number(offset))
        .split(/\r\n?|\n/).length
    : undefined;
  return new SpanlightError('damaged-file', `the file is not JSON: ${cause}.`, { place: { file, line } });
}

/** The items of a file that is a list, or else the file as one record. */
function itemsOf(table: TableSource): () => Iterable<JsonRecord> {
  const json = decodeText(readWithinLimit(table, MOST_MEGABYTES, 'JSON Lines can have any size.'), table);
  let value: unknown;
  try {
    value = json.trim() === '' ? [] : parse(json);
  } catch (error) {
    throw notJson(table, json, error);
  }
  return function* () {
    if (!Array.isArray(value)) yield { cells: cellsOf(() => value) };
    else for (const [at, item] of value.entries()) yield { label: `item=${at + 1}`, cells: cellsOf(() => item) };
  };
}

/** Many programs write JSON Lines under the name .json. No single value goes on after a line that is whole. */
function hasLines(table: TableSource): boolean {
  const [start] = decodeFile(table.file, { encoding: table.encoding });
  const first = /^\s*(\{.*\})[ \t]*[\r\n]\s*\S/.exec(start)?.[1];
  const cells = first && cellsOf(() => parse(first));
  return Array.isArray(cells) || cells === TOO_DEEP;
}

/** Undefined for an empty file. */
function chooseColumn(table: TableSource, records: Iterable<JsonRecord>, hint?: string): string | undefined {
  const sample: Field[][] = [];
  let hasDeepRecord = false;
  for (const { cells } of records) {
    hasDeepRecord ||= cells === TOO_DEEP;
    if (sample.push(typeof cells === 'string' ? [] : cells) === SAMPLE_ROWS) break;
  }
  const cells = sample.flat();
  if (cells.length > 0) return textColumnOf(table, [...new Set(cells.map(([name]) => name))], cells);
  if (sample.length === 0) return undefined;
  if (hasDeepRecord) throw unreadable(table, 'invalid-row', TOO_DEEP);
  throw unreadable(table, 'invalid-row', 'none of the first records is a JSON object with values.', hint);
}

export function* jsonRows(table: TableSource, format: 'json' | 'jsonl'): Generator<Row> {
  const items = format === 'json' && !hasLines(table) ? itemsOf(table) : undefined;
  const hint = items ? undefined : HINT;
  const textColumn = chooseColumn(table, items?.() ?? linesOf({ ...table, onWarning() {} }), hint);
  if (textColumn === undefined) return;
  for (const { label, line, cells } of items?.() ?? linesOf(table)) {
    if (cells === TOO_DEEP) yield { label, ...faultyRow(table, line, TOO_DEEP) };
    else if (typeof cells === 'string')
      yield { label, ...faultyRow(table, line, `the record is not a JSON object: ${cells}.`, hint) };
    else if (cells.some(([name]) => name === textColumn)) yield { label, ...contentOf(cells, textColumn) };
    else yield { label, ...faultyRow(table, line, `the record has no "${textColumn}".`) };
  }
}
