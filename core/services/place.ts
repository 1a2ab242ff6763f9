import type {
  PearEnvironment,
  ResolvedComponent,
  ResolvedCpe,
  ResolvedLocalComponent,
  ResolvedProcessor,
} from '../descriptors/model.ts';
import type { ComponentOptions } from '../engine/setup.ts';
import { placeOnBridge } from './bridges/place.ts';

/** `components` is the whole registry, with the built-in ones. */
export interface PlaceOptions
  extends Pick<ComponentOptions, 'components' | 'log' | 'socketKeepAlive' | 'classPath' | 'python'> {
  /** In a run: the CAS processor that the component belongs to. */
  processor?: ResolvedProcessor;
  /** Of the package that the component is in. */
  pear?: PearEnvironment;
  /** Told how many threads a service can serve, where each needs an instance to itself. */
  limitThreads?(count: number): void;
}

/**
 * Decides where each part of a component runs. A part that runs elsewhere comes back with `remote` set, and with the
 * types and capabilities that it has over there. The result is plain data.
 */
export async function placeComponent(
  component: ResolvedComponent,
  options: PlaceOptions,
): Promise<ResolvedLocalComponent> {
  // Most pipelines call no service, and should not pay for loading the clients.
  if (component.kind === 'service') return (await import('./stand-in.ts')).serviceStandIn(component, options);
  return placeLocal(component, options);
}

/** The same for a component that is not a service. */
async function placeLocal(component: ResolvedLocalComponent, outer: PlaceOptions): Promise<ResolvedLocalComponent> {
  const { pear } = component;
  const options = pear ? { ...outer, pear, classPath: [...pear.classPath, ...(outer.classPath ?? [])] } : outer;
  if (!component.delegates) return placeOnBridge(component, options);
  const delegates = await Promise.all(
    component.delegates.map(async (each) => ({ ...each, component: await placeComponent(each.component, options) })),
  );
  const { flowController: flow } = component;
  const flowController = flow && { ...flow, component: await placeLocal(flow.component, options) };
  return { ...component, delegates, ...(flowController && { flowController }) };
}

export async function placeProcessor(processor: ResolvedProcessor, options: PlaceOptions): Promise<ResolvedProcessor> {
  const { deployment, errorHandling } = processor;
  const component =
    deployment === 'local'
      ? await (await import('./process/stand-in.ts')).managedStandIn(processor, options)
      : await placeComponent(processor.component, { ...options, processor });
  // The connection keeps the time, so that a timeout costs the service's call and not the whole thread.
  return {
    ...processor,
    component,
    ...(deployment !== 'integrated' && { errorHandling: { ...errorHandling, timeout: 0 } }),
  };
}

export async function placeCpe(cpe: ResolvedCpe, options: PlaceOptions): Promise<ResolvedCpe> {
  const limits: number[] = [];
  const each = { ...options, limitThreads: (count: number) => void limits.push(count) };
  const processors = await Promise.all(cpe.processors.map((processor) => placeProcessor(processor, each)));
  const initializer = cpe.initializer && {
    ...cpe.initializer,
    component: await placeLocal(cpe.initializer.component, options),
  };
  const reader = { ...cpe.reader, component: await placeLocal(cpe.reader.component, options) };
  return { ...cpe, reader, initializer, processors, ...(limits.length > 0 && { mostThreads: Math.min(...limits) }) };
}
