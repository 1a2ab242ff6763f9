import { createServer, type Server, type Socket } from 'node:net';
import { SpanlightError, toProblem } from '../../errors.ts';
import { inMegabytes, LIMITS } from '../limits.ts';
import { listen } from '../listen.ts';
import { giveBack } from '../spare-buffers.ts';
import type { Address } from '../types.ts';
import { ERROR, encodeFrame, leaves } from '../xtalk/frame.ts';
import { Splitter } from '../xtalk/splitter.ts';
import { ERROR_CODE } from './keys.ts';

/** How long a refused client has to read why. */
const LINGER_MS = 1000;
const MOST_QUEUED = 4;

export interface Caller {
  address: string;
  /** Aborted when the client has left. */
  left: AbortSignal;
}

export interface FrameServerOptions {
  /** Gives the reply, or nothing for a message that has none. The memory of both is used again afterwards. */
  answer(request: Buffer, caller: Caller): Promise<Uint8Array | undefined>;
  /** How long a connection may be idle. 0 means for ever. */
  idleMs: number;
  mostBytes: number;
  onRefusal?(message: string): void;
}

export function errorReply(error: unknown, key = ERROR): Buffer {
  const { code, message } = toProblem(error);
  return encodeFrame(leaves({ [key]: message, [ERROR_CODE]: code }));
}

/** One client's connection. Its requests are answered in their order. */
class Session {
  readonly #socket: Socket;
  readonly #options: FrameServerOptions;
  readonly #held: { bytes: number };
  readonly #left = new AbortController();
  readonly #queue: Buffer[] = [];
  #splitter: Splitter | undefined;
  #timer?: NodeJS.Timeout;

  constructor(socket: Socket, options: FrameServerOptions, held: { bytes: number }) {
    this.#socket = socket;
    this.#options = options;
    this.#held = held;
    this.#splitter = new Splitter(options.mostBytes);
    socket.on('data', (chunk) => this.#read(chunk));
    socket.on('error', () => {});
    for (const event of ['end', 'close']) socket.on(event, () => this.#leave());
    this.#watch();
  }

  /** Takes no more requests, and ends the connection once those that it has are answered. */
  finish(): void {
    this.#held.bytes -= this.#splitter?.pending ?? 0;
    this.#splitter = undefined;
    this.#watch();
  }

  refuse(error: unknown): void {
    this.#options.onRefusal?.(`${this.#socket.remoteAddress} was refused: ${toProblem(error).message}`);
    if (this.#queue.length === 0) this.#socket.write(errorReply(error));
    this.finish();
  }

  #leave(): void {
    this.#left.abort();
    this.finish();
  }

  #read(chunk: Buffer): void {
    const splitter = this.#splitter;
    if (!splitter) return;
    this.#held.bytes += chunk.length;
    try {
      for (const request of splitter.push(chunk)) if (this.#queue.push(request) === 1) void this.#work();
      if (splitter.pending > 0 && this.#held.bytes > LIMITS.heldBytes)
        throw new SpanlightError('service-busy', `the server holds ${inMegabytes(LIMITS.heldBytes)} of requests.`);
    } catch (error) {
      this.refuse(error);
    }
    if (this.#queue.length >= MOST_QUEUED) this.#socket.pause();
    this.#watch();
  }

  async #work(): Promise<void> {
    const socket = this.#socket;
    const caller = { address: socket.remoteAddress ?? '', left: this.#left.signal };
    while (this.#queue.length > 0) {
      const [request] = this.#queue;
      const reply = await this.#options.answer(request, caller).catch(errorReply);
      if (reply && socket.writable) await this.#write(reply);
      this.#queue.shift();
      this.#held.bytes -= request.length;
      giveBack(request);
    }
    socket.resume();
    this.#watch();
  }

  /** A client that does not read must not make replies pile up. */
  async #write(reply: Uint8Array): Promise<void> {
    const socket = this.#socket;
    const stall = () => socket.destroy();
    const written = new Promise((resolve) => socket.write(reply, resolve)).then(() => giveBack(reply));
    if (socket.writableLength === 0) return;
    socket.setTimeout(LIMITS.stallMs, stall);
    await written;
    socket.setTimeout(0, stall);
  }

  #watch(): void {
    const socket = this.#socket;
    const { idleMs } = this.#options;
    clearTimeout(this.#timer);
    if (this.#queue.length > 0 || socket.destroyed) return;
    if (!this.#splitter) socket.end();
    const stallMs = Math.min(idleMs || LIMITS.stallMs, LIMITS.stallMs);
    const ms = !this.#splitter ? LINGER_MS : this.#splitter.pending > 0 ? stallMs : idleMs;
    if (ms > 0) this.#timer = setTimeout(() => socket.destroy(), ms);
  }
}

/** Answers XTalk messages over TCP. */
export class FrameServer {
  readonly #server: Server;
  readonly #sessions = new Set<Session>();

  constructor(options: FrameServerOptions) {
    const held = { bytes: 0 };
    this.#server = createServer({ noDelay: true, keepAlive: true, allowHalfOpen: true }, (socket) => {
      const session = new Session(socket, options, held);
      this.#sessions.add(session);
      socket.on('close', () => this.#sessions.delete(session));
      if (this.#sessions.size > LIMITS.connections)
        session.refuse(new SpanlightError('service-busy', `the server has ${LIMITS.connections} connections.`));
    });
    // Such as too many open files, which costs only the connection that was not accepted.
    this.#server.on('error', () => {});
  }

  listen(address: Address): Promise<number> {
    return listen(this.#server, address);
  }

  /** Answers the requests that have arrived whole. */
  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    for (const session of this.#sessions) session.finish();
    await closed;
  }
}
