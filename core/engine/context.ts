import { INITIAL_VIEW, UNSPECIFIED_LANGUAGE } from '../cas/built-in-types.ts';
import { type Cas, createCas } from '../cas/cas.ts';
import { OWN_FRAMEWORK } from '../descriptors/defaults.ts';
import { findResource } from '../descriptors/locate.ts';
import type { ParameterValue, ResolvedResource } from '../descriptors/model.ts';
import { SpanlightError } from '../errors.ts';
import { suggest } from '../suggest.ts';
import type { Context } from './contract.ts';
import { getLogger } from './logger.ts';
import { type ResourceRequest, resourceFile } from './resources.ts';
import { Results } from './results.ts';
import type { Scope } from './scope.ts';

/** What a component is working on. Its context answers by it. */
export interface Task {
  cas?: Cas;
  /** Left out where everything is wanted. */
  results?: Results;
}

/** The CAS as the component sees it: its own initial view, and its own names for the others. */
export function viewFor({ component, viewName }: Scope, cas: Cas, use: 'read' | 'fill' = 'read'): Cas {
  if (!viewName) return cas;
  const renamed = cas.renamed(viewName);
  if (use === 'fill') return renamed.ensureInitialView();
  const namesItsViews = component.capabilities.some((each) => each.inputSofas?.length || each.outputSofas?.length);
  return namesItsViews && !renamed.hasView(INITIAL_VIEW) ? renamed : renamed.view(INITIAL_VIEW);
}

function boundResource({ environment, component, bindings }: Scope, key: string): ResolvedResource | undefined {
  const binding = bindings.find((each) => each.key === key);
  if (!binding) {
    // UIMA takes an unbound key for the name of a file on the data path.
    const { file, dataPath } = component;
    return findResource(key, { file, dataPath })
      ? { name: key, file, specifier: { kind: 'fileResource', url: key } }
      : undefined;
  }
  const resource = environment.resources.find(({ name }) => name === binding.resource);
  if (resource) return resource;
  const names = environment.resources.map(({ name }) => name);
  throw new SpanlightError('unknown-resource', `"${key}" is bound to "${binding.resource}", which is not declared.`, {
    place: binding.place,
    hint: suggest(binding.resource, names, 'resources'),
  });
}

function requestFor(scope: Scope, resource: ResolvedResource, language?: string): ResourceRequest {
  const { framework, dataPath } = scope.component;
  const { externalSettings } = scope.parameters;
  return { resource, framework, dataPath, registry: scope.environment.registry, externalSettings, language };
}

/** The file of the resource that is bound to a key, if there is one. */
export function resourcePath(scope: Scope, key: string): string | undefined {
  const resource = boundResource(scope, key);
  return resource && resourceFile(requestFor(scope, resource));
}

/** Finds a missing resource before the first document does. */
export function checkResources(scope: Scope): void {
  for (const { key, optional, place } of scope.component.resourceDependencies) {
    const resource = boundResource(scope, key);
    if (resource && resource.specifier.kind !== 'fileLanguageResource') resourceFile(requestFor(scope, resource));
    if (resource || optional) continue;
    throw new SpanlightError(
      'unbound-resource',
      `"${scope.path}" needs the resource "${key}", and none is bound to it.`,
      {
        place,
        hint: 'Declare an <externalResource> and bind it with an <externalResourceBinding>, here or in an aggregate.',
      },
    );
  }
}

export function createContext(scope: Scope, task: Task): Context {
  const { environment, component, parameters, path } = scope;
  const { typeSystem, log, shared } = environment;
  const outputs = Results.of(component.capabilities, 'outputs');
  return {
    name: scope.name,
    typeSystem,
    logger: getLogger(path, (entry) => log({ ...entry, document: task.cas?.origin?.name })),
    run: shared && { shared: shared[path] },
    parameter: <T extends ParameterValue>(name: string, group?: string) => parameters.get(name, group) as T | undefined,
    parameterNames: (group) => [...parameters.names(group)],
    parameterGroups: () => [...parameters.groups],
    async resource<T>(key: string, language?: string) {
      const resource = boundResource(scope, key);
      const keys = component.resourceDependencies.map((dependency) => dependency.key);
      if (resource) return (await environment.resourceManager.get(requestFor(scope, resource, language))) as T;
      // A Java annotator may probe for a key that its descriptor leaves out.
      if (keys.includes(key) || component.framework !== OWN_FRAMEWORK) return undefined;
      const hint = suggest(key, keys, 'declared dependencies');
      throw new SpanlightError('unknown-resource', `the descriptor declares no resource dependency "${key}".`, {
        hint,
      });
    },
    wants(name, language = task.cas?.documentLanguage ?? UNSPECIFIED_LANGUAGE) {
      const types = task.cas?.typeSystem ?? typeSystem;
      const declared = outputs.isEmpty
        ? component.framework === OWN_FRAMEWORK
        : outputs.contains(types, name, language);
      return declared && (task.results?.contains(types, name, language) ?? true);
    },
    newCas: () => viewFor(scope, createCas(task.cas?.typeSystem ?? typeSystem, environment.casOptions), 'fill'),
  };
}
