import { realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';

/** The one spelling of a path that exists: without links, and in the disk's own letter case. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** On Windows and macOS `Out` and `out` are the same, as a link and its target are everywhere. */
export const isSamePath = (a: string, b: string | undefined): boolean => b !== undefined && realPath(a) === realPath(b);

/** Whether a path is the folder or lies below it, going by their names. */
export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
