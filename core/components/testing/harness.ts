import { readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { onTestFinished } from 'vitest';
import { createEngine, createReader } from '../../create.ts';
import { readDescriptor } from '../../descriptors/load.ts';
import { setParameter } from '../../descriptors/settings.ts';
import { installedFile } from '../../io/installation.ts';

/** One of the project's own descriptors. */
export const own = (name) => installedFile('descriptors', `${name}.xml`);

export function described(file, parameters = {}) {
  const descriptor = readDescriptor(file);
  for (const [name, value] of Object.entries(parameters)) setParameter(descriptor, name, value);
  return descriptor;
}

export async function engineOf(name, parameters = {}, options = {}) {
  const engine = await createEngine(described(own(name), parameters), options);
  onTestFinished(() => engine.destroy());
  return engine;
}

export const readerOf = (name, parameters, options = {}) => createReader(described(own(name), parameters), options);

export function casWith(engine, text, language = 'en') {
  const cas = engine.newCas();
  cas.documentText = text;
  cas.documentLanguage = language;
  return cas;
}

export async function analyze(engine, text, options = {}) {
  const cas = casWith(engine, text);
  await engine.process(cas, options);
  return cas;
}

export const textsOf = (cas, type) => cas.select(type).map(({ coveredText }) => coveredText);

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

/** The sorted paths of the files in a folder and below it. */
export function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .sort();
}

/** An aggregate of descriptors by key: in that order, unless it is given a flow controller. */
export function aggregateOf(delegates, { flowController = undefined, ...rest } = {}) {
  return {
    kind: 'analysisEngine',
    framework: 'spanlight.js',
    name: 'Aggregate',
    delegates: Object.entries(delegates).map(([key, descriptor]) => ({ key, descriptor })),
    ...(flowController
      ? { flowController: { key: 'Flow', descriptor: flowController } }
      : { flow: { kind: 'fixed', nodes: Object.keys(delegates) } }),
    ...rest,
  };
}
