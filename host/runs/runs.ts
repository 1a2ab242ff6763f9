import { randomUUID } from 'node:crypto';
import type { CpeDescriptor } from '../../core/descriptors/model.ts';
import { SpanlightError } from '../../core/errors.ts';
import { hasEnded, type RunSummary } from '../contract/runs.ts';
import type { HostContext } from '../handlers.ts';
import { ActiveRun } from './active-run.ts';
import { MOST_RUNS } from './limits.ts';
import { type RunRecord, RunStore } from './store.ts';

/** How long a closing workbench waits for the documents in hand. */
const CLOSE_PATIENCE_MS = 10_000;

const NO_PROGRESS = { processed: 0, failed: 0, skipped: 0, elapsedMs: 0, documentsPerSecond: 0 };

function freshRecord({ id, name, logged }: Pick<RunSummary, 'id' | 'name' | 'logged'>, cpe: CpeDescriptor): RunRecord {
  return {
    summary: {
      id,
      name,
      logged,
      startedAt: Date.now(),
      state: 'starting',
      progress: NO_PROGRESS,
      outputs: {},
      disabled: [],
      resumable: false,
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
  #active?: ActiveRun;

  constructor(host: HostContext) {
    this.#host = host;
    this.#store = new RunStore(host.dataFolder);
    host.onClose(() => this.#close());
  }

  list(): RunSummary[] {
    const active = this.#active?.record.summary;
    const stored = this.#store.list().filter(({ id }) => id !== active?.id);
    return (active ? [active, ...stored] : stored).sort((a, b) => b.startedAt - a.startedAt);
  }

  record(id: string): RunRecord {
    return this.#active?.record.summary.id === id ? this.#active.record : this.#store.read(id);
  }

  start(name: string, cpe: CpeDescriptor): RunSummary {
    const record = freshRecord({ id: randomUUID(), name, logged: 0 }, cpe);
    this.#launch(record, false);
    for (const { id, state } of this.list().slice(MOST_RUNS)) if (hasEnded(state)) this.#store.remove(id);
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
    this.#launch({ ...freshRecord(summary, cpe), log }, true);
  }

  #launch(record: RunRecord, resume: boolean): void {
    if (this.#active) {
      const message = `"${this.#active.record.summary.name}" is still running.`;
      throw new SpanlightError('run-in-progress', message, { hint: 'Wait for it, or stop it on the Run screen.' });
    }
    const defaultCheckpoint = this.#store.checkpointOf(record.summary.id);
    const options = { dataPath: this.#host.dataPath(), ...this.#host.settings.bridges(), defaultCheckpoint, resume };
    this.#active = new ActiveRun(record, options, this.#store, (summary) => this.#host.emit('runs.changed', summary));
    const release = this.#host.hold();
    this.#active.ended.then(() => {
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
