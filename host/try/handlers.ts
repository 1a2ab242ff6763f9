import { z } from 'zod';
import type { TryChannels } from '../contract/try.ts';
import { documentsThread, newDocumentId } from '../documents/thread.ts';
import { absolute } from '../files/folders.ts';
import type { Handlers, HostContext } from '../handlers.ts';
import { parameterChange } from '../parameters.ts';
import type { TryThread } from './try.worker.ts';

const engine = z.string().transform((typed) => absolute(typed));

export function createHandlers(host: HostContext): Handlers<TryChannels> {
  // Users' code has a thread to itself, so that an edit is noticed and results can be read while it hangs.
  const running = host.thread<TryThread>('try');
  const reading = host.thread<TryThread>('try');
  return {
    'try.describe': {
      accepts: z.object({ engine }),
      handle: (request) => reading.call('describe', request.engine, host.dataPath()),
    },
    'try.analyze': {
      accepts: z.object({
        engine,
        changes: z.record(z.string(), z.array(parameterChange)),
        text: z.string(),
        language: z.string(),
        output: z.int().min(0),
      }),
      async handle(trial) {
        const { report, definition, snapshot } = await running.call('analyze', trial, {
          dataPath: host.dataPath(),
          ...host.settings.bridges(),
        });
        return {
          ...report,
          document: await documentsThread(host).call('adopt', newDocumentId(), definition, snapshot),
        };
      },
    },
    'try.stop': { accepts: z.undefined(), handle: () => running.stop() },
  };
}
