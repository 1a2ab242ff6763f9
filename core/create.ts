import { checkArgument, checkOptions } from './arguments.ts';
import { expectShape } from './descriptors/checks/shape.ts';
import { searchPath } from './descriptors/class-path.ts';
import { expectKind, loadDescriptor } from './descriptors/load.ts';
import type { DescriptorKind, ResolvedComponent } from './descriptors/model.ts';
import { COMPONENT_KINDS, PROCESSOR_KINDS, resolveComponent } from './descriptors/resolve.ts';
import { COMPONENT_SOURCE, type ComponentSource, describeComponent } from './engine/describe.ts';
import { buildEngine, type Engine } from './engine/engine.ts';
import { buildReader, type Reader } from './engine/reader.ts';
import { COMPONENT_OPTIONS, type ComponentOptions, ENGINE_OPTIONS, type EngineOptions } from './engine/setup.ts';
import { builtIns } from './registry.ts';
import { placeComponent } from './services/place.ts';

export interface ReaderOptions extends ComponentOptions {
  /** A CAS initializer, which the reader hands each document's bytes to. */
  initializer?: ComponentSource;
}

async function resolve(
  source: ComponentSource,
  kinds: readonly DescriptorKind[],
  options: ComponentOptions,
): Promise<ResolvedComponent> {
  checkArgument('the component', source, COMPONENT_SOURCE);
  const dataPath = searchPath(options);
  const described = typeof source === 'function' ? describeComponent(source) : source;
  const descriptor = typeof described === 'string' ? await loadDescriptor(described, { dataPath }) : described;
  // The builders tell one kind of component from another. The resolver would offer them all in place of any other file.
  if (descriptor.kind && !COMPONENT_KINDS.some((kind) => kind === descriptor.kind)) expectKind(descriptor, kinds);
  if (descriptor === described && descriptor.kind) expectShape(descriptor);
  return resolveComponent(descriptor, { dataPath, externalSettings: options.externalSettings });
}

const withBuiltIns = ({ components }: ComponentOptions) => ({ ...builtIns, ...components });

/** Starts an analysis engine or a CAS consumer from its descriptor, the descriptor's path, or its class. */
export async function createEngine(source: ComponentSource, options: EngineOptions = {}): Promise<Engine> {
  checkOptions(options, ENGINE_OPTIONS);
  const setup = { ...options, components: withBuiltIns(options) };
  return buildEngine(await placeComponent(await resolve(source, PROCESSOR_KINDS, options), setup), setup);
}

/** Starts a collection reader from its descriptor, the descriptor's path, or its class. */
export async function createReader(source: ComponentSource, options: ReaderOptions = {}): Promise<Reader> {
  checkOptions(options, { ...COMPONENT_OPTIONS, initializer: COMPONENT_SOURCE });
  const setup = { ...options, components: withBuiltIns(options) };
  const initializer = options.initializer
    ? { component: await placeComponent(await resolve(options.initializer, ['casInitializer'], options), setup) }
    : undefined;
  const reader = await placeComponent(await resolve(source, ['collectionReader', 'pearSpecifier'], options), setup);
  return buildReader(reader, { ...setup, initializer });
}
