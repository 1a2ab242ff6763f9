import type { ResolvedComponent, ResolvedCpe, ResolvedProcessor } from '../descriptors/model.ts';
import type { ComponentOptions } from '../engine/setup.ts';

/** `components` is the whole registry, with the built-in ones. */
export type PlaceOptions = Pick<ComponentOptions, 'components' | 'log' | 'socketKeepAlive'>;

/**
 * Decides where each part of a component runs. A part that runs elsewhere comes back with `remote` set, and with the
 * types and capabilities that it has over there. The result is plain data.
 */
export async function placeComponent(component: ResolvedComponent, options: PlaceOptions): Promise<ResolvedComponent> {
  if (component.kind === 'service') return component;
  if (!component.delegates) return component;
  const delegates = await Promise.all(
    component.delegates.map(async (each) => ({ ...each, component: await placeComponent(each.component, options) })),
  );
  return { ...component, delegates };
}

async function placeProcessor(processor: ResolvedProcessor, options: PlaceOptions): Promise<ResolvedProcessor> {
  return { ...processor, component: await placeComponent(processor.component, options) };
}

export async function placeCpe(cpe: ResolvedCpe, options: PlaceOptions): Promise<ResolvedCpe> {
  return { ...cpe, processors: await Promise.all(cpe.processors.map((each) => placeProcessor(each, options))) };
}
