import { connect, type Socket } from 'node:net';
import { messageOf } from '../../errors.ts';
import { answered, down, lost, timedOut } from '../faults.ts';
import { LIMITS } from '../limits.ts';
import { formatAddress, reasonOf } from '../listen.ts';
import type { Address } from '../types.ts';
import { decodeFrame, ERROR, encodeFrame, type Frame, textIn } from '../xtalk/frame.ts';
import { Splitter } from '../xtalk/splitter.ts';
import { ERROR_CODE } from './cas.ts';

const CONNECT_MS = 10_000;
const KEEP_ALIVE_AFTER_MS = 60_000;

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
  #waiting?: { resolve(reply: Buffer): void; reject(error: unknown): void };

  private constructor(socket: Socket, peer: string, mostBytes: number) {
    const splitter = new Splitter(mostBytes);
    this.peer = peer;
    this.#socket = socket.unref();
    socket.on('error', (error) => this.#fail(lost(peer, reasonOf(error))));
    socket.on('end', () => this.#fail(lost(peer, 'the connection was closed')));
    socket.on('close', () => this.#fail(lost(peer, 'the connection was closed')));
    socket.on('data', (chunk) => {
      try {
        for (const reply of splitter.push(chunk)) this.#receive(reply);
      } catch (error) {
        this.#fail(answered(peer, messageOf(error)));
      }
    });
  }

  static open(address: Address, { peer, keepAlive = true, mostBytes = LIMITS.messageBytes }: ChannelOptions) {
    const named = `${peer} at ${formatAddress(address)}`;
    const { host, port } = address;
    return new Promise<Channel>((resolve, reject) => {
      const socket = connect({ host, port, noDelay: true, keepAlive, keepAliveInitialDelay: KEEP_ALIVE_AFTER_MS });
      const timer = setTimeout(() => socket.destroy(new Error(`no answer came within ${CONNECT_MS} ms`)), CONNECT_MS);
      socket.on('error', (error) => {
        clearTimeout(timer);
        reject(down(`${named} cannot be reached: ${reasonOf(error)}.`));
      });
      socket.on('connect', () => {
        clearTimeout(timer);
        resolve(new Channel(socket, named, mostBytes));
      });
    });
  }

  get isOpen(): boolean {
    return !this.#socket.destroyed;
  }

  /** Sends a message and gives the reply. A timeout of 0 or less means none. */
  call(message: Buffer, timeoutMs: number): Promise<Buffer> {
    return this.#await(timeoutMs, () => this.#socket.write(message));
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
