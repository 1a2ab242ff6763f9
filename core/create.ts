import { searchPath } from './descriptors/class-path.ts';
import { loadDescriptor } from './descriptors/load.ts';
import type { ComponentReference, ResolvedComponent } from './descriptors/model.ts';
import { resolveComponent } from './descriptors/resolve.ts';
import { describeComponent, type PipelineStep } from './engine/describe.ts';
import { buildEngine, type Engine } from './engine/engine.ts';
import { buildReader, type Reader } from './engine/reader.ts';
import type { ComponentOptions, EngineOptions } from './engine/setup.ts';
import { builtIns } from './registry.ts';
import { placeComponent } from './services/place.ts';

export interface ReaderOptions extends ComponentOptions {
  /** A CAS initializer, which the reader hands each document's bytes to. */
  initializer?: PipelineStep;
}

async function resolve(source: PipelineStep, options: ComponentOptions): Promise<ResolvedComponent> {
  const { externalSettings } = options;
  const dataPath = searchPath(options);
  if (typeof source === 'function') return resolveComponent(describeComponent(source), { dataPath, externalSettings });
  const descriptor = typeof source === 'string' ? await loadDescriptor(source, { dataPath }) : source;
  return resolveComponent(descriptor as ComponentReference, { dataPath, externalSettings });
}

const withBuiltIns = ({ components }: ComponentOptions) => ({ ...builtIns, ...components });

/** Starts an analysis engine or a CAS consumer from its descriptor, the descriptor's path, or its class. */
export async function createEngine(source: PipelineStep, options: EngineOptions = {}): Promise<Engine> {
  const setup = { ...options, components: withBuiltIns(options) };
  return buildEngine(await placeComponent(await resolve(source, options), setup), setup);
}

/** Starts a collection reader from its descriptor, the descriptor's path, or its class. */
export async function createReader(source: PipelineStep, options: ReaderOptions = {}): Promise<Reader> {
  const initializer = options.initializer ? { component: await resolve(options.initializer, options) } : undefined;
  const setup = { ...options, initializer, components: withBuiltIns(options) };
  return buildReader(await placeComponent(await resolve(source, options), setup), setup);
}
