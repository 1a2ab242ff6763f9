import { readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { fileError } from '../../core/io/files.ts';
import type { FolderListing } from '../contract/files.ts';

/** A path as a user types it, where `~` is the home folder. */
export function absolute(path: string, base = '.'): string {
  return resolve(base, path.replace(/^~(?=$|[\\/])/, homedir));
}

export function whatIsAt(path: string): 'file' | 'folder' | 'nothing' {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return 'nothing';
  }
}

function trailTo(path: string): FolderListing['trail'] {
  const above = dirname(path);
  return above === path ? [{ name: path, path }] : [...trailTo(above), { name: basename(path), path }];
}

export function listFolder(folder: string, nearest = false): FolderListing {
  if (nearest && whatIsAt(folder) !== 'folder' && dirname(folder) !== folder) return listFolder(dirname(folder), true);
  const { compare } = new Intl.Collator('en', { numeric: true });
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).map((entry) => {
      const path = join(folder, entry.name);
      const isFolder = entry.isSymbolicLink() ? whatIsAt(path) === 'folder' : entry.isDirectory();
      return { name: entry.name, path, isFolder };
    });
    entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || compare(a.name, b.name));
    return { path: folder, trail: trailTo(folder), entries };
  } catch (error) {
    throw fileError(error, folder, 'listed');
  }
}
