// Checkpoints hold these names and digests, so a later release must give the same ones for the same pipeline.
import { createHash } from 'node:crypto';
import type { ExternalSettings } from '../descriptors/external-settings.ts';
import type { ResolvedComponent, ResolvedCpe, ResolvedCpeComponent, ResolvedResources } from '../descriptors/model.ts';
import { Parameters } from '../descriptors/parameters.ts';
import { partsOf } from '../descriptors/resolve.ts';
import { installedFile } from '../io/installation.ts';

/** What decides a document's results, as digests by name. Threads, limits and error handling are no part of it. */
export type Fingerprint = Record<string, string>;

type Fact = [name: string, value: unknown];

/** Spanlight's own folder moves when it is upgraded, and at each start of an AppImage. */
function portable(value: unknown): unknown {
  const own = installedFile('descriptors');
  if (typeof value !== 'string' || !value.startsWith(own)) return value;
  return `spanlight:${value.slice(own.length).replaceAll('\\', '/')}`;
}

function resourcesOf({ resources, bindings }: ResolvedResources): unknown[] {
  const files = resources.map(({ name, specifier }) => [name, 'url' in specifier ? specifier.url : null]);
  return [files, bindings.map(({ key, resource }) => [key, resource])];
}

/** A built-in descriptor goes by its name, since a release may rearrange what is in it. */
function structureOf(component: ResolvedComponent): unknown {
  if (component.kind === 'service') return component.specifier.uri;
  const { file, implementation, flow, sofaMappings } = component;
  if (portable(file) !== file) return portable(file);
  return [
    implementation,
    partsOf(component).map(({ key }) => key),
    flow?.nodes,
    sofaMappings.map((each) => [each.component, each.componentSofa, each.aggregateSofa]),
    resourcesOf(component),
  ];
}

function* factsOf(path: string, component: ResolvedComponent, parameters: Parameters): Generator<Fact> {
  yield [`the component "${path}"`, structureOf(component)];
  if (component.kind === 'service') return;
  for (const group of [undefined, ...parameters.groups]) {
    for (const name of parameters.names(group)) {
      yield [
        `the parameter "${path}/${name}${group === undefined ? '' : `@${group}`}"`,
        settingOf(parameters, name, group),
      ];
    }
  }
  for (const { key, component: inner } of partsOf(component)) {
    yield* factsOf(`${path}/${key}`, inner, parameters.delegate(key));
  }
}

function settingOf(parameters: Parameters, name: string, group?: string): unknown[] {
  return [parameters.get(name, group) ?? []].flat().map(portable);
}

export function fingerprintOf(cpe: ResolvedCpe, externalSettings: ExternalSettings): Fingerprint {
  const steps: (ResolvedCpeComponent & { name: string; filter?: string })[] = [
    { ...cpe.reader, name: 'reader' },
    ...(cpe.initializer ? [{ ...cpe.initializer, name: 'initializer' }] : []),
    ...cpe.processors,
  ];
  const facts: Fact[] = [
    ['the list of components', steps.map(({ name }) => name)],
    ['the list of resources', resourcesOf(cpe)],
    ...steps.flatMap(({ name, component, filter, sofaMappings }): Fact[] => [
      [`the filter of "${name}"`, filter?.trim() ?? ''],
      [`the Sofa mapping of "${name}"`, sofaMappings.map((each) => [each.componentSofa, each.cpeSofa])],
      ...factsOf(name, component, new Parameters(component.kind === 'service' ? {} : component, { externalSettings })),
    ]),
  ];
  // A value may be a password, so only its digest is kept.
  const digest = (value: unknown) => createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);
  return Object.fromEntries(facts.map(([name, value]) => [name, digest(value)]));
}

/** The first thing that has changed. One that only one side knows, such as a later release's parameter, has not. */
export function firstChange(earlier: Fingerprint, now: Fingerprint): string | undefined {
  return Object.keys(now).find((name) => name in earlier && earlier[name] !== now[name]);
}
