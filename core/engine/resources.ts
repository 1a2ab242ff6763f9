import { UNSPECIFIED_LANGUAGE } from '../cas/built-in-types.ts';
import { OWN_FRAMEWORK } from '../descriptors/defaults.ts';
import { locateResource } from '../descriptors/locate.ts';
import type { ResolvedResource } from '../descriptors/model.ts';
import { Parameters } from '../descriptors/parameters.ts';
import { SpanlightError } from '../errors.ts';
import { decodeText } from '../io/decode.ts';
import { readBytes } from '../io/files.ts';
import type { ComponentRegistry, CustomResource, DataResource, SharedResource } from './contract.ts';
import { isPath, loadClass } from './implementations.ts';
import { languageFallbacks } from './results.ts';

export interface ResourceRequest {
  resource: ResolvedResource;
  /** That of the component that asks. It tells a Java class from an npm package. */
  framework: string;
  dataPath: string[];
  registry: ComponentRegistry;
  externalSettings: Record<string, string>;
  language?: string;
}

/** Holds the external resources that are loaded. Give one to several engines to share them. */
export class ResourceManager {
  readonly #loaded = new Map<string, Promise<unknown>>();

  /** @internal */
  get(request: ResourceRequest): Promise<unknown> {
    const { name, specifier, implementation, file: declaredIn } = request.resource;
    const file = resourceFile(request);
    const withoutPlaces = (key: string, value: unknown) => (key === 'place' ? undefined : value);
    const home = isPath(specifier.kind === 'customResource' ? specifier.implementation : (implementation ?? ''));
    const details = specifier.kind === 'fileResource' ? undefined : specifier;
    const key = JSON.stringify([name, file, implementation, home && declaredIn, details], withoutPlaces);
    let loaded = this.#loaded.get(key);
    if (!loaded) {
      loaded = load(request, file);
      this.#loaded.set(key, loaded);
      loaded.catch(() => this.#loaded.delete(key));
    }
    return loaded;
  }
}

/** The resource's file. Undefined for a custom resource, which has none. */
export function resourceFile({ resource, dataPath, language }: ResourceRequest): string | undefined {
  const { specifier, file, place } = resource;
  const locate = (urls: string | string[]) => locateResource(urls, { file, dataPath }, specifier.place ?? place);
  if (specifier.kind === 'customResource') return undefined;
  if (specifier.kind === 'uriSpecifier') return locate(specifier.uri);
  if (specifier.kind !== 'fileLanguageResource') return locate(specifier.url);
  const languages = new Set([language ?? UNSPECIFIED_LANGUAGE, ...languageFallbacks(language ?? UNSPECIFIED_LANGUAGE)]);
  return locate([...languages].map((each) => `${specifier.prefix}${each}${specifier.suffix}`));
}

async function load(request: ResourceRequest, file: string | undefined): Promise<unknown> {
  const { resource, framework, registry } = request;
  const { specifier, place } = resource;
  const create = async (implementation: string) => {
    const named = { implementation, file: resource.file, place };
    return new (
      await loadClass({ ...named, framework: isPath(implementation) ? OWN_FRAMEWORK : framework }, registry)
    )();
  };
  if (specifier.kind === 'customResource') {
    const custom: CustomResource = await create(specifier.implementation);
    await custom.initialize?.(Object.fromEntries((specifier.parameters ?? []).map(({ name, value }) => [name, value])));
    return custom;
  }
  const path = file as string;
  const parameters = new Parameters(specifier.kind === 'configurableDataResource' ? specifier : {}, request);
  const data: DataResource = {
    file: path,
    bytes: () => readBytes(path),
    text: (encoding) => decodeText(readBytes(path), { file: path, encoding }),
    parameter: (name) => parameters.get(name),
  };
  if (!resource.implementation) return data;
  const shared: Partial<SharedResource> = await create(resource.implementation);
  if (typeof shared.load !== 'function') {
    const message = `${resource.implementation} has no load(data) method, which a resource needs.`;
    throw new SpanlightError('invalid-component', message, { place });
  }
  await shared.load(data);
  return shared;
}
