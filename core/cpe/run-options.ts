import {
  BOOLEAN,
  checkOptions,
  type Expected,
  expected,
  isData,
  NUMBER,
  PATH,
  PATHS,
  SIGNAL,
  TEXT,
} from '../arguments.ts';
import { SpanlightError } from '../errors.ts';
import type { RunOptions } from './types.ts';

const KINDS: Record<keyof RunOptions, Expected> = {
  threads: NUMBER,
  parameters: expected('an object of strings', (value) => isData(value) && Object.values(value).every(TEXT.fits)),
  settingsFiles: PATHS,
  dataPath: PATHS,
  classPath: PATHS,
  checkpoint: PATH,
  resume: BOOLEAN,
  signal: SIGNAL,
  python: PATH,
  maxHeapMb: NUMBER,
  socketKeepAlive: BOOLEAN,
  queue: TEXT,
  sharedDisk: BOOLEAN,
  defaultCheckpoint: PATH,
};

export function checkRunOptions(options: RunOptions): void {
  checkOptions(options, KINDS);
  const { threads = 1, maxHeapMb = 64, queue, sharedDisk } = options;
  if (sharedDisk && queue === undefined) throw new SpanlightError('invalid-option', 'a shared disk needs a queue.');
  for (const [name, value, least] of [
    ['threads', threads, 1],
    ['maxHeapMb', maxHeapMb, 64],
  ] as const) {
    if (Number.isInteger(value) && value >= least) continue;
    throw new SpanlightError('invalid-option', `${name} must be a whole number of ${least} or more, not ${value}.`);
  }
}
