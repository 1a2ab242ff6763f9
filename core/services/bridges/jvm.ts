import { execFile } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expandEntry, rootWith } from '../../descriptors/class-path.ts';
import { SpanlightError } from '../../errors.ts';
import { CachedFolder } from '../../io/cache.ts';
import { removePath } from '../../io/move.ts';
import type { GuardedCommand } from '../process/guarded.ts';
import { pathVariable, programIn, programsOnPath } from '../process/programs.ts';
import { copySources, type Sources, sourcesOf } from './sources.ts';

const UIMA_CLASS = 'org/apache/uima/UIMAFramework.class';
/** Eclipse's compiler, which is one jar and runs on a JRE. */
const ECJ = 'org.eclipse.jdt.internal.compiler.batch.Main';
const JAVAC_OPTIONS = ['-implicit:none', '-sourcepath', '.'];
const COMPILE_MS = 120_000;

const compiling = new Map<string, Promise<void>>();

function findJava(): string {
  const home = pathVariable('JAVA_HOME');
  const java = home ? programIn(join(home, 'bin'), 'java') : programsOnPath('java').at(0);
  if (java) return realpathSync(java);
  const where = home ? `in JAVA_HOME, which is ${home}` : 'on the PATH';
  throw new SpanlightError('java-not-found', `Java was not found ${where}.`, {
    hint: 'Install a JDK, version 8 or later, and set JAVA_HOME to its folder.',
  });
}

/** The program and first arguments that compile. Some runtimes have the compiler's module but not its program. */
function compilerOf(java: string, classPath: string[]): string[] {
  // In a JDK 8, the PATH may lead to jre/bin/java.
  const javac = programIn(dirname(java), 'javac') ?? programIn(join(dirname(java), '../../bin'), 'javac');
  if (javac) return [javac, ...JAVAC_OPTIONS];
  if (rootWith(classPath, `${ECJ.replaceAll('.', '/')}.class`)) return [java, ECJ, '-8'];
  return [java, '-m', 'jdk.compiler/com.sun.tools.javac.Main', ...JAVAC_OPTIONS];
}

/** For a hint: Java passes over an entry that does not exist, and so hides a typing error. */
export function describeClassPath(classPath: string[]): string {
  const empty = classPath.filter((entry) => expandEntry(entry).length === 0);
  if (empty.length > 0) return `Nothing is at these entries of the class path: ${empty.join(', ')}.`;
  return `The class path is ${classPath.slice(0, 8).join(delimiter)}${classPath.length > 8 ? ' and more' : ''}.`;
}

function whyNotCompiled(output: string, java: string, classPath: string[]): SpanlightError {
  if (!/\.java(:| \(at line )\d+/.test(output)) {
    const hint = [
      'Install a JDK, and set JAVA_HOME to its folder.',
      "To keep this JRE, add Eclipse's compiler with --classpath: the jar org.eclipse.jdt:ecj from Maven Central.",
      `Java said: ${output.trim().split(/\r?\n/)[0]}`,
    ].join('\n  ');
    const message = `${java} has no compiler, and the bridge must be compiled once for your version of UIMA.`;
    return new SpanlightError('jdk-not-found', message, { hint });
  }
  if (!rootWith(classPath, UIMA_CLASS)) {
    return new SpanlightError('uima-not-found', 'Apache UIMA is not on the class path.', {
      hint: `Add uimaj-core.jar, of UIMA 2 or 3, and what it needs with --classpath. ${describeClassPath(classPath)}`,
    });
  }
  const hint = /wrong version/.test(output)
    ? `The jars need a newer Java than ${java}. Set JAVA_HOME to one.`
    : `It needs UIMA 2.9 or later, and UIMA 3 needs slf4j-api. The compiler said: ${/^.*\w.*$/m.exec(output)}`;
  return new SpanlightError('uima-not-usable', 'the bridge cannot be compiled against this Apache UIMA.', { hint });
}

async function compile(sources: Sources, java: string, classPath: string[], target: CachedFolder): Promise<void> {
  const cwd = target.draft();
  copySources(sources, cwd);
  const [program, ...first] = compilerOf(java, classPath);
  const options = ['-nowarn', '-proc:none', '-encoding', 'UTF-8', '-d', '.'];
  const env = { ...process.env, CLASSPATH: classPath.join(delimiter) };
  try {
    const args = [...first, ...options, ...sources.map(([name]) => name)];
    await promisify(execFile)(program, args, { cwd, env, timeout: COMPILE_MS, windowsHide: true });
  } catch (error) {
    removePath(cwd);
    const { stdout = '', stderr = '', message } = error as Error & { stdout?: string; stderr?: string };
    throw whyNotCompiled(stderr + stdout || message, java, classPath);
  }
  target.publish(cwd);
}

/** Splits at spaces that are not within double quotes. */
const wordsOf = (text = '') => (text.match(/(?:[^\s"]|"[^"]*")+/g) ?? []).map((word) => word.replaceAll('"', ''));

/** The command that starts the bridge. UIMA 2 and 3 are compatible only in source, so it is compiled once for each. */
export async function jvmCommand(given: string[], properties: Record<string, string> = {}): Promise<GuardedCommand> {
  const java = findJava();
  const sources = sourcesOf('java');
  const classes = new CachedFolder('java-bridge', [java, sources, rootWith(given, UIMA_CLASS)?.stamp ?? given]);
  // Spelled out, the jars have the order in which imports are found. Windows has no room for a long list.
  const spelled = given.flatMap(expandEntry);
  const classPath = spelled.join().length < 12_000 ? spelled : given;
  if (!classes.exists) {
    const pending = compiling.get(classes.path) ?? compile(sources, java, given, classes);
    compiling.set(classes.path, pending);
    await pending.finally(() => compiling.delete(classes.path));
  }
  const encodings = ['stdout', 'stderr', 'sun.stdout', 'sun.stderr'].map((name) => `-D${name}.encoding=UTF-8`);
  const definitions = Object.entries(properties).map(([name, value]) => `-D${name}=${value}`);
  return {
    executable: java,
    args: [...encodings, ...wordsOf(process.env.UIMA_JVM_OPTS), ...definitions, 'spanlight.bridge.Bridge'],
    env: { CLASSPATH: [classes.path, ...classPath].join(delimiter) },
  };
}
