// Tries the counterparts that uima.md gives. Each trial is named after words in its row.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Registry } from 'prom-client';
import { expect, it, onTestFinished, vi } from 'vitest';
import { plain, pipeline as project } from '../core/cpe/testing/pipelines.ts';
import { casFor, component } from '../core/engine/testing/engines.ts';
import * as api from '../core/index.ts';
import { installedFile } from '../core/io/installation.ts';
import { folderWith } from '../testing/files.ts';

const PAGE = readFileSync(installedFile('docs/uima.md'), 'utf8');

const builtIn = (name) => installedFile('descriptors', `${name}.xml`);
const ROOMS = builtIn('annotators/Rooms');
const TOKENS = builtIn('annotators/TokensAndSentences');
const TEXT = 'Come to GN-K35 now. Bring tea.';
const [COME, TO, ROOM] = [
  { begin: 0, end: 4 },
  { begin: 5, end: 7 },
  { begin: 8, end: 14 },
];

const codeOf = (call) =>
  Promise.resolve()
    .then(call)
    .then(String, (error) => error.code);
const texts = (annotations) => annotations.map(({ coveredText }) => coveredText);
const stages = ({ delegates }) => delegates.map(({ name }) => name);

async function analysed(options = {}) {
  const engine = await api.createEngine(api.describePipeline('Both', [TOKENS, ROOMS]), options);
  const cas = casFor(engine, TEXT, 'en');
  return { engine, cas, trace: await engine.process(cas) };
}

async function selected(options) {
  const { cas } = await analysed();
  return texts(cas.select('Token', options));
}

async function reloaded(name) {
  const { cas, engine } = await analysed();
  const file = join(folderWith(), name);
  api.saveCas(cas, file);
  return texts(api.loadCas(file, { into: engine.newCas() }).select('RoomNumber'));
}

const withValue = (xml) => readFileSync(ROOMS, 'utf8').replace('<primitive>true</primitive>', xml);
const problemsWith = (text) => api.validateFile(ROOMS, { text }).map(({ severity, code }) => `${severity} ${code}`);
const importing = (location) => ({ kind: 'typeSystem', imports: [{ location }] });

async function warningsOf(settings) {
  const { run, log } = project(plain(1), ['Recorder'], settings);
  const { status, error } = await run();
  return [error?.code ?? status, log.filter(({ level }) => level === 'warning').length];
}

