import { availableParallelism } from 'node:os';
import { HeapGauge } from './heap-gauge.ts';
import { defaultHeapMb, MEGABYTE, Thread } from './thread.ts';
import type { RunOptions } from './types.ts';

/** Starts a run's threads, and ends those whose heap grows too large. */
export class Threads {
  readonly #file: string;
  readonly #heapMb: number;
  readonly #spare: Thread[];
  readonly #gauge = new HeapGauge((name, bytes) => this.#judge(name, bytes));
  #watched: Thread[] = [];

  /** The first threads load their code while the descriptors are read, before it is known how many are needed. */
  constructor(file: string, { threads = 2, maxHeapMb = defaultHeapMb() }: RunOptions) {
    this.#file = file;
    this.#heapMb = maxHeapMb;
    const count = Math.min(threads, availableParallelism());
    this.#spare = Array.from({ length: count }, () => new Thread(file, maxHeapMb));
  }

  take(): Thread {
    return this.#spare.shift() ?? new Thread(this.#file, this.#heapMb);
  }

  endSpare(): void {
    for (const thread of this.#spare.splice(0)) thread.end();
  }

  watchHeaps(threads: Thread[]): void {
    this.#watched = threads;
    // No heap is larger than the process, whose size costs next to nothing to ask for.
    if (process.memoryUsage.rss() > this.#heapMb * MEGABYTE) this.#gauge.measure(threads.map(({ name }) => name));
  }

  close(): void {
    this.endSpare();
    this.#gauge.close();
  }

  #judge(name: string, bytes: number): void {
    if (bytes > this.#heapMb * MEGABYTE) this.#watched.find((thread) => thread.name === name)?.outOfMemory();
  }
}
