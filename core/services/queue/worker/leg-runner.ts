import { Crew } from '../../../cpe/crew.ts';
import { Ledger, type Ticket } from '../../../cpe/ledger.ts';
import type { Leg, Plan } from '../../../cpe/plan.ts';
import type { Reports, Task } from '../../../cpe/protocol.ts';
import { Referee, type Supervisor } from '../../../cpe/referee.ts';
import type { Tally } from '../../../cpe/tally.ts';
import type { TeamSetup } from '../../../cpe/team.ts';
import type { Loss, Thread } from '../../../cpe/thread.ts';
import { type Problem, toProblem } from '../../../errors.ts';
import {
  type Batch,
  type BatchResult,
  type DocumentResult,
  detached,
  type Incident,
  LARGEST_DOCUMENT,
} from '../messages.ts';
import { BATCH_BYTES } from '../pace.ts';

/** Decides each document's fate as any referee does, but leaves the reports and the limits to the coordinator's. */
class Witness extends Referee {
  readonly incidents = new WeakMap<Ticket, Incident[]>();
  outputBytes = 0;

  override passed(ticket: Ticket): void {
    this.outputBytes += ticket.output?.length ?? 0;
    super.passed(ticket);
  }

  override threw(ticket: Ticket, step: number, problem: Problem, recovered: boolean): boolean {
    this.#note(ticket, { step, problem, recovered });
    return super.threw(ticket, step, problem, recovered);
  }

  override crashed(ticket: Ticket, loss: Loss): boolean {
    this.#note(ticket, { loss });
    return super.crashed(ticket, loss);
  }

  #note(ticket: Ticket, incident: Incident): void {
    this.incidents.set(ticket, [...(this.incidents.get(ticket) ?? []), incident]);
  }
}

export interface RunnerSetup extends Pick<Supervisor, 'log' | 'lateFailure'> {
  plan: Plan;
  tally: Tally;
  newThread(): Thread;
}

/** Leads batches through one leg on a worker, with the same crew and ledger as a run without a queue has. */
export class LegRunner {
  readonly crew: Crew;
  /** While it is set, the documents that are not started come back undone. */
  halted = false;
  /** It ends the run. */
  error?: Problem;
  readonly #ledger: Ledger;
  readonly #witness: Witness;
  readonly #reports: Reports[] = [];
  #isBroken = false;
  #waiting?: { until(): boolean; resolve(): void };

  constructor({ plan, tally, newThread, ...news }: RunnerSetup, leg: Leg) {
    const supervisor = this.#supervisor(news);
    const ledger = new Ledger({ steps: plan.steps, legs: [leg] });
    const commit = async (reports: Reports) => void this.#reports.push(reports);
    const setup: TeamSetup = { plan, ledger, tally, supervisor, commit };
    this.#ledger = ledger;
    this.#witness = new Witness({ ...setup, supervisor: { ...supervisor, log() {} } });
    this.crew = new Crew(setup, leg, newThread, this.#witness);
    this.crew.halted = false;
  }

  ready(): Promise<void> {
    return this.#until(() => this.crew.ready);
  }

  async perform(task: Task): Promise<void> {
    if (!this.#isBroken) this.crew.askAll(task);
    await this.ready();
  }

  /** Ends early where the documents take longer or grow larger than the coordinator thought. */
  async run({ jobs, mostMs }: Batch): Promise<Pick<BatchResult, 'documents' | 'reports'>> {
    const { crew } = this;
    const deadline = performance.now() + mostMs;
    const tickets = jobs.map((job, index) => this.#ledger.issue(index, { ...job, parcel: detached(job.parcel) }));
    const isOverdone = () => performance.now() > deadline || this.#witness.outputBytes > 2 * BATCH_BYTES;
    let isCut = false;
    this.#witness.outputBytes = 0;
    await this.#until(() => {
      if (!isCut && (this.halted || this.error || (this.#ledger.open < tickets.length && isOverdone()))) {
        isCut = true;
        crew.askAll({ call: 'recall' });
      }
      if (isCut) this.#ledger.withdraw();
      crew.dispatch();
      if (this.#ledger.open === 0) crew.save();
      return this.#ledger.open === 0 && crew.ready && crew.unsaved === 0;
    });
    this.#ledger.takeDurable();
    const reports = this.#reports.splice(0);
    if (this.#isBroken) return { documents: [], reports: [] };
    const resultOf = (ticket: Ticket): DocumentResult => ({
      output: ticket.output && ticket.output.length > LARGEST_DOCUMENT ? 'too-large' : ticket.output,
      incidents: this.#witness.incidents.get(ticket),
    });
    return { documents: tickets.map((ticket) => (ticket.open ? undefined : resultOf(ticket))), reports };
  }

  /** Does whatever the last event has made possible. */
  changed(): void {
    const waiting = this.#waiting;
    if (!waiting || !(this.#isBroken || waiting.until())) return;
    this.#waiting = undefined;
    waiting.resolve();
  }

  #until(until: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      this.#waiting = { until, resolve };
      this.changed();
    });
  }

  #supervisor(news: Pick<Supervisor, 'log' | 'lateFailure'>): Supervisor {
    const terminate = (error: unknown) => {
      this.error ??= toProblem(error);
    };
    const abort = (error: unknown) => {
      terminate(error);
      this.#isBroken = true;
    };
    return { ...news, failure() {}, document() {}, terminate, abort, changed: () => this.changed() };
  }
}
