// The JVM gets descriptors in which all is decided: no imports, no overrides, and the values that hold in this place.
import { pathToFileURL } from 'node:url';
import type { TypeSystem } from '../../cas/type-system.ts';
import { findIn, folderOf } from '../../descriptors/locate.ts';
import type {
  ExternalResource,
  ParameterDeclaration,
  ResolvedResource,
  ResourceConfigurationContent,
  Setting,
} from '../../descriptors/model.ts';
import { declarationsOf } from '../../descriptors/settings.ts';
import { descriptorToXml } from '../../descriptors/write.ts';
import type { Scope } from '../../engine/scope.ts';

const plain = (declarations?: ParameterDeclaration[]) =>
  declarations?.map(({ overrides, externalOverrideName, ...declaration }) => declaration);

function settingsIn({ component, parameters }: Scope, group?: string): Setting[] {
  return declarationsOf(component, group).flatMap(({ name, type }) => {
    const value = parameters.get(name, group);
    return value === undefined ? [] : [{ name, type, value }];
  });
}

/** A file is looked for where any other component's would be. What is not found so may be in a jar, or at a URL. */
function located({ file, ...resource }: ResolvedResource, dataPath: string[]): ExternalResource {
  const { specifier } = resource;
  if (!('url' in specifier) || specifier.url.trim() === '') return resource;
  const found = findIn([...dataPath, folderOf(file), process.cwd()], specifier.url);
  return found ? { ...resource, specifier: { ...specifier, url: pathToFileURL(found).href } } : resource;
}

function resourcesFor({ bindings: all, environment, component }: Scope): ResourceConfigurationContent {
  const bindings = all.filter(({ key }, i) => all.findIndex((other) => other.key === key) === i);
  const names = [...new Set(bindings.map(({ resource }) => resource))];
  const declared = names.flatMap((name) => environment.resources.find((each) => each.name === name) ?? []);
  return { bindings, resources: declared.map((resource) => located(resource, component.dataPath)) };
}

export function componentXml(scope: Scope): string {
  const { kind, name, description, version, vendor, framework, implementation, ...component } = scope.component;
  const { capabilities, modifiesCas, multipleDeploymentAllowed, outputsNewCases, resourceDependencies } = component;
  return descriptorToXml({
    ...{ kind, name, description, version, vendor, framework, implementation },
    ...{ capabilities, modifiesCas, multipleDeploymentAllowed, outputsNewCases, resourceDependencies },
    parameters: plain(component.parameters),
    commonParameters: plain(component.commonParameters),
    groups: component.groups?.map(({ names, parameters }) => ({ names, parameters: plain(parameters) })),
    defaultGroup: component.defaultGroup,
    searchStrategy: component.searchStrategy,
    settings: settingsIn(scope),
    groupSettings: scope.parameters.groups.map((group) => ({ group, settings: settingsIn(scope, group) })),
    resourceConfiguration: resourcesFor(scope),
  });
}

export function typesXml({ definition }: TypeSystem): string {
  return descriptorToXml({
    kind: 'analysisEngineMetadata',
    name: 'Types',
    typeSystem: { types: definition.types },
    typePriorities: { lists: definition.priorities },
    indexCollection: { indexes: definition.indexes },
  });
}
