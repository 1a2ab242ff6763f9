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

/** Resources, the bindings to them, and the dependencies that need one. */
export function checkResources(root: ResourceScope): Problem[] {
  const all = scopesIn(root);
  const services = all.filter(([, scope]) => !scope).map(([path]) => path);
  const scopes = all.flatMap(([path, scope]) => (scope ? [{ resourceDependencies: [], ...scope, path }] : []));
  const names = new Set(scopes.flatMap(({ resources }) => resources.map(({ name }) => name)));
  const needed = scopes.flatMap(({ path, resourceDependencies }) => resourceDependencies.map(({ key }) => path + key));
  const bound = new Set(scopes.flatMap(({ path, bindings }) => bindings.map(({ key }) => path + key)));

  return scopes.flatMap(({ path, name, file, dataPath, resources, bindings, resourceDependencies }) => {
    const problems = resources.flatMap((resource) => checkResource(resource, dataPath));
    const keys = needed.filter((key) => key.startsWith(path)).map((key) => key.slice(path.length));
    for (const { key, resource, place } of bindings) {
      if (!names.has(resource)) {
        problems.push(
          error(
            'unknown-resource',
            `no resource is named "${resource}".`,
            place,
            suggest(resource, names, 'resources'),
          ),
        );
      }
      // uimaFIT binds a resource's own dependency as `resource##key`, which no descriptor declares.
      if (!keys.includes(key) && !key.includes('##') && !services.some((service) => (path + key).startsWith(service))) {
        problems.push(
          warning(
            'unknown-dependency',
            `no resource dependency has the key "${key}".`,
            place,
            suggest(key, keys, 'keys'),
          ),
        );
      }
    }
    for (const { key, optional, place } of resourceDependencies) {
      // Apache UIMA takes the key of an unbound dependency for the path of a file.
      if (optional || bound.has(path + key) || findResource(key, { file, dataPath })) continue;
      const hint = 'Add an <externalResourceBinding> for it.';
      problems.push(
        error('unbound-resource', `"${name}" needs the resource "${key}", which nothing is bound to.`, place, hint),
      );
    }
    return problems;
  });
}
