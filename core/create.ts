import { searchPath } from './descriptors/class-path.ts';
import { expectKind, loadDescriptor } from './descriptors/load.ts';
import type { DescriptorKind, ResolvedComponent } from './descriptors/model.ts';
import { COMPONENT_KINDS, PROCESSOR_KINDS, resolveComponent } from './descriptors/resolve.ts';
import { describeComponent, type PipelineStep } from './engine/describe.ts';
import { buildEngine, type Engine } from './engine/engine.ts';
import { buildReader, type Reader } from './engine/reader.ts';
import type { ComponentOptions, EngineOptions } from './engine/setup.ts';
import { SpanlightError } from './errors.ts';
import { builtIns } from './registry.ts';
import { placeComponent } from './services/place.ts';
import { suggest } from './suggest.ts';

export interface ReaderOptions extends ComponentOptions {
  /** A CAS initializer, which the reader hands each document's bytes to. */
  initializer?: PipelineStep;
}

const COMPONENT_OPTIONS: Record<keyof ComponentOptions, true> = {
  dataPath: true,
  classPath: true,
  python: true,
  typeSystem: true,
  externalSettings: true,
  resourceManager: true,
  components: true,
  socketKeepAlive: true,
  log: true,
  initialHeapSize: true,
  objectCache: true,
};
const ENGINE_OPTIONS: Record<keyof EngineOptions, true> = {
  ...COMPONENT_OPTIONS,
  instances: true,
  timeoutMs: true,
  processTrace: true,
  results: true,
};
const READER_OPTIONS: Record<keyof ReaderOptions, true> = { ...COMPONENT_OPTIONS, initializer: true };

/** The builders also take what a run tells them in this object, so a name that is not public must not reach them. */
function checkOptions(options: ComponentOptions, known: Record<string, true>): void {
  for (const name of ['dataPath', 'classPath'] as const) {
    if (!Array.isArray(options[name] ?? []))
      throw new SpanlightError('invalid-option', `${name} must be a list of paths.`);
  }
  const unknown = Object.entries(options).find(([name, value]) => value !== undefined && !Object.hasOwn(known, name));
  if (!unknown) return;
  const hint = suggest(unknown[0], Object.keys(known), 'options');
  throw new SpanlightError('invalid-option', `there is no option "${unknown[0]}".`, { hint });
}

function checkSource(source: unknown): void {
  const isObject = typeof source === 'object' && source !== null;
  if (isObject ? ['kind', 'location', 'name'].some((key) => key in source) : /string|function/.test(typeof source))
    return;
  const hint =
    source instanceof Promise
      ? 'Await it first.'
      : source instanceof URL
        ? 'Convert it with fileURLToPath.'
        : undefined;
  throw new SpanlightError('wrong-value', 'a descriptor, its path or a class is needed.', { hint });
}

async function resolve(
  source: PipelineStep,
  kinds: readonly DescriptorKind[],
  options: ComponentOptions,
): Promise<ResolvedComponent> {
  checkSource(source);
  const dataPath = searchPath(options);
  const described = typeof source === 'function' ? describeComponent(source) : source;
  const descriptor = typeof described === 'string' ? await loadDescriptor(described, { dataPath }) : described;
  // The builders tell one kind of component from another. The resolver would offer them all in place of any other file.
  if (descriptor.kind && !COMPONENT_KINDS.some((kind) => kind === descriptor.kind)) expectKind(descriptor, kinds);
  return resolveComponent(descriptor, { dataPath, externalSettings: options.externalSettings });
}

const withBuiltIns = ({ components }: ComponentOptions) => ({ ...builtIns, ...components });

/** Starts an analysis engine or a CAS consumer from its descriptor, the descriptor's path, or its class. */
export async function createEngine(source: PipelineStep, options: EngineOptions = {}): Promise<Engine> {
  checkOptions(options, ENGINE_OPTIONS);
  const setup = { ...options, components: withBuiltIns(options) };
  return buildEngine(await placeComponent(await resolve(source, PROCESSOR_KINDS, options), setup), setup);
}

/** Starts a collection reader from its descriptor, the descriptor's path, or its class. */
export async function createReader(source: PipelineStep, options: ReaderOptions = {}): Promise<Reader> {
  checkOptions(options, READER_OPTIONS);
  const setup = { ...options, components: withBuiltIns(options) };
  const initializer = options.initializer
    ? { component: await placeComponent(await resolve(options.initializer, ['casInitializer'], options), setup) }
    : undefined;
  const reader = await placeComponent(await resolve(source, ['collectionReader', 'pearSpecifier'], options), setup);
  return buildReader(reader, { ...setup, initializer });
}
