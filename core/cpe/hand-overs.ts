import type { CasSnapshot } from '../cas/snapshot.ts';
import type { Ledger, Ticket } from './ledger.ts';
import type { Outcome } from './protocol.ts';
import type { Switches } from './shared-memory.ts';
import type { Station } from './station.ts';

interface HandOver {
  ticket: Ticket;
  step: number;
  /** Kept until the host answers, in case the host is lost. */
  cas: CasSnapshot;
}

/**
 * Takes CASes from the lanes to the steps that have one instance, and back. Such a step gets the documents in the
 * collection's order, so that what it makes of them is the same at any thread count. No deadlock can arise: a lane
 * has one document at a time, and the earliest of those may always go ahead.
 */
export class HandOvers {
  readonly #ledger: Ledger;
  readonly #switches: Switches;
  readonly #waiting = new Map<Station, HandOver>();
  /** The last step that a lane's document has put behind it for good. */
  readonly #behind = new WeakMap<Station, { ticket: Ticket; step: number }>();
  readonly #servedBy = new WeakMap<Station, Station>();

  constructor(ledger: Ledger, switches: Switches) {
    this.#ledger = ledger;
    this.#switches = switches;
  }

  add(lane: Station, step: number, cas: CasSnapshot): void {
    this.#waiting.set(lane, { ticket: lane.queue[0], step, cas });
  }

  forget(lane: Station): void {
    this.#waiting.delete(lane);
  }

  /** Gives each idle host the CAS whose turn it is. */
  dispatch(lanes: Station[], hosts: Station[]): void {
    for (const [lane, { ticket, step, cas }] of this.#waiting) {
      const host = hosts.find((each) => each.hosts === step);
      if (!host || host.queue.length > 0) continue;
      if (this.#switches.isDisabled(step)) {
        this.#answer(lane, { goesOn: true });
      } else if (!lanes.some((other) => this.#isDueFirst(other, ticket, step))) {
        this.#servedBy.set(host, lane);
        host.giveCas(ticket, cas);
      }
    }
  }

  /** Passes a host's outcome to the lane that waits for it. */
  handBack(host: Station, outcome: Outcome): void {
    const lane = this.#servedBy.get(host);
    if (lane) this.#answer(lane, outcome);
  }

  #answer(lane: Station, outcome: Outcome): void {
    const handOver = this.#waiting.get(lane);
    if (!handOver) return;
    const { ticket, step } = handOver;
    this.#waiting.delete(lane);
    if (this.#ledger.isReachedOnce(step)) this.#behind.set(lane, { ticket, step });
    lane.answer(outcome);
  }

  #isDueFirst(lane: Station, later: Ticket, step: number): boolean {
    const [ticket] = lane.queue;
    if (!ticket || ticket.sequence >= later.sequence) return false;
    const behind = this.#behind.get(lane);
    return behind?.ticket !== ticket || behind.step < step;
  }
}
