import { messageOf, SpanlightError } from '../errors.ts';
import { Crew } from './crew.ts';
import { Feed } from './feed.ts';
import { Ledger } from './ledger.ts';
import { READER } from './plan.ts';
import type { Project } from './project.ts';
import type { Task } from './protocol.ts';
import type { Supervisor } from './referee.ts';
import { Tally } from './tally.ts';
import type { RemoteTeam, Team, TeamSetup } from './team.ts';
import type { Threads } from './threads.ts';
import type { RunStatistics } from './types.ts';

const SHORTEST_UNSAVED_MS = 1000;

/** In `drain` and `halt` no document is started, but in `drain` those that workers have done go on to the end. */
export type Gait = 'run' | 'drain' | 'halt';

/** Moves one collection from the reader through the teams, and from there into the checkpoint. */
export class Coordinator {
  readonly ledger: Ledger;
  readonly feed: Feed;
  readonly #tally: Tally;
  readonly #crews: Crew[];
  readonly #remote?: RemoteTeam;
  readonly #teams: Team[];
  readonly #project: Project;
  readonly #supervisor: Supervisor;
  readonly #threads: Threads;
  #count?: number;
  #savedAtMs = 0;
  #calm = { losses: 0, sinceMs: 0 };

  constructor(project: Project, threads: Threads, supervisor: Supervisor) {
    const { plan, reader, checkpoint } = project;
    const [ledger, tally] = [new Ledger(plan), new Tally(plan)];
    const setup: TeamSetup = { plan, ledger, tally, supervisor, commit: (reports) => project.commit(reports) };
    this.ledger = ledger;
    this.#tally = tally;
    this.#project = project;
    this.#supervisor = supervisor;
    this.#threads = threads;
    this.#crews = plan.legs.filter(({ away }) => !away).map((leg) => new Crew(setup, leg, () => threads.take()));
    threads.endSpare();
    this.#remote = project.outpost?.staff(setup, () => this.#remaining);
    this.#teams = this.#remote ? [...this.#crews, this.#remote] : this.#crews;
    this.feed = new Feed({
      plan,
      documents: reader.documents(),
      checkpoint,
      ledger,
      room: (onlyFiles) => this.#room(onlyFiles),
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

  get ready(): boolean {
    return this.#teams.every((team) => team.ready);
  }

  /** No team has a document in hand, a task to answer or results to save. */
  get atRest(): boolean {
    return this.#quiet && this.ready && this.#unsaved === 0;
  }

  /** The names of the steps that the error policy has disabled. */
  get disabled(): string[] {
    const isDisabled = (_: unknown, step: number) => this.#teams.some(({ switches }) => switches.isDisabled(step));
    return this.#project.plan.steps.filter(isDisabled).map(({ name }) => name);
  }

  set gait(gait: Gait) {
    for (const crew of this.#crews) crew.halted = crew.leg.from === READER ? gait !== 'run' : gait === 'halt';
    if (this.#remote) this.#remote.halted = gait !== 'run';
  }

  statistics(): RunStatistics {
    return { ...this.#tally.read(), ...(this.#remote && { workers: this.#remote.workers() }) };
  }

  askAll(task: Task): void {
    for (const team of this.#teams) team.askAll(task);
  }

  /** Ends the teams and the listing, and records what is safe by now. */
  end(): void {
    for (const team of this.#teams) team.end();
    this.feed.close();
    this.#record();
  }

  /** Warns of what the counts of an ended run do not show. */
  review(): void {
    const { exhausted, listed, skipped } = this.feed;
    const { steps, limit } = this.#project.plan;
    if (exhausted && listed === 0 && limit > 0) {
      this.#supervisor.log({ level: 'warning', component: steps[READER].name, message: 'there were no documents.' });
    }
    const collecting = new Set(this.#stations.flatMap(({ keeping }) => keeping?.collecting ?? []));
    for (const step of skipped > 0 ? collecting : []) {
      const message = 'what it collects lacks the documents that were done before the run was resumed.';
      this.#supervisor.log({ level: 'warning', component: steps[step].name, message });
    }
  }

  /** Does whatever the last event has made possible. */
  advance(gait: Gait): void {
    this.gait = gait;
    try {
      for (const team of this.#teams) team.dispatch();
    } catch (cause) {
      const message = `a document that the reader listed cannot be sent to a thread: ${messageOf(cause)}`;
      this.#supervisor.abort(
        new SpanlightError('invalid-component', message, { hint: 'List plain data only.', cause }),
      );
    }
    this.feed.nudge();
    const resting = this.drained || (gait !== 'run' && this.#quiet);
    if (resting || this.#unsaved >= this.#project.plan.checkpoint.documents) this.#save();
    this.#record();
  }

  /** To be called several times a second. */
  watch(passedMs: number, elapsedMs: number): void {
    for (const team of this.#teams) team.watch(passedMs);
    this.#threads.watchHeaps(this.#stations.map(({ thread }) => thread));
    const losses = this.#crews.reduce((sum, crew) => sum + crew.losses, 0);
    if (losses !== this.#calm.losses) this.#calm = { losses, sinceMs: elapsedMs };
    // Saving grows rarer while all goes well: a crash then costs a fixed share of the work, and an index few segments.
    const wanted = Math.max(SHORTEST_UNSAVED_MS, (elapsedMs - this.#calm.sinceMs) / 5);
    const interval = Math.min(this.#project.plan.checkpoint.ms, wanted);
    if (elapsedMs - this.#savedAtMs < interval) return;
    this.#savedAtMs = elapsedMs;
    this.#save();
  }

  get #stations() {
    return this.#crews.flatMap((crew) => crew.stations);
  }

  get #quiet(): boolean {
    return this.#teams.every((team) => team.quiet);
  }

  get #unsaved(): number {
    return Math.max(0, ...this.#crews.map((crew) => crew.unsaved));
  }

  get #remaining(): number | undefined {
    const { total, ledger, feed } = this;
    return total === undefined ? undefined : total - ledger.processed - ledger.failed - feed.skipped;
  }

  /** A document that carries its content is as large as a CAS, and counts as one. A file's name can wait in numbers. */
  #room(onlyFiles: boolean): number {
    const appetite = onlyFiles ? this.#crews.reduce((sum, crew) => sum + crew.appetite, 0) : 0;
    return Math.max(this.#project.plan.casPoolSize, 2 * appetite) + (this.#remote?.appetite ?? 0);
  }

  #save(): void {
    for (const crew of this.#crews) crew.save();
  }

  /** Writes the documents that have become safe into the checkpoint. */
  #record(): void {
    try {
      const names = this.ledger.takeDurable();
      this.#project.checkpoint?.record(names);
    } catch (error) {
      this.#supervisor.terminate(error);
    }
  }
}
