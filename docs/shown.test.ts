// The data and the output that the pages show are what the product reads and prints.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { externalValue } from '../core/descriptors/external-settings.ts';
import { readDescriptor } from '../core/descriptors/load.ts';
import { typeSystemToXml } from '../core/descriptors/write.ts';
import { createCas, createEngine, loadCas, loadExternalSettings, serializeCas } from '../core/index.ts';
import { spanlight } from '../testing/cli.ts';
import { readPage } from '../testing/manual.ts';
import { copyOf, PageReader } from './testing/page-reader.ts';

function shown(page, language, text = '') {
  const { blocks } = readPage(`docs/${page}.md`);
  return blocks.find((block) => block.language === language && block.code.includes(text)).code;
}

function casWith(types, documentText, annotations) {
  const cas = createCas({ types });
  cas.documentText = documentText;
  for (const [type, text, features] of annotations) {
    const begin = documentText.indexOf(text);
    cas.annotate(type, begin, begin + text.length, features);
  }
  return cas;
}

const annotationType = (name, ...features) => ({
  name,
  supertype: 'uima.tcas.Annotation',
  features: features.map((feature) => ({ name: feature, range: 'uima.cas.String' })),
});

it('reads the external settings', async () => {
  const reader = await PageReader.start({ 'site.settings': shown('descriptors', 'properties') });
  const settings = loadExternalSettings(join(reader.cwd, 'site.settings'));
  expect(['greeting', 'wings', 'literal'].map((key) => externalValue(settings, key))).toEqual([
    'Welcome to Hawthorne, we are glad to see you',
    ['east', 'west, upper', 'north'],
    `\${not a reference}`,
  ]);
});

it('reads the dictionary', async () => {
  const reader = await PageReader.start({
    'terms.csv': shown('language', 'csv'),
    'a.txt': 'Take Folic acid or aspirin.',
  });
  const command = 'analyze descriptors/annotators/Dictionary.xml a.txt --out results --set DictionaryFile=terms.csv';
  await reader.runShell({ code: `spanlight ${command}` });
  const terms = loadCas(join(reader.cwd, 'results/a.txt.xmi')).select('Term');
  expect(terms.map((term) => `${term.coveredText}: ${term.get('category')}`)).toEqual([
    'Folic acid: vitamin',
    'aspirin: painkiller',
  ]);
});

it('writes the line of JSON', async () => {
  const reader = await PageReader.start();
  const room = ['acme.Room', 'GN-K35', { building: 'Hawthorne' }];
  const cas = casWith([annotationType('acme.Room', 'building')], 'In GN-K35.', [room]);
  cas.origin = { name: 'a.txt' };
  const descriptor = readDescriptor(join(reader.cwd, 'descriptors/consumers/JsonLinesWriter.xml'));
  const file = join(reader.cwd, 'rooms.jsonl');
  const settings = [{ name: 'OutputFile', value: file }];
  const writer = await createEngine({ ...descriptor, settings }, { typeSystem: cas.typeSystem });
  onTestFinished(() => writer.destroy());
  await writer.process(cas);
  await writer.collectionProcessComplete();
  expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual(JSON.parse(shown('components', 'json', 'acme.Room')));
});

it("prints the descriptor's problem", async () => {
  const { cwd } = await PageReader.start({
    'Rooms.xml': copyOf('Rooms')
      .replace('Room Numbers', 'Rooms')
      .replace(/(?<=<nameValuePair>\s*<name>)Patterns/, 'Patern'),
  });
  const placeless = (text) => text.replace(/:\d+:\d+:/g, ':');
  const { stdout } = await spanlight(['validate', 'Rooms.xml'], { cwd });
  expect(placeless(stdout)).toContain(placeless(shown('descriptors', 'text', 'Patern')));
});

it('prints the comparison', async () => {
  const reader = await PageReader.start();
  const types = [annotationType('acme.Person'), annotationType('acme.Place', 'kind')];
  const text = 'Ann Lee meets Bo Marsh here in Port Ellery, by the Wexley harbour.';
  const both = [
    ['Person', 'Ann Lee'],
    ['Place', 'Wexley'],
  ];
  const sides = {
    gold: [
      ['Person', 'Bo Marsh'],
      ['Place', 'Port Ellery', { kind: 'town' }],
    ],
    run: [
      ['Place', 'Port Ellery', { kind: 'port' }],
      ['Place', 'harbour'],
    ],
  };
  for (const [folder, own] of Object.entries(sides)) {
    const cas = casWith(types, text, [...both, ...own]);
    reader.save(`${folder}/a.txt.xmi`, serializeCas(cas));
    reader.save(`${folder}/typesystem.xml`, typeSystemToXml({ types }));
  }
  const printed = await reader.runShell({ code: shown('documents', 'sh', 'diff gold run') });
  expect(printed).toBe(shown('documents', 'text', 'Bo Marsh'));
});
