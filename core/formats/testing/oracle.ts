import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execute } from '../../../testing/cli.ts';
import { folderWith } from '../../../testing/files.ts';
import { compileJava, mavenClasspath, pythonWith, uima3Classpath } from '../../../testing/peers.mjs';
import { shared } from '../../../testing/shared.mjs';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

export const casesOf = (suite) => readdirSync(shared('uima', suite)).map((name) => shared('uima', suite, name));

/** Runs a program on a list with a line for each row, and gives what it prints. */
async function runOn(rows, program, ...args) {
  const list = join(folderWith(), 'list.tsv');
  writeFileSync(list, rows.map((row) => `${row.join('\t')}\n`).join(''));
  const { code, stdout, stderr } = await execute(program, [...args, list]);
  return stdout.trim() || (code === 0 ? '' : stderr);
}

// A row for a judge is a type system, the expected CAS and the actual one. The verdict ends in "N of M equal".
export const judgedByUima2 = (rows) => runOn(rows, shared('tools/uima-oracle'), 'same');

export function judgedByUima3(rows) {
  return runOn(rows, 'java', '-cp', compileJava(uima3Classpath(), shared('tools/java/Oracle.java')), 'Oracle', 'same');
}

// A row to be saved again is a type system, an input and an output. The answer has a line for each failure.
export function resavedByUima3(rows) {
  const artifacts = ['uimaj-core:3.6.0', 'uimaj-io-json:0.5.0'].map((artifact) => `org.apache.uima:${artifact}`);
  const classpath = mavenClasspath(...artifacts, 'org.slf4j:slf4j-nop:1.7.36');
  return runOn(rows, 'java', '-cp', compileJava(classpath, here('Resave.java')), 'Resave');
}

export const resavedByCassis = (rows) => runOn(rows, pythonWith('dkpro-cassis==0.12.0'), here('resave.py'));
