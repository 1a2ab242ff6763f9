import { appendFileSync, existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Cas } from '../../cas/index.ts';
import type { Annotator, Context, RunCoordinator, RunStart } from '../../engine/index.ts';
import { fileError, isSamePath, movePath, readBytes, removePath, writeFileAtomic } from '../../io/index.ts';
import { Configured } from '../configured.ts';
import { parameterError, requiredText } from '../parameters.ts';
import { ROW_LABEL } from '../source-information.ts';
import { makeFolder, overwritesInput, resultsGone } from './output-folder.ts';
import { digest } from './output-names.ts';

/** What a file for all documents looks like. */
export interface Layout {
  head: string;
  entryOf(cas: Cas): string;
}

const ENTRY = '.entry';
/** A file of this name among the entries tells the coordinator that a document came from the output file. */
const IS_INPUT = 'is-input';
/** A file that holds the id of the run that the entries belong to. */
const OWNER = 'run';
const NEWLINE = 0x0a;

const entriesFolder = (file: string) => `${file}.unfinished`;

/** Sorts as a reader lists: folder by folder, and a table's rows and a document's parts by number. */
function sortKey({ origin }: Cas): string {
  const padded = (text = '') => text.replace(/\d+/g, (number) => number.padStart(10, '0'));
  const name = origin?.name.replaceAll('/', '\x01').replace(ROW_LABEL, (label) => padded(label));
  return Buffer.from(`${name}\0${padded(origin?.part)}`).toString('hex');
}

function writing(file: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw fileError(error, file, 'written');
  }
}

function joinEntries(folder: string, file: string, head: string): void {
  const entries = readdirSync(folder)
    .filter((name) => name.endsWith(ENTRY))
    .map((name) => {
      const bytes = readBytes(join(folder, name));
      return { name, key: bytes.toString('latin1', 0, bytes.indexOf(NEWLINE)) };
    })
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  const joined = join(folder, 'joined');
  writeFileAtomic(joined, (descriptor) => {
    writeFileSync(descriptor, head);
    for (const { name, key } of entries)
      writeFileSync(descriptor, readBytes(join(folder, name)).subarray(key.length + 1));
  });
  writing(file, () => movePath(joined, file));
}

/** The folder of entries comes and goes by a rename, so a run that is killed leaves all of it or none. */
function coordinate(file: string, head: string, { id, resumed }: RunStart): RunCoordinator {
  const folder = entriesFolder(file);
  const aside = `${folder}-aside`;
  const discard = () => {
    removePath(aside);
    if (existsSync(folder)) movePath(folder, aside);
    removePath(aside);
  };
  const begin = () => {
    discard();
    makeFolder(aside);
    writeFileAtomic(join(aside, OWNER), id);
    // The run had completed. The empty key sorts first, so that what is added now follows what is there.
    if (resumed) {
      const earlier = readBytes(file).subarray(Buffer.byteLength(head));
      writeFileAtomic(join(aside, `earlier${ENTRY}`), Buffer.concat([Buffer.of(NEWLINE), earlier]));
    }
    movePath(aside, folder);
  };
  const isOwn = () => existsSync(join(folder, OWNER)) && readBytes(join(folder, OWNER)).toString() === id;
  if (resumed && !(existsSync(folder) ? isOwn() : existsSync(file))) throw resultsGone(file);
  if (!resumed || !existsSync(folder)) writing(file, begin);
  return {
    finish(status, { resumable }) {
      if (existsSync(join(folder, IS_INPUT))) {
        writing(file, discard);
        throw overwritesInput(file);
      }
      // A run that ended before its first document leaves the earlier results alone.
      if (status === 'completed' || readdirSync(folder).some((name) => name.endsWith(ENTRY)))
        joinEntries(folder, file, head);
      if (!resumable) writing(file, discard);
    },
  };
}

/**
 * A consumer that writes one file for all documents. In a run, each document's entry is a file of its own until the
 * end. So the result is the same on any number of threads, and a document that is done again is in it once.
 */
export abstract class JoiningWriter extends Configured<Layout & { file: string }> implements Annotator {
  protected readonly fileParameter: string = 'OutputFile';

  protected abstract layout(context: Context): Layout;

  static startRun(this: new () => JoiningWriter, context: Context, run: RunStart): RunCoordinator {
    const writer = new this();
    return coordinate(writer.#fileIn(context), writer.layout(context).head, run);
  }

  protected configure(context: Context) {
    const settings = { ...this.layout(context), file: this.#fileIn(context) };
    makeFolder(dirname(settings.file));
    if (!context.run) writeFileAtomic(settings.file, settings.head);
    return settings;
  }

  /** Goes on with the same file, and starts a new one only if its name or its columns have changed. */
  async reconfigure(context: Context): Promise<void> {
    const layout = this.layout(context);
    const { settings } = this;
    if (this.#fileIn(context) === settings.file && layout.head === settings.head) Object.assign(settings, layout);
    else await this.initialize(context);
  }

  process(cas: Cas): void {
    const { file, entryOf } = this.settings;
    if (this.context.run && isSamePath(file, cas.origin?.file))
      writeFileAtomic(join(entriesFolder(file), IS_INPUT), '');
    const [key, entry] = [sortKey(cas), entryOf(cas)];
    if (this.context.run) writeFileAtomic(join(entriesFolder(file), digest(key) + ENTRY), `${key}\n${entry}`);
    else writing(file, () => appendFileSync(file, entry));
  }

  #fileIn(context: Context): string {
    const file = resolve(requiredText(context, this.fileParameter));
    if (!existsSync(file) || !statSync(file).isDirectory()) return file;
    throw parameterError(this.fileParameter, `names the folder ${file}, and must name a file`);
  }
}
