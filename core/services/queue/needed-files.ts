import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { SpanlightError } from '../../errors.ts';
import type { Reference } from './references.ts';

const LARGEST_DIGESTED = 32 * 2 ** 20;

/** A file that the coordinator has. */
export interface NeededFile {
  path: string;
  digest?: string;
}

/** By the key of their reference. */
export type NeededFiles = Map<string, NeededFile>;

/** Line ends do not count, since a checkout on Windows changes them. A large file goes by its size. */
function digestOf(path: string): string | undefined {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return undefined;
    if (stats.size > LARGEST_DIGESTED) return `${stats.size} bytes`;
    return createHash('sha256').update(readFileSync(path, 'latin1').replaceAll('\r\n', '\n')).digest('hex');
  } catch {
    return undefined;
  }
}

export function listFiles(references: Reference[]): NeededFiles {
  const files: NeededFiles = new Map();
  for (const { key, find } of references) {
    const path = files.has(key) ? undefined : find();
    if (path) files.set(key, { path, digest: digestOf(path) });
  }
  return files;
}

/** For `/a/b/c.mjs`: `a/b/c.mjs`, `b/c.mjs` and `c.mjs` below each of the folders. */
function namesakes(path: string, folders: string[]): string[] {
  const parts = path.split(/[/\\]/).slice(1);
  return folders.flatMap((folder) => parts.map((_, start) => join(folder, ...parts.slice(start))));
}

function notHere(role: string, { path }: NeededFile, other: string | undefined, folders: string[]): SpanlightError {
  const name = path.split(/[/\\]/).at(-1);
  if (other) {
    return new SpanlightError('file-differs', `the ${role} ${name} differs from the coordinator's.`, {
      place: { file: other },
      hint: `The results would differ too. Copy it again from ${path}.`,
    });
  }
  return new SpanlightError('file-not-on-worker', `the ${role} ${name} was not found.`, {
    hint: `Looked for ${path}, and for its name in ${folders.join(' and ')}. Give the worker its folder with --datapath.`,
  });
}

/** Points each reference to this machine's copy of its file. A worker's own copy comes before the coordinator's path. */
export function relocate(references: Reference[], needed: NeededFiles, folders: string[]): void {
  for (const { key, role, find, pointTo } of references) {
    const file = needed.get(key);
    if (!file) continue;
    const byRule = [find() ?? [], file.path].flat().filter(existsSync);
    const copies = file.digest ? namesakes(file.path, folders).filter(existsSync) : [];
    const candidates = role ? [...copies, ...byRule] : [...byRule, ...copies];
    const same = candidates.find((path) => digestOf(path) === file.digest);
    if (role && !same) throw notHere(role, file, candidates[0], folders);
    const found = same ?? byRule[0];
    if (found) pointTo(found);
  }
}
