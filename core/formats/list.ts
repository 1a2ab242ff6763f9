import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileError } from '../io/files.ts';

const BY_NAME = /\.(xmi|xcas|zip|(xmi|xcas|json|xml)\.gz)$/i;

/** Files of these kinds are often something else, so their first bytes have to tell. */
const BY_CONTENT: [name: RegExp, start: RegExp][] = [
  [/\.json$/i, /"%(TYPES|FEATURE_STRUCTURES|VIEWS|HEADER)"|^$/],
  [/\.xml$/i, /<(\w+:XMI|CAS)[\s>/]/],
];

const OTHERS_FOLDERS = ['__MACOSX', 'node_modules'];

/** Without the zero bytes of UTF-16. A file that cannot be read has no start, and is left for loading to report. */
function startOf(file: string): string {
  const bytes = Buffer.alloc(4096);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    readSync(descriptor, bytes);
  } catch {
    return '';
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return bytes.toString('latin1').replaceAll('\0', '');
}

function isCasFile(file: string): boolean {
  return BY_NAME.test(file) || BY_CONTENT.some(([name, start]) => name.test(file) && start.test(startOf(file)));
}

function targetOf(link: string) {
  try {
    return statSync(link);
  } catch {
    return undefined;
  }
}

/** The CAS files in a folder and its subfolders, by name. `name` is the path below the folder, with `/` in it. */
export function listCasFiles(folder: string): { name: string; file: string }[] {
  const files: { name: string; file: string }[] = [];
  const visited = new Set<string>();
  const pending = [{ name: '', path: resolve(folder) }];
  for (const { name, path } of pending) {
    try {
      if (statSync(path).isFile()) return [{ name: basename(path), file: path }];
      if (visited.has(realpathSync(path))) continue;
      visited.add(realpathSync(path));
      for (const entry of readdirSync(path, { withFileTypes: true })) {
        if (entry.name.startsWith('.') || OTHERS_FOLDERS.includes(entry.name)) continue;
        const file = join(path, entry.name);
        const target = entry.isSymbolicLink() ? targetOf(file) : entry;
        if (target?.isDirectory()) pending.push({ name: `${name}${entry.name}/`, path: file });
        else if (target?.isFile() && isCasFile(file)) files.push({ name: name + entry.name, file });
      }
    } catch (error) {
      throw fileError(error, path, 'read');
    }
  }
  return files.sort((a, b) => (a.name < b.name ? -1 : 1));
}
