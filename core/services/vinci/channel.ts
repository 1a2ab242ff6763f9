import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { messageOf } from '../../errors.ts';
import { answered, down, lost, reasonOf, timedOut } from '../faults.ts';
import { LIMITS } from '../limits.ts';
import { formatAddress } from '../listen.ts';
import { giveBack } from '../spare-buffers.ts';
import type { Address } from '../types.ts';
import { decodeFrame, ERROR, encodeFrame, type Frame, textIn } from '../xtalk/frame.ts';
import { Splitter } from '../xtalk/splitter.ts';
import { ERROR_CODE } from './keys.ts';

const CONNECT_MS = 10_000;
const KEEP_ALIVE_AFTER_MS = 60_000;

/** Every channel of a thread reads into this, and its splitter copies from it at once. */
const inbox = Buffer.allocUnsafeSlow(1 << 18);

export interface ChannelOptions {
  /** What errors call the other side, such as `the service "a.b"`. */
  peer: string;
  keepAlive?: boolean;
  mostBytes?: number;
}

/** Throws the error that a reply carries, if it has one. UIMA's services and Vinci itself each have a key for it. */
export function checkReply(reply: Frame, peer: string): Frame {
  const error = textIn(reply, ERROR) ?? textIn(reply, 'Error');
  if (error === undefined) return reply;
  throw answered(peer, error, textIn(reply, ERROR_CODE));
}

/** A client's connection, with one call at a time. It keeps the process alive only during a call. */
export class Channel {
  readonly peer: string;
  hasTimedOut = false;
  readonly #socket: Socket;
  readonly #splitter: Splitter;
  #waiting?: { resolve(reply: Buffer): void; reject(error: unknown): void };

  private constructor({ host, port }: Address, { peer, keepAlive = true, mostBytes }: ChannelOptions) {
    const callback = (length: number) => {
      this.#read(inbox.subarray(0, length));
      return true;
    };
    const settings = { noDelay: true, keepAlive, keepAliveInitialDelay: KEEP_ALIVE_AFTER_MS };
    this.peer = `${peer} at ${formatAddress({ host, port })}`;
    this.#splitter = new Splitter(mostBytes ?? LIMITS.messageBytes);
    this.#socket = connect({ host, port, ...settings, onread: { buffer: inbox, callback } });
    this.#socket.on('error', (error) => this.#fail(lost(this.peer, reasonOf(error))));
    for (const event of ['end', 'close'])
      this.#socket.on(event, () => this.#fail(lost(this.peer, 'the connection was closed')));
  }

  static async open(address: Address, options: ChannelOptions): Promise<Channel> {
    const channel = new Channel(address, options);
    const socket = channel.#socket;
    const timer = setTimeout(() => socket.destroy(new Error(`no answer came within ${CONNECT_MS} ms`)), CONNECT_MS);
    try {
      await once(socket, 'connect');
    } catch (error) {
      throw down(`${channel.peer} cannot be reached: ${reasonOf(error)}.`);
    } finally {
      clearTimeout(timer);
    }
    socket.unref();
    return channel;
  }

  get isOpen(): boolean {
    return !this.#socket.destroyed;
  }

  /** Sends a message, whose buffer it gives back, and gives the reply. A timeout of 0 or less means none. */
  call(message: Buffer, timeoutMs: number): Promise<Buffer> {
    return this.#await(timeoutMs, () => this.#socket.write(message, () => giveBack(message)));
  }

  /** Sends a message that has no reply. */
  async send(message: Buffer, timeoutMs: number): Promise<void> {
    await this.#await(timeoutMs, () => this.#socket.write(message, (error) => error || this.#receive(message)));
  }

  async ask(request: Frame, timeoutMs: number): Promise<Frame> {
    return checkReply(decodeFrame(await this.call(encodeFrame(request), timeoutMs)), this.peer);
  }

  close(): void {
    this.#socket.destroy();
  }

  async #await(timeoutMs: number, start: () => void): Promise<Buffer> {
    if (!this.isOpen) throw lost(this.peer, 'the connection was closed');
    const expire = () => {
      this.hasTimedOut = true;
      this.#fail(timedOut(this.peer, timeoutMs));
    };
    const timer = timeoutMs > 0 ? setTimeout(expire, timeoutMs) : undefined;
    this.#socket.ref();
    try {
      return await new Promise((resolve, reject) => {
        this.#waiting = { resolve, reject };
        start();
      });
    } finally {
      clearTimeout(timer);
      this.#socket.unref();
    }
  }

  #read(chunk: Buffer): void {
    try {
      for (const reply of this.#splitter.push(chunk)) this.#receive(reply);
    } catch (error) {
      this.#fail(answered(this.peer, messageOf(error)));
    }
  }

  #receive(reply: Buffer): void {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    // After a reply that nobody asked for, each later one would be taken for the answer to another call.
    if (waiting) waiting.resolve(reply);
    else this.close();
  }

  #fail(error: unknown): void {
    this.#waiting?.reject(error);
    this.#waiting = undefined;
    this.close();
  }
}

/** One question on a connection of its own. */
export async function askOnce(address: Address, peer: string, request: Frame, timeoutMs: number): Promise<Frame> {
  const channel = await Channel.open(address, { peer, mostBytes: LIMITS.smallMessageBytes });
  try {
    return await channel.ask(request, timeoutMs);
  } finally {
    channel.close();
  }
}
