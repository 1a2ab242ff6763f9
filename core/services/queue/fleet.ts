import { serialize } from 'node:v8';
import type { Ticket } from '../../cpe/ledger.ts';
import type { Leg } from '../../cpe/plan.ts';
import type { Job, Task } from '../../cpe/protocol.ts';
import { Referee } from '../../cpe/referee.ts';
import type { Switches } from '../../cpe/shared-memory.ts';
import type { TallySource } from '../../cpe/tally.ts';
import type { RemoteTeam, TeamSetup } from '../../cpe/team.ts';
import type { WorkerStatistics } from '../../cpe/types.ts';
import { fromProblem, type Problem } from '../../errors.ts';
import type { QueueAddress } from './address.ts';
import type { Dispatcher, DispatcherListener } from './dispatcher.ts';
import { isAway } from './legs.ts';
import {
  type Audit,
  type Batch,
  type BatchResult,
  type DocumentResult,
  detached,
  LARGEST_DOCUMENT,
  type Mail,
  REFUSED_BY_REDIS,
} from './messages.ts';
import { BATCH_BYTES, Pace } from './pace.ts';
import { refusal } from './redis.ts';
import { Roster } from './roster.ts';

/** Each thread has a batch in hand. One more for each waits in Redis, as long as all of them take less than this. */
const mostQueuedBytes = (threads: number) => Math.max(32, threads / 2) * 2 ** 20;
/** How long an idle thread waits for a batch to fill up. */
const LINGER_MS = 25;
/** How long a run that is to pause or end waits for Redis. */
const PATIENCE_MS = 3000;

const TOO_LARGE: Problem = {
  severity: 'error',
  code: 'limit-exceeded',
  message: 'the document is too large for a queue: its CAS takes more than 256 MB.',
  hint: 'Run it without a queue, or with --shared-disk.',
};

interface Stretch {
  leg: Leg;
  pace: Pace;
}

interface Consignment extends Stretch {
  tickets: Ticket[];
  /** It is one document of a batch that kept killing workers. */
  isSuspect?: boolean;
}

export interface FleetSetup extends TeamSetup {
  address: QueueAddress;
  remaining(): number | undefined;
  announce(listener: DispatcherListener): Dispatcher;
}

const bytesOf = (tickets: Ticket[]) => tickets.reduce((sum, ticket) => sum + ticket.bytes, 0);

/** A queue's workers as one team. Of the results that a batch may bring more than once, only the first counts. */
export class Fleet implements RemoteTeam {
  readonly switches: Switches;
  readonly #setup: FleetSetup;
  readonly #referee: Referee;
  readonly #roster: Roster;
  readonly #dispatcher: Dispatcher;
  /** The last leg first, so that documents leave before others come. */
  readonly #stretches: Stretch[];
  readonly #out = new Map<string, Consignment & { bytes: number }>();
  /** They go out one at a time, so that none can die with another. */
  readonly #suspects: Consignment[] = [];
  readonly #tallies = new Map<string, TallySource>();
  #state: 'running' | 'halted' | 'finishing' | 'ended' = 'running';
  #outBytes = 0;
  #batches = 0;
  #sentAt = 0;
  #commits = 0;