const TRIALS = {
  '`toXML`': [
    async () => api.parseDescriptor(api.descriptorToXml(await api.loadDescriptor(ROOMS))).kind,
    'analysisEngine',
  ],
  '`produceCasInitializer`': [
    async () => {
      const initializer = component('I', {
        initializeCas: (bytes, cas) => cas.setSofaData({ text: `${bytes.length}` }),
      });
      const source = component('R', { documents: () => [{ name: 'a', text: 'é' }], count: () => 1 });
      const reader = await api.createReader(source, { initializer });
      const cas = reader.newCas();
      for await (const document of reader.documents()) await reader.fill(document, cas);
      return [cas.documentText, await reader.count()];
    },
    ['2', 1],
  ],
  '`produceCasConsumer`': [
    async () => {
      const [first, second] = [folderWith(), folderWith()];
      const descriptor = await api.loadDescriptor(builtIn('consumers/InlineXmlWriter'));
      api.setParameter(descriptor, 'OutputDirectory', first);
      const consumer = await api.createEngine(descriptor);
      consumer.setParameter('OutputDirectory', second);
      await consumer.reconfigure();
      const { cas } = await analysed();
      cas.origin = { name: 'a' };
      await consumer.process(cas);
      return [consumer.parameter('OutputDirectory') === second, readFileSync(join(second, 'a.xml'), 'utf8')];
    },
    [true, expect.stringContaining('RoomNumber')],
  ],
  '`processAndOutputNewCASes`': [
    async () => {
      const descriptor = await api.loadDescriptor(builtIn('multipliers/Segmenter'));
      api.setParameter(descriptor, 'SegmentSize', 2);
      const engine = await api.createEngine(descriptor);
      const parts = [];
      for await (const part of engine.outputs(casFor(engine, 'one\ntwo\n'))) parts.push(part.documentText);
      return [parts.length > 1, parts.join('')];
    },
    [true, 'one\ntwo\n'],
  ],
  '`-DUimaExternalOverrides`': [
    async () => {
      vi.stubEnv('UIMA_EXTERNAL_OVERRIDES', join(folderWith({ 'a.settings': 'size = 7' }), 'a.settings'));
      const parameters = { Size: { type: 'Integer', externalOverrideName: 'size' } };
      return (await api.createEngine(component('A', { process() {} }, { parameters }))).parameter('Size');
    },
    7,
  ],
  '`ResultSpecification`': [
    async () => {
      const engine = await api.createEngine(builtIn('annotators/DatesAndTimes'), { results: ['TimeAnnot'] });
      const cas = casFor(engine, 'On 5/6/2003 at 10:30 AM.', 'en');
      await engine.process(cas);
      return [cas.count('DateAnnot'), cas.count('TimeAnnot')];
    },
    [0, 1],
  ],
  '`CasPool.getCas(timeout)`': [
    async () => {
      const pool = new api.CasPool(1, (await analysed()).engine);
      return pool.use(() => codeOf(() => pool.acquire({ timeoutMs: 1 })));
    },
    'pool-timeout',
  ],
  '`PROCESS_TRACE_ENABLED`': [
    async () => stages((await analysed({ processTrace: true })).trace),
    ['TokensAndSentences', 'Rooms'],
  ],
  '`AnalysisEngineManagement`': [async () => (await analysed()).engine.statistics(), { name: 'Both', cases: 1 }],
  '`PARAM_MBEAN_NAME_PREFIX`': [
    async () => {
      const registry = new Registry();
      await api.registerMetrics((await analysed()).engine, { prefix: 'acme_', registry });
      return registry.metrics();
    },
    expect.stringContaining('acme_cases_processed_total{component="Both/Rooms"} 1'),
  ],
  '`JCAS_CACHE_ENABLED`': [
    async () => {
      const isKept = ({ cas }) => cas.select('Token').includes(cas.select('Token')[0]);
      const options = { initialHeapSize: 1_000_000, socketKeepAlive: false };
      return Promise.all([true, false].map((objectCache) => analysed({ ...options, objectCache }).then(isKept)));
    },
    [true, false],
  ],
  '`UIMAException`': [
    async () => {
      const engine = await api.createEngine(component('A', { process: (cas) => cas.view('none') }));
      const error = await engine.process(engine.newCas()).catch((thrown) => thrown);
      return [error instanceof api.SpanlightError, error instanceof api.ComponentError, error.code];
    },
    [true, true, 'unknown-view'],
  ],
  '`CasCreationUtils.createCas(list)`': [
    () => {
      const ofRange = (range) => ({ kind: 'typeSystem', types: [{ name: 'a.T', features: [{ name: 'f', range }] }] });
      return codeOf(() => api.createCas(api.casDefinitionOf(ofRange('uima.cas.String'), ofRange('uima.cas.Float'))));
    },
    'type-conflict',
  ],
  '`setSofaDataURI`': [
    () => {
      const cas = api.createCas();
      cas.createView('bytes').setSofaData({ bytes: Uint8Array.of(1, 2), mimeType: 'audio/wav' });
      cas.createView('array').setSofaData({ array: cas.createArray('uima.cas.FloatArray', [0.5]) });
      cas.createView('far').setSofaData({ uri: 'file:a.wav' });
      const again = api.parseCas(api.serializeCas(cas), { typeSystem: cas.typeSystem });
      const [, bytes, array, far] = again.views().map(({ sofaData }) => sofaData);
      return [[...bytes.bytes], bytes.mimeType, [...array.array], far.uri];
    },
    [[1, 2], 'audio/wav', [0.5], 'file:a.wav'],
  ],
  '`removeFsFromIndexes`': [
    () => {
      const types = [{ name: 'a.T', supertype: 'uima.cas.TOP', features: [{ name: 'n', range: 'uima.cas.Integer' }] }];
      const cas = api.createCas({
        types,
        indexes: [{ label: 'ByN', type: 'a.T', kind: 'sorted', keys: [{ feature: 'n' }] }],
      });
      const made = [3, 1, 2].map((n) => cas.create('T', { n }));
      for (const each of made) cas.add(each);
      cas.remove(made[2]);
      made[0].set('n', 0);
      return [
        [...cas.index('ByN')].map((each) => each.get('n')),
        cas.select('TOP').filter(({ n }) => n !== undefined).length,
      ];
    },
    [[0, 1], 2],
  ],
  '`CasCopier`': [
    async () => {
      const { cas, engine } = await analysed();
      const [copy] = casFor(engine, TEXT).copy(cas.select('RoomNumber'));
      cas.reset();
      return [copy.coveredText, copy.building];
    },
    ['GN-K35', 'Hawthorne'],
  ],
  '`XmlCasSerializer`': [() => reloaded('a.xmi'), ['GN-K35']],
  '`XCASSerializer`': [() => reloaded('a.xcas'), ['GN-K35']],
  '`selectCovered`': [() => selected({ coveredBy: { begin: 0, end: 9 } }), ['Come', 'to']],
  '`selectCovering`': [() => selected({ covering: { begin: 1, end: 2 } }), ['Come']],
  '`selectOverlapping`': [() => selected({ overlapping: { begin: 3, end: 6 } }), ['Come', 'to']],
  '`selectPreceding`': [() => selected({ preceding: ROOM, limit: 1 }), ['to']],
  '`selectFollowing`': [() => selected({ following: COME, limit: 1 }), ['to']],
  '`selectBetween`': [() => selected({ following: COME, preceding: ROOM }), ['to']],
  '`selectAt`': [() => selected({ covering: TO, coveredBy: TO }), ['to']],
  '`IndexWriter`': [
    async () => {
      const folder = folderWith();
      const writer = new api.IndexWriter(folder);
      writer.add((await analysed()).cas, { name: 'a' });
      writer.commit();
      writer.close();
      const index = api.openIndex(folder);
      onTestFinished(() => index.close());
      return (await index.search('<RoomNumber building="Hawthorne"/>')).hits;
    },
    [{ document: 'a' }],
  ],
  '`setTimer`': [() => warningsOf({ timer: 'org.apache.uima.internal.util.JavaTimer' }), ['completed', 0]],
  'any other class refused': [() => warningsOf({ timer: 'acme.Timer' }), ['java-class', 0]],
  '`inputQueueSize`': [() => warningsOf({ inputQueueSize: 5, deployAs: 'interactive' }), ['completed', 2]],
  'an unknown element': [
    () => {
      const text = withValue('<primitive>true</primitive><odd/>');
      return [problemsWith(text), api.descriptorToXml({ ...api.parseDescriptor(text), name: 'New' })];
    },
    [['warning unknown-element'], expect.stringContaining('<odd/>')],
  ],
  'a Boolean other than': [() => problemsWith(withValue('<primitive>yes</primitive>')), ['error invalid-value']],
  '`jar:` URL': [() => codeOf(() => api.casDefinitionOf(importing('jar:file:a.jar!/T.xml'))), 'import-not-found'],
  '`envVarRef`': [
    () => {
      vi.stubEnv('SIMPLE', 'true');
      return problemsWith(withValue('<primitive><envVarRef>SIMPLE</envVarRef></primitive>'));
    },
    [],
  ],
  'a control character in XMI': [
    async () => Buffer.from(api.serializeCas(casFor((await analysed()).engine, 'a\x01'))).toString(),
    expect.stringMatching(/^<\?xml version="1\.1"/),
  ],
  'binary and compressed CAS forms': [() => codeOf(() => api.parseCas(Buffer.from('UIMA\0\0\0\x01'))), 'binary-cas'],
};

it.each(Object.entries(TRIALS))('the row with %s holds', async (words, [trial, outcome]) => {
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(PAGE.split('\n').filter((line) => line.startsWith('|') && line.includes(words))).not.toEqual([]);
  expect({ outcome: await trial() }).toMatchObject({ outcome });
});
