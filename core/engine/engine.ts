import { checkOptions, SIGNAL } from '../arguments.ts';
import { Cas } from '../cas/cas.ts';
import type { TypeSystem } from '../cas/type-system.ts';
import { OWN_FRAMEWORK } from '../descriptors/defaults.ts';
import type { ResolvedComponent, TypeOrFeature } from '../descriptors/model.ts';
import { SpanlightError } from '../errors.ts';
import { startStage } from './aggregate.ts';
import { checkCount, Pool } from './pool.ts';
import { Results } from './results.ts';
import { checkKind, checkParameters, rootScope, type Scope } from './scope.ts';
import { type EngineOptions, RESULTS, type RunSetup } from './setup.ts';
import { forAll, type Stage, startAll } from './stage.ts';
import { checkCas, StartedComponent } from './started.ts';
import { type ComponentStatistics, type ProcessTrace, sumStatistics, traceBetween } from './statistics.ts';

export interface ProcessOptions {
  /** The result specification for this call only. */
  results?: (string | TypeOrFeature)[];
  /** Ends the wait for a free instance. */
  signal?: AbortSignal;
}

const PROCESS_OPTIONS = { results: RESULTS, signal: SIGNAL };

/** A bare name asks for a type with all its features, or for one feature as `Type:feature`. */
function requested(typeSystem: TypeSystem, results: (string | TypeOrFeature)[]): Results {
  return new Results(
    results.map((result) => {
      const { name, allFeatures } = typeof result === 'string' ? { name: result, allFeatures: true } : result;
      const [typeName, feature] = name.split(':');
      const type = typeSystem.type(typeName);
      return { name: feature ? `${type.name}:${type.feature(feature).name}` : type.name, allFeatures };
    }),
  );
}

function defaultResults({ component }: Scope): Results | undefined {
  const outputs = Results.of(component.capabilities, 'outputs');
  // Under UIMA, an aggregate that declares no outputs asks its delegates for none.
  return outputs.isEmpty && component.framework === OWN_FRAMEWORK ? undefined : outputs;
}

/** An analysis engine or a CAS consumer, ready for documents. Calls that overlap wait for a free instance. */
export class Engine extends StartedComponent {
  readonly #instances: Stage[];
  readonly #pool: Pool<Stage>;
  readonly #options: EngineOptions;
  readonly #results: Results | undefined;

  /** @internal */
  constructor(scope: Scope, instances: Stage[], options: EngineOptions, results: Results | undefined) {
    super(scope);
    this.#instances = instances;
    this.#pool = new Pool(`instance of "${scope.name}"`, instances);
    this.#options = options;
    this.#results = results;
  }

  /** @internal Whether a component holds results back until `checkpoint`. */
  get holdsBack(): boolean {
    return this.#instances[0].holdsBack;
  }

  /** Analyses a CAS, from its initial view. With `processTrace`, it returns the time that each component took. */
  async process(cas: Cas, options: ProcessOptions = {}): Promise<ProcessTrace | undefined> {
    const stage = await this.#acquire(cas, options);
    try {
      const before = this.#options.processTrace ? stage.statistics() : undefined;
      const outputs = await this.#start(stage, cas, options);
      if (outputs) for await (const _dropped of outputs);
      return before && traceBetween(before, stage.statistics());
    } finally {
      this.#pool.release(stage);
    }
  }

  /** Like `process`, but yields the new CASes that a multiplier makes. They are the caller's to keep. */
  async *outputs(cas: Cas, options: ProcessOptions = {}): AsyncGenerator<Cas> {
    const stage = await this.#acquire(cas, options);
    try {
      yield* (await this.#start(stage, cas, options)) ?? [];
    } finally {
      this.#pool.release(stage);
    }
  }

  override async reconfigure(): Promise<void> {
    checkParameters(this.scope.parameters);
    await this.#onAll((stage) => stage.reconfigure());
  }

  batchProcessComplete(): Promise<void> {
    return this.#onAll((stage) => stage.complete('batchProcessComplete'));
  }

  collectionProcessComplete(): Promise<void> {
    return this.#onAll((stage) => stage.complete('collectionProcessComplete'));
  }

  /** @internal Has the components save what they hold back, and gives their reports by path. For one instance. */
  async checkpoint(): Promise<Record<string, unknown>> {
    const reports = {};
    await this.#onAll((stage) => stage.checkpoint(reports));
    return reports;
  }

  /** The live totals of the engine and each delegate, over all instances. */
  statistics(): ComponentStatistics {
    return sumStatistics(this.#instances.map((stage) => stage.statistics()));
  }

  /** Waits for the calls under way, then destroys the components. */
  destroy(): Promise<void> {
    this.destroyed ??= this.#onAll((stage) => stage.destroy());
    return this.destroyed;
  }

  #acquire(cas: Cas, options: ProcessOptions): Promise<Stage> {
    checkCas(cas);
    checkOptions(options, PROCESS_OPTIONS);
    this.checkAlive();
    return this.#pool.acquire({ timeoutMs: this.#options.timeoutMs, signal: options.signal });
  }

  #start(stage: Stage, cas: Cas, { results }: ProcessOptions): Promise<AsyncIterable<Cas> | undefined> {
    return stage.process(new Cas(cas.store), results ? requested(cas.typeSystem, results) : this.#results);
  }

  async #onAll(call: (stage: Stage) => Promise<void>): Promise<void> {
    this.checkAlive();
    // All are asked for at once, so two such calls cannot each hold a part and wait for the rest.
    const stages = await Promise.all(this.#instances.map(() => this.#pool.acquire()));
    try {
      await forAll(stages, call);
    } finally {
      for (const stage of stages) this.#pool.release(stage);
    }
  }
}

function forbidsCopies(component: ResolvedComponent): ResolvedComponent | undefined {
  if (component.kind === 'service') return undefined;
  const inner = component.delegates?.map((delegate) => forbidsCopies(delegate.component)).find(Boolean);
  return inner ?? (component.multipleDeploymentAllowed ? undefined : component);
}

export async function buildEngine(component: ResolvedComponent, setup: EngineOptions & RunSetup): Promise<Engine> {
  const { instances = 1, timeoutMs = 0, results } = setup;
  checkCount('instances', instances, 1);
  checkCount('timeoutMs', timeoutMs, 0);
  const single = instances > 1 && forbidsCopies(component);
  if (single) {
    throw new SpanlightError('single-instance', `"${single.name}" does not allow ${instances} instances.`, {
      place: single.place,
      hint: 'Use one instance, or set <multipleDeploymentAllowed> to true if copies of it can work side by side.',
    });
  }
  checkKind(component, 'an engine or a consumer', 'analysisEngine', 'casConsumer');
  const scope = rootScope(component, setup);
  const wanted = results ? requested(scope.environment.typeSystem, results) : defaultResults(scope);
  const stages = await startAll(new Array(instances).keys(), () => startStage(scope));
  return new Engine(scope, stages, setup, wanted);
}
