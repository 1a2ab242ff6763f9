// A run does not empty its output folder. What lay there before it, and has not changed since, is none of its results.

import { join } from 'node:path';
import { z } from 'zod';
import { statsOf } from '../../core/descriptors/class-path.ts';
import { casNamesIn } from '../../core/formats/list.ts';
import { hasResults } from '../contract/runs.ts';
import { leniently } from '../leniently.ts';
import { readStored, writeStored } from '../stored.ts';
import { RunStore } from './store.ts';

const found = z.object({ files: z.array(z.tuple([z.string(), z.string()])) });

/** Compared for equality, so the clock of the folder's file system need not be right. */
function stampOf(file: string): string {
  const stats = statsOf(file);
  return `${stats?.size}@${stats?.mtimeMs}`;
}

/** Before a run: writes to `note` which CAS files its folder holds. A folder that cannot be read is the writer's to report. */
export function noteEarlierFiles(folder: string, note: string): void {
  const names = leniently(() => casNamesIn(folder)) ?? [];
  if (names.length > 0) writeStored(note, { files: names.map((name) => [name, stampOf(join(folder, name))]) });
}

/** The paths of the noted files that are still as they were. */
export function unchangedSince(note: string, folder: string): Set<string> {
  const files = leniently(() => readStored(note, found))?.files ?? [];
  return new Set(files.flatMap(([name, stamp]) => (stampOf(join(folder, name)) === stamp ? join(folder, name) : [])));
}

/** The paths of the CAS files in a folder that the latest listed run into it found there, and did not write. */
export function leftoversIn(folder: string, dataFolder: string): Set<string> {
  const store = new RunStore(dataFolder);
  const [latest] = store
    .list()
    .filter((run) => run.outputs.documents === folder && hasResults(run))
    .sort((a, b) => b.startedAt - a.startedAt);
  return latest ? unchangedSince(store.earlierFilesOf(latest.id), folder) : new Set();
}
