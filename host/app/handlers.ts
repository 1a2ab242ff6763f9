import { availableParallelism, homedir } from 'node:os';
import { sep } from 'node:path';
import { z } from 'zod';
import { installedFile, version } from '../../core/io/installation.ts';
import { realPath } from '../../core/io/paths.ts';
import type { AppChannels } from '../contract/app.ts';
import type { Handlers, HostContext } from '../handlers.ts';
import { openable } from '../settings.ts';

const MOST_RECENT_FILES = 12;

export function createHandlers({ settings, dataFolder, toOpen }: HostContext): Handlers<AppChannels> {
  return {
    'app.session': {
      accepts: z.undefined(),
      handle: () => ({
        version,
        separator: sep,
        cores: availableParallelism(),
        homeFolder: homedir(),
        dataFolder,
        bundledFolder: realPath(installedFile('descriptors')),
        ...settings.read(),
        problems: settings.problems.splice(0),
      }),
    },
    'app.save': {
      accepts: z.record(z.string(), z.unknown()),
      handle(changes) {
        settings.change(({ saved }) => ({
          saved: Object.fromEntries(Object.entries({ ...saved, ...changes }).filter(([, value]) => value != null)),
        }));
      },
    },
    'app.takeWaitingFiles': { accepts: z.undefined(), handle: () => toOpen.splice(0) },
    'app.remember': {
      accepts: openable,
      handle: (file) =>
        settings.change(({ recent }) => {
          const others = recent.filter(({ path }) => path !== file.path);
          return { recent: [{ ...file, openedAt: Date.now() }, ...others].slice(0, MOST_RECENT_FILES) };
        }).recent,
    },
    'app.forget': {
      accepts: z.object({ path: z.string() }),
      handle: (file) =>
        settings.change(({ recent }) => ({ recent: recent.filter(({ path }) => path !== file.path) })).recent,
    },
  };
}
