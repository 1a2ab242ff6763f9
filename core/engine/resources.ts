import { normalizeLanguage } from '../cas/sofa.ts';
import { OWN_FRAMEWORK } from '../descriptors/defaults.ts';
import { findResource } from '../descriptors/locate.ts';
import type { ResolvedResource } from '../descriptors/model.ts';
import { type Place, SpanlightError } from '../errors.ts';
import { decodeText } from '../io/decode.ts';
import { readBytes } from '../io/files.ts';
import type { ComponentRegistry, CustomResource, DataResource, SharedResource } from './contract.ts';
import { isPath, loadClass } from './implementations.ts';

export interface ResourceRequest {
  resource: ResolvedResource;
  /** That of the component that asks. It tells a Java class from an npm package. */
  framework: string;
  dataPath: string[];
  registry: ComponentRegistry;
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

function notFound(name: string, urls: string[], dataPath: string[], place?: Place): SpanlightError {
  const folders = ['beside its descriptor', ...dataPath.map((folder) => `in ${folder}`)].join(', ');
  return new SpanlightError('resource-not-found', `the file of the resource "${name}" was not found.`, {
    place,
    hint: `Looked for ${urls.join(' and ')} ${folders}. Add its folder with --datapath.`,
  });
}

/** The resource's file. Undefined for a custom resource, which has none. */
export function resourceFile({ resource, dataPath, language }: ResourceRequest): string | undefined {
  const { name, specifier, file, place } = resource;
  if (specifier.kind === 'customResource') return undefined;
  let urls: string[];
  if (specifier.kind === 'fileLanguageResource') {
    const normal = normalizeLanguage(language);
    const languages = new Set([language ?? normal, normal, normal.split('-')[0], 'x-unspecified']);
    languages.delete('x');
    urls = [...languages].map((each) => `${specifier.prefix}${each}${specifier.suffix}`);
  } else {
    urls = [specifier.kind === 'uriSpecifier' ? specifier.uri : specifier.url];
  }
  for (const url of urls) {
    const found = findResource(url, { file, dataPath });
    if (found) return found;
  }
  throw notFound(name, urls, dataPath, specifier.place ?? place);
}

async function load({ resource, framework, registry }: ResourceRequest, file: string | undefined): Promise<unknown> {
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
  const settings = specifier.kind === 'configurableDataResource' ? specifier.settings : undefined;
  const data: DataResource = {
    file: path,
    bytes: () => readBytes(path),
    text: (encoding) => decodeText(readBytes(path), { file: path, encoding }),
    parameter: (name) => settings?.find((setting) => setting.name === name)?.value,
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
