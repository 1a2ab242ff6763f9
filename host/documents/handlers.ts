import { z } from 'zod';
import type { DocumentsChannels } from '../contract/documents.ts';
import { COLOR_COUNT } from '../contract/palette.ts';
import { absolute } from '../files/folders.ts';
import type { Handlers, HostContext } from '../handlers.ts';
import type { DocumentsThread } from './documents.worker.ts';
import { collectGarbage } from './memory.ts';
import { documentsThread, newDocumentId } from './thread.ts';

const path = z.string().transform((typed) => absolute(typed));
const withLeftovers = z.boolean().optional();
const document = z.object({ id: z.int() });
const view = document.extend({ view: z.string() });
const viewPart = view.extend({ before: z.int().min(0).optional() });
const labelledType = z.object({ name: z.string(), label: z.string().optional() });
const tableQuery = view.extend({
  types: z.array(z.string()),
  filter: z.string(),
  onlyDifferences: z.boolean(),
  sort: z.object({ column: z.string(), descending: z.boolean() }).optional(),
});

export function createHandlers(host: HostContext): Handlers<DocumentsChannels> {
  const thread = documentsThread(host);
  // Scoring a collection takes a while, in which its documents can be read.
  const scoring = host.thread<DocumentsThread>('documents');
  return {
    'documents.prepare': { accepts: z.undefined(), handle: () => thread.call('prepare') },
    'documents.list': {
      accepts: z.object({ path, withLeftovers }),
      handle: (request) => thread.call('list', request, host.dataFolder),
    },
    'documents.open': {
      accepts: z.object({
        file: path,
        typeSystem: path.optional(),
        plain: z.object({ encoding: z.string().optional(), text: z.string().optional() }).optional(),
        gold: path.optional(),
      }),
      handle: (source) => thread.call('open', newDocumentId(), source, host.dataPath()),
    },
    'documents.close': {
      accepts: document,
      async handle({ id }) {
        // Its text and its layers have passed through this thread too.
        if (await thread.call('close', id)) await collectGarbage();
      },
    },
    'documents.view': { accepts: viewPart, handle: (request) => thread.call('view', request) },
    'documents.text': { accepts: view, handle: (request) => thread.call('text', request) },
    'documents.layers': {
      accepts: viewPart.extend({ types: z.array(labelledType) }),
      handle: (request) => thread.call('layers', request),
    },
    'documents.details': {
      accepts: view.extend({ structure: z.union([z.int(), z.string()]) }),
      handle: (request) => thread.call('details', request),
    },
    'documents.table': {
      accepts: tableQuery.extend({ offset: z.int().min(0), count: z.int().min(0).max(1000) }),
      handle: (request) => thread.call('table', request),
    },
    'documents.findRow': {
      accepts: tableQuery.extend({ structure: z.int() }),
      handle: (request) => thread.call('findRow', request),
    },
    'documents.export': {
      accepts: document.extend({
        file: path,
        title: z.string(),
        types: z.array(labelledType.extend({ color: z.int().min(0).lt(COLOR_COUNT) })),
      }),
      handle: (request) => thread.call('export', request),
    },
    'documents.compare': {
      accepts: z.object({ gold: path, found: path, typeSystem: path.optional(), features: z.boolean(), withLeftovers }),
      handle(request) {
        scoring.stop();
        return scoring.call('compare', request, host.dataPath(), host.dataFolder);
      },
    },
    'documents.stopComparing': { accepts: z.undefined(), handle: () => scoring.stop() },
  };
}
