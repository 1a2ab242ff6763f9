import { type Problem, toProblem } from '../../errors.ts';
import { suggest } from '../../suggest.ts';
import { findResource, isRemote, locateResource } from '../locate.ts';
import type { ResolvedDelegate, ResolvedLocalComponent, ResolvedResource, ResolvedResources } from '../model.ts';
import { Parameters } from '../parameters.ts';
import { partsOf } from '../resolve.ts';
import { error, warning } from './findings.ts';

/** A component, or a CPE with its processors as `delegates`. */
export type ResourceScope = ResolvedResources &
  Pick<ResolvedLocalComponent, 'dataPath'> &
  Partial<Pick<ResolvedLocalComponent, 'name' | 'file' | 'resourceDependencies' | 'flowController'>> & {
    delegates?: ResolvedDelegate[];
  };

/** Every scope with the keys that lead to it, such as `Meetings/Rooms/`. A service has a path but no scope. */
function scopesIn(scope: ResourceScope, path = ''): [path: string, scope?: ResourceScope][] {
  const inner = partsOf(scope).flatMap(({ key, component }): [string, ResourceScope?][] =>
    component.kind === 'service' ? [[`${path}${key}/`]] : scopesIn(component, `${path}${key}/`),
  );
  return [[path, scope], ...inner];
}

/** A missing file is only a warning: a Java component may find it on its class path. */
export function checkResource({ specifier, file, place }: ResolvedResource, dataPath: string[]): Problem[] {
  if (specifier.kind === 'configurableDataResource') return new Parameters({ ...specifier, dataPath }).problems();
  if (specifier.kind !== 'fileResource' || isRemote(specifier.url)) return [];
  try {
    locateResource(specifier.url, { file, dataPath }, specifier.place ?? place);
    return [];
  } catch (cause) {
    return [{ ...toProblem(cause), severity: 'warning' }];
  }
}

/** What the scopes of a pipeline have between them. Keys are given with the path of their scope. */
interface Whole {
  names: Set<string>;
  needed: Set<string>;
  bound: Set<string>;
  services: string[];
}

function* checkBindings({ bindings }: ResourceScope, path: string, { names, needed, services }: Whole) {
  for (const { key, resource, place } of bindings) {
    if (!names.has(resource))
      yield error(
        'unknown-resource',
        `no resource is named "${resource}".`,
        place,
        suggest(resource, names, 'resources'),
      );
    // uimaFIT binds a resource's own dependency as `resource##key`, which no descriptor declares.
    if (needed.has(path + key) || key.includes('##') || services.some((each) => (path + key).startsWith(each)))
      continue;
    const keys = [...needed].filter((each) => each.startsWith(path)).map((each) => each.slice(path.length));
    yield warning(
      'unknown-dependency',
      `no resource dependency has the key "${key}".`,
      place,
      suggest(key, keys, 'keys'),
    );
  }
}

function* checkDependencies(
  { name, file, dataPath, resourceDependencies = [] }: ResourceScope,
  path: string,
  whole: Whole,
) {
  for (const { key, optional, place } of resourceDependencies) {
    // Apache UIMA takes the key of an unbound dependency for the path of a file.
    if (optional || whole.bound.has(path + key) || findResource(key, { file, dataPath })) continue;
    const hint = 'Add an <externalResourceBinding> for it.';
    yield error('unbound-resource', `"${name}" needs the resource "${key}", which nothing is bound to.`, place, hint);
  }
}

/** The outermost declaration of a name is the only one that is used. A file that several name is missed once. */
function* checkDeclared(scopes: { path: string; scope: ResourceScope }[]) {
  const declaredAt = new Map<string, string>();
  const missed = new Set<string>();
  for (const { path, scope } of scopes) {
    for (const resource of scope.resources) {
      const earlier = declaredAt.get(resource.name);
      if (earlier !== undefined && path.startsWith(earlier)) continue;
      declaredAt.set(resource.name, path);
      for (const problem of checkResource(resource, scope.dataPath)) {
        if (!missed.has(problem.message)) yield problem;
        if (problem.code === 'resource-not-found') missed.add(problem.message);
      }
    }
  }
}

/** Resources, the bindings to them, and the dependencies that need one. */
export function* checkResources(root: ResourceScope): Generator<Problem> {
  const all = scopesIn(root);
  const scopes = all.flatMap(([path, scope]) => (scope ? [{ path, scope }] : []));
  const keysOf = (list: 'resourceDependencies' | 'bindings') =>
    new Set(scopes.flatMap(({ path, scope }) => scope[list]?.map(({ key }) => path + key) ?? []));
  const whole: Whole = {
    names: new Set(scopes.flatMap(({ scope }) => scope.resources.map(({ name }) => name))),
    needed: keysOf('resourceDependencies'),
    bound: keysOf('bindings'),
    services: all.filter(([, scope]) => !scope).map(([path]) => path),
  };
  yield* checkDeclared(scopes);
  for (const { path, scope } of scopes) {
    yield* checkBindings(scope, path, whole);
    yield* checkDependencies(scope, path, whole);
  }
}
