import { SpanlightError } from '../errors.ts';
import { guarded } from './component-error.ts';
import { checkResources, createContext, type Task } from './context.ts';
import type { Component, ComponentClass, Context } from './contract.ts';
import { loadClass } from './implementations.ts';
import { connectorFor } from './remote.ts';
import type { Scope } from './scope.ts';
import { completeTimed } from './stage.ts';
import { Counters } from './statistics.ts';

export type Milestone = 'batchProcessComplete' | 'collectionProcessComplete';

export function classOf({ component, environment }: Scope): Promise<ComponentClass> {
  const { implementation, framework, file, place, name } = component;
  if (implementation) return loadClass({ implementation, framework, file, place }, environment.registry);
  throw new SpanlightError('invalid-component', `"${name}" names no implementation.`, { place });
}

async function instanceFor(scope: Scope): Promise<object> {
  const { remote } = scope.component;
  const standIn = remote && (await connectorFor(remote, scope.environment.registry)).standIn?.(remote.settings, scope);
  if (standIn) return standIn;
  const Class = await classOf(scope);
  checkResources(scope);
  return guarded(scope, 'could not start', () => new Class());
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

  complete(milestone: Milestone): Promise<void> {
    return completeTimed(this.scope, this.counters, milestone, () => this.instance[milestone]?.());
  }

  destroy(): Promise<void> {
    return guarded(this.scope, 'failed in destroy', () => this.instance.destroy?.());
  }
}
