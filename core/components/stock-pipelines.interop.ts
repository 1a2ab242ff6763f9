import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { stock, stockResources } from '../../testing/shared.mjs';
import { createEngine, createReader } from '../create.ts';
import { loadCas } from '../formats/index.ts';
import { judgedByUima2 } from '../formats/testing/oracle.ts';
import { described, filesIn, own } from './testing/harness.ts';
import { aggregateFile, cpeFile, expectSameCases, oracle, read, stockDocuments, stockTexts } from './testing/stock.ts';

const XMI_WRITER = 'cas_consumer/XmiWriterCasConsumer.xml';
const TOKENIZER = 'analysis_engine/SimpleTokenAndSentenceAnnotator.xml';
const NAMES = 'analysis_engine/NamesAndPersonTitles_TAE.xml';

async function run(cpe, ...options) {
  const { code, stderr } = await spanlight(['run', cpe, '--datapath', stockResources(), ...options]);
  expect(code, stderr).toBe(0);
}

/** Runs in both implementations the CPE that `make` gives for an output folder, and gives the two folders. */
async function runInBoth(make) {
  const [javas, ours] = [folderWith(), folderWith()];
  const [report] = await Promise.all([oracle(['run', make(javas)]), run(make(ours), '--threads', '2')]);
  expect(report).toContain('"failed":0');
  return [javas, ours];
}

/** Which document a reader calls the last depends on the order of the listing, and Java's has none. */
function forgetLastDocument(...folders) {
  for (const file of folders.flatMap((folder) => filesIn(folder).map((name) => join(folder, name)))) {
    writeFileSync(file, read(file).replace(/ lastSegment="\w+"/g, ''));
  }
  return folders;
}

function withSofaMappings(cpe, ...mappings) {
  const tags = mappings.map((names) => {
    const entries = Object.entries(names).map(
      ([own, name]) => `<sofaNameMapping ${own && `componentSofaName="${own}"`} cpeSofaName="${name}"/>`,
    );
    return entries.length > 0 ? `<sofaNameMappings>${entries.join('')}</sofaNameMappings>` : '';
  });
  writeFileSync(
    cpe,
    read(cpe).replaceAll('</descriptor>', (end) => end + (tags.shift() ?? '')),
  );
  return cpe;
}

it("finds in the guide's walk-through what Apache UIMA finds, at the same offsets", async () => {
  const engine = 'tutorial/ex6/UimaMeetingDetectorTAE.xml';
  const [javas, ours] = [folderWith(), folderWith()];
  await oracle(['analyze', stock(engine), stockDocuments(), javas]);
  await run(cpeFile(stockDocuments(), 2, TOKENIZER, engine, `${XMI_WRITER},OutputDirectory=${ours}`));
  const table = await oracle(['agree', join(ours, 'typesystem.xml'), javas, ours]);
  // Java's own reader finds 54 acronyms: it keeps a byte-order mark, which then sticks to a leading "UIMA".
  const counts = { RoomNumber: 44, DateAnnot: 14, TimeAnnot: 26, Meeting: 13, UimaMeeting: 9, UimaAcronym: 55 };
  for (const [type, count] of Object.entries(counts)) expect(table).toContain(`.${type}\t${count}\t${count}\t1.00000`);
});

describe('views', () => {
  it('translates as the Sofa example does', async () => {
    const input = folderWith({ 'a.txt': 'This  beer\tIS good 😀\n', 'b.txt': ' ' });
    const folders = await runInBoth((out) =>
      withSofaMappings(
        cpeFile(input, 1, 'analysis_engine/SofaExampleAnnotator.xml', `${XMI_WRITER},OutputDirectory=${out}`),
        { '': 'EnglishDocument' },
        {},
        { '': 'EnglishDocument' },
      ),
    );
    await expectSameCases(...forgetLastDocument(...folders));
  });

  it('takes out the text that the XML detagger takes out', async () => {
    // Java's detagger fails on the reader's source information, so the texts come from an engine alone.
    const [input, javas, ours] = [stockTexts('.xml'), folderWith(), folderWith()];
    const texts = folderWith(Object.fromEntries(filesIn(input).map((name) => [`${name}.txt`, read(input, name)])));
    const engine = aggregateFile(
      { Detagger: stock('analysis_engine/XmlDetagger.xml'), Types: stock('cas_consumer/AnnotationPrinter.xml') },
      {
        flow: { kind: 'fixed', nodes: ['Detagger'] },
        parameters: [{ name: 'File', type: 'String', overrides: ['Types/outputFile'] }],
        settings: [{ name: 'File', value: join(folderWith(), 'unused') }],
        capabilities: [{ inputSofas: ['_InitialView'], outputSofas: ['plainTextDocument'] }],
        sofaMappings: [{ component: 'Detagger', componentSofa: 'xmlDocument', aggregateSofa: '_InitialView' }],
      },
    );
    await oracle(['analyze', engine, texts, javas]);
    expect((await spanlight(['analyze', engine, texts, '--out', ours, '--no-source-info'])).code).toBe(0);
    await expectSameCases(javas, ours);
  });
});

