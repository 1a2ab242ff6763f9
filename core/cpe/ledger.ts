import type { SourceDocument } from '../engine/contract.ts';
import { Backlog } from './backlog.ts';
import type { Leg, Plan } from './plan.ts';
import type { Job, Parcel } from './protocol.ts';
import type { DocumentFailure } from './types.ts';

const LISTED_FAILURES = 10_000;

/** A document from the time it is listed until nothing can undo its processing. */
export class Ticket {
  /** Its place in the collection, from 0. */
  readonly sequence: number;
  readonly document: SourceDocument;
  /** The leg that it waits for or is in, counted from the ledger's first. */
  leg = 0;
  /** What that leg starts from, and what it has made. */
  parcel?: Parcel;
  output?: Parcel;
  /** On a queue's worker, whose first leg is not the pipeline's: what that one starts from. */
  readonly firstParcel?: Parcel;
  /** It has yet to pass through the pipeline, for the first time or again. */
  open = true;
  /** It has passed through before. */
  again = false;
  dropped = false;
  /** How many threads hold results of it that they have not saved. */
  keepers = 0;
  /** The steps that erred on it, of which some gave up. */
  readonly erredIn: number[] = [];
  readonly failedIn: number[] = [];
  readonly crashedIn: number[] = [];
  /** The steps that have seen it, and need not again. */
  seenBy: number[] = [];
  /** The steps whose unsaved results of it were lost. */
  owedTo: number[] = [];

  constructor(sequence: number, { document, parcel, skip, again = false }: Job) {
    this.sequence = sequence;
    this.document = document;
    this.parcel = parcel;
    this.firstParcel = parcel;
    this.again = again;
    if (skip) this.seenBy = skip;
  }

  /** About how much it takes to send. */
  get bytes(): number {
    return this.parcel?.length ?? this.document.text?.length ?? 0;
  }

  get failed(): boolean {
    return this.failedIn.length > 0;
  }

  get job(): Job {
    const { document, parcel, again } = this;
    const job = parcel ? { document: { name: document.name }, parcel } : { document };
    const skip = [...this.failedIn, ...this.seenBy];
    return skip.length > 0 || again ? { ...job, skip, again } : job;
  }
}

/** Knows which documents wait, which are done and which must be done again, and counts each once. */
export class Ledger {
  /** The tickets that wait or are in a thread's hands. */
  open = 0;
  readonly #legs: Leg[];
  /** By leg. */
  readonly #backlogs: Backlog[] = [];
  readonly #failures: { sequence: number; failure: DocumentFailure }[] = [];
  /** The steps that only read a CAS. The others must run again to rebuild it. */
  readonly #observers: number[];
  readonly #firstMultiplier: number;
  /** By name, for each listed failure: whether it came too late for the ticket to know. */
  readonly #failedLate = new Map<string, boolean>();
  #durable: string[] = [];
  #succeeded = 0;
  #failed = 0;
  #late = 0;

  constructor({ steps, legs }: Pick<Plan, 'steps' | 'legs'>) {
    this.#legs = legs;
    for (const leg of legs.toReversed()) {
      const inOrder = leg !== legs[0] && steps.slice(leg.from, leg.to).some(({ single }) => single);
      this.#backlogs.unshift(new Backlog(inOrder, this.#backlogs[0]));
    }
    this.#observers = [...steps.keys()].filter((step) => !steps[step].modifiesCas && !steps[step].multiplies);
    const multiplier = steps.findIndex((step) => step.multiplies);
    this.#firstMultiplier = multiplier < 0 ? steps.length : multiplier;
  }

