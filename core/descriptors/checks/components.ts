import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { INITIAL_VIEW } from '../../cas/built-in-types.ts';
import type { Place, Problem } from '../../errors.ts';
import { suggest } from '../../suggest.ts';
import { OWN_FRAMEWORK, PROTOCOLS, PYTHON_FRAMEWORK } from '../defaults.ts';
import { folderOf } from '../locate.ts';
import type {
  ResolvedComponent,
  ResolvedDelegate,
  ResolvedLocalComponent,
  SofaMapping,
  UriSpecifier,
} from '../model.ts';
import { partsOf } from '../resolve.ts';
import { groupNames } from '../settings.ts';
import { error, warning } from './findings.ts';

function sofasOf({ capabilities }: ResolvedLocalComponent, ...sides: ('inputSofas' | 'outputSofas')[]): string[] {
  return capabilities.flatMap((capability) => sides.flatMap((side) => capability[side] ?? []));
}

/** A mapping must start from a Sofa that the component declares. */
export function checkMappedSofa(component: ResolvedComponent, sofa: string | undefined, place?: Place): Problem[] {
  if (component.kind === 'service' || sofa === undefined || sofa === INITIAL_VIEW) return [];
  const declared = sofasOf(component, 'inputSofas', 'outputSofas');
  if (declared.includes(sofa)) return [];
  const hint = suggest(sofa, declared, 'Sofas in its capabilities');
  return [error('unknown-sofa', `"${component.name}" declares no Sofa "${sofa}".`, place, hint)];
}

function checkSofaMapping(aggregate: ResolvedLocalComponent, mapping: SofaMapping): Problem[] {
  const { component: key, componentSofa = INITIAL_VIEW, aggregateSofa, place } = mapping;
  const parts = partsOf(aggregate);
  const delegate = parts.find((part) => part.key === key);
  if (!delegate) {
    const hint = suggest(
      key,
      parts.map((part) => part.key),
      'delegates',
    );
    return [
      error('unknown-delegate', `a Sofa mapping names "${key}", which is not the key of a delegate.`, place, hint),
    ];
  }
  const first = mappedSofa(aggregate, key, componentSofa);
  if (first === aggregateSofa) return checkMappedSofa(delegate.component, componentSofa, place);
  return [
    error(
      'sofa-conflict',
      `the Sofa ${componentSofa} of ${key} is mapped to both "${first}" and "${aggregateSofa}".`,
      place,
    ),
  ];
}

function mappedSofa({ sofaMappings }: ResolvedLocalComponent, key: string, sofa: string): string {
  const mapping = sofaMappings.find(
    ({ component, componentSofa = INITIAL_VIEW }) => component === key && componentSofa === sofa,
  );
  return mapping?.aggregateSofa ?? sofa;
}

function checkSofaSources(aggregate: ResolvedLocalComponent): Problem[] {
  const delegates = aggregate.delegates ?? [];
  const outer = (side: 'inputSofas' | 'outputSofas') =>
    delegates.flatMap(({ key, component, place }) =>
      (component.kind === 'service' ? [] : sofasOf(component, side)).map((sofa) => ({
        key,
        place,
        sofa: mappedSofa(aggregate, key, sofa),
      })),
    );
  const created = outer('outputSofas').map(({ sofa }) => sofa);
  const available = [INITIAL_VIEW, ...sofasOf(aggregate, 'inputSofas', 'outputSofas'), ...created];
  return outer('inputSofas')
    .filter(({ sofa }) => !available.includes(sofa))
    .map(({ key, sofa, place }) => {
      const hint = "Map it with <sofaMappings>, or list it among the aggregate's <inputSofas>.";
      return warning('sofa-not-produced', `${key} needs the Sofa "${sofa}", which no delegate creates.`, place, hint);
    });
}

function checkAggregate(aggregate: ResolvedLocalComponent): Problem[] {
  const { name, delegates = [], flow, flowController, sofaMappings, casDefinition, place } = aggregate;
  const problems = [
    ...sofaMappings.flatMap((mapping) => checkSofaMapping(aggregate, mapping)),
    ...checkSofaSources(aggregate),
  ];
  for (const delegate of flow && !flowController ? delegates.filter(({ key }) => !flow.nodes.includes(key)) : []) {
    problems.push(
      warning('unused-delegate', `the flow leaves out "${delegate.key}", so it gets no documents.`, delegate.place),
    );
  }
  const mayMultiply = ({ component }: ResolvedDelegate) => component.kind === 'service' || component.outputsNewCases;
  if (aggregate.outputsNewCases && !delegates.some(mayMultiply)) {
    problems.push(
      error('invalid-aggregate', `"${name}" says that it outputs new CASes, but none of its delegates does.`, place),
    );
  }
  if (casDefinition.types.length > 0) {
    const message = `the aggregate "${name}" declares types of its own, which Apache UIMA refuses.`;
    problems.push(warning('aggregate-types', message, place, 'Declare or import them in a delegate.'));
  }
  return problems;
}

function checkModule({ framework, implementation = '', file, place }: ResolvedLocalComponent): Problem[] {
  if (![OWN_FRAMEWORK, PYTHON_FRAMEWORK].includes(framework) || !/^\.\.?[\\/]/.test(implementation)) return [];
  const path = resolve(folderOf(file), implementation.replace(/#[^#\\/]*$/, '').replaceAll('\\', '/'));
  return existsSync(path)
    ? []
    : [error('module-not-found', `the module "${implementation}" was not found.`, place, `Looked for ${path}.`)];
}

function checkDefaultGroup(component: ResolvedLocalComponent): Problem[] {
  const { defaultGroup, place } = component;
  const groups = groupNames(component);
  if (defaultGroup === undefined || groups.length === 0 || groups.includes(defaultGroup)) return [];
  return [
    warning(
      'unknown-group',
      `the default group "${defaultGroup}" is not declared.`,
      place,
      suggest(defaultGroup, groups, 'groups'),
    ),
  ];
}

function checkService({ protocol, place }: UriSpecifier): Problem[] {
  if (PROTOCOLS.some((known) => known.toLowerCase() === protocol.toLowerCase())) return [];
  return [
    error(
      'unknown-protocol',
      `the protocol "${protocol}" is not known.`,
      place,
      suggest(protocol, PROTOCOLS, 'protocols'),
    ),
  ];
}

/** What can be checked of a component and its delegates without the rest of the pipeline. */
export function checkComponent(component: ResolvedComponent): Problem[] {
  if (component.kind === 'service') return checkService(component.specifier);
  return [
    ...(component.delegates ? checkAggregate(component) : checkModule(component)),
    ...checkDefaultGroup(component),
    ...partsOf(component).flatMap((part) => checkComponent(part.component)),
  ];
}
