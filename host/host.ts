import { resolve } from 'node:path';
import { fullClassPath } from '../core/descriptors/class-path.ts';
import { SpanlightError, toProblem } from '../core/errors.ts';
import { userDataFolder } from '../core/io/user-data.ts';
import { AREAS, type Area } from './areas.ts';
import type { HostEvent, Reply } from './contract/index.ts';
import type { Handler, HostContext } from './handlers.ts';
import { Settings } from './settings.ts';
import { Thread, type ThreadFunctions } from './thread.ts';

export interface HostOptions {
  dataFolder?: string;
  dataPath?: string[];
}

/** The workbench without a window. Electron carries it over IPC, and the loopback server over HTTP. */
export interface Host {
  /** Never rejects: a failure is a reply. */
  call(channel: string, request: unknown): Promise<Reply>;
  listen(listener: (event: HostEvent) => void): () => void;
  readonly settings: Settings;
  /** Has the window open these files, now or as soon as there is one. */
  open(files: string[]): void;
  /** Whether closing would interrupt a run. */
  isBusy(): boolean;
  close(): Promise<void>;
}

type AreaHandlers = Partial<Record<string, Handler<unknown, unknown>>>;

const isArea = (name: string): name is Area => Object.hasOwn(AREAS, name);

export function createHost({ dataFolder = userDataFolder(), dataPath = [] }: HostOptions = {}): Host {
  const listeners = new Set<(event: HostEvent) => void>();
  const cleanUps: (() => unknown)[] = [];
  const closing = new AbortController();
  const holds = new Set<object>();
  const areas = new Map<Area, Promise<AreaHandlers>>();
  const settings = new Settings(dataFolder);

  const context: HostContext = {
    dataFolder,
    settings,
    dataPath: () => [
      ...dataPath.map((folder) => resolve(folder)),
      ...settings.dataPath(),
      ...fullClassPath(settings.bridges().classPath),
    ],
    toOpen: [],
    emit(name, data) {
      for (const listener of listeners) listener({ name, data } as HostEvent);
    },
    thread<Functions extends ThreadFunctions>(name: string) {
      const thread = new Thread<Functions>(name, closing.signal);
      cleanUps.push(() => thread.stop());
      return thread;
    },
    onClose: (cleanUp) => cleanUps.push(cleanUp),
    hold() {
      const hold = {};
      holds.add(hold);
      return () => holds.delete(hold);
    },
  };

  function handlersOf(area: Area): Promise<AreaHandlers> {
    const handlers = areas.get(area) ?? AREAS[area]().then((module) => module.createHandlers(context) as AreaHandlers);
    areas.set(area, handlers);
    return handlers;
  }

  async function answer(channel: string, request: unknown): Promise<unknown> {
    const [area = ''] = channel.split('.');
    const handler = isArea(area) ? (await handlersOf(area))[channel] : undefined;
    if (!handler) throw new SpanlightError('unknown-channel', `the workbench has no call named "${channel}".`);
    const checked = handler.accepts.safeParse(request);
    if (checked.success) return handler.handle(checked.data);
    const causes = checked.error.issues.map(({ path, message }) => `${path.join('.') || 'argument'}: ${message}`);
    throw new SpanlightError('bad-request', `the call "${channel}" was refused (${causes.join('; ')}).`);
  }

  return {
    call: (channel, request) =>
      answer(channel, request).then(
        (value) => ({ value }),
        (error: unknown) => ({ problem: toProblem(error) }),
      ),
    listen(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    settings,
    open(files) {
      context.toOpen.push(...files.map((file) => resolve(file)));
      context.emit('app.filesWaiting', {});
    },
    isBusy: () => holds.size > 0,
    async close() {
      closing.abort();
      for (const cleanUp of cleanUps.splice(0)) await cleanUp();
    },
  };
}