it.each([
  ['SegmenterAndTokenizerAE', 3],
  ['Segment_Annotate_Merge_AE', 1],
])('%s gives the CASes that it gives in Apache UIMA', async (name, count) => {
  const texts = stockTexts();
  const text = filesIn(texts).map((file) => read(texts, file));
  const input = folderWith({ 'long.txt': text.join('\n').repeat(14) });
  const writing = (out) =>
    aggregateFile(
      { Multiplier: stock(`cas_multiplier/${name}.xml`), Writer: stock('cas_consumer/XCasWriterCasConsumer.xml') },
      {
        parameters: [{ name: 'Out', type: 'String', overrides: ['Writer/OutputDirectory'] }],
        settings: [{ name: 'Out', value: out }],
      },
    );
  const folders = await runInBoth((out) => cpeFile(input, 1, writing(out)));
  // The two name segments differently but in the same order, and the oracle goes by a file's extension.
  const [javas, ours] = folders.map((folder) =>
    filesIn(folder)
      .filter((file) => file.startsWith('long.txt'))
      .map((file) => join(folderWith({ 'cas.xcas': read(folder, file) }), 'cas.xcas')),
  );
  expect([javas.length, ours.length]).toEqual([count, count]);
  const rows = javas.map((file, index) => [join(folders[1], 'typesystem.xml'), file, ours[index]]);
  expect(await judgedByUima2(rows)).toBe(`${count} of ${count} equal`);
});

describe('consumers', () => {
  it('prints the lines that the annotation printer prints', async () => {
    const input = stockTexts();
    const folders = await runInBoth((out) =>
      cpeFile(input, 1, NAMES, `cas_consumer/AnnotationPrinter.xml,outputFile=${join(out, 'list.txt')}`),
    );
    // Neither the order of the documents nor that of annotations with the same span is fixed in Java.
    const [javas, ours] = folders.map((folder) =>
      read(folder, 'list.txt')
        .split('<++++NEW DOCUMENT++++>')
        .map((entry) => entry.trim().split('\n').sort().join('\n'))
        .sort(),
    );
    expect(ours).toEqual(javas);
    expect(ours).toHaveLength(9);
  });

  it('writes the inline XML that Apache UIMA writes, but for its indentation', async () => {
    const input = stockTexts();
    const folders = await runInBoth((out) =>
      cpeFile(
        input,
        1,
        'tutorial/ex4/MeetingDetectorTAE.xml',
        `cas_consumer/InlineXmlCasConsumer.xml,OutputDirectory=${out}`,
      ),
    );
    const plain = (xml) =>
      xml
        .replace(/(lastSegment|shortDateString)="[^"]*"|\s|&#1[03];/g, '')
        .replace(/<([\w.]+SourceDocumentInformation)(sofa.*?)\/>/, '<$1$2></$1>');
    const [javas, ours] = forgetLastDocument(...folders).map((folder) =>
      filesIn(folder).map((name) => [name, plain(read(folder, name))]),
    );
    expect(ours).toEqual(javas);
    expect(ours).toHaveLength(8);
  });

  it.each(['XmiWriterWithTutorialTypeSystem', 'XmiEcoreCasConsumer'])(
    'writes with %s what the XMI reader reads back',
    async (name) => {
      const [input, out] = [stockTexts(), folderWith()];
      await run(cpeFile(input, 1, `cas_consumer/${name}.xml,OutputDirectory=${out}`));
      const { typeSystem } = loadCas(join(out, 'UIMA_Seminars.txt.xmi'));
      const reader = await createReader(
        described(stock('collection_reader/XmiCollectionReader.xml'), { InputDirectory: out }),
        { typeSystem },
      );
      const cas = reader.newCas();
      expect(await reader.count()).toBe(8);
      for await (const document of reader.documents()) {
        await reader.fill(document, cas);
        expect(cas.documentText).toBe(read(input, document.name));
      }
    },
  );

  it('refuses only the Ecore model', async () => {
    const parameters = { OutputDirectory: folderWith(), WriteEcoreTypeSystem: true };
    const starting = createEngine(described(stock('cas_consumer/XmiEcoreCasConsumer.xml'), parameters));
    await expect(starting).rejects.toMatchObject({ code: 'unsupported-ecore' });
  });

  it('has reader and writer descriptors of its own that Apache UIMA runs', async () => {
    const out = folderWith();
    const writers = ['XmiWriter', 'XcasWriter', 'InlineXmlWriter'].map(
      (name) => `${own(`consumers/${name}`)},OutputDirectory=${join(out, name)}`,
    );
    const cpe = cpeFile(
      stockTexts(),
      1,
      own('annotators/Rooms'),
      ...writers,
      `${own('consumers/AnnotationPrinter')},outputFile=${join(out, 'list')}`,
    );
    writeFileSync(
      cpe,
      read(cpe).replace(/[^"]*FileSystemCollectionReader.xml/, pathToFileURL(own('readers/FileSystemReader')).href),
    );
    expect(await oracle(['run', cpe])).toContain('"processed":8,"failed":0');
    expect(filesIn(out)).toHaveLength(3 * 8 + 1);
  });

  it('runs the aggregate that holds a consumer', async () => {
    const cwd = folderWith();
    const { code } = await spanlight(['run', cpeFile(stockTexts(), 2, 'MixedAggregate.xml')], { cwd });
    expect([code, loadCas(join(cwd, 'temp-uima-output/xcaswriter/UIMA_Seminars.txt')).count('Name') > 0]).toEqual([
      0,
      true,
    ]);
  });
});

it.each([
  ['Integrated', '.txt', '_InitialView', 13],
  ['WithXmlDetagging', '.xml', 'detaggedDocument', 13],
])('runs the stock CPE MeetingFinderCPE_%s', async (name, extension, view, meetings) => {
  const out = folderWith();
  const settings = [
    `File System Collection Reader/InputDirectory=${stockTexts(extension)}`,
    `XMI Writer CAS Consumer/OutputDirectory=${out}`,
  ];
  await run(
    stock(`collection_processing_engine/MeetingFinderCPE_${name}.xml`),
    ...settings.flatMap((setting) => ['--set', setting]),
  );
  const cases = filesIn(out)
    .filter((file) => file.endsWith('.xmi'))
    .map((file) => loadCas(join(out, file)).view(view));
  expect(cases.reduce((sum, cas) => sum + cas.count('Meeting'), 0)).toBe(meetings);
});
