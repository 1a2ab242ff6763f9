import { totalmem } from 'node:os';
import { createInterface } from 'node:readline';
import { threadId, Worker } from 'node:worker_threads';
import { messageOf } from '../errors.ts';
import type { FromThread, ToThread } from './protocol.ts';
import { type Call, Position } from './shared-memory.ts';

export const MEGABYTE = 2 ** 20;

export const defaultHeapMb = () => Math.min(2048, Math.floor(totalmem() / MEGABYTE / 4));

/** Why a thread is gone, and where it was. */
export interface Loss {
  code: 'timeout' | 'out-of-memory' | 'thread-exited' | 'uncaught-error';
  message: string;
  finished: number;
  step: number;
  call: Call;
}

export interface ThreadListener {
  message(message: FromThread): void;
  /** A line that a component printed. */
  output(line: string): void;
  /** A call other than `process` has taken longer than its step's timeout. It is left to go on. */
  overdue(step: number, call: Call): void;
  lost(loss: Loss): void;
}

/** Loading a module or a model may well take longer than any one document. */
const LEAST_OVERDUE_MS = 3000;

let started = 0;

/** A worker thread, and the watch over it. */
export class Thread {
  readonly position = new Position();
  readonly heapMb: number;
  readonly name = `spanlight-${threadId}-${++started}`;
  readonly #worker: Worker;
  #listener?: ThreadListener;
  #loss?: Loss;
  #ended = false;
  #serial = 0;
  #msInCall = 0;
  #overdue?: number;

  constructor(file: string, heapMb: number) {
    this.heapMb = heapMb;
    this.#worker = new Worker(file, {
      name: this.name,
      stdout: true,
      stderr: true,
      // This flag describes the program's own source, and a thread that inherits it refuses to load a file.
      ...(process.execArgv.some((argument) => argument.startsWith('--input-type')) && { execArgv: [] }),
      resourceLimits: {
        // See HeapGauge for why this is not the limit itself.
        maxOldGenerationSizeMb: 2 * heapMb + 2048,
        // Little outlives a document. V8 would grow this to 48 MB in a long run, which is no faster.
        maxYoungGenerationSizeMb: 12,
      },
    });
    this.#worker.on('message', (message: FromThread) => this.#ended || this.#listener?.message(message));
    this.#worker.on('exit', (code) => this.#lose('thread-exited', `it ended its thread with exit code ${code}.`));
    this.#worker.on('error', (error: NodeJS.ErrnoException) => {
      if (error?.code === 'ERR_WORKER_OUT_OF_MEMORY') this.outOfMemory();
      else this.#lose('uncaught-error', `an error that nothing caught ended its thread: ${messageOf(error)}`);
    });
    for (const input of [this.#worker.stdout, this.#worker.stderr]) {
      createInterface({ input }).on('line', (line) => this.#listener?.output(line));
    }
  }

  listen(listener: ThreadListener): void {
    this.#listener = listener;
    const loss = this.#loss;
    if (loss) queueMicrotask(() => listener.lost(loss));
  }

  post(message: ToThread): void {
    this.#worker.postMessage(message);
  }

  /** Ends the thread once it has been seen in one `process` call for longer than that step may take. */
  watch(passedMs: number, timeoutOf: (step: number) => number): void {
    const { serial, call, step } = this.position;
    this.#msInCall = serial === this.#serial ? this.#msInCall + passedMs : 0;
    this.#serial = serial;
    const timeout = timeoutOf(step);
    if (call === 'none' || timeout <= 0 || this.#msInCall < timeout) return;
    if (call === 'process') {
      this.#lose('timeout', `it timed out: no result came within ${timeout} ms.`, serial);
    } else if (this.#overdue !== serial && this.#msInCall >= LEAST_OVERDUE_MS) {
      this.#overdue = serial;
      this.#listener?.overdue(step, call);
    }
  }

  outOfMemory(): void {
    this.#lose('out-of-memory', `it ran out of memory: its thread's heap may take ${this.heapMb} MB.`);
  }

  /** No message or loss is reported after this. */
  end(): void {
    this.#ended = true;
    // A thread that is blocked in a system call ends only when that returns, so nothing waits for it.
    this.#worker.unref();
    void this.#worker.terminate();
  }

  #lose(code: Loss['code'], message: string, whileIn?: number): void {
    const { finished, step, call, serial } = this.position;
    if (this.#ended || (whileIn !== undefined && serial !== whileIn)) return;
    this.end();
    this.#loss = { code, message, finished, step, call };
    this.#listener?.lost(this.#loss);
  }
}
