import { delimiter } from 'node:path';
import { UNSPECIFIED_LANGUAGE } from '../../cas/built-in-types.ts';
import type { TypeSystem } from '../../cas/type-system.ts';
import { statsOf } from '../../descriptors/class-path.ts';
import { folderOf } from '../../descriptors/locate.ts';
import type { Connection, Connector } from '../../engine/remote.ts';
import { Results } from '../../engine/results.ts';
import type { Scope } from '../../engine/scope.ts';
import type { GuardedCommand } from '../process/guarded.ts';
import { cellKind } from './cas-image.ts';
import { type Dialect, describeException, type Explanation, Guest, idOf, sofaMappingsOf } from './guest.ts';
import { componentXml, typesXml } from './java-descriptor.ts';
import { type Describer, JavaFlow } from './java-flow.ts';
import { JavaInitializer } from './java-initializer.ts';
import { JavaReader } from './java-reader.ts';
import { describeClassPath } from './jvm.ts';
import type { PeerException } from './peer.ts';
import type { MessageWriter } from './wire.ts';

interface JavaSettings {
  command: GuardedCommand;
  classPath: string[];
  /** A PEAR package's own. */
  dataPath?: string[];
}

const HINTS: Record<string, string> = {
  UnsupportedClassVersionError: 'The class needs a newer Java. Set JAVA_HOME to one.',
  OutOfMemoryError: 'Give the JVM more memory, such as with UIMA_JVM_OPTS=-Xmx4g.',
  NoSuchMethodError: 'The jars do not fit together. A component built for UIMA 2 needs UIMA 2, and one for 3 needs 3.',
};

function writeTypes(typeSystem: TypeSystem, out: MessageWriter): void {
  out.string(typesXml(typeSystem)).list(typeSystem.types, ({ name, size, kind, elementType, hasSofa, features }) => {
    out.string(name).int(size);
    out.string(kind === 'array' && elementType ? cellKind(elementType) : null).int(hasSofa);
    out.strings(features.map((feature) => feature.name)).ints(Int32Array.from(features, ({ offset }) => offset));
    for (const { range } of features) out.string(cellKind(range));
  });
}

function writeStart(scope: Scope, dataPath: string[], out: MessageWriter): void {
  const { component, environment, parameters } = scope;
  const folders = dataPath.length > 0 ? dataPath : [...component.dataPath, folderOf(component.file), process.cwd()];
  out.string(scope.name.replaceAll('/', ' ')).int(idOf(environment.resourceManager));
  out.string(folders.filter((folder) => statsOf(folder)?.isDirectory()).join(delimiter));
  out.string(componentXml(scope)).string(folderOf(component.file));
  out.list(sofaMappingsOf(scope), ([inner, outer]) => out.string(inner).string(outer));
  const settings = Object.entries(parameters.externalSettings).map(([key, value]) => `${key} = ${value}\n`);
  out.string(settings.join(''));
}

function explain(exception: PeerException, classPath: string[]): Explanation {
  const { name, message, file, line } = exception;
  if (name === 'ClassNotFoundException') {
    const hint = `Add its jar or folder with --classpath. ${describeClassPath(classPath)}`;
    // UIMA 3 puts the name into a sentence of its own.
    const missing = /\[(.*?)\]/.exec(message)?.[1] ?? message;
    return { code: 'java-class-not-found', message: `the Java class ${missing} is not on the class path.`, hint };
  }
  return { message: describeException(exception) + (file ? ` (${file}:${line})` : ''), hint: HINTS[name] };
}

function dialectOf({ command, classPath, dataPath = [] }: JavaSettings, scope: Scope, describe?: Describer): Dialect {
  const outputs = Results.of(scope.component.capabilities, 'outputs');
  return {
    title: 'the JVM',
    command,
    writeTypes,
    writeStart(out) {
      writeStart(scope, dataPath, out);
      describe?.(out);
    },
    writeParameters: (out) => out.string(componentXml(scope)),
    writeTask: (_, results, out) =>
      out.list((results ?? outputs).entries, ({ name, allFeatures = false, languages = [UNSPECIFIED_LANGUAGE] }) =>
        out.string(name).int(allFeatures).strings(languages),
      ),
    explain: (exception) => explain(exception, classPath),
  };
}

export class JavaConnector implements Connector<JavaSettings> {
  connect(settings: JavaSettings, scope: Scope): Promise<Connection> {
    return new Guest(dialectOf(settings, scope), scope).start();
  }

  standIn(settings: JavaSettings, scope: Scope): object {
    const guest = (describe?: Describer, beside?: Guest) =>
      new Guest(dialectOf(settings, scope, describe), scope, beside);
    const { kind } = scope.component;
    if (kind === 'flowController') return new JavaFlow((describe) => guest(describe).start());
    if (kind === 'casInitializer') return new JavaInitializer(guest());
    return new JavaReader((initializer) =>
      guest((out) => out.int(initializer ? idOf(initializer) : 0), initializer).start(),
    );
  }
}
