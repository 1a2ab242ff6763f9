import type { Cas } from '../cas/cas.ts';
import type { Remote } from '../descriptors/model.ts';
import { SpanlightError } from '../errors.ts';
import { ComponentError, guarded } from './component-error.ts';
import type { ComponentRegistry, RunCoordinator } from './contract.ts';
import type { Milestone } from './hosted.ts';
import type { Results } from './results.ts';
import type { Scope } from './scope.ts';
import { completeTimed, nextPartOf, type Stage } from './stage.ts';
import { type ComponentStatistics, Counters } from './statistics.ts';

export interface RemoteResult {
  /** The analysis time that the other side reports. The default is the time of the whole call. */
  ms?: number;
  /** A multiplier's new CASes. */
  outputs?: AsyncIterable<Cas>;
}

/** One line to a component that runs in another process. It gets one call at a time. */
export interface Connection {
  /** `cas` is the initial view, with no names mapped. A call that fails must leave it as it was. */
  process(cas: Cas, results: Results | undefined): Promise<RemoteResult>;
  complete(milestone: Milestone): Promise<void>;
  reconfigure?(): Promise<void>;
  close(): Promise<void>;
}

/** Reaches one kind of remote component. Its class is in the registry as `connector:NAME`. */
export interface Connector<Settings = unknown> {
  /** Called for each instance, on the thread that uses it. */
  connect(settings: Settings, scope: Scope): Promise<Connection>;
  /** For a reader or a flow controller: an instance that fulfils that kind's contract here. */
  standIn?(settings: Settings, scope: Scope): object;
  /** Called once in a collection run. What it shares is `scope.environment.shared[scope.path]` on every thread. */
  startRun?(settings: Settings, scope: Scope): Promise<RunCoordinator | undefined>;
}

export async function connectorFor({ connector }: Remote, registry: ComponentRegistry): Promise<Connector> {
  const load = registry[`connector:${connector}`];
  if (!load) throw new SpanlightError('unknown-protocol', `there is no connector for "${connector}".`);
  return new (await load())() as Connector;
}

/** A component that runs elsewhere, as one stage of an engine. */
export class RemoteStage implements Stage {
  readonly scope: Scope;
  readonly holdsBack = false;
  readonly #connection: Connection;
  readonly #counters = new Counters();

  private constructor(scope: Scope, connection: Connection) {
    this.scope = scope;
    this.#connection = connection;
  }

  static async start(scope: Scope, remote: Remote): Promise<RemoteStage> {
    const connector = await connectorFor(remote, scope.environment.registry);
    return new RemoteStage(
      scope,
      await guarded(scope, 'could not start', () => connector.connect(remote.settings, scope)),
    );
  }

  async process(cas: Cas, results: Results | undefined): Promise<AsyncIterable<Cas> | undefined> {
    const { now } = this.scope.environment;
    const start = now();
    let result: RemoteResult | undefined;
    this.#counters.cases++;
    try {
      result = await this.#connection.process(cas, results);
      return result.outputs && this.#named(result.outputs, cas);
    } catch (error) {
      throw new ComponentError(this.scope.path, 'failed', error);
    } finally {
      const elapsed = now() - start;
      this.#counters.serviceCallMs += elapsed;
      this.#counters.ms += result?.ms ?? elapsed;
    }
  }

  async *#named(outputs: AsyncIterable<Cas>, input: Cas): AsyncGenerator<Cas> {
    const { now } = this.scope.environment;
    try {
      let start = now();
      for await (const output of outputs) {
        output.origin ??= nextPartOf(input);
        this.#counters.ms += now() - start;
        yield output;
        start = now();
      }
    } catch (error) {
      throw new ComponentError(this.scope.path, 'failed', error);
    }
  }

  reconfigure(): Promise<void> {
    return guarded(this.scope, 'could not be reconfigured', () => this.#connection.reconfigure?.());
  }

  complete(milestone: Milestone): Promise<void> {
    return completeTimed(this.scope, this.#counters, milestone, () => this.#connection.complete(milestone));
  }

  async checkpoint(): Promise<void> {}

  destroy(): Promise<void> {
    return guarded(this.scope, 'failed in destroy', () => this.#connection.close());
  }

  statistics(): ComponentStatistics {
    return this.#counters.report(this.scope.name);
  }
}
