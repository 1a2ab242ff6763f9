import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { SpanlightError } from '../../core/errors.ts';
import { fileError } from '../../core/io/files.ts';
import { installedFile } from '../../core/io/installation.ts';
import { movePath } from '../../core/io/move.ts';
import { annotatorFiles, type Names } from './templates.ts';

const NAME = /^((?:\p{L}[\p{L}\d_]*\.)*)(\p{L}[\p{L}\d_ -]*)$/u;

/** `acme.part-number` gives the type `acme.PartNumber`. */
function namesFor(name: string): Names {
  const [, namespace, words] = NAME.exec(name.normalize()) ?? [];
  if (!words || /^uima\./.test(namespace) || /\.(?:[cm]?[jt]s|xml)$/.test(name)) {
    const hint = 'Give a name such as Invoice, part-number or acme.Invoice, with no file extension.';
    throw new SpanlightError('invalid-name', `"${name}" cannot be the name of an annotator.`, { hint });
  }
  const short = words.replace(/(?:^|[ _-]+)(.?)/gu, (_, first: string) => first.toUpperCase());
  return { short, type: `${namespace || 'example.'}${short}` };
}

const isInstalledAbove = (folder: string): boolean =>
  existsSync(join(folder, 'node_modules/spanlight')) ||
  (dirname(folder) !== folder && isInstalledAbove(dirname(folder)));

/** The folder appears whole or not at all. */
function writeFolder(folder: string, files: Record<string, string>): void {
  mkdirSync(dirname(folder), { recursive: true });
  const scratch = mkdtempSync(join(dirname(folder), '.spanlight-new-'));
  const draft = join(scratch, 'draft');
  try {
    mkdirSync(draft);
    for (const [name, content] of Object.entries(files)) writeFileSync(join(draft, name), content);
    // As `npm link` would. The test and an editor then find Spanlight, with nothing to install.
    if (!isInstalledAbove(folder)) {
      mkdirSync(join(draft, 'node_modules'));
      symlinkSync(installedFile(), join(draft, 'node_modules/spanlight'), 'junction');
    }
    movePath(draft, folder);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Gives what to tell the user. */
export function createAnnotator(path: string): string {
  const folder = resolve(path);
  const names = namesFor(basename(folder));
  if (existsSync(folder)) {
    const details = { place: { file: path }, hint: 'Choose another name. Nothing was changed.' };
    throw new SpanlightError('already-exists', 'a file or folder of that name exists already.', details);
  }
  try {
    writeFolder(folder, annotatorFiles(names));
  } catch (error) {
    throw fileError(error, path, 'made');
  }
  const { short } = names;
  return `Made the annotator ${short}.ts, its descriptor ${short}.xml and its test in ${folder}. There, try:

  node --test
  spanlight analyze ${short}.xml FOLDER --out results --index index
  spanlight search index "<${short}/>"
`;
}
