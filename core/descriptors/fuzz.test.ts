import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { fuzz } from '../../testing/fuzz.ts';
import { TypeSystem } from '../cas/index.ts';
import { installedFile } from '../io/installation.ts';
import { casDefinitionOf } from './cas-definition.ts';
import { externalValue, loadExternalSettings } from './external-settings.ts';
import { Jar } from './jar.ts';
import { parseDescriptor } from './load.ts';
import { saveDescriptor } from './save.ts';
import { EVERY_KIND } from './testing/every-kind.ts';
import { content, engine, READER, type, typeSystem } from './testing/samples.ts';
import { validateFile } from './validate.ts';
import { descriptorToXml } from './write.ts';

const WORDS = [
  ...['uima.cas.TOP', 'uima.cas.String', 'uima.cas.FSArray', 'uima.tcas.DocumentAnnotation', 'acme.Room[]', 'a/b'],
  ...['false', 'Long', 'local', 'remote', 'file:', '%zz', '%00', '&#0;', '&amp;', '<![CDATA[x]]>', '<!-- x -->'],
  ...['Rooms.xml', 'root.xml', '<import location="root.xml"/>', '<array/>', '<envVarRef>A</envVarRef>'],
];

/** What the samples import. */
const IMPORTED = {
  'Rooms.xml': engine('Rooms'),
  'Reader.xml': READER,
  'a b/Types.xml': typeSystem([type('acme.Hall')]),
  'acme/Types.xml': typeSystem(),
  'acme/Order.xml': '<typePriorities/>',
  'acme/Indexes.xml': '<fsIndexCollection/>',
  'acme/Resources.xml': '<resourceManagerConfiguration/>',
  'acme/Rooms.xml': descriptorToXml({
    kind: 'vinciDeployment',
    services: [{ name: 'Rooms', parameters: [{ name: 'resourceSpecifierPath', value: '../Rooms.xml' }] }],
  }),
};

/** `file` is where the text is taken to be. */
async function use(text, file, dataPath, copy) {
  for (const { place, code, message } of validateFile(file, { text, dataPath })) {
    expect(code, message).not.toBe('unexpected');
    expect(place.file, message).toBeDefined();
    expect(message).not.toMatch(/undefined(?! entity)|\[object/);
  }
  const descriptor = parseDescriptor(text, { file, dataPath });
  expect(descriptorToXml(descriptor)).toBe(text);
  const afresh = descriptorToXml(content(descriptor));
  expect(() => parseDescriptor(afresh)).not.toThrow();
  if (copy) await saveDescriptor(descriptor, copy);
  return new TypeSystem(casDefinitionOf(descriptor));
}

it('validates, resolves and writes a mutated descriptor of any kind, or refuses it', async () => {
  const folder = folderWith(IMPORTED);
  const attempt = (text, { random }) =>
    use(text, join(folder, 'root.xml'), [folder], random(8) === 0 && join(folder, 'a b', 'copy.xml'));
  const outcomes = await fuzz(EVERY_KIND.map(descriptorToXml), attempt, { runs: 300, words: WORDS });
  expect(outcomes.ok).toBeGreaterThan(10);
});

it('does the same for the descriptors that come with Spanlight', async () => {
  const folder = installedFile('descriptors');
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.xml'));
  const files = names.sort().map((name) => join(folder, name));
  const samples = files.map((file) => readFileSync(file, 'utf8'));
  const outcomes = await fuzz(samples, (text, { index }) => use(text, files[index]), { runs: 200, words: WORDS });
  expect(outcomes.ok).toBeGreaterThan(20);
});

it('reads mutated external settings, or refuses them', async () => {
  const file = join(folderWith(), 'a.settings');
  const reference = (key) => `\${${key}}`;
  const sample = `# x\na = 1\nb: ${reference('a')}\\\n 2\nc = [x,\n y\\,z, ${reference('b')}\n]\nd ${reference('c')}\n`;
  const attempt = (bytes) => {
    writeFileSync(file, bytes);
    const settings = loadExternalSettings(file);
    for (const key of Object.keys(settings)) externalValue(settings, key);
  };
  const outcomes = await fuzz([Buffer.from(sample)], attempt, { runs: 300, words: ['${', reference('d')] });
  expect(Object.keys(outcomes)).toEqual(expect.arrayContaining(['ok', 'invalid-external-setting']));
});

it('reads a mutated jar, or refuses it', async () => {
  const file = join(folderWith(), 'a.jar');
  const entries = { 'acme/Types.xml': Buffer.from(READER), 'b.txt': [Buffer.from('b'), { level: 0 }] };
  const attempt = (bytes) => {
    writeFileSync(file, bytes);
    const jar = new Jar(file);
    return [...jar.files(jar.names, 2 ** 30)];
  };
  const outcomes = await fuzz([zipSync(entries, { mtime: '2024-01-01' })], attempt, { runs: 300 });
  expect(Object.keys(outcomes)).toEqual(expect.arrayContaining(['ok', 'damaged-jar']));
});
