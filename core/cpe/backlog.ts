import type { Ticket } from './ledger.ts';

/** While this much waits for a leg, the leg before it is given nothing. */
const MOST_WAITING_BYTES = 32 * 2 ** 20;

/** The tickets that wait for one leg of the pipeline, in the collection's order. */
export class Backlog {
  readonly #tickets: Ticket[] = [];
  /** Where the leg must get its tickets in order: those that it has yet to get, the earliest first. */
  readonly #due?: Set<Ticket>;
  readonly #next?: Backlog;
  #bytes = 0;

  constructor(inOrder: boolean, next?: Backlog) {
    if (inOrder) this.#due = new Set();
    this.#next = next;
  }

  get length(): number {
    return this.#tickets.length;
  }

  /** The ticket is on its way here, and no later one may overtake it. */
  expect(ticket: Ticket): void {
    this.#due?.add(ticket);
  }

  forget(ticket: Ticket): void {
    this.#due?.delete(ticket);
  }

  add(ticket: Ticket): void {
    this.#tickets.splice(this.#tickets.findLastIndex(({ sequence }) => sequence < ticket.sequence) + 1, 0, ticket);
    this.#bytes += ticket.bytes;
  }

  /** Takes the earliest tickets whose turn has come, and stops with the one that passes `mostBytes`. */
  take(most: number, mostBytes = Number.POSITIVE_INFINITY): Ticket[] {
    if (this.#next?.isCrowded) return [];
    let count = 0;
    let bytes = 0;
    for (; count < most && bytes < mostBytes && this.#isNext(this.#tickets[count]); count++) {
      bytes += this.#tickets[count].bytes;
      this.forget(this.#tickets[count]);
    }
    this.#bytes -= bytes;
    return this.#tickets.splice(0, count);
  }

  /** A backlog that waits for an earlier ticket must not hold up the leg from which that one comes. */
  get isCrowded(): boolean {
    return this.#bytes > MOST_WAITING_BYTES && this.#isNext(this.#tickets[0]);
  }

  #isNext(ticket: Ticket | undefined): boolean {
    if (!ticket || !this.#due?.has(ticket)) return ticket !== undefined;
    return this.#due.values().next().value === ticket;
  }
}
