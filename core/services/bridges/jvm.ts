import { execFile } from 'node:child_process';
import { realpathSync, rmSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expandEntry, rootWith, statsOf } from '../../descriptors/class-path.ts';
import { SpanlightError } from '../../errors.ts';
import { CachedFolder } from '../../io/cache.ts';
import type { GuardedCommand } from '../process/guarded.ts';
import { copySources, type Sources, sourcesOf } from './sources.ts';

const SUFFIX = process.platform === 'win32' ? '.exe' : '';
const UIMA_CLASS = 'org/apache/uima/UIMAFramework.class';
const COMPILE_MS = 120_000;

const compiling = new Map<string, Promise<void>>();

function findJava(): string {
  const { JAVA_HOME, PATH = '' } = process.env;
  const folders = JAVA_HOME ? [join(JAVA_HOME, 'bin')] : PATH.split(delimiter).filter(Boolean);
  const java = folders.map((folder) => join(folder, `java${SUFFIX}`)).find((file) => statsOf(file)?.isFile());
  if (java) return realpathSync(java);
  const where = JAVA_HOME ? `in JAVA_HOME, which is ${JAVA_HOME}` : 'on the PATH';
  throw new SpanlightError('java-not-found', `Java was not found ${where}.`, {
    hint: 'Install a JDK, version 8 or later, and set JAVA_HOME to its folder.',
  });
}

/** The program and first arguments that compile. Some runtimes have the compiler's module but not its program. */
function compilerOf(java: string): string[] {
  // In a JDK 8, the PATH may lead to jre/bin/java.
  const beside = ['.', '../../bin'].map((folder) => join(dirname(java), folder, `javac${SUFFIX}`));
  const javac = beside.find(statsOf);
  return javac ? [javac] : [java, '-m', 'jdk.compiler/com.sun.tools.javac.Main'];
}

/** For a hint: Java passes over an entry that does not exist, and so hides a typing error. */
export function describeClassPath(classPath: string[]): string {
  const empty = classPath.filter((entry) => expandEntry(entry).length === 0);
  if (empty.length > 0) return `Nothing is at these entries of the class path: ${empty.join(', ')}.`;
  return `The class path is ${classPath.slice(0, 8).join(delimiter)}${classPath.length > 8 ? ' and more' : ''}.`;
}

function whyNotCompiled(output: string, java: string, classPath: string[]): SpanlightError {
  if (!/\.java:\d+/.test(output)) {
    return new SpanlightError('jdk-not-found', `${java} cannot compile the bridge, which takes a JDK.`, {
      hint: `Install a JDK, not only a JRE, and set JAVA_HOME to its folder. Java said: ${output.trim().split('\n')[0]}`,
    });
  }
  if (!rootWith(classPath, UIMA_CLASS)) {
    return new SpanlightError('uima-not-found', 'Apache UIMA is not on the class path.', {
      hint: `Add uimaj-core.jar, of UIMA 2 or 3, and what it needs with --classpath. ${describeClassPath(classPath)}`,
    });
  }
  const hint = /wrong version/.test(output)
    ? `The jars need a newer Java than ${java}. Set JAVA_HOME to one.`
    : `It needs UIMA 2.10 or later, and UIMA 3 needs slf4j-api. The compiler said: ${output.split('\n', 1)}`;
  return new SpanlightError('uima-not-usable', 'the bridge cannot be compiled against this Apache UIMA.', { hint });
}

async function compile(sources: Sources, java: string, classPath: string[], target: CachedFolder): Promise<void> {
  const cwd = target.draft();
  copySources(sources, cwd);
  const [program, ...first] = compilerOf(java);
  const options = ['-nowarn', '-proc:none', '-implicit:none', '-sourcepath', '.', '-encoding', 'UTF-8', '-d', '.'];
  const env = { ...process.env, CLASSPATH: classPath.join(delimiter) };
  try {
    const args = [...first, ...options, ...sources.map(([name]) => name)];
    await promisify(execFile)(program, args, { cwd, env, timeout: COMPILE_MS, windowsHide: true });
  } catch (error) {
    rmSync(cwd, { recursive: true, force: true });
    const { stdout = '', stderr = '', message } = error as Error & { stdout?: string; stderr?: string };
    throw whyNotCompiled(stderr + stdout || message, java, classPath);
  }
  target.publish(cwd);
}

/** Splits at spaces that are not within double quotes. */
const wordsOf = (text = '') => (text.match(/(?:[^\s"]|"[^"]*")+/g) ?? []).map((word) => word.replaceAll('"', ''));

/** The command that starts the bridge. UIMA 2 and 3 are compatible only in source, so it is compiled once for each. */
export async function jvmCommand(given: string[]): Promise<GuardedCommand> {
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
  return {
    executable: java,
    args: [...encodings, ...wordsOf(process.env.UIMA_JVM_OPTS), 'spanlight.bridge.Bridge'],
    env: { CLASSPATH: [classes.path, ...classPath].join(delimiter) },
  };
}
