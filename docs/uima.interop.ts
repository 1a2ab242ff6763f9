// Holds uima.md against UIMA's guide, and the differences in runs that it lists against Apache UIMA itself.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadDescriptor, saveDescriptor, setParameter } from '../core/index.ts';
import { installedFile } from '../core/io/installation.ts';
import { execute, spanlight } from '../testing/cli.ts';
import { folderWith } from '../testing/files.ts';
import { shared, stock, stockResources } from '../testing/shared.mjs';

const imported = (descriptor) => ({ descriptor: { location: stock(descriptor) } });
const setting = (name, value) => ({ settings: [{ name, value }] });

/** Runs the stock reader, some processors and the stock XMI writer under each, and gives the files that they wrote. */
async function underBoth(
  processors,
  { input = shared('uima/examples/data'), reader = {}, writer = {}, cpe = {} } = {},
) {
  const written = {};
  for (const side of ['uima', 'spanlight']) {
    const cwd = folderWith();
    const out = join(cwd, 'out');
    const xmi = await loadDescriptor(stock('cas_consumer/XmiWriterCasConsumer.xml'), { dataPath: [stockResources()] });
    setParameter(xmi, 'OutputDirectory', out);
    const files = imported('collection_reader/FileSystemCollectionReader.xml');
    const descriptor = {
      kind: 'cpe',
      reader: { ...files, ...setting('InputDirectory', input), ...reader },
      processors: [...processors, { name: 'Writer', descriptor: xmi, ...writer }],
      ...cpe,
    };
    const { file } = await saveDescriptor(descriptor, join(cwd, 'cpe.xml'));
    const options = { cwd, env: { SPANLIGHT_HOME: cwd, UIMA_DATAPATH: stockResources() } };
    await (side === 'uima'
      ? execute(shared('tools/uima-oracle'), ['run', file], options)
      : spanlight(['run', file], options));
    const names = existsSync(out) ? readdirSync(out).filter((name) => name.endsWith('.xmi')) : [];
    written[side] = names.map((name) => readFileSync(join(out, name), 'utf8'));
  }
  return written;
}

const counts = ({ uima, spanlight }, count = (files) => files.length) => [count(uima), count(spanlight)];
const rooms = { name: 'Rooms', ...imported('tutorial/ex1/RoomNumberAnnotator.xml') };

it('finds the acronym that follows a byte-order mark', async () => {
  const written = await underBoth([{ name: 'Acronyms', ...imported('tutorial/ex6/UimaAcronymAnnotator.xml') }]);
  expect(counts(written, (files) => files.join().match(/:UimaAcronym /g).length)).toEqual([54, 55]);
});

it('passes over a setting that the component lacks, and a queue class, as UIMA does', async () => {
  const cpe = { outputQueue: { queueClass: 'acme.Queue', dequeueTimeout: 1000 } };
  expect(counts(await underBoth([{ ...rooms, ...setting('Gone', 'x') }], { cpe }))).toEqual([8, 8]);
});

it('refuses a value of the wrong type, which UIMA ignores', async () => {
  expect(counts(await underBoth([], { writer: setting('OutputDirectory', 5) }))).toEqual([8, 0]);
});

it("applies an integrated processor's filter, which UIMA ignores", async () => {
  const input = folderWith({ 'a.txt': 'In GN-K35.', 'b.txt': 'Nowhere.' });
  const writer = { filter: 'where org.apache.uima.tutorial.RoomNumber' };
  expect(counts(await underBoth([rooms], { input, writer }))).toEqual([2, 1]);
});

it("bears one bad document, whose retries pass UIMA's error threshold", async () => {
  const input = folderWith({ 'bad.txt': 'This is in no view that the detagger reads.' });
  const detagger = {
    name: 'Detagger',
    ...imported('analysis_engine/XmlDetagger.xml'),
    errorHandling: { maxErrors: 5, errorSampleSize: 1000, onMaxErrors: 'terminate' },
  };
  expect(counts(await underBoth([detagger], { input }))).toEqual([0, 1]);
});

it('has every class, constant and script that the guide names', () => {
  const guide = readFileSync(shared('uima/application-developers-guide.txt'), 'utf8');
  const patterns = [
    /org\.apache\.[a-z_.\s]+\.([A-Z]\w+)/g,
    /^(?:private )?([A-Z]\w+) \w+(?: =|;)/gm,
    /\b([A-Z]\w+)\.(?:[a-z]\w+\(|[A-Z_]{8})/g,
    /\.([A-Z]+_[A-Z_]+)/g,
    /<literal>(\w+)<\/literal>\s+(?:shell script|script|utility|command)/g,
  ];
  const named = new Set(patterns.flatMap((pattern) => Array.from(guide.matchAll(pattern), ([, name]) => name)));
  const javasOwnAndExampleTypes =
    /^(List|Map|Properties|FileInputStream|Token|Sentence|Meeting|RoomNumber|DateAnnot|TimeAnnot)$/;
  const words = new Set(readFileSync(installedFile('docs/uima.md'), 'utf8').match(/\w+/g));
  expect(named.size).toBeGreaterThan(40);
  expect([...named].filter((name) => !words.has(name) && !javasOwnAndExampleTypes.test(name))).toEqual([]);
});
