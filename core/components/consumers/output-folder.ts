import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Cas } from '../../cas/index.ts';
import { SpanlightError } from '../../errors.ts';
import { fileError, isSamePath } from '../../io/index.ts';
import { OutputNames, setApart } from './output-names.ts';

const HALF_WRITTEN = /\.(\d+)-\d+\.tmp$/;

export function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw fileError(error, folder, 'made');
  }
}

export function overwritesInput(file: string): SpanlightError {
  const details = { place: { file }, hint: 'Choose an output folder other than the input folder.' };
  return new SpanlightError('would-overwrite-input', 'the result would overwrite its own source.', details);
}

function isAnotherLiveProcess(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function sweep(folder: string): void {
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const writer = HALF_WRITTEN.exec(entry.name)?.[1];
      if (entry.isDirectory()) sweep(join(folder, entry.name));
      else if (writer && !isAnotherLiveProcess(Number(writer))) rmSync(join(folder, entry.name));
    }
  } catch {
    // A leftover does no harm, so failing to remove one does not fail the run.
  }
}

/** A folder that gets one file for each CAS. */
export class OutputFolder {
  readonly path: string;
  private readonly extension: string;
  private readonly names = new OutputNames();
  private lastMade: string;

  constructor(path: string, extension: string) {
    this.path = resolve(path);
    this.extension = extension;
    this.lastMade = this.path;
    makeFolder(this.path);
  }

  /** Where the CAS goes. The folders on the way are made. */
  fileFor(cas: Cas): string {
    const name = this.names.of(cas);
    const isReserved = /(?:^|\/)typesystem\.xml$/i.test(name + this.extension);
    const file = join(this.path, (isReserved ? setApart(name) : name) + this.extension);
    if (isSamePath(file, cas.origin?.file)) throw overwritesInput(file);
    if (dirname(file) !== this.lastMade) makeFolder(dirname(file));
    this.lastMade = dirname(file);
    return file;
  }

  /** Removes the files that a killed thread or process left half written. No thread of this process may be writing. */
  removeLeftovers(): void {
    sweep(this.path);
  }
}

/** The documents that a resumed run leaves out would be missing from the results. */
export function resultsGone(file: string): SpanlightError {
  return new SpanlightError('results-gone', 'what the run had saved here has since been removed or replaced.', {
    place: { file },
    hint: 'Run without resuming to start from the first document.',
  });
}
