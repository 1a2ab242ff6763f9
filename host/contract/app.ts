import type { Problem } from '../../core/errors.ts';
import type { Openable } from './files.ts';

export interface RecentFile extends Openable {
  /** Milliseconds since 1970. */
  openedAt: number;
}

export interface Session {
  version: string;
  separator: '/' | '\\';
  /** How many threads the host's machine runs at once. */
  cores: number;
  homeFolder: string;
  /** Where settings and results are kept. */
  dataFolder: string;
  /** The folder of the bundled descriptors, with links followed. */
  bundledFolder: string;
  /** Each screen's state, by the key under which it was saved. */
  saved: Record<string, unknown>;
  recent: RecentFile[];
  /** What went wrong while the settings were read. */
  problems: Problem[];
}

export interface AppChannels {
  'app.session': () => Session;
  /** Keeps the given keys across restarts. `null` forgets a key. */
  'app.save': (changes: Record<string, unknown>) => void;
  /** Files from the command line or the desktop. Only the first window to ask gets them. */
  'app.takeWaitingFiles': () => string[];
  'app.remember': (file: Openable) => RecentFile[];
  'app.forget': (file: { path: string }) => RecentFile[];
}

export interface AppEvents {
  'app.filesWaiting': object;
  /** An item of the native menu was chosen. */
  'app.command': { id: string };
}