  get processed(): number {
    return Math.max(0, this.#succeeded - this.#late);
  }

  get failed(): number {
    return this.#failed;
  }

  get failures(): DocumentFailure[] {
    return this.#failures.toSorted((a, b) => a.sequence - b.sequence).map(({ failure }) => failure);
  }

  /** Whether a document reaches this step only once. After a multiplier it does so with each of its CASes. */
  isReachedOnce(step: number): boolean {
    return step <= this.#firstMultiplier;
  }

  backlogOf(leg: Leg): Backlog {
    return this.#backlogs[this.#legs.indexOf(leg)];
  }

  issue(sequence: number, job: Job): Ticket {
    const ticket = new Ticket(sequence, job);
    this.open++;
    for (const backlog of this.#backlogs) backlog.expect(ticket);
    this.putBack(ticket);
    return ticket;
  }

  /** Gives up the tickets that wait for the first leg, and returns them. */
  withdraw(): Ticket[] {
    const tickets = this.#backlogs[0].take(Number.POSITIVE_INFINITY);
    this.open -= tickets.length;
    return tickets;
  }

  /** Takes back a ticket that a thread will not finish. */
  putBack(ticket: Ticket): void {
    this.#backlogs[ticket.leg].add(ticket);
  }

  /** Tells whether this is the document's first failure. */
  fail(ticket: Ticket, step: number, failure: DocumentFailure): boolean {
    if (ticket.failedIn.push(step) > 1) return false;
    if (this.#failedLate.get(failure.document)) {
      this.#late--;
      return false;
    }
    this.#list(ticket.sequence, failure, false);
    return true;
  }

  /** Counts a document as failed that has left the failing step behind. Tells whether this is its first failure. */
  failLate(failure: DocumentFailure): boolean {
    if (this.#failedLate.has(failure.document) || this.#failed >= LISTED_FAILURES) return false;
    this.#late++;
    this.#list(Number.MAX_SAFE_INTEGER, failure, true);
    return true;
  }

  /** The thread ended while the document was in `step`, and what its `buffering` steps held went with it. */
  interrupt(ticket: Ticket, step: number, buffering: number[]): void {
    const passed = this.#observers.filter((each) => each < step && this.isReachedOnce(each));
    ticket.seenBy.push(...passed.filter((each) => !buffering.includes(each)));
  }

  /** The document is through its leg. Tells whether that was the end of its way. */
  pass(ticket: Ticket): boolean {
    if (ticket.dropped || !ticket.output?.length || ticket.leg === this.#legs.length - 1) {
      this.#finish(ticket);
      return true;
    }
    ticket.leg++;
    ticket.parcel = ticket.output;
    ticket.output = undefined;
    this.putBack(ticket);
    return false;
  }

  /** Counts the documents as safe from a keeper once `saving` resolves, and has them redone if it rejects. */
  async releaseAfter(saving: Promise<unknown>, tickets: Ticket[], steps: number[]): Promise<void> {
    try {
      await saving;
    } catch (error) {
      for (const ticket of tickets) this.lose(ticket, steps);
      throw error;
    }
    for (const ticket of tickets) this.#release(ticket);
  }

  /** A thread is gone with what these steps held of the document. */
  lose(ticket: Ticket, steps: number[]): void {
    ticket.owedTo.push(...steps);
    this.#release(ticket);
  }

  /** The names of the documents that have become safe since the last call. */
  takeDurable(): string[] {
    const names = this.#durable;
    this.#durable = [];
    return names;
  }

  #list(sequence: number, failure: DocumentFailure, isLate: boolean): void {
    if (++this.#failed > LISTED_FAILURES) return;
    this.#failures.push({ sequence, failure });
    this.#failedLate.set(failure.document, isLate);
  }

  #finish(ticket: Ticket): void {
    ticket.open = false;
    ticket.again = true;
    ticket.leg = 0;
    ticket.parcel = ticket.firstParcel;
    this.open--;
    if (!ticket.failed) this.#succeeded++;
    for (const backlog of this.#backlogs) backlog.forget(ticket);
    this.#settle(ticket);
  }

  #release(ticket: Ticket): void {
    ticket.keepers--;
    this.#settle(ticket);
  }

  #settle(ticket: Ticket): void {
    if (ticket.open || ticket.dropped) return;
    if (ticket.owedTo.length > 0) this.#reopen(ticket);
    else if (ticket.keepers === 0 && !ticket.failed) this.#durable.push(ticket.document.name);
  }

  #reopen(ticket: Ticket): void {
    ticket.seenBy = this.#observers.filter((step) => !ticket.owedTo.includes(step));
    ticket.owedTo = [];
    ticket.output = undefined;
    ticket.open = true;
    this.open++;
    if (!ticket.failed) this.#succeeded--;
    this.putBack(ticket);
  }
}
