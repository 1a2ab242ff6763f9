// Other implementations, fetched on first use, for the interop tests and the benchmarks to compare with.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CACHE } from './shared.mjs';

const WINDOWS = process.platform === 'win32';

/** The folder that `make` fills, once for each distinct `key`. A folder left half made is made again. */
function cached(kind, key, make) {
  const folder = join(CACHE, `${kind}-${createHash('sha256').update(JSON.stringify(key)).digest('hex').slice(0, 12)}`);
  if (!existsSync(join(folder, 'done'))) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    make(folder);
    writeFileSync(join(folder, 'done'), '');
  }
  return folder;
}

function run(program, args, options = {}) {
  execFileSync(program, args, { stdio: ['ignore', 2, 2], ...options });
}

function pom(coordinates) {
  const dependencies = coordinates.map((coordinate) => {
    const [group, artifact, version] = coordinate.split(':');
    return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></dependency>`;
  });
  return `<project><modelVersion>4.0.0</modelVersion><groupId>spanlight</groupId><artifactId>peer</artifactId>
<version>1</version><dependencies>${dependencies.join('')}</dependencies></project>`;
}

/** The class path of Maven artifacts (`group:artifact:version`) and all that they need. */
export function mavenClasspath(...coordinates) {
  const folder = cached('maven', coordinates, (cwd) => {
    writeFileSync(join(cwd, 'pom.xml'), pom(coordinates));
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies';
    run('mvn', ['--batch-mode', '--quiet', goal, '-DoutputDirectory=jars'], { cwd, shell: WINDOWS });
  });
  return join(folder, 'jars', '*');
}

/** Compiles Java source files against a class path, and gives the class path that runs them. */
export function compileJava(classpath, ...sources) {
  const key = [classpath, ...sources.map((source) => readFileSync(source, 'utf8'))];
  const folder = cached('java', key, (classes) =>
    run('javac', ['-nowarn', '-proc:none', '-encoding', 'UTF-8', '-cp', classpath, '-d', classes, ...sources]),
  );
  return folder + delimiter + classpath;
}

/** A Python interpreter that has the given packages (`name==version`). */
export function pythonWith(...packages) {
  const interpreter = (folder) => join(folder, WINDOWS ? 'Scripts/python.exe' : 'bin/python');
  return interpreter(
    cached('python', packages, (folder) => {
      run(WINDOWS ? 'python' : 'python3', ['-m', 'venv', folder]);
      run(interpreter(folder), ['-m', 'pip', 'install', '--quiet', ...packages]);
    }),
  );
}

/** Apache UIMA 3.6, with any further artifacts of the same release, such as `uimaj-cpe`. */
export function uima3Classpath(...artifacts) {
  const uima = ['uimaj-core', ...artifacts].map((artifact) => `org.apache.uima:${artifact}:3.6.0`);
  return mavenClasspath(...uima, 'org.slf4j:slf4j-nop:1.7.36');
}

/** The class path of Debian's Apache UIMA 2.10, which `uima-oracle install` installs. */
export function uima2Classpath() {
  const files = execFileSync('dpkg', ['-L', 'libuima-core-java', 'libuima-document-annotation-java'], {
    encoding: 'utf8',
  });
  return files.match(/^.*\/java\/[^/]*[a-z]\.jar$/gm).join(delimiter);
}
