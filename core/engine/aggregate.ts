import type { Cas } from '../cas/cas.ts';
import { OWN_FRAMEWORK } from '../descriptors/defaults.ts';
import type { ResolvedLocalComponent } from '../descriptors/model.ts';
import { Parameters } from '../descriptors/parameters.ts';
import { SpanlightError } from '../errors.ts';
import { suggest } from '../suggest.ts';
import { ComponentError } from './component-error.ts';
import { viewFor } from './context.ts';
import type { FlowContext, FlowController, FlowEnd, Step, StepResult } from './contract.ts';
import { FLOW_CLASSES } from './flows.ts';
import { Hosted, type Milestone } from './hosted.ts';
import { Primitive } from './primitive.ts';
import { ReaderStage } from './reader-stage.ts';
import { RemoteStage } from './remote.ts';
import { Results } from './results.ts';
import { innerScope, type Scope } from './scope.ts';
import { forAll, type Stage, startAll } from './stage.ts';
import { type ComponentStatistics, Counters } from './statistics.ts';

type Controller = Hosted<FlowController, FlowContext>;

/** Carries the failure of a multiplier's output past the flow of the CAS that it was made from. */
class OutputFailure extends Error {}

export function startStage(scope: Scope): Promise<Stage> {
  if (scope.component.kind === 'collectionReader') return ReaderStage.start(scope);
  if (scope.component.remote) return RemoteStage.start(scope, scope.component.remote);
  return scope.component.delegates ? Aggregate.start(scope) : Primitive.start(scope);
}

function controllerScope(outer: Scope): Scope {
  const { flowController, flow, name, dataPath, place } = outer.component;
  if (flowController) return innerScope(outer, flowController);
  const component: ResolvedLocalComponent = {
    kind: 'flowController',
    name,
    dataPath,
    place: flow?.place ?? place,
    framework: OWN_FRAMEWORK,
    implementation: FLOW_CLASSES[flow?.kind ?? 'fixed'],
    casDefinition: { types: [], priorities: [], indexes: [] },
    sofaMappings: [],
    capabilities: [],
    resources: [],
    bindings: [],
    resourceDependencies: [],
    modifiesCas: false,
    multipleDeploymentAllowed: true,
    outputsNewCases: false,
  };
  // A fixed flow never looks at the CAS, so it does not need the aggregate's default view to exist.
  const viewName = flow?.kind === 'capabilityLanguage' ? outer.viewName : undefined;
  return { ...outer, component, parameters: new Parameters(component, {}), bindings: [], viewName };
}

/** Delegates, and a flow controller that leads each CAS through them. */
class Aggregate implements Stage {
  readonly scope: Scope;
  readonly holdsBack: boolean;
  readonly #controller: Controller;
  readonly #delegates: Map<string, Stage>;
  readonly #inputs: Results;
  readonly #forDelegates = new WeakMap<Results, Results>();
  readonly #forSteps = new WeakMap<object, Results>();
  #cases = 0;

  private constructor(scope: Scope, controller: Controller, delegates: Stage[]) {
    this.scope = scope;
    this.holdsBack = delegates.some((delegate) => delegate.holdsBack);
    this.#controller = controller;
    this.#delegates = new Map(delegates.map((delegate) => [delegate.scope.name, delegate]));
    const capabilities = delegates.flatMap((delegate) => delegate.scope.component.capabilities);
    this.#inputs = Results.of(capabilities, 'inputs');
  }

  static async start(scope: Scope): Promise<Aggregate> {
    const { delegates = [], capabilities, flow } = scope.component;
    const stages = await startAll(delegates, (delegate) => startStage(innerScope(scope, delegate)));
    const described = stages.map(({ scope: { name, component } }) => {
      return [name, { capabilities: component.capabilities, outputsNewCases: component.outputsNewCases }] as const;
    });
    const extras = { delegates: new Map(described), aggregate: { capabilities, flow: flow?.nodes } };
    try {
      const controller = await Hosted.start<FlowController, FlowContext>(controllerScope(scope), 'flow', extras);
      return new Aggregate(scope, controller, stages);
    } catch (error) {
      await Promise.allSettled(stages.map((stage) => stage.destroy()));
      throw error;
    }
  }

