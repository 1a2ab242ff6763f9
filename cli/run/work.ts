import { resolve } from 'node:path';
import { fullClassPath } from '../../core/descriptors/class-path.ts';
import { printLogEntry } from '../../core/engine/logger.ts';
import { absoluteProgram } from '../../core/services/process/programs.ts';
import { QueueWorker } from '../../core/services/queue/worker/queue-worker.ts';
import { onInterrupt } from '../interrupt.ts';
import { printable } from '../report.ts';
import type { RunFlags } from './options.ts';

export interface WorkerFlags extends Pick<RunFlags, 'threads' | 'datapath' | 'classpath' | 'python' | 'maxHeap'> {
  queue: string;
}

/** Serves a queue until Ctrl+C. */
export async function work({ queue, threads, datapath, classpath, python, maxHeap }: WorkerFlags): Promise<void> {
  const worker = await QueueWorker.start({
    ...{ queue, threads, maxHeapMb: maxHeap, log: printLogEntry },
    dataPath: datapath?.map((folder) => resolve(folder)),
    classPath: fullClassPath(classpath),
    python: python && absoluteProgram(python),
  });
  const stop = () => {
    process.stderr.write('Finishing the batches in hand. Press Ctrl+C again to end at once.\n');
    void worker.stop().then(() => process.exit());
  };
  onInterrupt(stop, () => void worker.kill().then(() => process.exit(1)));
  process.stdout.write(
    `The worker ${worker.name} is ready, and waits for runs on ${printable(worker.address.shown)}\n`,
  );
}
