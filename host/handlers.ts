import type { ZodType } from 'zod';
import type { Events } from './contract/index.ts';
import type { Settings } from './settings.ts';
import type { Thread, ThreadFunctions } from './thread.ts';

/** What an area's handlers are given. */
export interface HostContext {
  dataFolder: string;
  /** Where imports by name are looked for: the command line's folders, the user's, then the user's class path. */
  dataPath(): string[];
  settings: Settings;
  /** Files that wait for a window to open them. */
  toOpen: string[];
  emit<Name extends keyof Events>(name: Name, data: Events[Name]): void;
  /** The functions of `NAME.worker.ts`, on a thread that starts with the first call and ends with the host. */
  thread<Functions extends ThreadFunctions>(name: string): Thread<Functions>;
  onClose(cleanUp: () => unknown): void;
  /** Makes the desktop ask before it quits, until the returned function is called. */
  hold(): () => void;
}

export interface Handler<Request, Answer> {
  accepts: ZodType<Request>;
  handle(request: Request): Answer | Promise<Answer>;
}

/** For each channel of an area, the check of its argument and its work. */
export type Handlers<Area> = {
  [Name in keyof Area]: Area[Name] extends (...request: infer Request) => infer Answer
    ? Handler<Request extends [] ? undefined : Request[0], Answer>
    : never;
};
