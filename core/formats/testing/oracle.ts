import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execute } from '../../../testing/cli.ts';
import { folderWith } from '../../../testing/files.ts';
import { shared } from '../../../testing/shared.mjs';

/** A file with a line for each row: a type system, the expected CAS and the actual one. */
export function listOf(rows) {
  const file = join(folderWith(), 'list.tsv');
  writeFileSync(file, rows.map((row) => `${row.join('\t')}\n`).join(''));
  return file;
}

/** What Apache UIMA 2.10 says of the rows: the ones that differ, then "N of M equal". */
export async function judgedByUima2(rows) {
  const { stdout, stderr } = await execute(shared('tools/uima-oracle'), ['same', listOf(rows)]);
  return stdout.trim() || stderr;
}
