import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { JAVA_FRAMEWORK, OWN_FRAMEWORK, PYTHON_FRAMEWORK } from '../descriptors/defaults.ts';
import { messageOf, type Place, SpanlightError } from '../errors.ts';
import { CachedFolder } from '../io/cache.ts';
import { installedFile } from '../io/installation.ts';
import { nearNames, suggest } from '../suggest.ts';
import { userFrame } from './component-error.ts';
import type { ComponentClass, ComponentRegistry } from './contract.ts';
import { loadFault } from './syntax-errors.ts';

/** The classes that `describeComponent` was given. A script cannot import itself to get them. */
export const describedClasses = new Map<string, ComponentClass>();

export interface ImplementationName {
  implementation: string;
  framework: string;
  /** The descriptor that names it. */
  file?: string;
  place?: Place;
}

type Exports = Record<string, unknown>;

/** The only place where a name in a descriptor becomes running code. */
export async function loadClass(named: ImplementationName, registry: ComponentRegistry): Promise<ComponentClass> {
  const { implementation, framework, place } = named;
  if (Object.hasOwn(registry, implementation)) return registry[implementation]();
  const described = describedClasses.get(implementation);
  if (described) return described;
  if (implementation.startsWith('spanlight:')) {
    const names = Object.keys(registry).filter((name) => name.startsWith('spanlight:'));
    const hint = suggest(implementation, names, 'built-in components');
    throw new SpanlightError('unknown-component', `"${implementation}" is not built in.`, { place, hint });
  }
  if (implementation.startsWith('inline:')) {
    throw new SpanlightError('unknown-component', `the class of "${implementation}" exists only in another thread.`, {
      place,
      hint: 'Export the class, and add `module: import.meta.url` to its static description.',
    });
  }
  if (framework !== OWN_FRAMEWORK) throw foreignClass(named, registry);
  return exportedClass(named);
}

export const isJavaClassName = (name: string) => /^[\p{L}\p{N}_$.]+$/u.test(name) && !/\.([cm]?[jt]s|py)$/.test(name);

function foreignClass({ implementation, framework, place }: ImplementationName, registry: ComponentRegistry) {
  const asModule = `For a JavaScript or TypeScript module, set <frameworkImplementation> to ${OWN_FRAMEWORK}; for Python, to ${PYTHON_FRAMEWORK}.`;
  if (framework !== JAVA_FRAMEWORK || !isJavaClassName(implementation)) {
    const message = `"${implementation}" cannot be run in the framework "${framework}".`;
    return new SpanlightError('unsupported-framework', message, { place, hint: asModule });
  }
  const [near] = nearNames(implementation, Object.keys(registry));
  const bridge =
    'To run a Java component through the Java bridge, add its jars and those of Apache UIMA with --classpath.';
  const way = 'UIMA_CLASSPATH does the same. See docs/java-and-python.md.';
  return new SpanlightError('java-class', `the Java class ${implementation} is not built in.`, {
    place,
    hint: `${near ? `Did you mean ${near}? ` : ''}${bridge} ${way}`,
  });
}

async function exportedClass(named: ImplementationName): Promise<ComponentClass> {
  const [, specifier, name = 'default'] = /^(.*?)(?:#([\w$]+))?$/s.exec(named.implementation) ?? [];
  const file = await locate(specifier, named);
  const exports = await importFile(file).catch(async (cause: unknown) => {
    const fault = await loadFault(cause, file);
    const message = `the module "${specifier}" cannot be loaded: ${fault.message}`;
    throw new SpanlightError('module-failed', message, { cause, place: fault.place ?? userFrame(cause) ?? { file } });
  });
  // A CommonJS module's exports lie one level down.
  const inner = exports.default as Exports | undefined;
  const namesake = inner?.name === name ? inner : undefined;
  const found = [exports[name], inner?.[name], namesake].find((value) => typeof value === 'function');
  if (found) return found as ComponentClass;
  const classes = Object.keys(exports).filter((key) => typeof exports[key] === 'function');
  const spelled = classes.map((key) => (key === 'default' ? specifier : `${specifier}#${key}`));
  const wanted = name === 'default' ? 'as its default export' : `called ${name}`;
  throw new SpanlightError('export-not-found', `the module "${specifier}" has no class ${wanted}.`, {
    place: named.place,
    hint: classes.length > 0 ? `Write ${spelled.join(' or ')}.` : 'It exports no class.',
  });
}

export function isPath(specifier: string): boolean {
  return /^(\.\.?[/\\]|file:)/.test(specifier) || isAbsolute(specifier);
}

async function locate(specifier: string, { file: descriptor, place }: ImplementationName): Promise<string> {
  const folder = descriptor ? dirname(descriptor) : process.cwd();
  const beside = specifier.startsWith('file:')
    ? fileURLToPath(specifier)
    : resolve(folder, specifier.replaceAll('\\', '/'));
  if (isPath(specifier) || (/\.[cm]?[jt]s$/.test(specifier) && existsSync(beside))) {
    if (existsSync(beside)) return beside;
    const hint = `Looked for ${beside}. A path starts from the descriptor's folder.`;
    throw new SpanlightError('module-not-found', `the module "${specifier}" was not found.`, { place, hint });
  }
  // Node 20 has no stable way to resolve an ES package from another folder.
  const { createJiti } = await import('jiti');
  for (const from of [folder, process.cwd()]) {
    const url = createJiti(join(from, 'descriptor.js')).esmResolve(specifier, { try: true });
    if (url?.startsWith('file:')) return fileURLToPath(url);
  }
  throw new SpanlightError('module-not-found', `the package "${specifier}" was not found.`, {
    place,
    hint: `Install it with npm in ${folder} or a folder above. For a file, start the name with ./`,
  });
}

async function importCompiled(file: string): Promise<Exports> {
  const { createJiti } = await import('jiti');
  const alias = { spanlight: installedFile('dist/index.js') };
  // jiti's own choice is a temporary folder that all users share, and it runs what it finds there.
  return createJiti(file, { interopDefault: false, alias, fsCache: new CachedFolder('modules', 0).path }).import(file);
}

async function importFile(file: string): Promise<Exports> {
  if (/\.[cm]?ts$/.test(file)) return importCompiled(file);
  return import(/* @vite-ignore */ pathToFileURL(file).href).catch((error: unknown) => {
    // Node does not find a global installation, nor the desktop application.
    if (/^Cannot find (package|module) 'spanlight'/.test(messageOf(error))) return importCompiled(file);
    throw error;
  });
}
