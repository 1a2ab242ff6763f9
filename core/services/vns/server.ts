import { getLogger, type LogEntry } from '../../engine/logger.ts';
import { formatProblem, toProblem } from '../../errors.ts';
import { formatAddress, LOOPBACK } from '../listen.ts';
import type { NameService } from '../types.ts';
import { FrameServer } from '../vinci/frame-server.ts';
import { COMMAND, decodeFrame, encodeFrame, leaves, textIn } from '../xtalk/frame.ts';
import { DEFAULT_VNS_PORT } from './client.ts';
import { COMMANDS, type State } from './commands.ts';
import { Directory, refusal } from './directory.ts';
import { NameServiceFiles } from './files.ts';

const MOST_REQUEST_BYTES = 1 << 20;
const IDLE_MS = 60_000;
const SAVE_HITS_MS = 1000;

export interface NameServiceOptions {
  /** The default is 127.0.0.1. */
  host?: string;
  /** The default is 9000, and 0 takes any free one. */
  port?: number;
  /** The folder of vns.services and vns.counter. Without it, nothing is kept. */
  directory?: string;
  log?: (entry: LogEntry) => void;
}

/** Starts a Vinci name service, with which services register and in which clients find them. */
export async function startNameService(options: NameServiceOptions = {}): Promise<NameService> {
  const { host = LOOPBACK, port = DEFAULT_VNS_PORT } = options;
  const logger = getLogger('vns', options.log);
  const files = options.directory === undefined ? undefined : new NameServiceFiles(options.directory);
  let savingHits: NodeJS.Timeout | undefined;

  /** A full disk must not stop clients from finding their services. */
  const save = (write: () => void) => {
    try {
      write();
    } catch (error) {
      logger.warn(formatProblem(toProblem(error)));
    }
  };
  const saveHits = () => {
    clearTimeout(savingHits);
    savingHits = undefined;
    save(() => files?.saveHits(state.hits));
  };
  const state: State = {
    directory: files?.readDirectory() ?? new Directory(),
    hits: files?.readHits() ?? new Map(),
    started: new Date(),
    changed(news, entry) {
      logger.info(entry ? `${news} "${entry.name}" at ${formatAddress(entry)}.` : news);
      save(() => files?.saveDirectory(state.directory));
      saveHits();
    },
  };

  const server = new FrameServer({
    idleMs: IDLE_MS,
    mostBytes: MOST_REQUEST_BYTES,
    onRefusal: logger.warn,
    async answer(message, caller) {
      const request = decodeFrame(message);
      const command = textIn(request, COMMAND) ?? '';
      if (request[0]?.name === 'vinci:PING') return encodeFrame(leaves({ 'vinci:STATUS': 'ok' }));
      if (!Object.hasOwn(COMMANDS, command)) throw refusal(`a name service has no command "${command.slice(0, 60)}".`);
      state.hits.set(command, (state.hits.get(command) ?? 0) + 1);
      savingHits ??= setTimeout(saveHits, SAVE_HITS_MS);
      return encodeFrame(await COMMANDS[command](state, request, caller.address));
    },
  });
  const actualPort = await server.listen({ host, port });
  try {
    files?.saveDirectory(state.directory);
    files?.saveHits(state.hits);
  } catch (error) {
    await server.close();
    throw error;
  }
  return { host, port: actualPort, close: () => server.close().then(saveHits) };
}
