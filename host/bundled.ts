// An installation moves with an upgrade, and at each launch of an AppImage. So nothing that is kept depends on its path.
import { existsSync, readdirSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { bundledName, findResource, locateImport } from '../core/descriptors/locate.ts';
import type { CpeComponent, CpeDescriptor, Setting } from '../core/descriptors/model.ts';
import { isImport } from '../core/descriptors/schema/common.ts';
import { installedFile } from '../core/io/installation.ts';
import { isSamePath, isWithin, realPath } from '../core/io/paths.ts';
import { leniently } from './leniently.ts';

const SAMPLES = 'assets/samples';
const FOLDERS = ['descriptors', 'assets'];

/** The samples or the bundled file that built-in components take a relative path for, as nothing else is there. */
export function bundledAt(path: string): string | undefined {
  if (existsSync(path)) return undefined;
  if (path === SAMPLES) return installedFile(SAMPLES);
  const found = /\.\w+$/.test(path) ? findResource(path) : undefined;
  return found && isWithin(found, installedFile('descriptors')) ? found : undefined;
}

/** The relative path for which `bundledAt` gives this one, if there is any. */
export function shortPath(path: string): string {
  const below = relative(realPath(installedFile('descriptors')), realPath(path));
  return [SAMPLES, below.replaceAll(sep, '/')].find((short) => isSamePath(path, bundledAt(short))) ?? path;
}

/** The name of what an import in `from` leads to, if that is bundled and the file `to` is not. */
export function nameForImport(location: string, from: string | undefined, to?: string): string | undefined {
  if (to !== undefined && isWithin(resolve(to), installedFile('descriptors'))) return undefined;
  return leniently(() => bundledName(locateImport({ location }, { file: from })));
}

export function bundledNames(): string[] {
  const files = readdirSync(installedFile('descriptors'), { recursive: true, encoding: 'utf8' });
  return files.flatMap((file) => bundledName(installedFile('descriptors', file)) ?? []).sort();
}

function withShortPath(setting: Setting): Setting {
  const { name, value } = setting;
  const knowsShortPaths = name === 'InputDirectory' || name === 'IndexBuildSpecification';
  return knowsShortPaths && typeof value === 'string' ? { ...setting, value: shortPath(value) } : setting;
}

/** The pipeline with no path into the installation, but for imports that are written so in the file that it stays in. */
export function portablePipeline(cpe: CpeDescriptor, to?: string): CpeDescriptor {
  function portable<Part extends CpeComponent>(part: Part): Part {
    if (!isImport(part.descriptor)) return part;
    const { location, place, name: given } = part.descriptor;
    if (location !== undefined && place && to === cpe.file) return part;
    const name = location === undefined ? given : nameForImport(location, cpe.file, to);
    if (!name?.startsWith('spanlight.')) return part;
    return { ...part, descriptor: { name, place }, settings: part.settings?.map(withShortPath) };
  }
  const { reader, initializer, processors } = cpe;
  return {
    ...cpe,
    reader: reader && portable(reader),
    initializer: initializer && portable(initializer),
    processors: processors.map(portable),
  };
}

/** A recorded folder, or this installation's samples if it held those of one that is gone. */
export function followSamples(folder: string | undefined): string | undefined {
  return folder?.endsWith(join(sep, SAMPLES)) && !existsSync(folder) ? installedFile(SAMPLES) : folder;
}

/** The folder of this installation, if the JSON holds a path of one of its bundled files. */
export function installationIn(json: string): string | undefined {
  const isNamed = (folder: string) => json.includes(JSON.stringify(installedFile(folder)).slice(0, -1));
  return FOLDERS.some(isNamed) ? installedFile() : undefined;
}

/** Data in which the paths of another installation's bundled files, as values or as keys, lead to this one's. */
export function movedFrom(installation: string, data: unknown): unknown {
  function moved(text: string): string {
    if (!FOLDERS.some((folder) => text.startsWith(join(installation, folder)))) return text;
    const here = installedFile(relative(installation, text));
    return existsSync(here) ? here : text;
  }
  function visit(value: unknown): unknown {
    if (typeof value === 'string') return moved(value);
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(visit);
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [moved(key), visit(inner)]));
  }
  return installation === installedFile() ? data : visit(data);
}
