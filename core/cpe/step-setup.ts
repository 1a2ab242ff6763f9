import { TypeSystem } from '../cas/type-system.ts';
import type { ComponentRegistry } from '../engine/contract.ts';
import { loadClass } from '../engine/implementations.ts';
import type { LogEntry } from '../engine/logger.ts';
import type { ReaderSetup } from '../engine/reader.ts';
import { ResourceManager } from '../engine/resources.ts';
import { SpanlightError } from '../errors.ts';
import type { Plan, Step } from './plan.ts';

async function clockOf({ timer }: Plan): Promise<(() => number) | undefined> {
  if (!timer) return undefined;
  const instance: { now?: () => number } = new (await loadClass(timer, {}))();
  if (typeof instance.now?.() === 'number') return instance.now.bind(instance);
  const message = `the timer ${timer.implementation} has no now() method that returns milliseconds.`;
  throw new SpanlightError('invalid-component', message, { place: timer.place });
}

/** What the engine needs to start each step on this thread. The steps share their types and their resources. */
export async function stepSetups(
  plan: Plan,
  components: ComponentRegistry,
  log: (entry: LogEntry) => void,
): Promise<(step: Step) => ReaderSetup & { typeSystem: TypeSystem }> {
  const common = {
    typeSystem: new TypeSystem(plan.definition),
    resourceManager: new ResourceManager(),
    externalSettings: plan.externalSettings,
    initializer: plan.initializer,
    now: await clockOf(plan),
    components,
    log,
  };
  return ({ name, sofaMappings, resources, shared }) => ({ ...common, name, sofaMappings, resources, shared });
}
