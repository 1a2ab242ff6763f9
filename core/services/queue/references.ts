import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { findResource, folderOf } from '../../descriptors/locate.ts';
import type { ResolvedLocalComponent, ResolvedResource, Setting } from '../../descriptors/model.ts';

const NAMES_A_PATH = /(file|path|dir|directory|folder)$/i;

/** A place in a pipeline that names a file. */
export interface Reference {
  /** The same on every machine. */
  key: string;
  /** What the file is, for a message. Left out where a worker may do without it, or have another. */
  role?: string;
  /** The file on this machine, by the rule of a local run. */
  find(): string | undefined;
  pointTo(path: string): void;
}

export const namesAPath = (parameter: string) => NAMES_A_PATH.test(parameter);

const ifThere = (path: string) => (existsSync(path) ? path : undefined);

export function* moduleIn(named: { implementation?: string }, descriptor: string | undefined): Generator<Reference> {
  const [, specifier, member = ''] = /^(.*\.(?:[cm]?[jt]s|py))(#[\w$.]+)?$/s.exec(named.implementation ?? '') ?? [];
  if (!specifier) return;
  const path = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier.replaceAll('\\', '/');
  yield {
    key: `module ${descriptor} ${specifier}`,
    role: 'module',
    find: () => ifThere(resolve(folderOf(descriptor), path)),
    pointTo: (found) => Object.assign(named, { implementation: found + member }),
  };
}

/** Packages and the resources of each language are looked for from the descriptor's folder. */
function* descriptorOf(declared: { file?: string }): Generator<Reference> {
  const { file } = declared;
  if (!file) return;
  const pointTo = (found: string) => Object.assign(declared, { file: found });
  yield { key: `descriptor ${file}`, find: () => ifThere(file), pointTo };
}

export function* referencesOfResource(resource: ResolvedResource, dataPath: string[]): Generator<Reference> {
  const { specifier, file } = resource;
  yield* descriptorOf(resource);
  yield* moduleIn(specifier.kind === 'customResource' ? specifier : resource, file);
  if (!('url' in specifier)) return;
  const { url } = specifier;
  yield {
    key: `resource ${file} ${url}`,
    role: 'resource file',
    find: () => findResource(url, { file, dataPath }),
    pointTo: (found) => Object.assign(specifier, { url: pathToFileURL(found).href }),
  };
}

/** Only the dictionary's file is known to be input. Any other may be one that its component writes to. */
function* parameterIn(setting: Setting): Generator<Reference> {
  const { name, value } = setting;
  if (typeof value !== 'string' || value.trim() === '' || !namesAPath(name)) return;
  const find = () => ifThere(resolve(value.trim()));
  yield {
    key: `parameter ${name} ${value}`,
    role: name === 'DictionaryFile' ? 'dictionary' : undefined,
    find,
    pointTo: (found) => found === find() || Object.assign(setting, { value: found }),
  };
}

/** Without those of its delegates. */
export function* referencesOf(component: ResolvedLocalComponent): Generator<Reference> {
  yield* descriptorOf(component);
  yield* moduleIn(component, component.file);
  for (const resource of component.resources) yield* referencesOfResource(resource, component.dataPath);
  for (const setting of component.settings ?? []) yield* parameterIn(setting);
}
