import { Cas } from '../cas/cas.ts';
import { SpanlightError } from '../errors.ts';
import { ComponentError, guarded } from './component-error.ts';
import { viewFor } from './context.ts';
import type { Annotator } from './contract.ts';
import { Hosted, type Milestone } from './hosted.ts';
import type { Results } from './results.ts';
import type { Scope } from './scope.ts';
import { nextPartOf, type Stage } from './stage.ts';
import type { ComponentStatistics } from './statistics.ts';

type Outputs = Iterable<Cas> | AsyncIterable<Cas>;

const isGenerator = (value: unknown) => typeof (value as Partial<Generator> | undefined)?.next === 'function';

/** An annotator, a consumer or a multiplier. */
export class Primitive implements Stage {
  readonly scope: Scope;
  readonly holdsBack: boolean;
  readonly #hosted: Hosted<Annotator>;

  private constructor(hosted: Hosted<Annotator>) {
    this.scope = hosted.scope;
    this.holdsBack = typeof hosted.instance.checkpoint === 'function';
    this.#hosted = hosted;
  }

  static async start(scope: Scope): Promise<Primitive> {
    return new Primitive(await Hosted.start<Annotator>(scope, 'process', {}));
  }

  async process(cas: Cas, results: Results | undefined): Promise<AsyncIterable<Cas> | undefined> {
    const { instance, task, counters } = this.#hosted;
    const { environment, component } = this.scope;
    const start = environment.now();
    counters.cases++;
    try {
      task.cas = viewFor(this.scope, cas).lent();
      task.results = results;
      const returned = instance.process(task.cas);
      const outputs = returned instanceof Promise ? await returned : returned;
      if (component.outputsNewCases) return outputs ? this.#outputs(cas, outputs) : undefined;
      if (isGenerator(outputs)) {
        throw new SpanlightError('invalid-component', 'process() yields CASes, but the descriptor does not allow it.', {
          hint: 'Set <outputsNewCASes> to true.',
        });
      }
      task.cas = undefined;
      return undefined;
    } catch (error) {
      throw new ComponentError(this.scope.path, 'failed', error);
    } finally {
      counters.ms += environment.now() - start;
    }
  }

  async *#outputs(input: Cas, outputs: Outputs): AsyncGenerator<Cas> {
    const { counters, task } = this.#hosted;
    const { now } = this.scope.environment;
    let start = now();
    try {
      for await (const output of outputs) {
        if (!(output instanceof Cas) || output.store === input.store) {
          throw new SpanlightError('invalid-component', 'a multiplier may only yield CASes from context.newCas().');
        }
        output.origin ??= nextPartOf(input);
        counters.ms += now() - start;
        yield new Cas(output.store);
        start = now();
      }
      counters.ms += now() - start;
    } catch (error) {
      throw new ComponentError(this.scope.path, 'failed', error);
    } finally {
      task.cas = undefined;
    }
  }

  reconfigure(): Promise<void> {
    return this.#hosted.reconfigure();
  }

  complete(milestone: Milestone): Promise<void> {
    return this.#hosted.complete(milestone);
  }

  async checkpoint(reports: Record<string, unknown>): Promise<void> {
    if (!this.holdsBack) return;
    const { instance, counters } = this.#hosted;
    const { now } = this.scope.environment;
    const start = now();
    reports[this.scope.path] = await guarded(this.scope, 'could not save its work', () => instance.checkpoint?.());
    counters.ms += now() - start;
  }

  destroy(): Promise<void> {
    return this.#hosted.destroy();
  }

  statistics(): ComponentStatistics {
    return this.#hosted.counters.report(this.scope.name);
  }
}
