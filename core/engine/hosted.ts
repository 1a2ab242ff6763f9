import type { Remote } from '../descriptors/model.ts';
import { SpanlightError } from '../errors.ts';
import { ComponentError } from './component-error.ts';
import { checkResources, createContext, type Task } from './context.ts';
import type { Component, ComponentClass, ComponentRegistry, Context, MaybePromise } from './contract.ts';
import { loadClass } from './implementations.ts';
import type { Connector } from './remote.ts';
import type { Scope } from './scope.ts';
import { Counters } from './statistics.ts';

export type Milestone = 'batchProcessComplete' | 'collectionProcessComplete';

export const MILESTONE_COUNTER = {
  batchProcessComplete: 'batchCompleteMs',
  collectionProcessComplete: 'collectionCompleteMs',
} as const;

export function classOf({ component, environment }: Scope): Promise<ComponentClass> {
  const { implementation, framework, file, place, name } = component;
  if (implementation) return loadClass({ implementation, framework, file, place }, environment.registry);
  throw new SpanlightError('invalid-component', `"${name}" names no implementation.`, { place });
}

export async function connectorFor({ connector }: Remote, registry: ComponentRegistry): Promise<Connector> {
  const load = registry[`connector:${connector}`];
  if (!load) throw new SpanlightError('unknown-protocol', `there is no connector for "${connector}".`);
  return new (await load())() as Connector;
}

async function instanceFor(scope: Scope): Promise<object> {
  const { remote } = scope.component;
  const standIn = remote && (await connectorFor(remote, scope.environment.registry)).standIn?.(remote.settings, scope);
  if (standIn) return standIn;
  const Class = await classOf(scope);
  checkResources(scope);
  return guarded(scope, 'could not start', () => new Class());
}

/** Runs a component's code, and names the component in whatever it throws. */
export async function guarded<T>(scope: Scope, action: string, call: () => MaybePromise<T>): Promise<T> {
  try {
    return await call();
  } catch (error) {
    throw new ComponentError(scope.path, action, error, scope.component.place);
  }
}

/** An instance of a component's class, with the life cycle that all kinds share. */
export class Hosted<Instance extends Component<Given>, Given extends Context = Context> {
  readonly scope: Scope;
  readonly instance: Instance;
  readonly task: Task = {};
  readonly counters = new Counters();
  readonly #context: Given;

  private constructor(scope: Scope, instance: Instance, extras: Omit<Given, keyof Context>) {
    this.scope = scope;
    this.instance = instance;
    this.#context = { ...createContext(scope, this.task), ...extras } as Given;
  }

  /** Loads, makes and initializes it. `method` is the one that its kind cannot do without. */
  static async start<Instance extends Component<Given>, Given extends Context = Context>(
    scope: Scope,
    method: keyof Instance & string,
    extras: Omit<Given, keyof Context>,
  ): Promise<Hosted<Instance, Given>> {
    const instance = (await instanceFor(scope)) as Instance;
    if (typeof instance[method] !== 'function') {
      const { implementation, kind, place } = scope.component;
      const message = `${implementation} has no ${method}() method, which its descriptor (${kind}) calls for.`;
      throw new SpanlightError('invalid-component', message, { place });
    }
    const hosted = new Hosted<Instance, Given>(scope, instance, extras);
    await guarded(scope, 'could not start', () => instance.initialize?.(hosted.#context));
    return hosted;
  }

  reconfigure(): Promise<void> {
    const { instance } = this;
    return guarded(this.scope, 'could not be reconfigured', async () => {
      if (instance.reconfigure) return instance.reconfigure(this.#context);
      await instance.destroy?.();
      await instance.initialize?.(this.#context);
    });
  }

  async complete(milestone: Milestone): Promise<void> {
    const { now } = this.scope.environment;
    const start = now();
    try {
      await guarded(this.scope, `failed in ${milestone}`, () => this.instance[milestone]?.());
    } finally {
      this.counters[MILESTONE_COUNTER[milestone]] += now() - start;
    }
  }

  destroy(): Promise<void> {
    return guarded(this.scope, 'failed in destroy', () => this.instance.destroy?.());
  }
}
