import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, posix, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CachedFolder } from '../io/cache.ts';
import { fileError } from '../io/files.ts';
import { removePath } from '../io/move.ts';
import { Jar } from './jar.ts';

const MOST_BYTES = 4 * 2 ** 30;

/** Where UIMA's installer replaces macros. A merged package has these folders in each of its parts. */
const HAS_MACROS = /^([^/]+\/)?(desc|conf)\//;

/** The file's own encoding is not known, so its bytes stay as they are, and XML gets the path in ASCII. */
function withRoot(bytes: Buffer, name: string, root: string): Buffer {
  const values: Record<string, string> = {
    $main_root: root.replaceAll(sep, '/'),
    $main_root_url: pathToFileURL(root).href,
    $main_root_rel: posix.dirname(name).replace(/[^/]+/g, '..'),
  };
  const spelled = (value: string) =>
    name.endsWith('.xml')
      ? value.replace(/[^ -~]|[&<>"']/gu, (character) => `&#${character.codePointAt(0)};`)
      : Buffer.from(value).toString('latin1');
  const text = bytes.toString('latin1').replace(/\$main_root(_url|_rel)?/g, (macro) => spelled(values[macro]));
  return Buffer.from(text, 'latin1');
}

function unpack(file: string, draft: string, root: string): void {
  const archive = new Jar(file);
  for (const [name, bytes] of archive.files(archive.names, MOST_BYTES)) {
    mkdirSync(dirname(join(draft, name)), { recursive: true });
    writeFileSync(join(draft, name), HAS_MACROS.test(name) ? withRoot(bytes, name, root) : bytes);
  }
}

/** Installs a `.pear` file into the cache, once for each version of it, and gives its folder. */
export function installPear(file: string): string {
  const { size, mtimeMs } = statSync(file);
  const folder = new CachedFolder(basename(file), [file, size, mtimeMs]);
  if (folder.exists) return folder.path;
  const draft = folder.draft();
  try {
    unpack(file, draft, folder.path);
  } catch (error) {
    removePath(draft);
    throw fileError(error, file, 'unpacked');
  }
  folder.publish(draft);
  return folder.path;
}
