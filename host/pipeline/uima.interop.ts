import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { execute, spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { shared, stock, stockResources } from '../../testing/shared.mjs';
import { referenceKey } from '../contract/pipeline.ts';
import { testHost } from '../testing/host.ts';

const part = (descriptor, settings = {}) => ({
  descriptor: { location: stock(descriptor) },
  settings: Object.entries(settings).map(([name, value]) => ({ name, value })),
});

async function runInUima(file) {
  const { code, stdout, stderr } = await execute(shared('tools/uima-oracle'), ['run', file]);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout.trim().split('\n').at(-1));
}

it('saves a pipeline that Apache UIMA runs, and again after it is edited and moved', async () => {
  const [host, folder] = [testHost(folderWith(), { dataPath: [stockResources()] }), folderWith()];
  const out = join(folder, 'out');
  const draft = {
    kind: 'cpe',
    threads: 2,
    reader: part('collection_reader/FileSystemCollectionReader.xml', { InputDirectory: shared('uima/examples/data') }),
    processors: [
      { name: 'Writer', ...part('cas_consumer/XmiWriterCasConsumer.xml', { OutputDirectory: out }) },
      {
        name: 'Meetings & rooms',
        ...part('tutorial/ex4/MeetingDetectorTAE.xml'),
        errorHandling: { maxErrors: 3, onMaxErrors: 'disable' },
        batchSize: 2,
      },
    ],
  };
  const written = () =>
    readdirSync(out)
      .map((name) => readFileSync(join(out, name), 'utf8'))
      .join('');
  expect((await host.ask('pipeline.inspect', draft)).problems.filter(({ severity }) => severity === 'error')).toEqual(
    [],
  );

  const saved = await host.ask('pipeline.save', { cpe: draft, file: join(folder, 'first.xml') });
  expect(saved.source.match(/<import location="\.\.\//g)).toHaveLength(3);
  expect(await runInUima(saved.file)).toEqual({ processed: 8, failed: 0 });
  expect(written()).not.toContain(':RoomNumber ');

  const edited = { ...saved, processors: saved.processors.toReversed() };
  const moved = await host.ask('pipeline.save', { cpe: edited, file: join(folder, 'a', 'b', 'second.xml') });
  expect(await runInUima(moved.file)).toEqual({ processed: 8, failed: 0 });
  expect(written().match(/:RoomNumber /g)).toHaveLength(44);
});

it("shows each of Apache UIMA's example CPEs, and saves it back unchanged", async () => {
  const folder = folderWith();
  cpSync(stock(''), folder, { recursive: true });
  const host = testHost(folderWith(), { dataPath: [stockResources()] });
  const files = readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((file) => file.endsWith('.xml') && readFileSync(file, 'utf8').includes('<cpeDescription'));
  expect(files.length).toBeGreaterThan(3);
  for (const file of files) {
    const before = readFileSync(file);
    const cpe = JSON.parse(JSON.stringify(await host.ask('pipeline.open', { file })));
    const { components } = await host.ask('pipeline.inspect', cpe);
    expect(components[referenceKey(cpe.reader)], file).toMatchObject({ kind: 'collectionReader' });
    await host.ask('pipeline.save', { cpe, file, replaces: cpe.source });
    expect(readFileSync(file).equals(before), file).toBe(true);
  }
});

it("is right to warn that Apache UIMA ignores a CPE's values for a group", async () => {
  const grouped = readFileSync(stock('tutorial/ex2/RoomNumberAnnotator.xml'), 'utf8')
    .replace('../ex1/TutorialTypeSystem.xml', pathToFileURL(stock('tutorial/ex1/TutorialTypeSystem.xml')).href)
    .replace('<configurationParameters>', '<configurationParameters defaultGroup="en"><configurationGroup names="en">')
    .replace('</configurationParameters>', '</configurationGroup>$&')
    .replace('<configurationParameterSettings>', '$&<settingsForGroup name="en">')
    .replace('</configurationParameterSettings>', '</settingsForGroup>$&');
  const folder = folderWith({ 'rooms.xml': grouped, 'in/a.txt': 'In room 20-114.' });
  const [host, out] = [testHost(folderWith(), { dataPath: [stockResources()] }), join(folder, 'out')];
  const draft = {
    kind: 'cpe',
    reader: part('collection_reader/FileSystemCollectionReader.xml', { InputDirectory: join(folder, 'in') }),
    processors: [
      {
        name: 'Rooms',
        descriptor: { location: join(folder, 'rooms.xml') },
        groupSettings: [{ group: 'en', settings: [{ name: 'Locations', value: ['Annex', 'Annex', 'Annex'] }] }],
      },
      { name: 'Writer', ...part('cas_consumer/XmiWriterCasConsumer.xml', { OutputDirectory: out }) },
    ],
  };
  expect((await host.ask('pipeline.inspect', draft)).problems).toMatchObject([{ code: 'group-settings-in-cpe' }]);
  const { file } = await host.ask('pipeline.save', { cpe: draft, file: join(folder, 'cpe.xml') });
  const building = () => /building="(.*?)"/.exec(readFileSync(join(out, 'a.txt.xmi'), 'utf8'))[1];
  expect(await runInUima(file)).toEqual({ processed: 1, failed: 0 });
  expect(building()).toBe('Watson - Yorktown');
  await spanlight(['run', file, '--datapath', stockResources()]);
  expect(building()).toBe('Annex');
});
