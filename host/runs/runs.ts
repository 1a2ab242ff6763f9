import { randomUUID } from 'node:crypto';
import type { RunOptions } from '../../core/cpe/types.ts';
import type { CpeDescriptor } from '../../core/descriptors/model.ts';
import { SpanlightError } from '../../core/errors.ts';
import { hasEnded, LOGIN_REFUSED, type Queue, type RunRequest, type RunSummary } from '../contract/runs.ts';
import type { HostContext } from '../handlers.ts';
import type { Thread } from '../thread.ts';
import { ActiveRun, type Launch } from './active-run.ts';
import { EarlierResults } from './earlier-results.ts';
import { MOST_RUNS } from './limits.ts';
import type { QueueLogins } from './queue-logins.ts';
import type { ResultsThread } from './results.worker.ts';
import { type RunRecord, RunStore } from './store.ts';

/** How long a closing workbench waits for the documents in hand. */
const CLOSE_PATIENCE_MS = 10_000;

const NO_PROGRESS = { processed: 0, failed: 0, skipped: 0, elapsedMs: 0, documentsPerSecond: 0 };

type Identity = Pick<RunSummary, 'id' | 'number' | 'name' | 'logged' | 'outputs' | 'queue'>;

function freshRecord({ id, number, name, logged, outputs, queue }: Identity, cpe: CpeDescriptor): RunRecord {
  return {
    summary: {
      ...{ id, number, name, logged, outputs, queue },
      ...{ startedAt: Date.now(), state: 'starting', progress: NO_PROGRESS, disabled: [], resumable: false },
    },
    cpe,
    measures: { components: [], annotations: {}, timeline: [] },
    failures: [],
    log: [],
  };
}

/** The earlier runs, and the one that may be under way. */
export class Runs {
  readonly #host: HostContext;
  readonly #store: RunStore;
  readonly #logins: QueueLogins;
  readonly #results: Thread<ResultsThread>;
  readonly #announce = (summary: RunSummary) => this.#host.emit('runs.changed', summary);
  #active?: ActiveRun;

  constructor(host: HostContext, logins: QueueLogins) {
    this.#logins = logins;
    this.#host = host;
    this.#store = new RunStore(host.dataFolder);
    host.onClose(() => this.#close());
    this.#results = host.thread('results');
  }

  list(): RunSummary[] {
    const active = this.#active?.record.summary;
    const stored = this.#store.list().filter(({ id }) => id !== active?.id);
    return (active ? [active, ...stored] : stored).sort((a, b) => b.startedAt - a.startedAt);
  }

  record(id: string): RunRecord {
    return this.#active?.record.summary.id === id ? this.#active.record : this.#store.read(id);
  }

  async start({ name, cpe, keep, ...request }: RunRequest): Promise<RunSummary> {
    this.#checkIdle();
    const queue = request.queue && this.#logins.note(request.queue);
    const options = this.#optionsFor(queue);
    const outputs = await this.#results.call('outputsOf', cpe, this.#host.dataPath());
    const earlier = new EarlierResults(this.#store, this.#results, outputs.paths);
    if (keep === undefined) await earlier.checkUnasked();
    const listed = this.list();
    const number = Math.max(0, ...listed.map((run) => run.number)) + 1;
    const record = freshRecord({ id: randomUUID(), number, name, logged: 0, outputs, queue }, cpe);
    this.#launch(record, options, async (signal) => {
      const lines = await earlier.makeWay(keep ?? true, this.#announce, signal);
      const note = this.#store.earlierFilesOf(record.summary.id);
      if (outputs.documents) await this.#results.call('noteEarlierFiles', outputs.documents, note);
      return lines;
    });
    for (const run of listed.slice(MOST_RUNS - 1)) {
      if (hasEnded(run.state) && run.copiedBytes === undefined && !earlier.includes(run)) this.#store.remove(run.id);
    }
    return record.summary;
  }

  control(id: string, action: 'pause' | 'resume' | 'stop' | 'kill'): void {
    if (this.#active?.record.summary.id === id) this.#active.control(action);
    else if (action === 'resume') this.#resume(this.#endedRun(id));
    else this.#endedRun(id);
  }

  remove(id: string): void {
    this.#store.remove(this.#endedRun(id).summary.id);
  }

  #endedRun(id: string): RunRecord {
    const record = this.record(id);
    if (hasEnded(record.summary.state)) return record;
    const hint = this.#active?.record === record ? 'Stop it first.' : 'It belongs to another workbench. Use that one.';
    throw new SpanlightError('run-in-progress', `"${record.summary.name}" is still running.`, { hint });
  }

  #resume({ summary, cpe, log }: RunRecord): void {
    if (!summary.resumable) throw new SpanlightError('not-resumable', `"${summary.name}" has nothing to resume.`);
    const queue = summary.queue && this.#logins.note(summary.queue);
    this.#launch({ ...freshRecord({ ...summary, queue }, cpe), log }, { ...this.#optionsFor(queue), resume: true });
  }

  #optionsFor(queue: Queue | undefined): RunOptions {
    return queue ? { queue: this.#logins.urlOf(queue), sharedDisk: queue.sharedDisk } : {};
  }

  #checkIdle(): void {
    if (!this.#active) return;
    const message = `"${this.#active.record.summary.name}" is still running.`;
    throw new SpanlightError('run-in-progress', message, { hint: 'Wait for it, or stop it on the Run screen.' });
  }

  #launch(record: RunRecord, own: RunOptions, prepare?: Launch['prepare']): void {
    this.#checkIdle();
    const defaultCheckpoint = this.#store.checkpointOf(record.summary.id);
    const options = { dataPath: this.#host.dataPath(), ...this.#host.settings.bridges(), defaultCheckpoint, ...own };
    this.#active = new ActiveRun(record, { options, prepare, store: this.#store, announce: this.#announce });
    const release = this.#host.hold();
    this.#active.ended.then(() => {
      const { queue, error } = record.summary;
      if (queue && error?.code === LOGIN_REFUSED) this.#logins.forget(queue.url);
      this.#active = undefined;
      release();
    });
  }

  async #close(): Promise<void> {
    const active = this.#active;
    active?.control('stop');
    const impatience = setTimeout(() => active?.control('kill'), CLOSE_PATIENCE_MS);
    await active?.ended;
    clearTimeout(impatience);
  }
}
