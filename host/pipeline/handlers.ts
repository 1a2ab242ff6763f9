import { join } from 'node:path';
import { z } from 'zod';
import type { PipelineChannels } from '../contract/pipeline.ts';
import type { Handlers, HostContext } from '../handlers.ts';
import type { ConfiguratorThread } from './configurator.worker.ts';
import { cpeDescriptor } from './schema.ts';

export function createHandlers(host: HostContext): Handlers<PipelineChannels> {
  const thread = host.thread<ConfiguratorThread>('configurator');
  const withFile = z.object({ file: z.string() });
  return {
    'pipeline.catalogue': { accepts: z.undefined(), handle: () => thread.call('catalogue') },
    'pipeline.describe': { accepts: withFile, handle: ({ file }) => thread.call('describe', file, host.dataPath()) },
    'pipeline.inspect': { accepts: cpeDescriptor, handle: (cpe) => thread.call('inspect', cpe, host.dataPath()) },
    'pipeline.open': { accepts: withFile, handle: ({ file }) => thread.call('openPipeline', file) },
    'pipeline.save': {
      accepts: withFile.extend({ cpe: cpeDescriptor, replaces: z.string().optional() }),
      handle: ({ cpe, file, replaces }) => thread.call('savePipeline', cpe, file, replaces),
    },
    'pipeline.example': {
      accepts: z.undefined(),
      handle: () => thread.call('examplePipeline', join(host.dataFolder, 'example')),
    },
  };
}
