import type { Supervisor } from '../../cpe/referee.ts';
import type { WorkerStatistics } from '../../cpe/types.ts';
import { formatPlace, type Problem, SpanlightError } from '../../errors.ts';
import type { Status } from './messages.ts';

// Time is counted in the coordinator's beats, which stand still while it is busy or cut off from Redis.
const BEATS_TO_ANSWER = 4;
const BEATS_UNTIL_LOST = 10;
const BEATS_UNTIL_HOPELESS = 60;

interface Member {
  statistics: WorkerStatistics;
  lastBeat: number;
}

const isActive = ({ state }: WorkerStatistics) => state === 'starting' || state === 'working';

const cannotRun = (name: string, { place, message }: Problem) =>
  `the worker ${name} cannot run this pipeline: ${place ? `${formatPlace(place)}: ` : ''}${message}`;

/** The workers that have answered a run's beats. It tells the user who comes and goes, and when nobody is there. */
export class Roster {
  readonly #members = new Map<string, Member>();
  readonly #supervisor: Supervisor;
  readonly #url: string;
  #threads = 0;
  #beats = 0;
  #hopelessBeats = 0;
  #hasWarned = false;

  constructor(supervisor: Supervisor, url: string) {
    this.#supervisor = supervisor;
    this.#url = url;
  }

  /** Of all who take batches. */
  get threads(): number {
    return this.#threads;
  }

  get workers(): WorkerStatistics[] {
    return [...this.#members.values()].map(({ statistics }) => ({ ...statistics }));
  }

  update({ worker, name, state, threads, error }: Status): void {
    const earlier = this.#members.get(worker)?.statistics;
    const statistics = { name, state, threads, documents: earlier?.documents ?? 0, ms: earlier?.ms ?? 0 };
    this.#members.set(worker, { statistics: error ? { ...statistics, error } : statistics, lastBeat: this.#beats });
    if (state === earlier?.state) return;
    this.#count();
    if (state === 'working') {
      this.#hasWarned = false;
      const message = `the worker ${name} has joined, with ${threads} thread${threads === 1 ? '' : 's'}.`;
      this.#supervisor.log({ level: 'info', message });
    } else if (error && state === 'left') {
      this.#supervisor.terminate(
        new SpanlightError(error.code, `the worker ${name} could not finish: ${error.message}`),
      );
    } else if (error) {
      this.#warn(cannotRun(name, error) + (error.hint ? `\n  ${error.hint}` : ''));
    }
  }

  credit(worker: string, documents: number, ms: number): void {
    const statistics = this.#members.get(worker)?.statistics;
    if (!statistics) return;
    statistics.documents += documents;
    statistics.ms += ms;
  }

  /** To be called for each beat, once the answers to the earlier ones are in. */
  beat(needsWorkers: boolean): void {
    this.#beats++;
    for (const { statistics, lastBeat } of this.#members.values()) {
      if (!isActive(statistics) || this.#beats - lastBeat < BEATS_UNTIL_LOST) continue;
      statistics.state = 'lost';
      this.#count();
      this.#warn(`the worker ${statistics.name} no longer answers. What it had in hand is done again.`);
    }
    if (!needsWorkers) return;
    if (this.#beats >= BEATS_TO_ANSWER && !this.workers.some(isActive)) this.warnOfAbsence();
    this.#giveUpIfHopeless();
  }

  warnOfAbsence(): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    const { workers } = this;
    const fit = workers.length === 0 ? 'is connected to' : 'can run this pipeline on';
    const which = workers.every(({ error }) => error) ? fit : 'is left on';
    const hint = workers.some(({ error }) => error)
      ? 'Give a worker what it lacks, and start it again.'
      : 'Start it with: spanlight worker --queue URL';
    this.#warn(`no worker ${which} ${this.#url}. The run waits for one.\n  ${hint}`);
  }

  /** A pipeline that cannot start anywhere must end the run, as it does without a queue. */
  #giveUpIfHopeless(): void {
    const present = [...this.#members.values()].filter(({ lastBeat }) => this.#beats - lastBeat < BEATS_UNTIL_LOST);
    const { name = '', error } = present[0]?.statistics ?? {};
    const isHopeless = error && present.every(({ statistics }) => statistics.error);
    this.#hopelessBeats = isHopeless ? this.#hopelessBeats + 1 : 0;
    if (!error || this.#hopelessBeats !== BEATS_UNTIL_HOPELESS) return;
    this.#supervisor.terminate(new SpanlightError(error.code, cannotRun(name, error), { hint: error.hint }));
  }

  #count(): void {
    this.#threads = this.workers.reduce((sum, { state, threads }) => sum + (state === 'working' ? threads : 0), 0);
  }

  #warn(message: string): void {
    this.#supervisor.log({ level: 'warning', message });
  }
}
