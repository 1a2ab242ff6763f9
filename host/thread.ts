import { parentPort, Worker } from 'node:worker_threads';
import { fromProblem, messageOf, SpanlightError, toProblem } from '../core/errors.ts';
import { installedFile } from '../core/io/installation.ts';
import type { Reply } from './contract/index.ts';

export type ThreadFunctions = Record<string, (...args: never[]) => unknown>;

interface Call {
  id: number;
  name: string;
  args: never[];
}

const cancelled = () => new SpanlightError('cancelled', 'the work was cancelled.');

/** The last line of a `NAME.worker.ts`: answers the calls of a `Thread`. */
export function serveThread(functions: ThreadFunctions): void {
  parentPort?.on('message', async ({ id, name, args }: Call) => {
    try {
      parentPort?.postMessage({ id, value: await functions[name]?.(...args) });
    } catch (error) {
      parentPort?.postMessage({ id, problem: toProblem(error) });
    }
  });
}

/** Calls the functions of a worker file. After a crash or `stop`, the next call starts a new thread. */
export class Thread<Functions extends ThreadFunctions> {
  readonly #name: string;
  readonly #waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  readonly #closed?: AbortSignal;
  #worker?: Worker;
  #calls = 0;

  /** Once `closed` is aborted no call is taken, as it would start a thread that nobody ends. */
  constructor(name: string, closed?: AbortSignal) {
    this.#closed = closed;
    this.#name = name;
  }

  call<Name extends keyof Functions & string>(
    name: Name,
    ...args: Parameters<Functions[Name]>
  ): Promise<Awaited<ReturnType<Functions[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.#closed?.aborted) throw cancelled();
      const id = this.#calls++;
      this.#worker ??= this.#start();
      this.#worker.postMessage({ id, name, args });
      this.#waiting.set(id, { resolve, reject });
    });
  }

  /** Ends the thread, even in an endless loop. Unanswered calls fail with the code `cancelled`. */
  async stop(): Promise<void> {
    const worker = this.#worker;
    this.#abandon(worker, cancelled());
    await worker?.terminate();
  }

  #start(): Worker {
    const worker = new Worker(installedFile('dist', `${this.#name}.worker.js`));
    const crashed = (cause: string) =>
      this.#abandon(worker, new SpanlightError('thread-ended', `the ${this.#name} thread ended: ${cause}.`));
    worker.on('message', (reply: Reply & { id: number }) => {
      const caller = this.#waiting.get(reply.id);
      this.#waiting.delete(reply.id);
      if ('problem' in reply) caller?.reject(fromProblem(reply.problem));
      else caller?.resolve(reply.value);
    });
    worker.on('error', (error) => crashed(messageOf(error).replace(/\.$/, '')));
    worker.on('exit', (code) => crashed(`it exited with code ${code}`));
    return worker;
  }

  #abandon(worker: Worker | undefined, error: Error): void {
    if (worker !== this.#worker) return;
    this.#worker = undefined;
    for (const { reject } of this.#waiting.values()) reject(error);
    this.#waiting.clear();
  }
}
