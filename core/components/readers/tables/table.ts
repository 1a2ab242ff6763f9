import type { Problem } from '../../../errors.ts';
import { suggest } from '../../../suggest.ts';
import { type Content, type Field, type Source, unreadable, warn } from '../content.ts';

export interface TableSource extends Source {
  /** The first of these that the table has holds the text. With none, it is guessed. */
  textColumns: string[];
  hasHeader: boolean;
}

/** `label` says where it is in its file, unless it is the whole file. */
export type Row = { label?: string } & (Content | { problem: Problem });

/** How many of a table's first rows show what it is like. */
export const SAMPLE_ROWS = 200;
export const LONGEST_ROW = 64 << 20;

const USUAL_NAMES = ['text', 'body', 'content'];

const keyOf = (name: string) =>
  name
    .normalize()
    .trim()
    .toLowerCase()
    .replace(/[\s_-]+/g, ' ');

/** The column that the user has named, or with no such wish, one that is called as text usually is. */
export function namedColumn({ textColumns }: TableSource, columns: string[]): string | undefined {
  return (textColumns.length > 0 ? textColumns : USUAL_NAMES)
    .map((name) => columns.find((each) => each === name) ?? columns.find((each) => keyOf(each) === keyOf(name)))
    .find((column) => column !== undefined);
}

export function textColumnOf(table: TableSource, columns: string[], sample: Field[]): string {
  const named = namedColumn(table, columns);
  if (named !== undefined) return named;
  if (table.textColumns.length > 0) {
    const message = `the table has no column "${table.textColumns.join('" or "')}".`;
    throw unreadable(table, 'unknown-column', message, suggest(table.textColumns[0], columns, 'columns'));
  }
  // Counting words, not characters, keeps addresses and digests from winning. A Chinese character counts as a word.
  const words = new Map(columns.map((column) => [column, 0]));
  for (const [column, value] of sample) {
    const count = value.match(/\p{Script=Han}|\p{L}\S*/gu)?.length ?? 0;
    words.set(column, (words.get(column) ?? 0) + count);
  }
  const [[best]] = [...words].sort((a, b) => b[1] - a[1]);
  if (columns.length > 1) {
    const message = `the column "${best}" is taken as the text, since it has the most words.`;
    warn(table, 'column-guessed', message, 'Set the text column to choose another.');
  }
  return best;
}

export function contentOf(cells: Field[], textColumn: string): Content {
  const texts = cells.filter(([name]) => name === textColumn).map(([, value]) => value);
  return {
    text: texts.join('\n\n').replace(/\r\n?/g, '\n'),
    fields: cells.filter(([name]) => name !== textColumn).map(([name, value]) => [name, value.trim()]),
  };
}

export function faultyRow(
  { file }: TableSource,
  line: number | undefined,
  message: string,
  hint?: string,
): { problem: Problem } {
  return { problem: { severity: 'error', code: 'invalid-row', message, hint, place: { file, line } } };
}
