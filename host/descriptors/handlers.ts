import { z } from 'zod';
import type { DescriptorsChannels } from '../contract/descriptors.ts';
import { absolute } from '../files/folders.ts';
import type { Handlers, HostContext } from '../handlers.ts';
import type { DescriptorsThread } from './descriptors.worker.ts';

const path = z.string().transform((typed) => absolute(typed));
const named = z.object({ file: path });
const draft = named.extend({ text: z.string(), related: z.array(path) });
const cursor = draft.extend({ offset: z.int().min(0) });
const format = z.object({
  unicode: z
    .object({ encoding: z.enum(['utf8', 'utf16le', 'utf16be', 'utf32le', 'utf32be']), marked: z.boolean() })
    .optional(),
  lineEnd: z.enum(['\n', '\r\n', '\r']),
});

export function createHandlers(host: HostContext): Handlers<DescriptorsChannels> {
  const thread = host.thread<DescriptorsThread>('descriptors');
  return {
    'descriptors.read': { accepts: named, handle: ({ file }) => thread.call('readFile', file) },
    'descriptors.stamp': { accepts: named, handle: ({ file }) => thread.call('stampOfFile', file) },
    'descriptors.save': {
      accepts: named.extend({ text: z.string(), format, stamp: z.string().optional() }),
      handle: (request) => thread.call('saveFile', request),
    },
    'descriptors.move': {
      accepts: named.extend({ text: z.string(), to: path }),
      handle: ({ text, file, to }) => thread.call('movedText', text, file, to),
    },
    'descriptors.check': { accepts: draft, handle: (request) => thread.call('check', request, host.dataPath()) },
    'descriptors.complete': { accepts: cursor, handle: (request) => thread.call('complete', request, host.dataPath()) },
    'descriptors.hover': { accepts: cursor, handle: (request) => thread.call('hover', request, host.dataPath()) },
    'descriptors.definition': {
      accepts: cursor,
      handle: (request) => thread.call('definition', request, host.dataPath()),
    },
    'descriptors.types': { accepts: draft, handle: (request) => thread.call('types', request, host.dataPath()) },
    'descriptors.templates': { accepts: z.undefined(), handle: () => thread.call('listTemplates') },
    'descriptors.create': {
      accepts: named.extend({ template: z.string() }),
      handle: ({ file, template }) => thread.call('createFromTemplate', template, file),
    },
  };
}
