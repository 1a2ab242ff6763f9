// Apache UIMA's name service, service wrapper and clients, for the interop tests and the benchmark.
import { execFileSync } from 'node:child_process';
import { delimiter } from 'node:path';
import { compileJava, mavenClasspath } from '../../../testing/peers.mjs';
import { shared } from '../../../testing/shared.mjs';

export const VNS_CLASS = 'org.apache.vinci.transport.vns.service.VNS';
export const SERVICE_CLASS = 'org.apache.uima.adapter.vinci.VinciAnalysisEngineService_impl';

const DEBIAN = ['core', 'cpe', 'document-annotation', 'adapter-vinci', 'vinci'].map((part) => `libuima-${part}-java`);
const MAVEN = ['core', 'cpe', 'document-annotation', 'adapter-vinci'].map(
  (part) => `org.apache.uima:uimaj-${part}:3.6.0`,
);

const LIBRARIES = {
  '2.10': () =>
    execFileSync('dpkg', ['-L', 'uima-examples', ...DEBIAN], { encoding: 'utf8' })
      .match(/^.*\/java\/[^/]*[a-z]\.jar$/gm)
      .join(delimiter),
  // The stock annotators were last published with UIMA 3.4.1. They run unchanged on 3.6.
  3.6: () => mavenClasspath(...MAVEN, 'org.apache.uima:uimaj-examples:3.4.1', 'org.slf4j:slf4j-nop:1.7.36'),
};

export const UIMA_VERSIONS = Object.keys(LIBRARIES);

/** With the stock annotators, the class Oracle, and any further Java sources. */
export function uimaClasspath(version, ...sources) {
  const oracle = ['Oracle', 'XmiWriterCasConsumer'].map((name) => shared(`tools/java/${name}.java`));
  return compileJava(LIBRARIES[version](), ...oracle, ...sources);
}

/** The arguments of `java`, up to the main class. */
export function javaArguments(classpath, vns) {
  const properties = {
    'file.encoding': 'UTF-8',
    'uima.datapath': shared('uima/examples/resources'),
    LOCAL_HOST: '127.0.0.1',
    VNS_HOST: vns.host,
    VNS_PORT: vns.port,
  };
  return [...Object.entries(properties).map(([name, value]) => `-D${name}=${value}`), '-cp', classpath];
}
