import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { CpeDescriptor } from '../../core/descriptors/model.ts';
import { SpanlightError } from '../../core/errors.ts';
import { removePath } from '../../core/io/move.ts';
import { type DocumentFailure, hasEnded, type LogLine, type RunMeasures, type RunSummary } from '../contract/runs.ts';
import { cpeDescriptor } from '../pipeline/schema.ts';
import { readStored, writeStored } from '../stored.ts';

export interface RunRecord {
  summary: RunSummary;
  cpe: CpeDescriptor;
  measures: RunMeasures;
  failures: DocumentFailure[];
  log: LogLine[];
}

/** A living run is written far more often than this. */
const SILENCE_MS = 60_000;

const shaped = <Value>(outline: z.ZodType) => z.custom<Value>((value) => outline.safeParse(value).success);

const head = z.object({
  summary: shaped<RunSummary>(
    z.object({
      number: z.number().optional(),
      name: z.string(),
      state: z.string(),
      progress: z.object({}),
      outputs: z.object({ paths: z.array(z.string()).optional() }),
    }),
  ),
  pid: z.number(),
  writtenAt: z.number(),
});

const details = z.object({
  cpe: cpeDescriptor,
  measures: shaped<RunMeasures>(z.object({})),
  failures: z.array(z.custom<DocumentFailure>()),
  log: z.array(z.custom<LogLine>()),
});

/** Whether another workbench that shares the data folder is still at work on it. */
function isTended({ pid, writtenAt }: z.infer<typeof head>): boolean {
  try {
    return pid !== process.pid && Date.now() - writtenAt < SILENCE_MS && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** A folder for each run: `summary.json` for the list, `details.json`, the checkpoint, and any copy of its results. */
export class RunStore {
  readonly folder: string;

  constructor(dataFolder: string) {
    this.folder = join(dataFolder, 'runs');
  }

  checkpointOf(id: string): string {
    return join(this.folder, id, 'checkpoint');
  }

  earlierFilesOf(id: string): string {
    return join(this.folder, id, 'earlier-files.json');
  }

  resultsOf(id: string): string {
    return join(this.folder, id, 'results');
  }

  /** A run that cannot be read is left out, and left alone. */
  list(): RunSummary[] {
    return (existsSync(this.folder) ? readdirSync(this.folder) : []).flatMap((id) => {
      try {
        return this.#summary(id) ?? [];
      } catch {
        return [];
      }
    });
  }

  read(id: string): RunRecord {
    const [summary, rest] = [this.#summary(id), readStored(join(this.folder, id, 'details.json'), details)];
    if (!summary || !rest) throw new SpanlightError('unknown-run', 'that run is no longer on the list.');
    return { summary, ...rest };
  }

  write({ summary, ...rest }: RunRecord): void {
    writeStored(join(this.folder, summary.id, 'details.json'), rest);
    this.writeSummary(summary);
  }

  writeSummary(summary: RunSummary): void {
    writeStored(join(this.folder, summary.id, 'summary.json'), { summary, pid: process.pid, writtenAt: Date.now() });
  }

  remove(id: string): void {
    removePath(join(this.folder, id));
  }

  #summary(id: string): RunSummary | undefined {
    const stored = readStored(join(this.folder, id, 'summary.json'), head);
    if (!stored) return undefined;
    // Format 1 does not require a number, nor the list of paths.
    const { number = 0, outputs } = stored.summary;
    const { paths = [outputs.documents ?? [], outputs.index ?? []].flat() } = outputs;
    const summary = { ...stored.summary, id, number, outputs: { ...outputs, paths } };
    if (hasEnded(summary.state) || isTended(stored)) return summary;
    return { ...summary, state: 'interrupted', resumable: true };
  }
}
