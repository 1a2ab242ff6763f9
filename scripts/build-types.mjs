import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { root, run } from './project.mjs';

const FOLDER = join(root, 'dist/types');
const ENTRY = join(FOLDER, 'core/index.d.ts');
const RELATIVE_IMPORT = /(?:from |import[ (])['"](\.[^'"]*)\.ts['"]/g;

function declarationsInUse() {
  const files = new Set([ENTRY]);
  for (const file of files) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT)) {
      files.add(resolve(dirname(file), `${path}.d.ts`));
    }
  }
  return files;
}

/** Writes the library's declarations. The compiler writes one for every source file, of which few can be reached. */
export function buildTypes() {
  run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json']);
  const inUse = declarationsInUse();
  for (const name of readdirSync(FOLDER, { recursive: true })) {
    if (name.endsWith('.d.ts') && !inUse.has(join(FOLDER, name))) rmSync(join(FOLDER, name));
  }
  // A project loads Node's types only if something asks for them.
  writeFileSync(ENTRY, `/// <reference types="node" />\n${readFileSync(ENTRY, 'utf8')}`);
}
