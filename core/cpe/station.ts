import type { CasSnapshot } from '../cas/snapshot.ts';
import type { Ticket } from './ledger.ts';
import type { Keeping, Outcome, Setup, StepStatistics, Task } from './protocol.ts';
import type { Thread } from './thread.ts';

/** The coordinator's record of one thread: a lane runs the pipeline, and a host holds one step's only instance. */
export class Station {
  readonly thread: Thread;
  /** The step of which it is the host. */
  readonly hosts?: number;
  readonly annotationCounts: Float64Array;
  /** What it has been given and has not finished. It works on the first. */
  readonly queue: Ticket[] = [];
  /** Set once its components are initialized. */
  keeping?: Keeping;
  statistics: StepStatistics = [];
  wants = 1;
  /** How many tasks it has not answered. */
  tasks = 0;
  /** What it has finished and has not saved, in that order. */
  readonly #held: Ticket[] = [];
  #finished = 0;

  constructor(thread: Thread, setup: Omit<Setup, 'position' | 'annotationCounts'>) {
    this.thread = thread;
    this.hosts = setup.hosts;
    const bytes = setup.plan.typeNames.length * Float64Array.BYTES_PER_ELEMENT;
    this.annotationCounts = new Float64Array(new SharedArrayBuffer(bytes));
    const { annotationCounts } = this;
    thread.post({ type: 'setup', setup: { ...setup, position: thread.position.cells, annotationCounts } });
  }

  get buffering(): number[] {
    return this.keeping?.buffering ?? [];
  }

  get unsaved(): number {
    return this.#held.length;
  }

  get hasWorked(): boolean {
    return this.#finished !== 0;
  }

  give(tickets: Ticket[]): void {
    this.queue.push(...tickets);
    this.thread.post({ type: 'jobs', jobs: tickets.map((ticket) => ticket.job) });
  }

  giveCas(ticket: Ticket, cas: CasSnapshot): void {
    this.queue.push(ticket);
    this.thread.post({ type: 'cas', cas });
  }

  answer(outcome: Outcome): void {
    this.thread.post({ type: 'answer', outcome });
  }

  ask(task: Task): void {
    this.tasks++;
    this.thread.post({ type: 'task', task });
  }

  /** Catches up with the thread's count of finished jobs, and returns those that are new. */
  takeFinished(count: number): Ticket[] {
    const tickets = this.queue.splice(0, -this.#jobsSince(count));
    this.#finished = (this.#finished + tickets.length) | 0;
    if (this.buffering.length === 0) return tickets;
    for (const ticket of tickets) ticket.keepers++;
    this.#held.push(...tickets);
    return tickets;
  }

  /** The unsaved tickets among the thread's first `count` jobs, which it then no longer holds. */
  takeHeld(count = this.#finished): Ticket[] {
    return this.#held.splice(0, this.#held.length - this.#jobsSince(count));
  }

  /** Negative where the count is ahead of this record. */
  #jobsSince(count: number): number {
    return (this.#finished - count) | 0;
  }
}
