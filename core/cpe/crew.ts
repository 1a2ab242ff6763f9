import { fromProblem, SpanlightError } from '../errors.ts';
import { HandOvers } from './hand-overs.ts';
import type { Ledger, Ticket } from './ledger.ts';
import { endsTheRun, type Leg, type Plan } from './plan.ts';
import type { FromThread, Reports, Task } from './protocol.ts';
import { Referee, type Supervisor } from './referee.ts';
import type { Switches } from './shared-memory.ts';
import { Station } from './station.ts';
import type { Team, TeamSetup } from './team.ts';
import type { Loss, Thread } from './thread.ts';

/** Threads that keep ending between documents cannot be blamed on one, so this many in a row end the run. */
const MOST_IDLE_LOSSES = 5;

/** The threads of one leg. It gives them work, follows what they do, and replaces those that are lost. */
export class Crew implements Team {
  readonly switches: Switches;
  readonly leg: Leg;
  losses = 0;
  readonly #setup: TeamSetup;
  readonly #plan: Plan;
  readonly #ledger: Ledger;
  readonly #supervisor: Supervisor;
  readonly #newThread: () => Thread;
  readonly #referee: Referee;
  readonly #handOvers: HandOvers;
  readonly #lanes: Station[] = [];
  readonly #hosts: Station[] = [];
  #idleLosses = 0;
  #commits = 0;
  #halted = true;

  constructor(setup: TeamSetup, leg: Leg, newThread: () => Thread, referee = new Referee(setup)) {
    const { plan, ledger } = setup;
    this.leg = leg;
    this.switches = referee.switches;
    this.#setup = setup;
    this.#plan = plan;
    this.#ledger = ledger;
    this.#supervisor = setup.supervisor;
    this.#newThread = newThread;
    this.#referee = referee;
    this.#handOvers = new HandOvers(ledger, this.switches);
    for (let lane = 0; lane < plan.threads; lane++) this.#open();
    for (let step = leg.from; step < leg.to; step++) if (plan.steps[step].single) this.#open(step);
  }

