import { z } from 'zod';
import type { RunsChannels } from '../contract/runs.ts';
import type { Handlers, HostContext } from '../handlers.ts';
import { cpeDescriptor } from '../pipeline/schema.ts';
import { Runs } from './runs.ts';

// An id names a folder, so nothing but a UUID is taken.
const withId = z.object({ id: z.uuid() });

export function createHandlers(host: HostContext): Handlers<RunsChannels> {
  const runs = new Runs(host);
  return {
    'runs.list': { accepts: z.undefined(), handle: () => runs.list() },
    'runs.start': {
      accepts: z.object({ name: z.string(), cpe: cpeDescriptor, keep: z.boolean().optional() }),
      handle: (request) => runs.start(request),
    },
    'runs.control': {
      accepts: withId.extend({ action: z.enum(['pause', 'resume', 'stop', 'kill']) }),
      handle: ({ id, action }) => runs.control(id, action),
    },
    'runs.measures': { accepts: withId, handle: ({ id }) => runs.record(id).measures },
    'runs.failures': { accepts: withId, handle: ({ id }) => runs.record(id).failures },
    'runs.log': { accepts: withId, handle: ({ id }) => runs.record(id).log },
    'runs.pipeline': { accepts: withId, handle: ({ id }) => runs.record(id).cpe },
    'runs.remove': { accepts: withId, handle: ({ id }) => runs.remove(id) },
  };
}
