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

/** A collator would take a second for 100,000 names. */
function sortKey(name: string): string {
  const plain = /^[ -~]*$/.test(name) ? name : name.normalize('NFD').replace(/\p{M}/gu, '');
  return plain.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0'));
}

function inNaturalOrder(names: string[]): string[] {
  const keyed = names.map((name) => `${sortKey(name)}\0${name}`);
  return keyed.sort().map((each) => each.slice(each.indexOf('\0') + 1));
}

export function listFolder(folder: string, nearest = false): FolderListing {
  if (nearest && whatIsAt(folder) !== 'folder' && dirname(folder) !== folder) return listFolder(dirname(folder), true);
  const [folders, files]: string[][] = [[], []];
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const isFolder = entry.isSymbolicLink() ? whatIsAt(join(folder, entry.name)) === 'folder' : entry.isDirectory();
      (isFolder ? folders : files).push(entry.name);
    }
  } catch (error) {
    throw fileError(error, folder, 'listed');
  }
  return { path: folder, trail: trailTo(folder), folders: inNaturalOrder(folders), files: inNaturalOrder(files) };
}
