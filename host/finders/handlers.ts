import { z } from 'zod';
import { SpanlightError } from '../../core/errors.ts';
import type { Finder, FindersChannels } from '../contract/finders.ts';
import { documentsThread, newDocumentId } from '../documents/thread.ts';
import { absolute } from '../files/folders.ts';
import type { Handlers, HostContext } from '../handlers.ts';
import { cpeDescriptor } from '../pipeline/schema.ts';
import type { TryThread } from '../try/try.worker.ts';
import type { FindersThread } from './finders.worker.ts';

/** Only a regular expression can take for ever. A large dictionary may take seconds to load. */
const PATIENCE_MS = { regex: 5000, dictionary: 120_000 };

const finder = z.object({
  kind: z.enum(['dictionary', 'regex']),
  type: z.string(),
  lines: z.string(),
  file: z.string().transform((typed) => typed && absolute(typed)),
  encoding: z.string(),
  hasHeader: z.boolean(),
  termColumn: z.string(),
  ignoreCase: z.boolean(),
  wholeWords: z.boolean(),
  ranges: z.record(z.string(), z.string()),
});

export function createHandlers(host: HostContext): Handlers<FindersChannels> {
  const describing = host.thread<FindersThread>('finders');
  const running = host.thread<TryThread>('try');

  async function preview({ finder, text }: { finder: Finder; text: string }) {
    const { stamp, ...described } = await describing.call('describeFinder', finder);
    const trial = { engine: { ...described.descriptor, version: stamp }, changes: {}, text, language: 'en', output: 0 };
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      running.stop();
    }, PATIENCE_MS[finder.kind]);
    try {
      const { report, definition, snapshot } = await running.call('analyze', trial, { dataPath: [], classPath: [] });
      clearTimeout(timer);
      const document = await documentsThread(host).call('adopt', newDocumentId(), definition, snapshot);
      return { ...described, problem: report.problem, warnings: report.log, document };
    } catch (error) {
      clearTimeout(timer);
      if (!isLate) throw error;
      const hint = finder.kind === 'regex' ? 'A repeat inside a repeat, as in (a+)+, can take for ever.' : undefined;
      throw new SpanlightError('preview-too-slow', 'the preview took too long, and was stopped.', { hint });
    }
  }

  return {
    'finders.preview': { accepts: z.object({ finder, text: z.string() }), handle: preview },
    'finders.read': {
      accepts: z.object({ cpe: cpeDescriptor, step: z.int().min(0) }),
      handle: ({ cpe, step }) => describing.call('readFinder', cpe, step, host.dataPath()),
    },
  };
}
