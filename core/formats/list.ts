import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { checkArgument, PATH } from '../arguments.ts';
import { fileError } from '../io/files.ts';
import { startOf } from './read/pieces.ts';

const BY_NAME = /\.(xmi|xcas|zip|(xmi|xcas|json|xml)\.gz)$/i;

/** Files of these kinds are often something else, so their first bytes have to tell. */
const BY_CONTENT: [name: RegExp, start: RegExp][] = [
  [/\.json$/i, /"%(TYPES|FEATURE_STRUCTURES|VIEWS|HEADER)"|^$/],
  [/\.xml$/i, /<(\w+:XMI|CAS)[\s>/]/],
];

const OTHERS_FOLDERS = ['__MACOSX', 'node_modules'];

function isCasFile(folder: string, name: string): boolean {
  // Dropping zero bytes reads UTF-16 well enough for this.
  const start = () => startOf(join(folder, name)).toString('latin1').replaceAll('\0', '');
  return BY_NAME.test(name) || BY_CONTENT.some(([ending, content]) => ending.test(name) && content.test(start()));
}

function targetOf(link: string) {
  try {
    return statSync(link);
  } catch {
    return undefined;
  }
}

/** The paths of the CAS files below a folder, sorted, with `/` in them. For a file there is no list. */
export function casNamesIn(folder: string): string[] | undefined {
  const names: string[] = [];
  const visited = new Set<string>();
  const pending = [{ prefix: '', path: resolve(folder) }];
  for (const { prefix, path } of pending) {
    try {
      if (statSync(path).isFile()) return undefined;
      if (visited.has(realpathSync(path))) continue;
      visited.add(realpathSync(path));
      for (const entry of readdirSync(path, { withFileTypes: true })) {
        const { name } = entry;
        if (name.startsWith('.') || OTHERS_FOLDERS.includes(name)) continue;
        const target = entry.isSymbolicLink() ? targetOf(join(path, name)) : entry;
        if (target?.isDirectory()) pending.push({ prefix: `${prefix}${name}/`, path: join(path, name) });
        else if (target?.isFile() && isCasFile(path, name)) names.push(prefix + name);
      }
    } catch (error) {
      throw fileError(error, path, 'read');
    }
  }
  return names.sort();
}

/** The CAS files in a folder and its subfolders, by name. `name` is the path below the folder, with `/` in it. */
export function listCasFiles(folder: string): { name: string; file: string }[] {
  checkArgument('the folder', folder, PATH);
  const path = resolve(folder);
  return casNamesIn(path)?.map((name) => ({ name, file: join(path, name) })) ?? [{ name: basename(path), file: path }];
}