  async process(cas: Cas, results: Results | undefined): Promise<AsyncIterable<Cas> | undefined> {
    this.#cases++;
    const outputs = this.#lead(cas, results && this.#withInputs(results));
    if (this.scope.component.outputsNewCases) return outputs;
    for await (const _dropped of outputs);
    return undefined;
  }

  /** Whatever is asked of the aggregate, its delegates still need their inputs. */
  #withInputs(results: Results): Results {
    const widened = this.#forDelegates.get(results) ?? results.with(this.#inputs);
    this.#forDelegates.set(results, widened);
    return widened;
  }

  /** Leads one CAS to the end of its flow, and yields the CASes made on the way that reach the end of theirs. */
  async *#lead(cas: Cas, results: Results | undefined, producedBy?: string): AsyncGenerator<Cas> {
    const { instance, scope, task } = this.#controller;
    let flow: ReturnType<FlowController['flow']> | undefined;
    let outcome: StepResult | { error: unknown } = { newCases: 0 };
    try {
      while (true) {
        let next: IteratorResult<Step, FlowEnd>;
        try {
          task.cas = viewFor(scope, cas);
          flow ??= instance.flow(task.cas, producedBy);
          const pending = 'error' in outcome ? flow.throw(outcome.error) : flow.next(outcome);
          next = pending instanceof Promise ? await pending : pending;
        } catch (error) {
          throw error instanceof ComponentError ? error : new ComponentError(scope.path, 'failed', error);
        }
        if (next.done) {
          if (producedBy !== undefined && next.value !== 'drop') yield cas;
          return;
        }
        const [delegate, wanted] = this.#target(next.value, results);
        try {
          const outputs = await delegate.process(cas, wanted);
          outcome = { newCases: 0 };
          if (outputs) outcome = yield* this.#leadOutputs(outputs, results, delegate);
        } catch (error) {
          if (error instanceof OutputFailure) throw error.cause;
          outcome = { error };
        }
      }
    } finally {
      await flow?.return();
    }
  }

  async *#leadOutputs(outputs: AsyncIterable<Cas>, results: Results | undefined, multiplier: Stage) {
    let newCases = 0;
    for await (const output of outputs) {
      newCases++;
      try {
        yield* this.#lead(output, results, multiplier.scope.name);
      } catch (cause) {
        throw new OutputFailure(undefined, { cause });
      }
    }
    return { newCases };
  }

  #target(step: Step, results: Results | undefined): [Stage, Results | undefined] {
    const key = typeof step === 'string' ? step : step?.key;
    const delegate = this.#delegates.get(key);
    if (!delegate) {
      const hint = suggest(String(key), this.#delegates.keys(), 'delegates');
      const cause = new SpanlightError('unknown-delegate', `"${key}" is no delegate's key.`, { hint });
      throw new ComponentError(this.#controller.scope.path, 'failed', cause);
    }
    if (typeof step === 'string') return [delegate, results];
    const narrowed = this.#forSteps.get(step.results) ?? new Results(step.results);
    this.#forSteps.set(step.results, narrowed);
    return [delegate, narrowed];
  }

  /** Those of the flow in its order, then the others, then the flow controller. */
  #parts(): (Stage | Controller)[] {
    const keys = new Set([...(this.scope.component.flow?.nodes ?? []), ...this.#delegates.keys()]);
    return [...[...keys].flatMap((key) => this.#delegates.get(key) ?? []), this.#controller];
  }

  reconfigure(): Promise<void> {
    return forAll(this.#parts(), (part) => part.reconfigure());
  }

  complete(milestone: Milestone): Promise<void> {
    return forAll(this.#parts(), (part) => part.complete(milestone));
  }

  checkpoint(reports: Record<string, unknown>): Promise<void> {
    return forAll(this.#delegates.values(), (delegate) => delegate.checkpoint(reports));
  }

  destroy(): Promise<void> {
    return forAll(this.#parts(), (part) => part.destroy());
  }

  statistics(): ComponentStatistics {
    const delegates = [...this.#delegates.values()].map((delegate) => delegate.statistics());
    const sum = new Counters();
    for (const delegate of delegates) sum.add(delegate);
    sum.cases = this.#cases;
    return sum.report(this.scope.name, delegates);
  }
}
