import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readDescriptor } from '../../core/descriptors/load.ts';
import { findResource } from '../../core/descriptors/locate.ts';
import type { ResolvedComponent, ResolvedLocalComponent } from '../../core/descriptors/model.ts';
import { localComponents, resolveComponent } from '../../core/descriptors/resolve.ts';
import { checkKind } from '../../core/engine/scope.ts';
import type { EngineOnTrial, EnginePart } from '../contract/try.ts';
import { parameterFields } from '../parameters.ts';

const MODULE = /\.[cm]?[jt]s$/;
const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"\n]+)['"]/g;
const MOST_WATCHED = 500;

/** A consumer is refused, since it would write its files at every keystroke. */
export function resolveEngine(file: string, dataPath: string[]): ResolvedComponent {
  const engine = resolveComponent(
    readDescriptor(file, { dataPath, kind: ['analysisEngine', 'uriSpecifier', 'pearSpecifier'] }),
    { dataPath },
  );
  checkKind(engine, 'an engine', 'analysisEngine');
  return engine;
}

export interface Part extends EnginePart {
  component: ResolvedLocalComponent;
}

/** `overridden` holds what the aggregates above set, as `Parameter` or `key/Parameter`. */
export function partsOf(component: ResolvedComponent, keys: string[] = [], overridden: string[] = []): Part[] {
  if (component.kind === 'service') return [];
  const fields = parameterFields(component).filter(({ name }) => !overridden.includes(name));
  const { parameters = [], commonParameters = [], groups = [], delegates = [] } = component;
  const declared = [...parameters, ...commonParameters, ...groups.flatMap((group) => group.parameters ?? [])];
  const overrides = [...overridden, ...declared.flatMap((parameter) => parameter.overrides ?? [])];
  const inner = delegates.flatMap(({ key, component: delegate }) => {
    const below = overrides.filter((each) => each.startsWith(`${key}/`)).map((each) => each.slice(key.length + 1));
    return partsOf(delegate, [...keys, key], below);
  });
  return [{ path: keys.join('/'), fields, component }, ...inner];
}

/** Every descriptor that a part of the engine was read from, imported type systems included. */
function descriptorFiles(engine: ResolvedComponent): string[] {
  const files = new Set<string>();
  JSON.stringify(engine, (key, value) => (key === 'file' && typeof value === 'string' ? void files.add(value) : value));
  return [...files];
}

function filesNamedBy({ implementation = '', file = '', resources, dataPath }: ResolvedLocalComponent): string[] {
  const module = implementation.replace(/#[\w$]+$/, '').replaceAll('\\', '/');
  const urls = resources.flatMap(({ specifier }) => (specifier && 'url' in specifier ? specifier.url : []));
  const found = urls.flatMap((url) => findResource(url, { file, dataPath }) ?? []);
  return MODULE.test(module) ? [resolve(dirname(file), module), ...found] : found;
}

function importsOf(module: string): string[] {
  const paths = [...readFileSync(module, 'utf8').matchAll(RELATIVE_IMPORT)].map(([, path]) =>
    resolve(dirname(module), path),
  );
  // TypeScript and CommonJS let an import name its file in several ways.
  return paths.flatMap((path) => [path, path.replace(/js$/, 'ts'), `${path}.ts`, `${path}.js`]);
}

function stampOf(engine: ResolvedComponent): string {
  const files = new Set([...descriptorFiles(engine), ...[...localComponents(engine)].flatMap(filesNamedBy)]);
  const stamps: string[] = [];
  for (const file of files) {
    try {
      const { size, mtimeMs } = statSync(file);
      if (stamps.push(`${size}@${mtimeMs}`) === MOST_WATCHED) break;
      if (MODULE.test(file)) for (const imported of importsOf(file)) files.add(imported);
    } catch {
      // A file that is missing has no stamp, so its coming is a change as well.
    }
  }
  return stamps.join();
}

export function describeEngine(file: string, dataPath: string[]): EngineOnTrial {
  const engine = resolveEngine(file, dataPath);
  return {
    name: engine.name,
    description: engine.kind === 'service' ? undefined : engine.description?.replace(/\s+/g, ' ').trim(),
    parts: partsOf(engine).flatMap(({ path, fields }) => (fields.length > 0 ? { path, fields } : [])),
    stamp: stampOf(engine),
  };
}
