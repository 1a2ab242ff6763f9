import { appendFileSync, existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Cas } from '../../cas/index.ts';
import type { Annotator, Context, RunCoordinator } from '../../engine/index.ts';
import { fileError, readBytes, writeFileAtomic } from '../../io/index.ts';
import { Configured } from '../configured.ts';
import { requiredText } from '../parameters.ts';
import { sourceUri } from '../source-information.ts';
import { makeFolder } from './output-folder.ts';
import { digest } from './output-names.ts';

const ENTRY = '.entry';
const NEWLINE = 0x0a;

const outputFileIn = (context: Context) => resolve(requiredText(context, 'outputFile'));
const entriesFolder = (file: string) => `${file}.unfinished`;

function listingOf(cas: Cas): string {
  const lines = cas
    .select(cas.typeSystem.annotation)
    .map(({ type, coveredText }) => `${type.name} ${coveredText.replace(/[\r\n]/g, ' ')}\n`);
  const uri = sourceUri(cas);
  return lines.length === 0
    ? ''
    : `\n\n<++++NEW DOCUMENT++++>\n${uri ? `DOCUMENT URI:${uri}\n` : ''}\n${lines.join('')}`;
}

/** Sorts as a reader lists: folder by folder, and the parts of a document by number. */
function sortKey({ origin }: Cas): string {
  const part = origin?.part?.replace(/\d+/g, (number) => number.padStart(10, '0')) ?? '';
  return Buffer.from(`${origin?.name.replaceAll('/', '\x01')}\0${part}`).toString('hex');
}

function append(file: string, content: string | Uint8Array): void {
  try {
    appendFileSync(file, content);
  } catch (error) {
    throw fileError(error, file, 'written');
  }
}

function joinEntries(folder: string, file: string): void {
  const entries = readdirSync(folder)
    .filter((name) => name.endsWith(ENTRY))
    .map((name) => {
      const bytes = readBytes(join(folder, name));
      return { name, key: bytes.toString('latin1', 0, bytes.indexOf(NEWLINE)) };
    })
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  const joined = join(folder, 'joined');
  writeFileAtomic(joined, '');
  for (const { name, key } of entries) append(joined, readBytes(join(folder, name)).subarray(key.length + 1));
  try {
    renameSync(joined, file);
  } catch (error) {
    throw fileError(error, file, 'written');
  }
}

/**
 * Lists the annotations of all documents in one file. In a run, each document's entry is a file of its own until the
 * end. So the result is the same on any number of threads, and a document that is done again is listed once.
 */
export class AnnotationPrinter extends Configured<string> implements Annotator {
  static startRun(context: Context, { resumed }: { resumed: boolean }): RunCoordinator {
    const file = outputFileIn(context);
    const folder = entriesFolder(file);
    const wasCompleted = resumed && !existsSync(folder) && existsSync(file);
    if (!resumed) rmSync(folder, { recursive: true, force: true });
    makeFolder(folder);
    // The empty key sorts first, so that what a resumed run adds follows what is there.
    if (wasCompleted)
      writeFileAtomic(join(folder, `earlier${ENTRY}`), Buffer.concat([Buffer.of(NEWLINE), readBytes(file)]));
    return {
      finish(status) {
        joinEntries(folder, file);
        if (status === 'completed') rmSync(folder, { recursive: true });
      },
    };
  }

  protected configure(context: Context): string {
    const file = outputFileIn(context);
    makeFolder(dirname(file));
    if (!context.run) writeFileAtomic(file, '');
    return file;
  }

  /** Goes on with the same file, and starts a new one only if its name has changed. */
  async reconfigure(context: Context): Promise<void> {
    if (outputFileIn(context) !== this.settings) await this.initialize(context);
  }

  process(cas: Cas): void {
    const file = this.settings;
    const key = sortKey(cas);
    if (this.context.run) writeFileAtomic(join(entriesFolder(file), digest(key) + ENTRY), `${key}\n${listingOf(cas)}`);
    else append(file, listingOf(cas));
  }
}