  constructor(setup: FleetSetup) {
    const { plan, supervisor } = setup;
    this.#setup = setup;
    this.#referee = new Referee(setup);
    this.switches = this.#referee.switches;
    this.#roster = new Roster(supervisor, setup.address.shown);
    this.#stretches = plan.legs.flatMap((leg) => (leg.away ? { leg, pace: new Pace(plan.checkpoint) } : [])).reverse();
    this.#dispatcher = setup.announce({
      mail: (mail) => this.#receive(mail),
      heard: (workers) => workers === 0 && this.#roster.workers.length === 0 && this.#roster.warnOfAbsence(),
      log: (entry) => supervisor.log(entry),
      fail: (error) => supervisor.abort(error),
    });
  }

  get ready(): boolean {
    return this.#commits === 0 && (this.#state !== 'finishing' || this.#roster.threads === 0 || this.#isCutOff);
  }

  get quiet(): boolean {
    return this.#out.size === 0;
  }

  /** For each thread: a batch in hand, one in Redis, and one that is being gathered or written. */
  get appetite(): number {
    return this.#stretches.reduce((sum, { pace }) => sum + 3 * this.#roster.threads * pace.size, 0);
  }

  set halted(halted: boolean) {
    if (this.#state === 'running' || this.#state === 'halted') this.#enter(halted ? 'halted' : 'running');
  }

  workers(): WorkerStatistics[] {
    return this.#roster.workers;
  }

  dispatch(): void {
    if (this.#state !== 'running') return;
    const isTrying = this.#suspects.length > 0 && [...this.#out.values()].some(({ isSuspect }) => isSuspect);
    const suspect = isTrying ? undefined : this.#suspects.shift();
    if (suspect) this.#send(suspect);
    for (const stretch of this.#stretches) {
      for (let tickets = this.#gather(stretch); tickets.length > 0; tickets = this.#gather(stretch)) {
        const fitting = tickets.filter((ticket) => this.#admit(ticket, stretch.leg));
        if (fitting.length > 0) this.#send({ ...stretch, tickets: fitting });
      }
    }
  }

  /** A worker completes all its steps in one go, when the turn of the first has come. */
  askAll(task: Task): void {
    if (task.call === 'collectionProcessComplete' && isAway(this.#setup.plan.legs, task.step)) this.#enter('finishing');
  }

  watch(): void {
    if (this.#state === 'halted' && this.#isCutOff) for (const batch of this.#out.keys()) this.#takeBack(batch);
  }

  end(): void {
    this.#state = 'ended';
  }

  get #isCutOff(): boolean {
    return this.#dispatcher.outages.downMs > PATIENCE_MS;
  }

  #enter(state: 'running' | 'halted' | 'finishing'): void {
    this.#state = state;
    this.#dispatcher.state = state;
  }

  /** The next batch, if there is room for one. Towards the end they shrink, so that all threads finish together. */
  #gather({ leg, pace }: Stretch): Ticket[] {
    const { threads } = this.#roster;
    const isIdle = this.#out.size < threads;
    if (!isIdle && (this.#out.size >= 2 * threads || this.#outBytes >= mostQueuedBytes(threads))) return [];
    const backlog = this.#setup.ledger.backlogOf(leg);
    const share = Math.ceil((this.#setup.remaining() ?? Number.POSITIVE_INFINITY) / (3 * threads));
    const size = Math.max(1, Math.min(pace.size, share));
    const isDue = backlog.length >= size || (isIdle && performance.now() - this.#sentAt >= LINGER_MS);
    return isDue ? backlog.take(size, BATCH_BYTES) : [];
  }

  #admit(ticket: Ticket, leg: Leg): boolean {
    if (ticket.bytes <= LARGEST_DOCUMENT) return true;
    this.#referee.setAside(ticket, leg, TOO_LARGE);
    return false;
  }

  #send(consignment: Consignment): void {
    const { leg, pace, tickets, isSuspect = false } = consignment;
    const { legs, steps } = this.#setup.plan;
    const disabled = [...steps.keys()].filter((step) => this.switches.isDisabled(step));
    const jobOf = ({ job }: Ticket): Job =>
      disabled.length > 0 ? { ...job, skip: [...(job.skip ?? []), ...disabled] } : job;
    const batch: Batch = { leg: legs.indexOf(leg), jobs: tickets.map(jobOf), mostMs: 4 * pace.targetMs };
    const payload = serialize(batch);
    // BullMQ takes no id that is a number.
    const id = `batch-${++this.#batches}`;
    this.#out.set(id, { ...consignment, bytes: payload.length });
    this.#outBytes += payload.length;
    this.#sentAt = performance.now();
    this.#dispatcher.send(id, payload, isSuspect);
  }

  #receive(mail: Mail): void {
    const { supervisor } = this.#setup;
    if (this.#state === 'ended') return;
    if (mail.type === 'status') this.#roster.update(mail);
    else if (mail.type === 'result') this.#accept(mail);
    else if (mail.type === 'audit') this.#review(mail);
    else {
      for (const entry of mail.entries) supervisor.log(entry);
      for (const failure of mail.lateFailures) supervisor.lateFailure(failure);
    }
    supervisor.changed();
  }

  /** Undefined for a batch that is settled already. */
  #settle(batch: string): Consignment | undefined {
    const consignment = this.#out.get(batch);
    this.#out.delete(batch);
    this.#outBytes -= consignment?.bytes ?? 0;
    this.#dispatcher.settle(batch);
    return consignment;
  }

  #takeBack(batch: string): void {
    const consignment = this.#settle(batch);
    if (consignment?.isSuspect) this.#suspects.unshift(consignment);
    else for (const ticket of consignment?.tickets ?? []) this.#setup.ledger.putBack(ticket);
  }

  #review({ missing, failed }: Audit): void {
    for (const { batch, reason } of failed) {
      if (!reason.startsWith(REFUSED_BY_REDIS)) this.#narrowDown(batch, reason);
      else this.#setup.supervisor.abort(refusal(reason.slice(REFUSED_BY_REDIS.length), this.#setup.address));
    }
    for (const batch of missing) this.#takeBack(batch);
    this.#roster.beat(this.#state === 'running');
  }

  #narrowDown(batch: string, reason: string): void {
    const consignment = this.#settle(batch);
    if (!consignment) return;
    const { leg, pace, tickets, isSuspect } = consignment;
    if (!isSuspect) {
      this.#suspects.push(...tickets.map((ticket) => ({ leg, pace, tickets: [ticket], isSuspect: true })));
      return;
    }
    const last = reason.includes('stalled') ? 'the worker stopped answering.' : reason;
    const message = `the document is set aside, since it keeps killing workers. The last time, ${last}`;
    this.#referee.setAside(tickets[0], leg, { severity: 'error', code: 'kills-workers', message });
  }

  #accept(result: BatchResult): void {
    const { batch, documents, error } = result;
    const tally = this.#tallyOf(result);
    if (error) this.#setup.supervisor.terminate(fromProblem(error));
    if (batch === undefined) return;
    if (!documents.some(Boolean)) this.#takeBack(batch);
    const consignment = this.#settle(batch);
    if (!consignment) return;
    for (const [code, count] of result.annotationCounts.entries()) tally.annotationCounts[code] += count;
    const done = consignment.tickets.filter((_, index) => documents[index]);
    const saved = result.reports.length > 0;
    const outputs = documents.reduce((sum, document) => sum + (document?.output?.length ?? 0), 0);
    consignment.pace.add({ documents: done.length, ms: result.ms, bytes: Math.max(bytesOf(done), outputs), saved });
    this.#roster.credit(result.worker, done.length, result.ms);
    if (saved) void this.#commit(result, done);
    for (const [index, ticket] of consignment.tickets.entries()) {
      const document = documents[index];
      if (document) this.#judge(ticket, consignment.leg, document);
      else this.#setup.ledger.putBack(ticket);
    }
  }

  #tallyOf({ slot, statistics, annotationCounts }: BatchResult): TallySource {
    const known = this.#tallies.get(slot);
    if (known) return Object.assign(known, { statistics });
    const tally = { statistics, annotationCounts: new Float64Array(annotationCounts.length) };
    this.#tallies.set(slot, tally);
    this.#setup.tally.add(tally);
    return tally;
  }

  #judge(ticket: Ticket, leg: Leg, { output, incidents = [] }: DocumentResult): void {
    for (const incident of incidents) {
      if ('loss' in incident) this.#referee.crashed(ticket, incident.loss);
      else this.#referee.threw(ticket, incident.step, incident.problem, incident.recovered);
    }
    if (output === 'too-large') {
      this.#referee.setAside(ticket, leg, TOO_LARGE);
    } else {
      ticket.output = detached(output);
      this.#referee.passed(ticket);
    }
  }

  async #commit({ reports }: BatchResult, tickets: Ticket[]): Promise<void> {
    const { ledger, supervisor, commit } = this.#setup;
    const steps = reports.flatMap((each) => [...each.keys()]);
    for (const ticket of tickets) ticket.keepers++;
    this.#commits++;
    await ledger
      .releaseAfter(Promise.all(reports.map(commit)), tickets, steps)
      .catch((error: unknown) => supervisor.terminate(error));
    this.#commits--;
    supervisor.changed();
  }
}
