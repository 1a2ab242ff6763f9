import type { Session } from 'node:inspector';
import { createRequire } from 'node:module';
import { isMainThread } from 'node:worker_threads';

/**
 * Measures the heaps of other threads, busy ones too.
 *
 * A thread's `resourceLimits` cannot do this job alone: when the allocation that passes the limit is larger than
 * 16 MB, as when a long array grows, V8 aborts the whole process. So the limit that V8 knows is set far higher, and
 * a thread is ended on this gauge's word before it gets there. Node 20 can reach a busy thread only through the
 * inspector, which is used here within the process: no port is opened.
 */
export class HeapGauge {
  readonly #threadBySession = new Map<string, string>();
  readonly #onReading: (thread: string, bytes: number) => void;
  #session?: Session;

  constructor(onReading: (thread: string, bytes: number) => void) {
    this.#onReading = onReading;
  }

  /** Asks for a reading from each of the threads, which go by their names. */
  measure(threads: string[]): void {
    if (!process.features.inspector) return;
    this.#session ??= this.#connect();
    const message = JSON.stringify({ id: 1, method: 'Runtime.getHeapUsage' });
    for (const [sessionId, thread] of this.#threadBySession) {
      if (threads.includes(thread)) this.#session.post('NodeWorker.sendMessageToWorker', { sessionId, message });
    }
  }

  close(): void {
    this.#session?.disconnect();
    this.#session = undefined;
  }

  #connect(): Session {
    const inspector: typeof import('node:inspector') = createRequire(import.meta.url)('node:inspector');
    const session = new inspector.Session();
    if (isMainThread) session.connect();
    else session.connectToMainThread();
    session.on('NodeWorker.attachedToWorker', ({ params }) => {
      // The title ends with the thread's name. `workerId` only counts the attachments to this inspector.
      this.#threadBySession.set(params.sessionId, params.workerInfo.title.split(' ').at(-1) ?? '');
    });
    session.on('NodeWorker.detachedFromWorker', ({ params }) => this.#threadBySession.delete(params.sessionId));
    session.on('NodeWorker.receivedMessageFromWorker', ({ params }) => {
      const thread = this.#threadBySession.get(params.sessionId);
      const bytes = JSON.parse(params.message).result?.usedSize;
      if (thread !== undefined && bytes !== undefined) this.#onReading(thread, bytes);
    });
    session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
    return session;
  }
}
