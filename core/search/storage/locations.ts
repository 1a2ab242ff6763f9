import { existsSync } from 'node:fs';
import { posix, resolve, sep } from 'node:path';

/** An absolute path as an index stores it. */
export function portable(path: string): string {
  return resolve(path).replaceAll(sep, '/');
}

/**
 * Where a file is today that was at `stored` while the index was in `home`: in the same place relative to the index
 * if something is there, since both may have moved together, and otherwise where it was.
 */
export function relocate(stored: string | undefined | null, home: string, directory: string): string | undefined {
  if (!stored) return undefined;
  const moved = resolve(directory, posix.relative(`/${home}`, `/${stored}`));
  return existsSync(moved) ? moved : resolve(stored);
}
