import type { SourceDocument } from '../engine/contract.ts';
import type { Step } from './plan.ts';
import type { Job } from './protocol.ts';
import type { DocumentFailure } from './types.ts';

const LISTED_FAILURES = 10_000;

/** A document from the time it is listed until nothing can undo its processing. */
export class Ticket {
  /** Its place in the collection, from 0. */
  readonly sequence: number;
  readonly document: SourceDocument;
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

  constructor(sequence: number, document: SourceDocument) {
    this.sequence = sequence;
    this.document = document;
  }

  get failed(): boolean {
    return this.failedIn.length > 0;
  }

  get job(): Job {
    const skip = [...this.failedIn, ...this.seenBy];
    return skip.length > 0 || this.again
      ? { document: this.document, skip, again: this.again }
      : { document: this.document };
  }
}

/** Knows which documents wait, which are done and which must be done again, and counts each once. */
export class Ledger {
  processed = 0;
  failed = 0;
  /** The tickets that wait or are in a thread's hands. */
  open = 0;
  /** The tickets that wait, in the collection's order. */
  readonly backlog: Ticket[] = [];
  readonly #failures: { sequence: number; failure: DocumentFailure }[] = [];
  /** The steps that only read a CAS. The others must run again to rebuild it. */
  readonly #observers: number[];
  readonly #firstMultiplier: number;
  #durable: string[] = [];

  constructor(steps: Pick<Step, 'modifiesCas' | 'multiplies'>[]) {
    this.#observers = [...steps.keys()].filter((step) => !steps[step].modifiesCas && !steps[step].multiplies);
    const multiplier = steps.findIndex((step) => step.multiplies);
    this.#firstMultiplier = multiplier < 0 ? steps.length : multiplier;
  }

  get failures(): DocumentFailure[] {
    return this.#failures.toSorted((a, b) => a.sequence - b.sequence).map(({ failure }) => failure);
  }

  /** Whether a document reaches this step only once. After a multiplier it does so with each of its CASes. */
  isReachedOnce(step: number): boolean {
    return step <= this.#firstMultiplier;
  }

  issue(sequence: number, document: SourceDocument): void {
    this.open++;
    this.backlog.push(new Ticket(sequence, document));
  }

  /** Takes back a ticket that a thread will not finish. */
  putBack(ticket: Ticket): void {
    this.backlog.splice(this.backlog.findLastIndex(({ sequence }) => sequence < ticket.sequence) + 1, 0, ticket);
  }

  /** Tells whether this is the document's first failure. */
  fail(ticket: Ticket, step: number, failure: DocumentFailure): boolean {
    if (ticket.failedIn.push(step) > 1) return false;
    if (++this.failed <= LISTED_FAILURES) this.#failures.push({ sequence: ticket.sequence, failure });
    return true;
  }

  /** The thread ended while the document was in `step`, and what its `buffering` steps held went with it. */
  interrupt(ticket: Ticket, step: number, buffering: number[]): void {
    const passed = this.#observers.filter((each) => each < step && this.isReachedOnce(each));
    ticket.seenBy.push(...passed.filter((each) => !buffering.includes(each)));
  }

  finish(ticket: Ticket): void {
    ticket.open = false;
    ticket.again = true;
    this.open--;
    if (!ticket.failed) this.processed++;
    this.#settle(ticket);
  }

  /** A thread has saved what it held of the document. */
  release(ticket: Ticket): void {
    ticket.keepers--;
    this.#settle(ticket);
  }

  /** A thread is gone with what these steps held of the document. */
  lose(ticket: Ticket, steps: number[]): void {
    ticket.owedTo.push(...steps);
    this.release(ticket);
  }

  /** The names of the documents that have become safe since the last call. */
  takeDurable(): string[] {
    const names = this.#durable;
    this.#durable = [];
    return names;
  }

  #settle(ticket: Ticket): void {
    if (ticket.open || ticket.dropped) return;
    if (ticket.owedTo.length > 0) this.#reopen(ticket);
    else if (ticket.keepers === 0 && !ticket.failed) this.#durable.push(ticket.document.name);
  }

  #reopen(ticket: Ticket): void {
    ticket.seenBy = this.#observers.filter((step) => !ticket.owedTo.includes(step));
    ticket.owedTo = [];
    ticket.open = true;
    this.open++;
    if (!ticket.failed) this.processed--;
    this.putBack(ticket);
  }
}
