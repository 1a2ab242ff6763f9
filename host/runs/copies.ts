import { constants, copyFileSync, readdirSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { fileError } from '../../core/io/files.ts';
import { removePath } from '../../core/io/move.ts';
import { isWithin } from '../../core/io/paths.ts';
import type { RunOutputs } from '../contract/runs.ts';
import { createFolder } from '../stored.ts';
import { unchangedSince } from './leftovers.ts';

/** What an empty file costs in time and room, so that very many small files count as large. */
const LEAST_BYTES = 16_384;

/** A link to a folder is not followed, as it may lead in a circle. */
function* filesAt(path: string, except: string, isLink = false): Generator<{ file: string; bytes: number }> {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isFile()) yield { file: path, bytes: found.size };
  if (!found?.isDirectory() || isLink || path === except) return;
  for (const entry of readdirSync(path, { withFileTypes: true })) {
    yield* filesAt(join(path, entry.name), except, entry.isSymbolicLink());
  }
}

/** Stops counting once it knows. `except` is the folder of the copies, which an output folder may hold. */
export function isLargerThan(paths: string[], mostBytes: number, except: string): boolean {
  let total = 0;
  for (const path of paths) {
    try {
      for (const { bytes } of filesAt(path, except)) {
        total += Math.max(bytes, LEAST_BYTES);
        if (total > mostBytes) return true;
      }
    } catch (error) {
      throw fileError(error, path, 'read');
    }
  }
  return false;
}

/** An index finds its documents by the way from the one to the other, so the copies lie as the originals do. */
function mirrorOf(paths: string[], folder: string): (path: string) => string {
  let top = dirname(paths[0]);
  while (top !== dirname(top) && !paths.every((path) => isWithin(path, top))) top = dirname(top);
  return (path) => {
    const below = relative(top, path);
    return join(folder, isAbsolute(below) ? below.replace(':', sep) : below);
  };
}

/** Copies a run's results into `folder`, without the files of its `note` that it did not write, and gives where they are now. */
export function copyResults({ documents, index, paths }: RunOutputs, folder: string, except: string, note: string) {
  const leftovers = documents ? unchangedSince(note, documents) : new Set();
  const mirror = mirrorOf(paths, folder);
  let total = 0;
  removePath(folder);
  for (const path of paths) {
    try {
      for (const { file, bytes } of filesAt(path, except)) {
        if (leftovers.has(file)) continue;
        createFolder(dirname(mirror(file)));
        copyFileSync(file, mirror(file), constants.COPYFILE_FICLONE);
        total += bytes;
      }
    } catch (error) {
      throw fileError(error, path, 'copied');
    }
  }
  const outputs = {
    documents: documents && mirror(documents),
    index: index && mirror(index),
    paths: paths.map(mirror),
  };
  return { outputs, copiedBytes: total };
}
