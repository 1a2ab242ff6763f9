import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../../testing/files.ts';
import { TypeSystem } from '../../cas/index.ts';
import { loadCasDefinition } from '../../descriptors/cas-definition.ts';
import { loadCas } from '../../formats/index.ts';
import { casWith, engineOf, filesIn, own } from '../testing/harness.ts';

const typeSystem = new TypeSystem(loadCasDefinition(own('org/apache/uima/examples/SourceDocumentInformation')));

/** Writes a CAS for each source, whose text is its number, and gives the texts of all CAS files by path. */
async function written(sources, writer = 'consumers/XmiWriter') {
  const folder = folderWith();
  const engine = await engineOf(writer, { OutputDirectory: join(folder, 'out') }, { typeSystem });
  for (const [number, { uri, offsetInSource, ...origin }] of sources.entries()) {
    const cas = casWith(engine, String(number));
    if (uri) cas.annotate('SourceDocumentInformation', 0, 0, { uri, offsetInSource });
    if (origin.name !== undefined) cas.origin = origin;
    await engine.process(cas);
  }
  expect(filesIn(folder)).toContain('out/typesystem.xml');
  const files = filesIn(folder).filter((file) => file !== 'out/typesystem.xml');
  return Object.fromEntries(files.map((file) => [file, loadCas(join(folder, file)).documentText]));
}

describe('the CAS writers', () => {
  it('mirror the input folder', async () => {
    expect(await written([{ name: 'x/a.txt' }, { name: 'y/a.txt' }, { name: 'x/a.txt', part: '2' }])).toEqual({
      'out/x/a.txt.xmi': '0',
      'out/y/a.txt.xmi': '1',
      'out/x/a.txt.part-2.xmi': '2',
    });
    expect(await written([{ name: 'a.txt' }], 'consumers/XcasWriter')).toEqual({ 'out/a.txt.xcas': '0' });
  });

  it('name a CAS that has no origin as UIMA does', async () => {
    const sources = [{ uri: 'file:/in/a b.txt' }, { uri: 'file:/in/a b.txt', offsetInSource: 70 }, {}];
    expect(await written(sources)).toEqual({ 'out/a b.txt.xmi': '0', 'out/a b.txt_70.xmi': '1', 'out/doc0.xmi': '2' });
  });

  it('keep awkward names apart, and inside the folder', async () => {
    const names = [
      '../a',
      '/a',
      'a',
      './a',
      'x//a',
      'x/a',
      '..\\a',
      'a\0',
      '',
      'a.part-1',
      'é'.repeat(200),
      'é'.repeat(201),
    ];
    const uris = ['file:/x/same', 'file:/y/same', 'file:/x/..', 'http://localhost/'];
    const sources = [...names.map((name) => ({ name })), { name: 'a', part: '1' }, ...uris.map((uri) => ({ uri }))];
    const files = Object.keys(await written(sources));
    expect(files.filter((file) => file.startsWith('out/'))).toHaveLength(sources.length);
  });

  it('never overwrite the source of a document', async () => {
    const folder = folderWith({ 'a.txt': 'precious' });
    const engine = await engineOf('consumers/XcasWriter', { OutputDirectory: folder, FileExtension: '' });
    const cas = casWith(engine, 'precious');
    cas.origin = { name: 'a.txt', file: join(folder, 'a.txt') };
    await expect(engine.process(cas)).rejects.toThrow('overwrite its own source');
    expect(readFileSync(join(folder, 'a.txt'), 'utf8')).toBe('precious');
  });

  it.each([
    [false, '1.1'],
    [true, '1.0'],
  ])('with Xml10 %s write a control character as XML %s', async (Xml10, version) => {
    const folder = folderWith();
    const engine = await engineOf('consumers/XmiWriter', { OutputDirectory: folder, Xml10 }, { log() {} });
    await engine.process(casWith(engine, 'a\x01'));
    expect(readFileSync(join(folder, 'doc0.xmi'), 'utf8')).toContain(`<?xml version="${version}"`);
  });
});

it('writes inline XML without the annotations that cross others', async () => {
  const folder = folderWith();
  const features = [
    { name: 'score', range: 'uima.cas.Float' },
    { name: 'labels', range: 'uima.cas.StringArray' },
  ];
  const types = new TypeSystem({ types: [{ name: 'T', supertype: 'uima.tcas.Annotation', features }] });
  const engine = await engineOf('consumers/InlineXmlWriter', { OutputDirectory: folder }, { typeSystem: types });
  const cas = casWith(engine, 'a<b😀\x01');
  cas.annotate('T', 0, 2, { score: 0.1, labels: ['"', 'y'] });
  cas.annotate('T', 1, 3);
  await engine.process(cas);
  expect(readFileSync(join(folder, 'doc0.xml'), 'utf8')).toContain(
    '<T sofa="Sofa" begin="0" end="2" score="0.1" labels="[&quot;,y]">a&lt;</T>b😀 </uima.tcas.DocumentAnnotation></Document>',
  );
});

it('prints the annotations of all documents to one file, which reconfiguring does not empty', async () => {
  const outputFile = join(folderWith(), 'new/list.txt');
  const engine = await engineOf('consumers/AnnotationPrinter', { outputFile });
  await engine.process(casWith(engine, 'one\nline'));
  await engine.reconfigure();
  await engine.process(casWith(engine, 'two'));
  const entry = (text) => `\n\n<++++NEW DOCUMENT++++>\n\nuima.tcas.DocumentAnnotation ${text}\n`;
  expect(readFileSync(outputFile, 'utf8')).toBe(entry('one line') + entry('two'));
});
