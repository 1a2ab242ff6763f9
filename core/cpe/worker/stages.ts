import { setImmediate } from 'node:timers/promises';
import { CasBackup } from '../../cas/backup.ts';
import { type Cas, createCas } from '../../cas/cas.ts';
import { buffersOf, restoreSnapshot, takeSnapshot } from '../../cas/snapshot.ts';
import type { Engine } from '../../engine/engine.ts';
import { type Problem, toProblem } from '../../errors.ts';
import { costARestart, endsTheRun, isUnreachable, type Step } from '../plan.ts';
import type { Call } from '../shared-memory.ts';
import { traced } from './late-errors.ts';
import type { Link } from './link.ts';
import { describeFault } from './problems.ts';

/** A service's client makes its own retries. */
const isFinal = (problem: Problem) => endsTheRun(problem) || isUnreachable(problem) || costARestart(problem);

/** A CAS processor as the pipeline sees it, on this thread or on another. */
export interface Stage {
  /** Tells whether the CAS goes on to the next step. A multiplier's new CASes go to `onOutput` one by one. */
  process(cas: Cas, onOutput: (output: Cas) => Promise<void>): Promise<boolean>;
}

/** Makes a call other than `process`, whose failure is the run's and no document's. */
export async function callOutside<T>(
  link: Link,
  step: number,
  call: Call,
  action: () => Promise<T>,
): Promise<T | undefined> {
  link.position.enter(step, call);
  try {
    return await action();
  } catch (error) {
    link.send({ type: 'broken', call, problem: toProblem(error) });
    return undefined;
  } finally {
    link.position.leave();
  }
}

/** A CAS processor on this thread, with its retries and its batches. */
export class LocalStage implements Stage {
  readonly engine: Engine;
  readonly #link: Link;
  readonly #index: number;
  readonly #step: Step;
  readonly #backup: CasBackup | undefined;
  readonly #hasUserCode: boolean;
  #inBatch = 0;
  #outputs = 0;

  /** Stages share a `backup`, since each is done with it before the next starts. A multiplier is not. */
  constructor(link: Link, index: number, engine: Engine, backup: CasBackup, hasUserCode: boolean) {
    this.#hasUserCode = hasUserCode;
    this.engine = engine;
    this.#link = link;
    this.#index = index;
    this.#step = link.setup.plan.steps[index];
    const { modifiesCas, dropsCas, multiplies } = this.#step;
    if (modifiesCas && !dropsCas) this.#backup = multiplies ? new CasBackup() : backup;
  }

  async process(cas: Cas, onOutput: (output: Cas) => Promise<void>): Promise<boolean> {
    this.#outputs = 0;
    this.#backup?.save(cas.store);
    const problem = await this.#attempt(cas, onOutput);
    const goesOn = problem ? await this.#recover(problem, cas, onOutput) : true;
    if (++this.#inBatch === this.#step.batchSize) {
      this.#inBatch = 0;
      await callOutside(this.#link, this.#index, 'batchProcessComplete', () => this.engine.batchProcessComplete());
    }
    // As in an aggregate's fixed flow, a CAS that was split goes no further itself.
    return goesOn && this.#outputs === 0;
  }

  #attempt(cas: Cas, onOutput: (output: Cas) => Promise<void>): Promise<Problem | undefined> {
    if (!this.#hasUserCode) return this.#call(cas, onOutput);
    return traced(this.#step.name, cas.origin?.name, () => this.#call(cas, onOutput));
  }

  async #call(cas: Cas, onOutput: (output: Cas) => Promise<void>): Promise<Problem | undefined> {
    const { position } = this.#link;
    position.enter(this.#index, 'process');
    try {
      if (!this.#step.multiplies) return void (await this.engine.process(cas));
      for await (const output of this.engine.outputs(cas)) {
        this.#outputs++;
        position.leave();
        await onOutput(output);
        position.enter(this.#index, 'process');
      }
      return undefined;
    } catch (error) {
      // Neither a retry nor the next step may find what the failed call left half done.
      this.#backup?.restore(cas.store);
      return describeFault(error, this.#step.name);
    } finally {
      // A rejection that the call left unhandled surfaces on the next turn, and must be blamed on this document.
      if (this.#hasUserCode) await setImmediate();
      position.leave();
    }
  }

  async #recover(first: Problem, cas: Cas, onOutput: (output: Cas) => Promise<void>): Promise<boolean> {
    const { retries, errorHandling } = this.#step;
    const deadline = performance.now() + (errorHandling.timeout > 0 ? errorHandling.timeout : Number.POSITIVE_INFINITY);
    let problem = first;
    let recovered = false;
    // Once a multiplier's CASes have gone on, a retry would send them a second time.
    for (let left = retries; left > 0 && !recovered && this.#outputs === 0; left--) {
      if (isFinal(problem) || performance.now() > deadline) break;
      const next = await this.#attempt(cas, onOutput);
      recovered = next === undefined;
      // A later error is often only a consequence of the first.
      if (next && isFinal(next)) problem = next;
    }
    const { goesOn } = await this.#link.ask({ type: 'fault', step: this.#index, problem, recovered });
    return goesOn;
  }
}

/** A CAS processor whose only instance is on another thread. */
export class HostedStage implements Stage {
  readonly #link: Link;
  readonly #index: number;

  constructor(link: Link, index: number) {
    this.#link = link;
    this.#index = index;
  }

  async process(cas: Cas, onOutput: (output: Cas) => Promise<void>): Promise<boolean> {
    const snapshot = takeSnapshot(cas.store);
    const outcome = await this.#link.ask({ type: 'hand-over', step: this.#index, cas: snapshot }, buffersOf(snapshot));
    if (outcome.cas) restoreSnapshot(cas.store, outcome.cas);
    for (const output of outcome.outputs ?? []) {
      const restored = createCas(cas.typeSystem);
      restoreSnapshot(restored.store, output);
      await onOutput(restored);
    }
    return outcome.goesOn;
  }
}
