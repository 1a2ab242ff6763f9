import { z } from 'zod';
import type { SearchChannels } from '../contract/search.ts';
import { absolute } from '../files/folders.ts';
import type { Handlers, HostContext } from '../handlers.ts';
import type { SearchThread } from './search.worker.ts';

const path = z.string().transform((typed) => absolute(typed));
const offset = z.int().min(0);
const draft = z.object({ index: path, query: z.string() });
const query = draft.extend({ any: z.boolean(), asker: z.string() });
const page = query.extend({ offset, limit: z.int().min(1).max(1000) });
const by = z.union([z.enum(['text', 'document', 'tag']), z.object({ attribute: z.string() })]);
const asker = query.pick({ asker: true });

export function createHandlers(host: HostContext): Handlers<SearchChannels> {
  const thread = host.thread<SearchThread>('search');
  return {
    'search.open': { accepts: z.object({ index: path }), handle: (request) => thread.call('open', request) },
    'search.check': { accepts: draft, handle: (request) => thread.call('check', request) },
    'search.starters': { accepts: query, handle: (request) => thread.call('starters', request) },
    'search.complete': {
      accepts: draft.extend({ cursor: offset }),
      handle: (request) => thread.call('complete', request),
    },
    'search.hits': { accepts: page, handle: (request) => thread.call('hits', request) },
    'search.concordance': {
      accepts: page.extend({ sort: z.enum(['document', 'left', 'match', 'right']), descending: z.boolean() }),
      handle: (request) => thread.call('concordance', request),
    },
    'search.groups': {
      accepts: page.extend({ by }),
      handle: (request) => thread.call('groups', request),
    },
    'search.locate': {
      accepts: query.extend({
        document: z.string(),
        wanted: z.enum(['analysis', 'original']),
        sources: z.object({ casDirectory: path, originalsDirectory: path, typeSystemFile: path }).partial(),
        at: z.object({ begin: offset, view: z.string().optional() }).optional(),
      }),
      handle: (request) => thread.call('locate', request),
    },
    'search.export': {
      accepts: query.extend({ format: z.enum(['csv', 'jsonl']), file: path }),
      handle: (request) => thread.call('export', request),
    },
    'search.exportCounts': {
      accepts: query.extend({ by, file: path }),
      handle: (request) => thread.call('exportCounts', request),
    },
    'search.stop': { accepts: asker, handle: (request) => thread.call('stop', request) },
    'search.stopExport': { accepts: asker, handle: (request) => thread.call('stopExport', request) },
  };
}
