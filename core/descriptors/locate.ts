import { delimiter, dirname, isAbsolute, normalize, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Place, SpanlightError } from '../errors.ts';
import { installedFile } from '../io/installation.ts';
import { isWithin, realPath } from '../io/paths.ts';
import { fullClassPath, rootWith, statsOf } from './class-path.ts';
import type { Import } from './model.ts';

/** Where to look from: the descriptor that holds the reference, and the data path. */
export interface Base {
  file?: string;
  dataPath?: string[];
}

/** The package of the bundled descriptors, in which no name clashes with one on a user's data path. */
const OWN_PACKAGE = 'spanlight';
/** The types of UIMA's examples are bundled under their own names. */
const UIMA_PACKAGE = 'org.apache.uima.';
const WINDOWS_DRIVE = /^[a-z]:\//i;

/** The given folders and then those of UIMA_DATAPATH and UIMA_CLASSPATH, all absolute. */
export function fullDataPath(...lists: (string[] | undefined)[]): string[] {
  const folders = [...lists.flatMap((list) => list ?? []), ...(process.env.UIMA_DATAPATH?.split(delimiter) ?? [])];
  return [...new Set([...folders.filter(Boolean).map((folder) => resolve(folder)), ...fullClassPath()])];
}

export const folderOf = (file?: string): string => (file === undefined ? process.cwd() : dirname(resolve(file)));

/** Whether it is a URL of something other than a file. One letter before the colon is a Windows drive. */
export const isRemote = (location: string): boolean => /^(?!file:)[a-z][a-z\d+.-]+:/i.test(location);

/** The paths that a location may stand for. Java reads it as a URL, but people also write `100%` and mean it. */
export function pathsOf(location: string): string[] {
  const path = location
    .replaceAll('\\', '/')
    .replace(/^file:(?:\/\/(?:localhost)?(?=\/))?/i, '')
    .replace(/^\/+(?=[a-z]:\/)/i, '');
  const decoded = path.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
  return [...new Set([decoded, path])];
}

export const isRelative = (location: string): boolean =>
  !isRemote(location) && pathsOf(location).every((path) => !isAbsolute(path) && !WINDOWS_DRIVE.test(path));

/** The first file or folder that exists at the location, seen from each of the folders in turn. */
export function findIn(folders: string[], location: string): string | undefined {
  if (isRemote(location)) return undefined;
  return folders.flatMap((folder) => pathsOf(location).map((path) => resolve(folder, path))).find(statsOf);
}

/** The path of a resource such as `file:acme/words.txt`: on the data path, beside the descriptor, or in the working folder. */
export function findResource(url: string, base: Base = {}): string | undefined {
  const dataPath = fullDataPath(base.dataPath);
  const found = findIn([...dataPath, folderOf(base.file), process.cwd(), installedFile('descriptors')], url);
  if (found || !isRelative(url)) return found;
  const [name] = pathsOf(url);
  return rootWith(dataPath, name)?.fileOf(name);
}

/** Where projects keep their resources and importable descriptors, seen from a folder above a descriptor. */
const USUAL_FOLDERS = ['.', 'resources', 'src/main/resources'];

/** The jars of a class path follow the data path's folders, and there can be hundreds. */
const MOST_SEARCHED = 10;

function foldersAbove(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersAbove(dirname(folder))];
}

/** The data path needs the folder from which the whole relative path leads, and not the one that the file lies in. */
function dataPathAdvice(paths: string[], { file, dataPath }: Base): string {
  const above = new Set(
    [folderOf(file), ...(dataPath ?? []).slice(0, MOST_SEARCHED)].flatMap((each) => foldersAbove(resolve(each))),
  );
  const nearby = [...above].flatMap((folder) => USUAL_FOLDERS.map((usual) => resolve(folder, usual)));
  const found = nearby.find((folder) => paths.some((path) => statsOf(resolve(folder, path))));
  if (found) return `Add ${found} with --datapath.`;
  const [top, below] = normalize(paths[0]).split(sep);
  return `Add ${below === undefined ? 'its folder' : `the folder that holds the folder "${top}"`} with --datapath.`;
}

