import { join } from 'node:path';
import type { Cas } from '../../cas/cas.ts';
import type { TypeSystem } from '../../cas/type-system.ts';
import { folderOf } from '../../descriptors/locate.ts';
import { declarationsOf } from '../../descriptors/settings.ts';
import { checkResources, createContext, resourcePath, viewFor } from '../../engine/context.ts';
import type { Connection, Connector } from '../../engine/remote.ts';
import type { Results } from '../../engine/results.ts';
import type { Scope } from '../../engine/scope.ts';
import { SpanlightError } from '../../errors.ts';
import { CachedFolder } from '../../io/cache.ts';
import type { GuardedCommand } from '../process/guarded.ts';
import { absoluteProgram, programsOnPath } from '../process/programs.ts';
import { cellKind } from './cas-image.ts';
import { describeException, type Explanation, Guest, sofaMappingsOf } from './guest.ts';
import type { PeerException } from './peer.ts';
import { copySources, sourcesOf } from './sources.ts';

const CHOICE = 'Choose the interpreter with --python, SPANLIGHT_PYTHON or the settings of the workbench.';

/** The names under which pip knows some modules. */
const PACKAGES: Record<string, string> = { cassis: 'dkpro-cassis', sklearn: 'scikit-learn', yaml: 'pyyaml' };

/** On Windows, python.org's installer puts only `py` on the PATH, and WindowsApps has a `python` that opens the Store. */
function defaultPython(): string {
  if (process.platform !== 'win32') return 'python3';
  const installed = programsOnPath('python').find((file) => !/\\WindowsApps\\/i.test(file));
  return installed ?? programsOnPath('py').at(0) ?? 'python';
}

export function pythonCommand(given?: string): GuardedCommand {
  const sources = sourcesOf('python');
  const folder = new CachedFolder('python-bridge', sources);
  if (!folder.exists) {
    const draft = folder.draft();
    copySources(sources, draft);
    folder.publish(draft);
  }
  const python = given || process.env.SPANLIGHT_PYTHON || defaultPython();
  return {
    executable: absoluteProgram(python),
    args: ['-u', join(folder.path, 'spanlight_bridge.py')],
    env: { PYTHONIOENCODING: 'utf-8:backslashreplace' },
  };
}

function layoutOf({ types }: TypeSystem) {
  return types.map((type) => ({
    name: type.name,
    supertype: type.supertype?.name,
    size: type.size,
    kind: cellKind(type),
    lastCode: type.lastCode,
    hasSofa: type.hasSofa,
    isAnnotation: type.isAnnotation,
    allowedValues: type.allowedValues,
    elements: type.kind === 'array' ? type.elementType?.code : undefined,
    features: type.features.map((feature) => ({
      name: feature.name,
      range: feature.range.code,
      offset: feature.offset,
      isOwn: feature.domain === type,
      elementType: feature.range.elementType === feature.elementType ? undefined : feature.elementType?.code,
      isShared: feature.multipleReferencesAllowed,
    })),
  }));
}

/** Numbers go as text with their type, since JSON has neither NaN nor a difference between 1 and 1.0. */
function parametersOf({ component, parameters }: Scope) {
  const everywhere = [undefined, ...parameters.groups].flatMap((group) => declarationsOf(component, group));
  const types = new Map(everywhere.map(({ name, type }) => [name, type]));
  const valuesIn = (group?: string) =>
    [...types].flatMap(([name, type]) => {
      const value = parameters.get(name, group);
      return value === undefined ? [] : [[name, type, Array.isArray(value) ? value.map(String) : String(value)]];
    });
  return {
    searchStrategy: component.searchStrategy,
    defaultGroup: component.defaultGroup,
    groups: [undefined, ...parameters.groups].map((group) => [group ?? null, valuesIn(group)]),
  };
}

function startOf(scope: Scope) {
  const { implementation, file, resourceDependencies, outputsNewCases } = scope.component;
  return {
    ...{ name: scope.name, implementation, outputsNewCases, folder: folderOf(file) },
    parameters: parametersOf(scope),
    resources: Object.fromEntries(resourceDependencies.map(({ key }) => [key, resourcePath(scope, key) ?? null])),
    sofaMappings: Object.fromEntries(sofaMappingsOf(scope)),
  };
}

/** What is wanted of the declared outputs, their subtypes and features. Null stands for everything. */
function taskOf(scope: Scope, cas: Cas, results: Results | undefined) {
  const { wants } = createContext(scope, { cas: viewFor(scope, cas), results });
  const outputs = scope.component.capabilities.flatMap((each) => each.outputs ?? []);
  const declared = outputs.flatMap(({ name }) => cas.typeSystem.find(name.split(':')[0]) ?? []);
  const names = cas.typeSystem.types
    .filter((type) => declared.some((output) => output.subsumes(type)))
    .flatMap(({ name, features }) => [name, ...features.map((feature) => `${name}:${feature.name}`)]);
  return { document: cas.origin?.name, wanted: outputs.length > 0 ? names.filter((name) => wants(name)) : null };
}

function explain(exception: PeerException, { executable }: GuardedCommand): Explanation {
  const { name, message, file, line } = exception;
  const place = file ? { file, line } : undefined;
  const missing = name === 'ModuleNotFoundError' && /^No module named '([^'.]+)/.exec(message)?.[1];
  if (missing) {
    const hint = `Install it, as with: ${executable} -m pip install ${PACKAGES[missing] ?? missing}\n  ${CHOICE}`;
    const module = /'(.*?)'/.exec(message)?.[1];
    return { code: 'python-package-not-found', message: `Python has no module ${module}.`, hint, place };
  }
  if (name === 'ContractError') return { code: 'invalid-component', message, place };
  return { message: describeException(exception), place };
}

export class PythonConnector implements Connector<GuardedCommand> {
  async connect(command: GuardedCommand, scope: Scope): Promise<Connection> {
    checkResources(scope);
    const guest = new Guest(
      {
        title: 'Python',
        command,
        writeTypes: (typeSystem, out) => out.string(JSON.stringify(layoutOf(typeSystem))),
        writeStart: (out) => out.string(JSON.stringify(startOf(scope))),
        writeParameters: (out) => out.string(JSON.stringify(parametersOf(scope))),
        writeTask: (cas, results, out) => out.string(JSON.stringify(taskOf(scope, cas, results))),
        explain: (exception) => explain(exception, command),
      },
      scope,
    );
    return guest.start().catch((error: unknown) => {
      if (!(error instanceof SpanlightError) || error.code !== 'bridge-not-started') throw error;
      const hint = [error.hint, `It takes Python 3.9 or later. ${CHOICE}`].filter(Boolean).join('\n  ');
      throw new SpanlightError('python-not-found', error.message, { hint });
    });
  }
}