  get stations(): Station[] {
    return [...this.#lanes, ...this.#hosts];
  }

  get ready(): boolean {
    return this.#commits === 0 && this.stations.every((station) => station.keeping && station.tasks === 0);
  }

  get quiet(): boolean {
    const { halted } = this.switches;
    return this.stations.every(({ queue, thread }) => queue.length === 0 || (halted && !thread.position.busy));
  }

  get unsaved(): number {
    return Math.max(0, ...this.stations.map((station) => station.unsaved));
  }

  get appetite(): number {
    return this.#lanes.reduce((sum, lane) => sum + this.#depthOf(lane), 0);
  }

  set halted(halted: boolean) {
    if (halted === this.#halted) return;
    this.#halted = halted;
    // A document that was given to a lane and held back there would block the later ones at a hand-over.
    if (this.#hosts.length > 0) return;
    this.switches.halted = halted;
    if (!halted) for (const lane of this.#lanes) lane.give([]);
  }

  dispatch(): void {
    const backlog = this.#ledger.backlogOf(this.leg);
    for (const lane of this.#halted ? [] : this.#lanes) {
      const depth = Math.min(this.#depthOf(lane), Math.ceil(this.#ledger.open / this.#lanes.length));
      const hungry = lane.keeping && lane.queue.length <= depth / 2;
      const tickets = hungry ? backlog.take(depth - lane.queue.length) : [];
      if (tickets.length > 0) lane.give(tickets);
    }
    this.#handOvers.dispatch(this.#lanes, this.#hosts);
  }

  /** Asks the threads that hold results back to save them. */
  save(): void {
    for (const station of this.stations)
      if (station.unsaved > 0 && station.tasks === 0) station.ask({ call: 'checkpoint' });
  }

  askAll(task: Task): void {
    for (const station of this.stations) station.ask(task);
  }

  /** Looks in on the threads, which cannot report while they are in a long call. */
  watch(passedMs: number): void {
    // The count in shared memory runs ahead of the messages that bring the parcels.
    for (const lane of this.#handsOn ? [] : this.#lanes) this.#catchUp(lane, lane.thread.position.finished);
    for (const { thread } of this.stations)
      thread.watch(passedMs, (step) => this.#plan.steps[step].errorHandling.timeout);
  }

  end(): void {
    for (const station of this.stations) {
      station.thread.end();
      this.#remove(station);
    }
  }

  get #handsOn(): boolean {
    return this.leg.to < this.#plan.steps.length;
  }

  #depthOf(lane: Station): number {
    return this.#hosts.length > 0 ? 1 : lane.wants;
  }

  #open(hosts?: number, waitMs = 0): Station {
    const setup = { plan: this.#plan, leg: this.leg, hosts, waitMs, switches: this.switches.cells };
    const station = new Station(this.#newThread(), setup);
    (hosts === undefined ? this.#lanes : this.#hosts).push(station);
    this.#setup.tally.add(station);
    station.thread.listen({
      output: (message) => this.#supervisor.log({ level: 'info', message }),
      message: (message) => {
        this.#receive(station, message);
        this.#supervisor.changed();
      },
      overdue: (step, call) => {
        const message = `its ${call}() has not returned within the timeout. The run waits for it.`;
        this.#supervisor.log({ level: 'warning', component: this.#plan.steps[step].name, message });
      },
      lost: (loss) => {
        this.#replace(station, loss);
        this.#supervisor.changed();
      },
    });
    return station;
  }

  #receive(station: Station, message: FromThread): void {
    this.#catchUp(station, message.finished);
    if ('statistics' in message) station.statistics = message.statistics;
    switch (message.type) {
      case 'ready':
        station.keeping = message;
        break;
      case 'report':
        station.wants = message.wants;
        break;
      case 'task-done':
        if (message.task.call === 'recall') for (const ticket of station.queue.splice(0)) this.#ledger.putBack(ticket);
        if (message.task.call === 'checkpoint') void this.#commit(station, message.finished, message.reports);
        else station.tasks--;
        break;
      case 'fault': {
        const [ticket] = station.queue;
        if (endsTheRun(message.problem) && station.buffering.includes(message.step)) this.#loseHeld(station);
        const stays = this.#referee.threw(ticket, message.step, message.problem, message.recovered);
        if (stays) station.answer({ goesOn: !ticket.dropped });
        else this.#retire(station, message.step);
        break;
      }
      case 'parcel':
        station.queue[0].output = message.parcel;
        break;
      case 'hand-over':
        this.#handOvers.add(station, message.step, message.cas);
        break;
      case 'hand-back':
        this.#handOvers.handBack(station, message.outcome);
        break;
      case 'broken':
        if (message.call === 'checkpoint') this.#loseHeld(station);
        this.#supervisor[message.call === 'initialize' ? 'abort' : 'terminate'](fromProblem(message.problem));
        break;
      case 'late-failure':
        this.#supervisor.lateFailure(message.failure);
        break;
      case 'log':
        this.#supervisor.log(message.entry);
    }
  }

  async #commit(station: Station, finished: number, reports: Reports): Promise<void> {
    const tickets = station.takeHeld(finished);
    this.#commits++;
    await this.#ledger
      .releaseAfter(this.#setup.commit(reports), tickets, station.buffering)
      .catch((error: unknown) => this.#supervisor.terminate(error));
    this.#commits--;
    station.tasks--;
    this.#supervisor.changed();
  }

  #catchUp(station: Station, finished: number): void {
    const tickets = station.takeFinished(finished);
    if (station.hosts === undefined) for (const ticket of tickets) this.#finish(ticket);
  }

  #finish(ticket: Ticket): void {
    if (!ticket.again) this.#idleLosses = 0;
    // A lost thread's last parcels may not have come through.
    if (this.#handsOn && !ticket.output && !ticket.dropped) this.#ledger.putBack(ticket);
    else this.#referee.passed(ticket);
  }

  #loseHeld(station: Station): void {
    for (const ticket of station.takeHeld()) this.#ledger.lose(ticket, station.buffering);
  }

  #remove(station: Station): void {
    const stations = station.hosts === undefined ? this.#lanes : this.#hosts;
    stations.splice(stations.indexOf(station), 1);
    this.#handOvers.forget(station);
    this.#loseHeld(station);
  }

  #replace(station: Station, loss: Loss): void {
    const { errorHandling } = this.#plan.steps[loss.step];
    this.losses++;
    // A host's last outcome may not have come through, so its CAS is handed over again.
    if (station.hosts === undefined) this.#catchUp(station, loss.finished);
    this.#remove(station);
    const [ticket] = station.queue;
    const blamed = loss.call === 'process' && ticket !== undefined;
    if (!blamed && !this.#mayGoOnAfter(station, loss)) return;
    this.#warnOfCollectors(station);
    const replace = !blamed || this.#referee.crashed(ticket, loss);
    const next = replace ? this.#open(station.hosts, errorHandling.waitBetweenRetries) : undefined;
    if (station.hosts === undefined) this.#rehome(station, next, blamed ? loss.step : 0);
    else if (blamed && ticket.failedIn.includes(loss.step))
      this.#handOvers.handBack(station, { goesOn: !ticket.dropped });
    if (!next) this.#goOnWithout(station, loss.step);
  }

  /** Ends a sound thread whose service is gone. */
  #retire(station: Station, step: number): void {
    station.thread.end();
    this.#remove(station);
    this.#warnOfCollectors(station);
    if (station.hosts === undefined) this.#rehome(station, undefined, step);
    this.#goOnWithout(station, step);
  }

  #goOnWithout(station: Station, step: number): void {
    if (station.hosts === undefined && this.#lanes.length > 0) return;
    const { name } = this.#plan.steps[step];
    const message = `the run was terminated: "${name}" has no thread left after its kill-pipeline action.`;
    this.#supervisor.abort(new SpanlightError('too-many-errors', message));
  }

  /** A loss that no document is to blame for is borne where redoing makes up for it, unless it keeps happening. */
  #mayGoOnAfter(station: Station, { step, call, code, message }: Loss): boolean {
    const where =
      call === 'none' ? 'a thread was lost between calls' : `"${this.#plan.steps[step].name}" failed in ${call}`;
    const bearable = station.keeping !== undefined && (call === 'none' || call === 'checkpoint');
    if (bearable && ++this.#idleLosses <= MOST_IDLE_LOSSES) {
      this.#supervisor.log({ level: 'warning', message: `${where}: ${message}` });
      return true;
    }
    this.#supervisor.abort(new SpanlightError(code, `${where}: ${message}`));
    return false;
  }

  /** The document in hand goes straight to the next thread, where it keeps its turn at the hand-overs. */
  #rehome(lane: Station, next: Station | undefined, reached: number): void {
    const [ticket, ...rest] = lane.queue;
    if (!ticket) return;
    this.#ledger.interrupt(ticket, reached, lane.buffering);
    if (ticket.dropped || !next) this.#finish(ticket);
    else next.give([ticket]);
    for (const waiting of rest) this.#ledger.putBack(waiting);
  }

  #warnOfCollectors(station: Station): void {
    for (const step of station.hasWorked ? (station.keeping?.collecting ?? []) : []) {
      const message =
        'an instance was lost with its thread, and so was anything that it had collected and not yet written. ' +
        'Give it a checkpoint() method to have such documents redone.';
      this.#supervisor.log({ level: 'warning', component: this.#plan.steps[step].name, message });
    }
  }
}
