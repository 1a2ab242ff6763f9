import { CollectionRun } from './cpe/collection-run.ts';
import type { Run, RunOptions } from './cpe/types.ts';
import type { CpeDescriptor } from './descriptors/model.ts';
import { installedFile } from './io/installation.ts';

/** Starts a collection processing engine from its descriptor or the descriptor's path, and returns at once. */
export function startRun(cpe: string | CpeDescriptor, options: RunOptions = {}): Run {
  return new CollectionRun(
    {
      workerFile: installedFile('dist/pipeline.worker.js'),
      // Loaded late, so that the threads start while this one parses.
      open: async (log) => (await import('./open-project.ts')).openProject(cpe, options, log),
    },
    options,
  );
}
