import type { CasDefinition } from '../cas/declarations.ts';
import { formatPlace, type Place, SpanlightError } from '../errors.ts';
import { Importer, type ResolveOptions } from './importer.ts';
import { readDescriptor } from './load.ts';
import type { ComponentMetadata, Descriptor, ResolvedComponent, ResolvedCpe } from './model.ts';
import { localComponents, resolveComponent } from './resolve.ts';
import { cpeComponents, resolveCpe } from './resolve-cpe.ts';

type Source = Descriptor | ResolvedComponent | ResolvedCpe;

const isSource = (value: unknown) => typeof value === 'object' && value && ('kind' in value || 'processors' in value);

/** What a descriptor declares about the CAS, where it is one that has no delegates to follow. */
export function declarationsIn(descriptor: Descriptor): ComponentMetadata | undefined {
  switch (descriptor.kind) {
    case 'typeSystem':
      return { typeSystem: descriptor };
    case 'typePriorities':
      return { typePriorities: descriptor };
    case 'indexCollection':
      return { indexCollection: descriptor };
    case 'analysisEngineMetadata':
    case 'processingResourceMetadata':
      return descriptor;
    default:
      return undefined;
  }
}

function definitionsIn(source: Source, options: ResolveOptions): CasDefinition[] {
  if (!('kind' in source)) return cpeComponents(source).flatMap((component) => definitionsIn(component, options));
  if (source.kind === 'service' || 'casDefinition' in source)
    return localComponents(source).map((each) => each.casDefinition);
  const declarations = declarationsIn(source);
  if (declarations) return [new Importer(source, options).casDefinition(declarations, source.file)];
  return definitionsIn(
    source.kind === 'cpe' ? resolveCpe(source, options) : resolveComponent(source, options),
    options,
  );
}

/** Leaves out the repeats that come from importing one file along several paths. */
function distinct<Item extends { place?: Place }>(items: Item[]): Item[] {
  const seen = new Set<string>();
  return [...new Set(items)].filter((item) => {
    const key = item.place?.file && formatPlace(item.place) + JSON.stringify(item);
    return !key || (!seen.has(key) && seen.add(key));
  });
}

function joinDefinitions(definitions: CasDefinition[]): Required<CasDefinition> {
  return {
    types: distinct(definitions.flatMap(({ types }) => types)),
    priorities: distinct(definitions.flatMap(({ priorities = [] }) => priorities)),
    indexes: distinct(definitions.flatMap(({ indexes = [] }) => indexes)),
  };
}

/** All the types, priorities and indexes that the descriptors declare or import, for one CAS that suits them all. */
export function casDefinitionOf(...descriptors: Descriptor[]): Required<CasDefinition>;
/** @internal */
export function casDefinitionOf(...sources: Source[]): Required<CasDefinition>;
export function casDefinitionOf(...sources: Source[]): Required<CasDefinition> {
  if (!sources.every((source) => isSource(source))) {
    const hint = 'Give casDefinitionOf(await loadDescriptor(file)).';
    throw new SpanlightError('wrong-value', 'types come from descriptors, and this is not one.', { hint });
  }
  return joinDefinitions(sources.flatMap((source) => definitionsIn(source, {})));
}

/** The same for a file with any descriptor that declares types: a type system, a component or a CPE. */
export function loadCasDefinition(file: string, options: ResolveOptions = {}): Required<CasDefinition> {
  const kind = [
    'typeSystem',
    'analysisEngine',
    'casConsumer',
    'collectionReader',
    'casInitializer',
    'flowController',
    'cpe',
    'pearSpecifier',
    'analysisEngineMetadata',
    'processingResourceMetadata',
  ] as const;
  return joinDefinitions(definitionsIn(readDescriptor(file, { kind }), options));
}
