import { z } from 'zod';
import type { RunsChannels } from '../contract/runs.ts';
import type { Handlers, HostContext } from '../handlers.ts';
import { cpeDescriptor } from '../pipeline/schema.ts';
import { QueueLogins } from './queue-logins.ts';
import { Runs } from './runs.ts';

// An id names a folder, so nothing but a UUID is taken.
const withId = z.object({ id: z.uuid() });
const queue = z.object({ url: z.string(), hasPassword: z.boolean().optional(), sharedDisk: z.boolean().optional() });

export function createHandlers(host: HostContext): Handlers<RunsChannels> {
  const logins = new QueueLogins();
  const runs = new Runs(host, logins);
  return {
    'runs.list': { accepts: z.undefined(), handle: () => runs.list() },
    'runs.start': {
      accepts: z.object({
        name: z.string(),
        cpe: cpeDescriptor,
        queue: queue.optional(),
        keep: z.boolean().optional(),
      }),
      handle: (request) => runs.start(request),
    },
    'runs.queue': {
      accepts: z.object({ queue, password: z.string().optional() }),
      handle: (request) => logins.note(request.queue, request.password),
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
