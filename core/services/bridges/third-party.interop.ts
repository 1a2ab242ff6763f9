import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { execute, spanlight } from '../../../testing/cli.ts';
import { folderWith } from '../../../testing/files.ts';
import { compileJava, mavenClasspath } from '../../../testing/peers.mjs';
import { shared } from '../../../testing/shared.mjs';
import { aggregateOf, casWith, filesIn, textsOf } from '../../components/testing/harness.ts';
import { expectSameCases, stockTexts } from '../../components/testing/stock.ts';
import { descriptorToXml } from '../../descriptors/write.ts';
import { loadCas } from '../../formats/index.ts';
import { started } from './testing/guests.ts';

const framework = 'org.apache.uima.java';
const OLD_DKPRO = 'de.tudarmstadt.ukp.dkpro.core';
const TOKEN = `${OLD_DKPRO}.api.segmentation.type.Token`;

/** Runs an aggregate under Apache UIMA and through the bridge, and gives one of our results once all are equal. */
async function sameAsUnderUima(aggregate, classPath, files = {}) {
  const cwd = folderWith({ 'engine.xml': descriptorToXml({ ...aggregate, framework }), ...files });
  const texts = stockTexts();
  writeFileSync(join(texts, 'emoji.txt'), 'Dr. Ada 😀 paid 42 coins in New York. Größe 7 🚀!\r\n\r\nNextParagraph');
  const oracle = compileJava(classPath, shared('tools/java/Oracle.java'));
  const uima = await execute('java', ['-cp', oracle, 'Oracle', 'analyze', 'engine.xml', texts, 'uima'], { cwd });
  expect(uima.code, uima.stderr).toBe(0);
  const flags = ['--out', 'ours', '--no-source-info', '--threads', '1', '--classpath', classPath];
  const ours = await spanlight(['analyze', 'engine.xml', texts, ...flags], { cwd });
  expect(ours.code, ours.stderr).toBe(0);
  await expectSameCases(join(cwd, 'uima'), join(cwd, 'ours'));
  return readFileSync(join(cwd, 'ours', 'emoji.txt.xmi'), 'utf8');
}

describe.each([
  ['UIMA 2', 'org.apache.uima:ruta-core:2.8.0'],
  ['UIMA 3', 'org.apache.uima:ruta-core:3.5.0'],
])('Ruta on %s', (_, artifact) => {
  it('runs a script from the data path with the results that it has under Apache UIMA', async () => {
    const script = `NUM{-> CREATE(acme.Amount, "unit" = "coins")} "coins";\n(CW CW+){-> acme.Name};\n`;
    const types = [
      { name: 'acme.Name' },
      { name: 'acme.Amount', features: [{ name: 'unit', range: 'uima.cas.String' }] },
    ];
    const ruta = { name: 'org.apache.uima.ruta.engine.BasicEngine' };
    const aggregate = aggregateOf(
      { Ruta: ruta, Types: typesOnly({ types }) },
      {
        flow: { kind: 'fixed', nodes: ['Ruta'] },
        parameters: [{ name: 'Script', type: 'String', overrides: ['Ruta/mainScript'] }],
        settings: [{ name: 'Script', value: 'Main' }],
      },
    );
    const xmi = await sameAsUnderUima(aggregate, mavenClasspath(artifact), { 'Main.ruta': script });
    expect(xmi).toMatch(/<acme:Amount [^>]*begin="16" end="18" unit="coins"/);
    expect(xmi).toMatch(/<acme:Name [^>]*begin="28" end="36"/);
  });
});

/** UIMA lets only a primitive declare types, so an aggregate's own come from a delegate that is not in the flow. */
function typesOnly(typeSystem) {
  const implementation = 'org.apache.uima.fit.component.NoOpAnnotator';
  return { kind: 'analysisEngine', name: 'Types', framework, implementation, typeSystem };
}

