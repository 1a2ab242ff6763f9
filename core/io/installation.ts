import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  const found = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return found ? folder : findRoot(dirname(folder));
}

const ROOT = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A file that ships with Spanlight, such as `installedFile('dist/pipeline.worker.js')`. */
export const installedFile = (...parts: string[]): string => join(ROOT, ...parts);

/** Spanlight's version, such as `1.2.0`. */
export const version: string = JSON.parse(readFileSync(installedFile('package.json'), 'utf8')).version;
