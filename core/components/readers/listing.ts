import { type Dirent, existsSync, readdirSync, type Stats, statSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { fileError, installedFile, realPath } from '../../io/index.ts';

const SAMPLES = 'assets/samples';

export interface ListedFile {
  /** The path below the listed folder, with `/` between the parts. */
  name: string;
  file: string;
}

export interface ListingOptions {
  subfolders: boolean;
  /** Folders to leave out. */
  excluded: string[];
  /** Whether a file or folder below the input is looked at, by its name in the listing. */
  admits?: (name: string) => boolean;
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const entriesOf = (folder: string) =>
  readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));

/** `avoided` holds the real paths of the folders above too, so that a loop of links ends. */
function* walk(
  folder: string,
  entries: Dirent[],
  prefix: string,
  avoided: string[] | undefined,
  admits: ListingOptions['admits'],
): Generator<ListedFile> {
  // A path that is put together with + shares the folder's part, where join() would copy it for every file.
  const start = join(folder, sep);
  for (const entry of entries) {
    const listed = { name: prefix + entry.name, file: start + entry.name };
    if (admits?.(listed.name) === false) continue;
    const kind: Dirent | Stats | undefined = entry.isSymbolicLink() ? attempt(() => statSync(listed.file)) : entry;
    // What cannot be opened is listed all the same: it then fails as a document, and is not silently missed.
    if (!kind || kind.isFile()) yield listed;
    if (!kind?.isDirectory() || !avoided) continue;
    const real = realPath(listed.file);
    if (avoided.includes(real)) continue;
    const inner = attempt(() => entriesOf(listed.file));
    yield* inner ? walk(listed.file, inner, `${listed.name}/`, [...avoided, real], admits) : [listed];
  }
}

/** The absolute path of a file or folder that is known to exist. */
export function existingInput(path: string): string {
  // The bundled example names its documents so, and runs in any folder.
  const input = path === SAMPLES && !existsSync(path) ? installedFile(SAMPLES) : resolve(path);
  try {
    statSync(input);
    return input;
  } catch (error) {
    throw fileError(error, input, 'used as the input');
  }
}

/** One file, or the files of a folder, in the same order on every system. Pipes, sockets and devices are left out. */
export function listFiles(input: string, { subfolders, excluded, admits }: ListingOptions): ListedFile[] {
  try {
    if (!statSync(input).isDirectory()) return [{ name: basename(input), file: input }];
    const avoided = [input, ...excluded].map(realPath);
    return [...walk(input, entriesOf(input), '', subfolders ? avoided : undefined, admits)];
  } catch (error) {
    throw fileError(error, input, 'listed');
  }
}
