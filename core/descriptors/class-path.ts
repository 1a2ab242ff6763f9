// As under UIMA, what is not on the data path is looked for on the class path. So a class path's entries simply follow
// the data path's, and a file in a jar is unpacked to the cache, where it has a path like any other.
import { mkdirSync, readdirSync, type Stats, statSync, writeFileSync } from 'node:fs';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { CachedFolder } from '../io/cache.ts';
import { fileError } from '../io/files.ts';
import { removePath } from '../io/move.ts';
import { Jar } from './jar.ts';

const MOST_UNPACKED_BYTES = 2 ** 30;

const jars = new Map<string, { stamp: string; jar: Jar }>();

/** The given entries and then those of UIMA_CLASSPATH, all absolute. One text may list several, as for `java -cp`. */
export function fullClassPath(given: string[] = []): string[] {
  const entries = [...given, process.env.UIMA_CLASSPATH ?? ''].flatMap((list) => list.split(delimiter));
  return [...new Set(entries.filter(Boolean).map((entry) => resolve(entry)))];
}

/** Where imports by name and resources are looked for. */
export function searchPath({ dataPath, classPath }: { dataPath?: string[]; classPath?: string[] }) {
  return classPath?.length ? [...(dataPath ?? []), ...fullClassPath(classPath)] : dataPath;
}

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The jars and folders that an entry stands for: none if it does not exist, and for `lib/*` the jars in `lib`. */
export function expandEntry(entry: string): string[] {
  if (basename(entry) !== '*') return statsOf(entry) ? [entry] : [];
  const folder = dirname(entry);
  const names = statsOf(folder)?.isDirectory() ? readdirSync(folder) : [];
  return names
    .filter((name) => /\.jar$/i.test(name))
    .sort()
    .map((name) => join(folder, name));
}

/** A jar or a folder. */
export interface Root {
  /** Changes whenever a jar does. */
  stamp: string;
  has(name: string): boolean;
  /** The names of all the files below a folder, which ends in `/` or is empty. */
  namesUnder(folder: string): string[];
  /** A path at which the file can be read. */
  fileOf(name: string): string;
}

function folderRoot(root: string): Root {
  const list = (folder: string) => readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).sort();
  return {
    stamp: root,
    has: (name) => statsOf(join(root, name)) !== undefined,
    namesUnder: (folder) =>
      statsOf(join(root, folder))?.isDirectory() ? list(folder).map((name) => folder + name.replaceAll('\\', '/')) : [],
    fileOf: (name) => join(root, name),
  };
}

/** A descriptor comes with all the others of its jar, since it may import them by location. */
function unpack(file: string, jar: Jar, stamp: string, name: string): string {
  const isDescriptor = name.endsWith('.xml');
  const folder = new CachedFolder(basename(file), [stamp, isDescriptor || name]);
  if (!folder.exists) {
    const draft = folder.draft();
    const names = isDescriptor ? jar.names.filter((other) => other.endsWith('.xml')) : [name];
    try {
      for (const [each, bytes] of jar.files(names, MOST_UNPACKED_BYTES)) {
        mkdirSync(dirname(join(draft, each)), { recursive: true });
        writeFileSync(join(draft, each), bytes);
      }
    } catch (error) {
      removePath(draft);
      throw fileError(error, file, 'unpacked');
    }
    folder.publish(draft);
  }
  return join(folder.path, name);
}

function jarRoot(file: string, { size, mtimeMs }: Stats): Root {
  const stamp = [file, size, mtimeMs].join();
  const known = jars.get(file);
  const jar = known?.stamp === stamp ? known.jar : new Jar(file);
  jars.set(file, { stamp, jar });
  return {
    stamp,
    has: (name) => jar.has(name),
    namesUnder: (folder) => jar.names.filter((name) => name.startsWith(folder)).sort(),
    fileOf: (name) => unpack(file, jar, stamp, name),
  };
}

/** The jars and folders of a path in order, each opened only when its turn comes. */
export function* rootsOf(entries: string[]): Generator<Root> {
  for (const path of entries.flatMap(expandEntry)) {
    const stats = statsOf(path);
    if (stats?.isDirectory()) yield folderRoot(path);
    else if (stats?.isFile() && /\.(jar|zip)$/i.test(path)) yield jarRoot(path, stats);
  }
}

/** The first jar or folder that has the file. */
export function rootWith(entries: string[], name: string): Root | undefined {
  for (const root of rootsOf(entries)) if (root.has(name)) return root;
  return undefined;
}
