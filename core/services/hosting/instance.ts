import { createInterface } from 'node:readline';
import { Worker } from 'node:worker_threads';
import type { LogEntry } from '../../engine/logger.ts';
import type { ComponentStatistics } from '../../engine/statistics.ts';
import { fromProblem, messageOf, SpanlightError } from '../../errors.ts';
import { installedFile } from '../../io/installation.ts';
import { borrowCopy } from '../spare-buffers.ts';
import { Mailbox, movable } from './mailbox.ts';
import type { ServicePlan } from './plan.ts';
import type { Done, FromInstance, InstanceData, Job } from './protocol.ts';

const HEAP_MB = 4096;

/** One instance of a service's engine, on a thread of its own. */
export class Instance {
  /** Rejects if the engine cannot start. */
  readonly started: Promise<unknown>;
  statistics?: ComponentStatistics;
  holdsBack = false;
  /** Set once the thread is gone. */
  loss?: SpanlightError;
  readonly #worker: Worker;
  readonly #mailbox = new Mailbox();
  readonly #onLoss: (loss: SpanlightError) => void;
  #waiting?: { resolve(done: Done): void; reject(error: unknown): void };

  constructor(plan: ServicePlan, log: (entry: LogEntry) => void, onLoss: (loss: SpanlightError) => void) {
    this.#onLoss = onLoss;
    this.#worker = new Worker(installedFile('dist/service.worker.js'), {
      workerData: { plan, mailbox: this.#mailbox.memory } satisfies InstanceData,
      execArgv: [],
      stdout: true,
      stderr: true,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
    });
    this.#worker.on('message', (message: FromInstance) =>
      message.type === 'log' ? log(message.entry) : this.#receive(message),
    );
    this.#worker.on('error', (error) => this.abandon(`crashed: ${messageOf(error).replace(/\.$/, '')}`));
    this.#worker.on('exit', (code) => this.abandon(`ended its thread with exit code ${code}`));
    for (const input of [this.#worker.stdout, this.#worker.stderr])
      createInterface({ input }).on('line', (message) => log({ level: 'info', component: plan.name, message }));
    this.started = this.#next();
  }

  run(job: Job): Promise<Done> {
    if (this.loss) return Promise.reject(this.loss);
    const bytes = 'bytes' in job ? this.#mailbox.put(job.bytes) : undefined;
    this.#worker.postMessage(bytes === undefined ? job : { ...job, bytes }, movable(bytes));
    return this.#next();
  }

  /** Ends the thread, and fails its call. `what` follows "the annotator". */
  abandon(what: string): void {
    if (this.loss) return;
    const loss = this.end(what);
    this.#onLoss(loss);
  }

  end(what = 'was stopped'): SpanlightError {
    this.loss ??= new SpanlightError('instance-lost', `the annotator ${what}.`);
    this.#waiting?.reject(this.loss);
    // A thread that is blocked in a system call ends only when that returns, so nothing waits for it.
    this.#worker.unref();
    void this.#worker.terminate();
    return this.loss;
  }

  #next(): Promise<Done> {
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
    });
  }

  #receive(message: Exclude<FromInstance, { type: 'log' }>): void {
    if (message.type === 'statistics') {
      this.statistics = message.statistics;
    } else if (message.type === 'failed') {
      this.#waiting?.reject(fromProblem(message.problem));
    } else {
      const { holdsBack, bytes, ms } = message;
      this.holdsBack = holdsBack;
      this.#waiting?.resolve({ bytes: typeof bytes === 'number' ? borrowCopy(this.#mailbox.open(bytes)) : bytes, ms });
    }
  }
}
