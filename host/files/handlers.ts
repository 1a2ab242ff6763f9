import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { z } from 'zod';
import { installedFile } from '../../core/io/installation.ts';
import { bundledAt } from '../bundled.ts';
import type { FilesChannels } from '../contract/files.ts';
import type { Handlers, HostContext } from '../handlers.ts';
import { createFolder } from '../stored.ts';
import type { FilesThread } from './files.worker.ts';
import { absolute, whatIsAt } from './folders.ts';
import { identify } from './identify.ts';

const path = z.string();

function roots(): string[] {
  return process.platform === 'win32' ? [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((drive) => `${drive}:\\`) : ['/'];
}

export function createHandlers(host: HostContext): Handlers<FilesChannels> {
  const thread = host.thread<FilesThread>('files');
  return {
    'files.list': {
      accepts: z.object({ path, nearest: z.boolean().optional() }),
      handle: (request) => thread.call('listFolder', absolute(request.path), request.nearest),
    },
    'files.places': {
      accepts: z.undefined(),
      handle: () =>
        [
          { name: 'Home', path: homedir() },
          { name: 'Working folder', path: process.cwd() },
          { name: 'Spanlight data', path: host.dataFolder },
          { name: 'Bundled descriptors', path: installedFile('descriptors') },
          { name: 'Sample documents', path: installedFile('assets', 'samples') },
          ...roots().map((root) => ({ name: root === '/' ? 'Computer' : root, path: root })),
        ].filter((place) => existsSync(place.path)),
    },
    'files.locate': {
      accepts: z.object({ path, base: path.optional() }),
      handle(request) {
        const located = absolute(request.path, request.base);
        return { path: located, found: whatIsAt(located) };
      },
    },
    'files.isBundled': { accepts: z.object({ path }), handle: (request) => bundledAt(request.path) !== undefined },
    'files.createFolder': {
      accepts: z.object({ path }),
      handle: (request) => createFolder(absolute(request.path)),
    },
    'files.identify': {
      accepts: z.object({ path }),
      handle: (request) => identify(absolute(request.path)),
    },
  };
}
