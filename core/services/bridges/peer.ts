import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import type { LogLevel } from '../../engine/logger.ts';
import { SpanlightError } from '../../errors.ts';
import { type GuardedCommand, type GuardedProcess, startGuarded } from '../process/guarded.ts';
import { awaitCaller } from './caller.ts';
import { type MessageReader, MessageWriter, splitMessages } from './wire.ts';

const START_MS = 120_000;
const GRACE_MS = 3000;
const KEPT_LINES = 6;

export type Listener = (level: LogLevel, message: string) => void;

/** An exception on the other side. */
export class PeerException extends Error {
  readonly file: string | null;
  readonly line: number;
  readonly trace: string;

  constructor(reply: MessageReader) {
    super();
    this.name = reply.string() ?? '';
    this.message = reply.string() ?? '';
    this.file = reply.string();
    this.line = reply.int();
    this.trace = reply.string() ?? '';
  }
}

/**
 * A JVM or a Python interpreter that takes one call at a time. The calls go over a socket, so nothing that a component
 * prints can get among them, not even from native code.
 */
export class Peer {
  /** The type systems that it has been told of, by id. */
  readonly known = new Set<number>();
  isAlive = true;
  /** Gets what the peer prints and logs. */
  listener: Listener;
  readonly #title: string;
  readonly #lastLines: string[] = [];
  #process?: GuardedProcess;
  #socket?: Socket;
  #onReply?: (reply: MessageReader | PeerException | undefined) => void;

  private constructor(title: string, listener: Listener) {
    this.#title = title;
    this.listener = listener;
  }

  static async start(title: string, command: GuardedCommand, listener: Listener): Promise<Peer> {
    const peer = new Peer(title, listener);
    const secret = randomUUID();
    const { port, caller, close } = await awaitCaller(secret);
    const env = { ...command.env, SPANLIGHT_BRIDGE_PORT: String(port), SPANLIGHT_BRIDGE_SECRET: secret };
    const child = startGuarded({ ...command, env }, (line) => peer.#printed(line));
    peer.#process = child;
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      void child.stop(0);
    }, START_MS);
    const outcome = await Promise.race([caller, child.exited]);
    clearTimeout(timer);
    close();
    if (typeof outcome === 'string') {
      const what = isLate ? `did not start within ${START_MS / 1000} s` : outcome;
      throw new SpanlightError('bridge-not-started', `${title} (${command.executable}) ${what}.`, {
        hint: peer.#lastWords(),
      });
    }
    peer.#attach(outcome, child);
    return peer;
  }

  async call(name: string, id: number, fill?: (out: MessageWriter) => void): Promise<MessageReader> {
    const out = new MessageWriter().string(name).int(id);
    fill?.(out);
    this.#lastLines.length = 0;
    const reply = await this.#holding(
      new Promise<MessageReader | PeerException | undefined>((resolve) => {
        this.#onReply = resolve;
        if (this.isAlive) this.#socket?.write(out.finish());
        else resolve(undefined);
      }),
    );
    if (reply instanceof PeerException) throw reply;
    if (reply) return reply;
    const how = await this.stop();
    throw new SpanlightError('instance-lost', `${this.#title} ${how}.`, { hint: this.#lastWords() });
  }

  /** Tells how it ended. With its line closed it ends by itself, and runs its shutdown hooks. */
  async stop(): Promise<string | undefined> {
    this.isAlive = false;
    this.#socket?.destroy();
    const timer = setTimeout(() => this.#process?.stop(0), GRACE_MS);
    const how = await this.#holding(this.#process?.exited);
    clearTimeout(timer);
    return how;
  }

  #attach(socket: Socket, child: GuardedProcess): void {
    const lost = () => {
      this.isAlive = false;
      this.#onReply?.(undefined);
    };
    this.#socket = socket;
    socket.on('close', lost).on(
      'data',
      splitMessages((message) => {
        const kind = message.string();
        if (kind === 'log') this.listener(message.string() as LogLevel, message.string() ?? '');
        else this.#onReply?.(kind === 'failed' ? new PeerException(message) : message);
      }),
    );
    void child.exited.then(lost);
    // An engine that is never destroyed must not keep the program from ending.
    socket.resume().unref();
    child.unref();
  }

  /** Keeps the program alive while it waits. */
  async #holding<Result>(pending: Promise<Result> | undefined): Promise<Result | undefined> {
    const timer = setInterval(() => {}, 2 ** 30);
    try {
      return await pending;
    } finally {
      clearInterval(timer);
    }
  }

  #printed(line: string): void {
    if (line.trim() === '') return;
    if (this.#lastLines.push(line.slice(0, 300)) > KEPT_LINES) this.#lastLines.shift();
    // UIMA 3 without a logging library says so in six lines, at every start.
    this.listener(line.startsWith('SLF4J') ? 'debug' : 'info', line);
  }

  #lastWords(): string | undefined {
    return this.#lastLines.length > 0 ? `It last printed: ${this.#lastLines.join('\n  ')}` : undefined;
  }
}