describe.each([
  ['UIMA 2', OLD_DKPRO, `${OLD_DKPRO}:${OLD_DKPRO}.tokit-asl:1.10.0`, '2.10.2'],
  ['UIMA 3', 'org.dkpro.core', 'org.dkpro.core:dkpro-core-tokit-asl:2.4.0', '3.4.1'],
])('DKPro Core on %s', (_, prefix, artifact, uima) => {
  // The judge's source refers to UIMA's CPE.
  const classPath = () => mavenClasspath(artifact, `org.apache.uima:uimaj-cpe:${uima}`);

  it('segments with the results that it has under Apache UIMA', async () => {
    const steps = ['BreakIteratorSegmenter', 'CamelCaseTokenSegmenter', 'ParagraphSplitter'];
    const delegates = Object.fromEntries(steps.map((step) => [step, { name: `${prefix}.tokit.${step}` }]));
    // Without uimaFIT's factory, UIMA does not read types.txt.
    const Types = typesOnly({ imports: [{ name: 'desc.type.LexicalUnits_customized' }] });
    const aggregate = aggregateOf({ ...delegates, Types }, { flow: { kind: 'fixed', nodes: steps } });
    expect(await sameAsUnderUima(aggregate, classPath())).toMatch(/:Token [^>]*begin="53" end="57"/);
  });

  it("needs no types in its descriptor, since the jars' types.txt list them", async () => {
    const implementation = `${prefix}.tokit.BreakIteratorSegmenter`;
    const engine = await started({ kind: 'analysisEngine', framework, implementation }, { classPath: [classPath()] });
    const cas = casWith(engine, 'One 😀 two.');
    await engine.process(cas);
    expect(textsOf(cas, TOKEN)).toEqual(['One', '😀', 'two', '.']);
  });
});

describe.each([
  ['UIMA 2', 'org.apache.uima:uimaj-core:2.9.0', 'org.apache.ctakes:ctakes-core:5.1.0'],
  ['UIMA 3', 'org.apache.uima:uimaj-core:3.5.0', 'org.apache.ctakes:ctakes-core:6.0.0'],
])('cTAKES on %s', (_, ...artifacts) => {
  it('finds sections, sentences and tokens with the results that it has under Apache UIMA', async () => {
    const typeSystem = { imports: [{ name: 'org.apache.ctakes.typesystem.types.TypeSystem' }] };
    const steps = ['SimpleSegmentAnnotator', 'SentenceDetector', 'TokenizerAnnotatorPTB'].map((name) => [
      name,
      { kind: 'analysisEngine', name, framework, implementation: `org.apache.ctakes.core.ae.${name}`, typeSystem },
    ]);
    const xmi = await sameAsUnderUima(aggregateOf(Object.fromEntries(steps)), mavenClasspath(...artifacts));
    expect(xmi).toMatch(/:NumToken [^>]*begin="16" end="18"/);
    expect(xmi).toMatch(/:Sentence [^>]*begin="0" end="37"/);
  });
});

it("runs a CPE of DKPro Core's reader and segmenter, and names the documents as the reader does", async () => {
  const classPath = mavenClasspath(
    ...['io-text', 'tokit'].map((name) => `org.dkpro.core:dkpro-core-${name}-asl:2.4.0`),
  );
  const settings = [
    { name: 'sourceLocation', value: 'in/**/*.txt' },
    { name: 'language', value: 'en' },
  ];
  const cpe = descriptorToXml({
    kind: 'cpe',
    reader: { descriptor: { name: 'org.dkpro.core.io.text.TextReader' }, settings },
    processors: [
      { name: 'Segmenter', descriptor: { name: 'org.dkpro.core.tokit.BreakIteratorSegmenter' } },
      {
        name: 'Writer',
        descriptor: { name: 'spanlight.consumers.XmiWriter' },
        settings: [{ name: 'OutputDirectory', value: 'out' }],
      },
    ],
  });
  const cwd = folderWith({ 'cpe.xml': cpe, 'in/a.txt': 'One 😀 two.', 'in/more/b.txt': 'Three.' });
  const { code, stderr } = await spanlight(['run', 'cpe.xml'], { cwd, env: { UIMA_CLASSPATH: classPath } });
  expect(code, stderr).toBe(0);
  expect(filesIn(join(cwd, 'out'))).toEqual(['a.txt.xmi', 'more/b.txt.xmi', 'typesystem.xml']);
  const cas = loadCas(join(cwd, 'out/a.txt.xmi'));
  expect(textsOf(cas, TOKEN)).toEqual(['One', '😀', 'two', '.']);
  expect(cas.select('DocumentAnnotation').map(({ type }) => type.shortName)).toEqual(['DocumentMetaData']);
});
