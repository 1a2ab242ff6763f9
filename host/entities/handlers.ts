import { createHash } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { z } from 'zod';
import type { CpeDescriptor, ParameterValue } from '../../core/descriptors/model.ts';
import type { EntitiesChannels } from '../contract/entities.ts';
import { absolute } from '../files/folders.ts';
import type { Handlers, HostContext } from '../handlers.ts';

/** Each thread loads its own copy of the English model. */
const MOST_THREADS = 4;

const builtIn = (name: string, values: Record<string, ParameterValue> = {}) => ({
  descriptor: { name: `spanlight.${name}` },
  settings: Object.entries(values).map(([name, value]) => ({ name, value })),
});

function folderPipeline(folder: string, dataFolder: string): CpeDescriptor {
  const digest = createHash('sha256').update(folder).digest('hex').slice(0, 8);
  const results = join(dataFolder, 'folders', `${basename(folder).slice(0, 40)}-${digest}`);
  const processors = [
    { name: 'Default Pipeline', ...builtIn('annotators.Default') },
    { name: 'XMI Writer', ...builtIn('consumers.XmiWriter', { OutputDirectory: join(results, 'documents') }) },
    {
      name: 'Search Indexer',
      ...builtIn('consumers.SemanticSearchIndexer', { IndexDirectory: join(results, 'index') }),
    },
  ];
  return {
    kind: 'cpe',
    threads: Math.min(MOST_THREADS, availableParallelism()),
    dropCasOnException: true,
    reader: builtIn('readers.FolderReader', {
      InputDirectory: folder,
      ExcludeDirectories: [dataFolder],
      Language: 'en',
    }),
    processors: processors.map((each) => ({
      ...each,
      errorHandling: { onMaxErrors: 'continue', onMaxRestarts: 'continue' },
    })),
  };
}

export function createHandlers(host: HostContext): Handlers<EntitiesChannels> {
  return {
    'entities.pipeline': {
      accepts: z.object({ folder: z.string() }),
      handle: ({ folder }) => folderPipeline(absolute(folder), host.dataFolder),
    },
  };
}
