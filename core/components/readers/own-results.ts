// Finds the results of earlier runs among the input. Only the results themselves are picked out, never a whole folder,
// so a document that lies among them is still read.
import { closeSync, openSync, readSync } from 'node:fs';
import { posix } from 'node:path';
import type { ListedFile } from './listing.ts';

export interface Results {
  kind: 'a search index' | 'analysis results';
  /** By its name in the listing. */
  folder: string;
  files: ListedFile[];
}

const INDEX_FILE = /\/spanlight-(?:(?:index|draft)\.json|[0-9a-f]{16}\.(?:segment|lock))(?:\.tmp)?$/;
const CAS_NAME = /\.(?:xmi|xcas)(?:\.gz)?$|\/typesystem\.xml\.old$/i;
const CAS_START = /^(?:<\?xml[^>]*>)?\s*<(?:CAS|xmi:XMI)[\s>]/;

/** The XCAS writer keeps a document's own name, so a name alone does not tell. */
function isCasFile({ name, file }: ListedFile): boolean {
  if (CAS_NAME.test(name)) return true;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const head = Buffer.alloc(128);
    return CAS_START.test(head.toString('latin1', 0, readSync(descriptor, head)));
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The files by the nearest of `folders` that each is in or below. */
function filesBelow(folders: string[], files: ListedFile[]): Map<string, ListedFile[]> {
  const below = new Map(folders.map((folder): [string, ListedFile[]] => [folder, []]));
  for (const listed of below.size > 0 ? files : []) {
    let folder = posix.dirname(listed.name);
    while (folder !== '.' && !below.has(folder)) folder = posix.dirname(folder);
    below.get(folder)?.push(listed);
  }
  return below;
}

const isTypeSystem = ({ name }: ListedFile) => /\/typesystem\.xml$/i.test(name);
const foldersOf = (files: ListedFile[]) => files.map(({ name }) => posix.dirname(name));

/** Those in subfolders only: a folder that is itself the input was asked for. */
export function resultsAmong(listing: ListedFile[]): Results[] {
  const indexFiles = listing.filter(({ name }) => INDEX_FILE.test(name));
  const results: Results[] = [];
  for (const [folder, files] of filesBelow(foldersOf(indexFiles), indexFiles))
    results.push({ kind: 'a search index', folder, files });
  for (const [folder, all] of filesBelow(foldersOf(listing.filter(isTypeSystem)), listing)) {
    const files = all.filter((listed) => isTypeSystem(listed) || isCasFile(listed));
    // A run without documents leaves the type system alone in its folder.
    if (files.length > 1 || all.length === 1) results.push({ kind: 'analysis results', folder, files });
  }
  return results;
}
