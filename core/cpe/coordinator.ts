import { messageOf, SpanlightError } from '../errors.ts';
import { Crew } from './crew.ts';
import { Feed } from './feed.ts';
import { Ledger } from './ledger.ts';
import { READER } from './plan.ts';
import type { Project } from './project.ts';
import type { Supervisor } from './referee.ts';
import type { Threads } from './threads.ts';

const SHORTEST_UNSAVED_MS = 1000;

/** Moves one collection through the threads: from the reader to the crew, and from there into the checkpoint. */
export class Coordinator {
  readonly ledger: Ledger;
  readonly crew: Crew;
  readonly feed: Feed;
  readonly #project: Project;
  readonly #supervisor: Supervisor;
  readonly #threads: Threads;
  #count?: number;
  #savedAtMs = 0;
  #calm = { losses: 0, sinceMs: 0 };

  constructor(project: Project, threads: Threads, supervisor: Supervisor) {
    const { plan, reader, checkpoint } = project;
    this.#project = project;
    this.#supervisor = supervisor;
    this.#threads = threads;
    this.ledger = new Ledger(plan.steps);
    this.crew = new Crew(project, this.ledger, supervisor, () => threads.take());
    threads.endSpare();
    this.feed = new Feed({
      plan,
      documents: reader.documents(),
      checkpoint,
      ledger: this.ledger,
      appetite: () => this.crew.appetite,
      changed: () => supervisor.changed(),
    });
    Promise.all([this.feed.run(), reader.count().then((count) => (this.#count = count))]).catch((error: unknown) => {
      supervisor.terminate(error);
    });
  }

  /** The number of documents that the run takes from the reader, if that is known. */
  get total(): number | undefined {
    const { exhausted, listed, passedOver } = this.feed;
    if (exhausted) return listed;
    if (this.#count === undefined) return undefined;
    return Math.max(listed, Math.min(this.#project.plan.limit, this.#count - passedOver));
  }

  /** The whole collection has been through the pipeline. */
  get drained(): boolean {
    return this.feed.exhausted && this.ledger.open === 0;
  }

  /** No thread has a document in hand, a task to answer or results to save. */
  get atRest(): boolean {
    return this.crew.quiet && this.crew.ready && this.crew.unsaved === 0;
  }

  /** Warns of what the counts of an ended run do not show. */
  review(): void {
    const { exhausted, listed, skipped } = this.feed;
    const { steps, limit } = this.#project.plan;
    if (exhausted && listed === 0 && limit > 0) {
      this.#supervisor.log({ level: 'warning', component: steps[READER].name, message: 'there were no documents.' });
    }
    const collecting = new Set(this.crew.stations.flatMap(({ keeping }) => keeping?.collecting ?? []));
    for (const step of skipped > 0 ? collecting : []) {
      const message = 'what it collects lacks the documents that were done before the run was resumed.';
      this.#supervisor.log({ level: 'warning', component: steps[step].name, message });
    }
  }

  /** Does whatever the last event has made possible. New documents are started only while `running`. */
  advance(running: boolean): void {
    const { crew, feed } = this;
    crew.halted = !running;
    try {
      crew.dispatch();
    } catch (cause) {
      const message = `a document that the reader listed cannot be sent to a thread: ${messageOf(cause)}`;
      this.#supervisor.abort(
        new SpanlightError('invalid-component', message, { hint: 'List plain data only.', cause }),
      );
    }
    feed.nudge();
    const resting = this.drained || (!running && crew.quiet);
    if (resting || crew.unsaved >= this.#project.plan.checkpoint.documents) crew.save();
    this.record();
  }

  /** Writes the documents that have become safe into the checkpoint. */
  record(): void {
    try {
      const names = this.ledger.takeDurable();
      this.#project.checkpoint?.record(names);
    } catch (error) {
      this.#supervisor.terminate(error);
    }
  }

  /** To be called several times a second. */
  watch(passedMs: number, elapsedMs: number): void {
    this.crew.watch(passedMs);
    this.#threads.watchHeaps(this.crew.stations.map(({ thread }) => thread));
    if (this.crew.losses !== this.#calm.losses) this.#calm = { losses: this.crew.losses, sinceMs: elapsedMs };
    // Saving grows rarer while all goes well: a crash then costs a fixed share of the work, and an index few segments.
    const wanted = Math.max(SHORTEST_UNSAVED_MS, (elapsedMs - this.#calm.sinceMs) / 5);
    const interval = Math.min(this.#project.plan.checkpoint.ms, wanted);
    if (elapsedMs - this.#savedAtMs < interval) return;
    this.#savedAtMs = elapsedMs;
    this.crew.save();
  }
}
