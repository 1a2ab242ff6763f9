// A small project of a user's, for the tests of the host and of the window.
import { fileURLToPath } from 'node:url';

export const bundled = (name) => fileURLToPath(new URL(`../../descriptors/${name}`, import.meta.url));

const NAMESPACE = 'xmlns="http://uima.apache.org/resourceSpecifier"';

export const setting = (name, value, type = 'string') =>
  `<nameValuePair><name>${name}</name><value><${type}>${value}</${type}></value></nameValuePair>`;

export const parameter = (name, type, more = '') =>
  `<configurationParameter><name>${name}</name><type>${type}</type>${more}</configurationParameter>`;

export const engine = (name, metadata = '') => `<analysisEngineDescription ${NAMESPACE}>
  <frameworkImplementation>spanlight.js</frameworkImplementation>
  <primitive>true</primitive>
  <annotatorImplementationName>./moody.mjs</annotatorImplementationName>
  <analysisEngineMetaData><name>${name}</name>
    ${metadata}
  </analysisEngineMetaData>
</analysisEngineDescription>`;

export const processor = (name, location, settings = '') =>
  `<casProcessor deployment="integrated" name="${name}"><descriptor><import location="${location}"/></descriptor>${
    settings && `<configurationParameterSettings>${settings}</configurationParameterSettings>`
  }</casProcessor>`;

/** The first processor is on line 7, and each has a line. */
export const cpe = (input, ...processors) => `<cpeDescription ${NAMESPACE}>
  <collectionReader><collectionIterator>
    <descriptor><import location="${bundled('readers/FileSystemReader.xml')}"/></descriptor>
    <configurationParameterSettings>${input ? setting('InputDirectory', input) : ''}</configurationParameterSettings>
  </collectionIterator></collectionReader>
  <casProcessors casPoolSize="1" processingUnitThreadCount="1">
    ${processors.join('\n    ')}
  </casProcessors>
  <cpeConfig><numToProcess>-1</numToProcess><checkpoint file="" batch="1"/></cpeConfig>
</cpeDescription>`;

/**
 * An annotator that does what its document says: it fails on "fail", and on "wait" holds on until a
 * file named "go" lies beside it. It notes each document that it has finished in "seen.log".
 */
export const MOODY = {
  'moody.xml': engine('Moody'),
  'moody.mjs': `import { appendFileSync, existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
export default class {
  initialize(context) { this.logger = context.logger; }
  async process({ documentText: text }) {
    this.logger.info('reading ' + text);
    if (text.includes('fail')) throw new Error('cannot bear <b>this</b> text');
    while (text.includes('wait') && !existsSync(new URL('go', import.meta.url))) await setTimeout(10);
    appendFileSync(new URL('seen.log', import.meta.url), text + '\\n');
  }
}`,
};

/** Files under `in/`, named so that they are read in this order. */
export const documents = (texts) =>
  Object.fromEntries(texts.map((text, at) => [`in/${String(at).padStart(3, '0')}.txt`, text]));

/** Two documents that pass, one that waits, and many more. */
export const WAITING = ['first', 'second', 'wait', ...Array.from({ length: 97 }, (_, at) => `later ${at}`)];
