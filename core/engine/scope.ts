import { INITIAL_VIEW } from '../cas/built-in-types.ts';
import type { CasOptions } from '../cas/store.ts';
import { TypeSystem } from '../cas/type-system.ts';
import { casDefinitionOf } from '../descriptors/cas-definition.ts';
import type {
  ComponentKind,
  ResolvedComponent,
  ResolvedDelegate,
  ResolvedLocalComponent,
  ResolvedResource,
  ResourceBinding,
} from '../descriptors/model.ts';
import { Parameters } from '../descriptors/parameters.ts';
import { fromProblem, SpanlightError } from '../errors.ts';
import type { ComponentRegistry } from './contract.ts';
import { builtInFlows } from './flows.ts';
import { type LogEntry, printLogEntry } from './logger.ts';
import { ResourceManager } from './resources.ts';
import type { ComponentOptions, RunSetup } from './setup.ts';

/** What all components of one engine share. */
export interface Environment {
  typeSystem: TypeSystem;
  casOptions: CasOptions;
  registry: ComponentRegistry;
  resourceManager: ResourceManager;
  /** Resource names are global in an engine, and the outermost declaration of a name wins. */
  resources: ResolvedResource[];
  log: (entry: LogEntry) => void;
  now: () => number;
  shared?: Record<string, unknown>;
}

/** A component in its place in an engine, with all that the aggregates around it decide. */
export interface Scope {
  environment: Environment;
  component: ResolvedLocalComponent;
  name: string;
  /** The engine's name and the keys down to here, with `/` between them. */
  path: string;
  parameters: Parameters;
  /** With keys that start at this component. The first for a key wins. */
  bindings: ResourceBinding[];
  /** The CAS's name for a view that this component knows by another. Left out where nothing is mapped. */
  viewName?: (name: string) => string;
  /** The names that `viewName` may change. */
  mappedViews?: string[];
}

function local(component: ResolvedComponent): ResolvedLocalComponent {
  if (component.kind !== 'service') return component;
  throw new Error(`the service ${component.name} has not been placed`);
}

function resourcesOf(component: ResolvedComponent): ResolvedResource[] {
  if (component.kind === 'service') return [];
  const inner = [...(component.delegates ?? []), ...(component.flowController ? [component.flowController] : [])];
  return [...component.resources, ...inner.flatMap((delegate) => resourcesOf(delegate.component))];
}

type Views = Pick<Scope, 'viewName' | 'mappedViews'>;

/** A mapping of `a` also maps `a.b`, as in UIMA. */
function mapViews(pairs: [inner: string | undefined, outer: string][], around: Views = {}): Views {
  const { viewName: outer, mappedViews = [] } = around;
  if (pairs.length === 0) return { viewName: outer, mappedViews };
  const names = new Map(pairs.map(([inner, name]) => [inner || INITIAL_VIEW, name]));
  const viewName = (name: string) => {
    const [root] = name.split('.', 1);
    const mapped = names.get(name) ?? (names.get(root) ?? root) + name.slice(root.length);
    return outer ? outer(mapped) : mapped;
  };
  return { viewName, mappedViews: [...names.keys(), ...mappedViews] };
}

export function checkParameters(parameters: Parameters): void {
  const problem = parameters.problems().find(({ severity }) => severity === 'error');
  if (problem) throw fromProblem(problem);
}

export function rootScope(resolved: ResolvedComponent, setup: ComponentOptions & RunSetup): Scope {
  const component = local(resolved);
  const parameters = new Parameters(component, { externalSettings: setup.externalSettings });
  checkParameters(parameters);
  const environment: Environment = {
    typeSystem: setup.typeSystem ?? new TypeSystem(casDefinitionOf(component)),
    casOptions: { initialHeapSize: setup.initialHeapSize, objectCache: setup.objectCache },
    registry: { ...builtInFlows, ...setup.components },
    resourceManager: setup.resourceManager ?? new ResourceManager(),
    resources: [...(setup.resources?.resources ?? []), ...resourcesOf(component)],
    log: setup.log ?? printLogEntry,
    now: setup.now ?? (() => performance.now()),
    shared: setup.shared,
  };
  const name = setup.name ?? component.name;
  const bindings = [...(setup.resources?.bindings ?? []), ...component.bindings];
  const mappings = (setup.sofaMappings ?? []).map(({ componentSofa, cpeSofa }): [string | undefined, string] => [
    componentSofa,
    cpeSofa,
  ]);
  return { environment, component, name, path: name, parameters, bindings, ...mapViews(mappings) };
}

/** The scope of a delegate or a flow controller. */
export function innerScope(outer: Scope, { key, component: resolved }: ResolvedDelegate): Scope {
  const component = local(resolved);
  const inherited = outer.bindings
    .filter((binding) => binding.key.startsWith(`${key}/`))
    .map((binding) => ({ ...binding, key: binding.key.slice(key.length + 1) }));
  const mappings = outer.component.sofaMappings
    .filter((mapping) => mapping.component === key)
    .map(({ componentSofa, aggregateSofa }): [string | undefined, string] => [componentSofa, aggregateSofa]);
  return {
    environment: outer.environment,
    component,
    name: key,
    path: `${outer.path}/${key}`,
    parameters: outer.parameters.delegate(key),
    bindings: [...inherited, ...component.bindings],
    ...mapViews(mappings, outer),
  };
}

export function checkKind(component: ResolvedComponent, wanted: string, ...kinds: ComponentKind[]): void {
  if (component.kind === 'service' || kinds.includes(component.kind)) return;
  const kind = component.kind.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`).replace('cas', 'CAS');
  const message = `"${component.name}" is ${kind.startsWith('a') ? 'an' : 'a'} ${kind}, but ${wanted} is needed here.`;
  throw new SpanlightError('wrong-descriptor-kind', message, { place: component.place });
}
