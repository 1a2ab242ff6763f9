import { randomUUID } from 'node:crypto';
import type { ComponentRegistry } from '../engine/contract.ts';
import type { LogEntry } from '../engine/logger.ts';
import { buildReader, type Reader } from '../engine/reader.ts';
import { type RunHooks, startRunHooks } from '../engine/run-hooks.ts';
import { forAll } from '../engine/stage.ts';
import { SpanlightError } from '../errors.ts';
import { Checkpoint } from './checkpoint.ts';
import type { Fingerprint } from './fingerprint.ts';
import { type Plan, READER } from './plan.ts';
import type { Reports } from './protocol.ts';
import { stepSetups } from './step-setup.ts';
import type { Outpost } from './team.ts';
import type { RunStatus } from './types.ts';

function checkpointFor(
  plan: Plan,
  fingerprint: Fingerprint,
  resume: boolean,
  log: (entry: LogEntry) => void,
): Checkpoint | undefined {
  const { file } = plan.checkpoint;
  if (file === undefined && resume) {
    throw new SpanlightError('invalid-option', 'a run cannot be resumed without a checkpoint file.');
  }
  const checkpoint = file === undefined ? undefined : new Checkpoint(file, fingerprint, resume);
  if (resume && !checkpoint?.resumed) {
    log({ level: 'warning', message: `there is no checkpoint in ${file}, so the run starts from the first document.` });
  }
  return checkpoint;
}

/** The parts of a run that exist once, on the coordinator: the listing reader, the checkpoint and the run hooks. */
export class Project {
  readonly plan: Plan;
  readonly reader: Reader;
  readonly checkpoint?: Checkpoint;
  /** Set in a run that has workers. */
  outpost?: Outpost;
  readonly #hooks = new Map<number, RunHooks>();
  #commits: Promise<unknown> = Promise.resolve();

  private constructor(plan: Plan, reader: Reader, checkpoint?: Checkpoint) {
    this.plan = plan;
    this.reader = reader;
    this.checkpoint = checkpoint;
  }

  /** What only reads comes first, so that a wrong checkpoint or a missing folder leaves earlier results alone. */
  static async open(
    plan: Plan,
    fingerprint: Fingerprint,
    registry: ComponentRegistry,
    resume: boolean,
    log: (entry: LogEntry) => void,
  ): Promise<Project> {
    const checkpoint = checkpointFor(plan, fingerprint, resume, log);
    const setupOf = await stepSetups(plan, registry, log);
    const source = plan.steps[READER];
    const project = new Project(plan, await buildReader(source.component, setupOf(source)), checkpoint);
    const run = { id: checkpoint?.run ?? randomUUID(), resumed: checkpoint?.resumed ?? false };
    try {
      for (const [index, step] of plan.steps.entries()) {
        const hooks = await startRunHooks(step.component, setupOf(step), run);
        project.#hooks.set(index, hooks);
        step.shared = hooks.shared;
      }
      checkpoint?.open();
      return project;
    } catch (error) {
      await Promise.allSettled([project.close('terminated')]);
      throw error;
    }
  }

  /** Passes on what one thread's components have saved. Commits happen one after another. */
  commit(reports: Reports): Promise<void> {
    const committed = this.#commits.then(() =>
      forAll(reports, async ([step, report]) => report && this.#hooks.get(step)?.commit(report)),
    );
    this.#commits = Promise.allSettled([committed]);
    return committed;
  }

  async close(status: RunStatus, failed = 0): Promise<void> {
    await this.outpost?.close();
    await this.#commits;
    this.checkpoint?.close();
    const resumable = status !== 'completed' || (failed > 0 && this.plan.checkpoint.isNamed);
    const endings = [...this.#hooks.values()].map((hooks) => () => hooks.finish(status, { resumable }));
    await forAll([...endings, () => this.reader.destroy()], (end) => end());
  }
}
