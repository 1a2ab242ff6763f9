import { SpanlightError } from '../../core/errors.ts';
import { removePath } from '../../core/io/move.ts';
import { hasEnded, hasResults, type RunSummary, titleOfRun } from '../contract/runs.ts';
import type { Thread } from '../thread.ts';
import { MOST_COPIED_BYTES } from './limits.ts';
import { isTouched } from './paths.ts';
import type { ResultsThread } from './results.worker.ts';
import type { RunStore } from './store.ts';

const holdsItsPlace = (run: RunSummary) =>
  hasEnded(run.state) && run.copiedBytes === undefined && (run.resumable || hasResults(run));

/** The results of listed runs that a new run is about to write over. */
export class EarlierResults {
  readonly #store: RunStore;
  readonly #thread: Thread<ResultsThread>;
  readonly #paths: string[];
  readonly #runs: RunSummary[];
  readonly #room: number;

  /** `paths` are where the new run writes. */
  constructor(store: RunStore, thread: Thread<ResultsThread>, paths: string[]) {
    const all = store.list();
    this.#store = store;
    this.#thread = thread;
    this.#paths = paths;
    this.#room = all.reduce((room, { copiedBytes = 0 }) => room - copiedBytes, MOST_COPIED_BYTES);
    this.#runs = all.filter((run) => holdsItsPlace(run) && run.outputs.paths.some((path) => isTouched(path, paths)));
  }

  includes({ id }: RunSummary): boolean {
    return this.#runs.some((run) => run.id === id);
  }

  /** Fails where the user must decide: a copy would be large, or a run that could go on no longer can. */
  async checkUnasked(): Promise<void> {
    const paths = this.#runs.flatMap(({ outputs }) => outputs.paths);
    const unfinished = this.#runs.find(({ resumable }) => resumable);
    const isLarge = !unfinished && (await this.#thread.call('isLargerThan', paths, this.#room, this.#store.folder));
    if (!unfinished && !isLarge) return;
    const hint = unfinished
      ? 'That run is unfinished, and cannot be resumed afterwards, even with a copy.'
      : `With a copy of them, the copies in the data folder take over ${MOST_COPIED_BYTES / 1e6} MB.`;
    const message = `this run writes over the results of ${titleOfRun(unfinished ?? this.#runs[0])}.`;
    throw new SpanlightError('results-in-the-way', message, { hint });
  }

  /** Copies the results or gives them up, and tells their runs so. Gives a line for the log about each. */
  async makeWay(keep: boolean, announce: (changed: RunSummary) => void, signal: AbortSignal): Promise<string[]> {
    const lines = [];
    signal.addEventListener('abort', () => this.#thread.stop());
    for (const run of this.#runs) {
      const folder = this.#store.resultsOf(run.id);
      const changes = keep ? await this.#copy(run, folder) : this.#withoutTouched(run);
      const changed = { ...run, ...changes, resumable: false };
      this.#store.writeSummary(changed);
      announce(changed);
      lines.push(`the results of ${titleOfRun(run)} are ${keep ? `kept in ${folder}` : 'replaced'}.`);
    }
    return lines;
  }

  async #copy({ id, outputs }: RunSummary, folder: string): Promise<Partial<RunSummary>> {
    try {
      return await this.#thread.call(
        'copyResults',
        outputs,
        folder,
        this.#store.folder,
        this.#store.earlierFilesOf(id),
      );
    } catch (error) {
      await this.#thread.stop();
      removePath(folder);
      throw error;
    }
  }

  #withoutTouched({ outputs }: RunSummary): Partial<RunSummary> {
    const paths = outputs.paths.filter((path) => !isTouched(path, this.#paths));
    const [documents, index] = [outputs.documents, outputs.index].map((own) => paths.find((path) => path === own));
    return { outputs: { documents, index, paths }, isReplaced: true };
  }
}
