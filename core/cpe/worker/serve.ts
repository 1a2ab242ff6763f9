import { setImmediate, setTimeout } from 'node:timers/promises';
import type { MessagePort } from 'node:worker_threads';
import type { ComponentRegistry } from '../../engine/contract.ts';
import { toProblem } from '../../errors.ts';
import { READER } from '../plan.ts';
import type { Job, Task } from '../protocol.ts';
import { reportLateErrors } from './late-errors.ts';
import { Link } from './link.ts';
import { Pipeline } from './pipeline.ts';
import { callOutside } from './stages.ts';

/** A thread asks for this much work at a time, and for more when half is done. */
const STOCK_MS = 60;
const MOST_JOBS = 256;

/** Works off what the coordinator sends, until the thread is ended. */
class Server {
  readonly #link: Link;
  readonly #pipeline: Pipeline;
  #wants = 1;
  #unreported = 0;
  #unreportedMs = 0;

  constructor(link: Link, pipeline: Pipeline) {
    this.#link = link;
    this.#pipeline = pipeline;
  }

  async run(): Promise<never> {
    const link = this.#link;
    while (true) {
      // The coordinator halts the threads and then looks which are busy, so a thread must do the reverse.
      link.position.busy = true;
      const task = link.tasks.shift();
      const cas = task ? undefined : link.cases.shift();
      const job = task || cas || link.switches.halted ? undefined : link.jobs.shift();
      if (task) {
        await this.#perform(task);
      } else if (cas) {
        const outcome = await this.#pipeline.host(link.setup.hosts ?? READER, cas);
        link.position.finishJob();
        link.send({ type: 'hand-back', outcome, statistics: this.#pipeline.statistics() });
      } else if (job) {
        await this.#process(job);
      } else {
        link.position.busy = false;
        if (this.#unreported > 0) this.#report();
        await link.nextMessage();
      }
    }
  }

  async #process(job: Job): Promise<void> {
    const start = performance.now();
    await this.#pipeline.run(job);
    this.#link.position.finishJob();
    this.#unreported++;
    this.#unreportedMs += performance.now() - start;
    if (this.#unreported < this.#wants / 2 && this.#unreportedMs < STOCK_MS) return;
    this.#report();
    // Messages, and the components' own timers and output, need a turn of the event loop.
    await setImmediate();
  }

  #report(): void {
    const fitting = Math.floor((STOCK_MS * this.#unreported) / this.#unreportedMs);
    this.#wants = Math.max(1, Math.min(fitting, 2 * this.#wants, MOST_JOBS));
    this.#unreported = 0;
    this.#unreportedMs = 0;
    this.#link.send({ type: 'report', wants: this.#wants, statistics: this.#pipeline.statistics() });
  }

  async #perform(task: Task): Promise<void> {
    const link = this.#link;
    const { engines, reader } = this.#pipeline;
    const reports = new Map<number, Record<string, unknown> | undefined>();
    if (task.call === 'recall') link.jobs.length = 0;
    if (task.call === 'destroy' && reader) await callOutside(link, READER, task.call, () => reader.destroy());
    for (const [step, engine] of engines) {
      if (task.call === 'checkpoint') {
        if (engine.holdsBack) reports.set(step, await callOutside(link, step, task.call, () => engine.checkpoint()));
      } else if (task.call === 'destroy' || (task.call === 'collectionProcessComplete' && task.step === step)) {
        await callOutside(link, step, task.call, () => engine[task.call]());
      }
    }
    if (task.call === 'destroy') await Promise.all([process.stdout, process.stderr].map(flush));
    link.send({ type: 'task-done', task, reports, statistics: this.#pipeline.statistics() });
  }
}

/** What a thread prints passes through the coordinator, and would be cut off when the thread is ended. */
function flush(stream: NodeJS.WriteStream): Promise<unknown> | undefined {
  return stream.writableLength > 0 ? new Promise((resolve) => stream.write('', resolve)) : undefined;
}

/** The main function of a run's thread. */
export async function serve(port: MessagePort, registry: ComponentRegistry): Promise<void> {
  const link = await Link.open(port);
  reportLateErrors((failure) => link.send({ type: 'late-failure', failure }));
  if (link.setup.waitMs > 0) await setTimeout(link.setup.waitMs);
  const pipeline = await Pipeline.start(link, registry).catch((error: unknown) => {
    link.send({ type: 'broken', call: 'initialize', problem: toProblem(error) });
  });
  if (!pipeline) return;
  link.send({ type: 'ready', ...pipeline.keeping, statistics: pipeline.statistics() });
  await new Server(link, pipeline).run();
}
