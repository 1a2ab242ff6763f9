// The names that an element or an attribute may hold. Completion lists them; hover and "go to" look one up.
import { dirname, resolve } from 'node:path';
import { builtInComponents } from '../../core/components/registry.ts';
import { bundledNames } from '../bundled.ts';
import type { Location, Proposal, TypeEntry } from '../contract/descriptors.ts';
import { listFolder } from '../files/folders.ts';
import { leniently } from '../leniently.ts';
import { attributeOf, childrenOf, descendantsOf, type Element, lineageOf, textOf } from './outline.ts';
import { locationOf, type Project } from './project.ts';
import { ruleOf } from './rules.ts';

export interface Name extends Pick<Proposal, 'kind' | 'label' | 'detail' | 'description'> {
  /** One more paragraph for a hover. */
  note?: string;
  location?: Location;
}

type Source = (project: Project, element: Element) => Name[];

const shortName = (name: string) => name.slice(name.lastIndexOf('.') + 1);

const enclosing = (element: Element, names: RegExp) => lineageOf(element).findLast(({ name }) => names.test(name));

function typeNames(project: Project): Name[] {
  const types = project.types().sort((a, b) => Number(!a.location) - Number(!b.location));
  return types.map(({ name, supertype, description, location, features }) => ({
    kind: 'type',
    label: name,
    detail: supertype && `extends ${shortName(supertype)}`,
    description,
    location,
    note: features.length > 0 ? `Features: ${features.map((each) => each.name).join(', ')}` : undefined,
  }));
}

/** Gives the features of a type, the inherited ones too. */
function featureFinder(types: TypeEntry[]): (type?: string) => Name[] {
  const byName = new Map(types.map((type) => [type.name, type]));
  return function featuresOf(name = ''): Name[] {
    const { features = [], location, supertype } = byName.get(name) ?? {};
    const own = features.map(
      ({ name, range, description }): Name => ({ kind: 'feature', label: name, detail: range, description, location }),
    );
    return supertype ? [...own, ...featuresOf(supertype)] : own;
  };
}

function qualifiedFeatures(project: Project): Name[] {
  const types = project.types();
  const featuresOf = featureFinder(types);
  return types
    .filter(({ location }) => location)
    .flatMap(({ name }) => featuresOf(name).map((feature) => ({ ...feature, label: `${name}:${feature.label}` })));
}

const featuresNamedBy =
  (holder: RegExp, tag: string): Source =>
  (project, element) =>
    featureFinder(project.types())(textOf(enclosing(element, holder), tag));

/** The descriptor that a delegate or a CPE's `<descriptor>` holds inline or imports. */
function componentIn(project: Project, holder?: Element): Element | undefined {
  const inner = holder?.children.at(0);
  return inner && (project.follow(inner)?.elements.at(0) ?? inner);
}

function parametersOf(metadata: Element | undefined, prefix = ''): Name[] {
  return descendantsOf(metadata, 'configurationParameter').map((element) => {
    const is = (flag: string) => textOf(element, flag)?.toLowerCase() === 'true';
    return {
      kind: 'parameter',
      label: prefix + (textOf(element, 'name') ?? ''),
      detail: `${textOf(element, 'type') ?? ''}${is('multiValued') ? '[]' : ''}${is('mandatory') ? ', mandatory' : ''}`,
      description: textOf(element, 'description'),
      location: locationOf(element),
    };
  });
}

const metadataOf = (component?: Element) => component?.children.find(({ name }) => name.endsWith('MetaData'));

const settable: Source = (project, element) => {
  const owner = enclosing(element, /^configurationParameterSettings$/)?.parent;
  const [holder] = childrenOf(owner, 'descriptor');
  return parametersOf(holder ? metadataOf(componentIn(project, holder)) : owner);
};

function delegatesAround(project: Project, element: Element) {
  const aggregate = enclosing(element, /^(analysisEngine|tae)Description$/);
  const [list] = childrenOf(aggregate, 'delegateAnalysisEngineSpecifiers');
  return [...(list?.children ?? []), ...childrenOf(aggregate, 'flowController')].flatMap((holder) => {
    const key = attributeOf(holder, 'key')?.text;
    return key ? { key, holder, component: componentIn(project, holder) } : [];
  });
}

const delegateKeys: Source = (project, element) =>
  delegatesAround(project, element)
    .filter(({ holder }) => element.name !== 'node' || holder.name !== 'flowController')
    .map(({ key, holder, component }) => ({
      kind: 'value',
      label: key,
      detail: textOf(metadataOf(component), 'name'),
      description: textOf(metadataOf(component), 'description'),
      location: locationOf(holder),
    }));

const overridable: Source = (project, element) =>
  delegatesAround(project, element).flatMap(({ key, component }) => parametersOf(metadataOf(component), `${key}/`));

const resources: Source = (project) =>
  project.declared('externalResource').map((element) => ({
    kind: 'value',
    label: textOf(element, 'name') ?? '',
    description: textOf(element, 'description'),
    location: locationOf(element),
  }));

const builtIns: Source = () =>
  Object.keys(builtInComponents).map((label) => ({ kind: 'value', label, detail: 'built in' }));

/** By the end of an element's path. */
const SOURCES: [RegExp, Source][] = [
  [/\/(supertypeName|rangeTypeName|elementType|typeName|indexBuildItem\/name)$/, typeNames],
  [/\/(inputs|outputs|priorityList|resultSpecification)\/type$/, typeNames],
  [/\/(inputs|outputs|resultSpecification)\/feature$/, qualifiedFeatures],
  [/\/fsIndexKey\/featureName$/, featuresNamedBy(/^fsIndexDescription$/, 'typeName')],
  [/\/mapping\/feature$/, featuresNamedBy(/^indexBuildItem$/, 'name')],
  [/\/nameValuePair\/name$/, settable],
  [/\/overrides\/param(eter)?$/, overridable],
  [/\/(node|componentKey)$/, delegateKeys],
  [/\/resourceName$/, resources],
  [/\/(annotatorI|i)mplementationName$/, builtIns],
];

const choices = (values: readonly string[] = []) => values.map((label): Name => ({ kind: 'value', label }));

export function sourceOf(path: string[]): Source | undefined {
  return SOURCES.find(([ending]) => ending.test(`/${path.join('/')}`))?.[1];
}

export function namesForText(project: Project, element: Element): Name[] {
  const source = sourceOf(lineageOf(element).map(({ name }) => name));
  const names = source?.(project, element) ?? choices(ruleOf(element)?.text?.choices);
  return [...new Map(names.filter(({ label }) => label).map((name) => [name.label, name])).values()];
}

function pathsAfter(typed: string, file: string): Name[] {
  const lead = typed.slice(0, typed.lastIndexOf('/') + 1);
  const folder = resolve(dirname(file), lead);
  const { folders = [], files = [] } = leniently(() => listFolder(folder)) ?? {};
  const descriptors = files.filter((name) => /\.xml$/i.test(name) && resolve(folder, name) !== file);
  return [...folders.map((name) => `${name}/`), ...descriptors]
    .filter((name) => !name.startsWith('.'))
    .map((name) => ({ kind: name.endsWith('/') ? 'folder' : 'file', label: lead + name }));
}

export function namesForAttribute(element: Element, attribute: string): Name[] {
  if (element.name === 'import' && attribute === 'name') return choices(bundledNames());
  if (attribute !== 'location' && attribute !== 'href')
    return choices(ruleOf(element)?.attributes?.[attribute]?.choices);
  return pathsAfter(attributeOf(element, attribute)?.text ?? '', element.file);
}