/** The path of the first of a resource's URLs that exists, or an error that says where they were looked for. */
export function locateResource(urls: string | string[], base: Base = {}, place?: Place): string {
  const all = [urls].flat();
  for (const url of all) {
    const found = findResource(url, base);
    if (found) return found;
  }
  const paths = all.map((url) => pathsOf(url)[0]);
  const folders = [...new Set([...fullDataPath(base.dataPath), folderOf(base.file)])].join(', ');
  const hint = isRelative(all[0])
    ? `Looked for ${paths.join(' and ')} in ${folders}. ${dataPathAdvice(paths, base)}`
    : hintFor(all[0], '');
  throw new SpanlightError('resource-not-found', `the resource file "${all[0]}" was not found.`, { place, hint });
}

function hintFor(location: string, folder: string): string {
  if (isRemote(location)) return 'Only files are read. Save it to the disk and give its path.';
  const [path] = pathsOf(location);
  if (WINDOWS_DRIVE.test(path) && sep === '/') return 'That is a Windows path. Give the path on this computer.';
  return `Looked for ${resolve(folder, path)}.`;
}

function notFound(what: string, hint: string, place?: Place): SpanlightError {
  return new SpanlightError('import-not-found', `import "${what}" was not found.`, { hint, place });
}

/** The file on the data path that a dotted name stands for. */
export function locateByName(name: string, suffix: string, base: Base, place?: Place): string {
  const path = name.replaceAll('.', '/') + suffix;
  const folders = fullDataPath(base.dataPath);
  const found = rootWith(folders, path)?.fileOf(path);
  if (found) return found;
  const [top, ...below] = path.split('/');
  const own = installedFile('descriptors', ...(top === OWN_PACKAGE ? below : [path]));
  if ((top === OWN_PACKAGE || name.startsWith(UIMA_PACKAGE)) && statsOf(own)) return own;
  if (top === OWN_PACKAGE)
    throw notFound(name, 'This Spanlight has no built-in descriptor of that name. A later release may.', place);
  const where = folders.length > 0 ? `in ${folders.join(' and ')}` : 'on the data path, which is empty';
  throw notFound(
    name,
    `Looked for ${path} ${where}. ${dataPathAdvice([path], base)} If it is in a jar, add that with --classpath.`,
    place,
  );
}

/** The name that imports a bundled descriptor in every installation, such as `spanlight.annotators.Rooms`. */
export function bundledName(file: string): string | undefined {
  const [path, folder] = [file, installedFile('descriptors')].map(realPath);
  const stem = isWithin(path, folder) ? /^([^.]+)\.xml$/.exec(relative(folder, path))?.[1] : undefined;
  return stem && [OWN_PACKAGE, ...stem.split(sep)].join('.');
}

/** Fills in `${CPM_HOME}`, as Apache UIMA does in an `href` and in the name of a checkpoint file. */
export function withCpmHome(path: string): string {
  return path.replace(/\$\{CPM_HOME\}/, (variable) => process.env.CPM_HOME ?? variable);
}

/** The file that an import points at. */
export function locateImport({ location, name, href, place }: Import, base: Base = {}): string {
  if ([location, name, href].filter((part) => part !== undefined).length !== 1) {
    throw new SpanlightError('invalid-import', 'an import needs either a location or a name.', { place });
  }
  if (name !== undefined) return locateByName(name, '.xml', base, place);
  const target = location ?? withCpmHome(href ?? '');
  const folders = href === undefined ? [folderOf(base.file)] : [process.cwd(), folderOf(base.file)];
  const found = findIn(folders, target);
  if (found) return found;
  const hint = /\$\{CPM_HOME\}/.test(target) ? 'Set the environment variable CPM_HOME.' : hintFor(target, folders[0]);
  throw notFound(target, hint, place);
}

/** How a descriptor in `file` refers to `target`: relatively, unless the two are on different drives. */
export function locationOf(target: string, file: string): string {
  const path = relative(folderOf(file), target);
  if (isAbsolute(path)) return pathToFileURL(target).href;
  return path
    .split(sep)
    .join('/')
    .replace(/[%#?:]/g, encodeURIComponent);
}
