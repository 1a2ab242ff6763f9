// Runs the blocks that are marked `interop`, against servers of its own. samples.test.ts explains the marks.
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, it, onTestFinished } from 'vitest';
import { descriptorToXml, loadCas, parseCas } from '../core/index.ts';
import { installedFile } from '../core/io/installation.ts';
import { guest, here, marksOf, word } from '../core/services/bridges/testing/guests.ts';
import { PROGRAM } from '../testing/cli.ts';
import { outputOf } from '../testing/installed.ts';
import { PAGES, readPage } from '../testing/manual.ts';
import { compileJava, pythonWith, uima3Classpath } from '../testing/peers.mjs';
import { freePort, startRedis } from '../testing/redis.mjs';
import { runInBash, swapped } from './testing/bash.ts';
import { copyOf, LETTER, PageReader } from './testing/page-reader.ts';

const BLOCKS = PAGES.flatMap((page) => readPage(page).blocks);
const taken = new Set();

/** The one block of a page that has the text in it. */
function sample(page, text) {
  const found = BLOCKS.filter(({ place, code }) => place.startsWith(`docs/${page}.md:`) && code.includes(text));
  expect(found, `the blocks of ${page}.md with "${text}"`).toHaveLength(1);
  taken.add(found[0]);
  return found[0];
}

/** A reader with `spanlight` on the path. */
async function readerWith(files, env = {}) {
  const reader = await PageReader.start(files, { NO_PROXY: '*', no_proxy: '*', ...env });
  const program = reader.save('.bin/spanlight', `#!/bin/sh\nexec '${process.execPath}' '${PROGRAM}' "$@"\n`, 0o755);
  reader.env.PATH = `${dirname(program)}${delimiter}${process.env.PATH}`;
  return reader;
}

const resultOf = (reader) => loadCas(join(reader.cwd, 'results/a.txt.xmi'));
const textsOf = (cas, type) => cas.select(type).map(({ coveredText }) => coveredText);

it("runs a pipeline on a queue's worker", async () => {
  const redis = await startRedis();
  onTestFinished(() => redis.close());
  const example = readFileSync(installedFile('descriptors/examples/MeetingFinder.xml'), 'utf8');
  const reader = await readerWith({ 'descriptors/examples/pipeline.xml': example });
  reader.cwd = join(reader.cwd, 'descriptors/examples');
  const [, summary] = await runInBash(reader, sample('queue', '--queue'), [['redis://queue.example.org', redis.url]]);
  expect(summary).toContain('36 documents processed');
  expect(readdirSync(join(reader.cwd, 'results/documents'))).toContain('chess-club.txt.xmi');
});

it('deploys and undeploys SOAP services, and calls one with zeep and with curl', async () => {
  const port = await freePort();
  const [deploy, undeploy] = [sample('services', 'name="urn:Rooms"'), sample('services', '<undeployment')];
  const reader = await readerWith({
    [deploy.file]: deploy.code,
    [undeploy.file]: undeploy.code,
    'Deploy_People.wsdd': deploy.code.replaceAll('Rooms', 'People'),
    'Rooms.xml': copyOf('Rooms'),
    'People.xml': copyOf('People'),
    'mail.txt': LETTER,
  });
  const swaps = [
    ['spanlight serve', `spanlight serve --port ${port}`],
    [':8080', `:${port}`],
  ];
  const [, , list, undeployed] = await runInBash(reader, sample('services', 'serve --list'), swaps);
  expect(list).toMatch(/^urn:Rooms\t.*\nurn:People\t.*\n$/);
  expect(undeployed).toBe('Undeployed urn:People\n');

  const program = swapped(sample('services', 'zeep').code, swaps);
  expect((await reader.run(pythonWith('zeep==4.3.1'), ['-c', program])).stdout).toMatch(
    /RoomNumber .*begin="8" end="14"/,
  );
  const [json] = await runInBash(reader, sample('services', 'curl'), swaps);
  expect(textsOf(parseCas(Buffer.from(json)), 'RoomNumber')).toEqual(['GN-K35']);
});

/** A Maven project whose annotator marks each text with "tagged". */
async function javaProject() {
  const descriptor = descriptorToXml(guest('org.apache.uima.java', 'Tagger', 'Parts$Probe', word('tagged')));
  const files = { 'desc/Tagger.xml': descriptor, 'texts/a.txt': 'parameter Word' };
  const reader = await readerWith(files, { SPANLIGHT_HOME: process.env.SPANLIGHT_HOME });
  const [classes] = compileJava(uima3Classpath(), here('Parts.java')).split(delimiter);
  cpSync(classes, join(reader.cwd, 'target/classes'), { recursive: true });
  symlinkSync(dirname(uima3Classpath()), join(reader.cwd, 'lib'));
  return { reader, descriptor, classes };
}

it('runs a Java annotator', async () => {
  const { reader } = await javaProject();
  await runInBash(reader, sample('java-and-python', '--classpath'));
  expect(marksOf(resultOf(reader))).toEqual(['tagged']);
});

it('runs a PEAR package', async () => {
  const { reader, descriptor, classes } = await javaProject();
  const manifest = `<COMPONENT_INSTALLATION_DESCRIPTOR>
    <SUBMITTED_COMPONENT><DESC>$main_root/desc/Tagger.xml</DESC></SUBMITTED_COMPONENT>
    <INSTALLATION><PROCESS><ACTION>set_env_variable</ACTION><PARAMETERS>
      <VAR_NAME>CLASSPATH</VAR_NAME><VAR_VALUE>$main_root/bin</VAR_VALUE>
    </PARAMETERS></PROCESS></INSTALLATION></COMPONENT_INSTALLATION_DESCRIPTOR>`;
  const bin = Object.fromEntries(readdirSync(classes).map((name) => [name, readFileSync(join(classes, name))]));
  const texts = { 'metadata/install.xml': Buffer.from(manifest), 'desc/Tagger.xml': Buffer.from(descriptor) };
  reader.save('tagger.pear', zipSync({ ...texts, bin }));
  reader.save('pear.xml', sample('java-and-python', '<pearSpecifier').code);
  await reader.runShell({ code: "spanlight analyze pear.xml texts --out results --classpath 'lib/*'" });
  expect(marksOf(resultOf(reader))).toEqual(['tagged']);
});

it('runs the Python annotator, from the descriptor of the JavaScript one with two lines changed', async () => {
  const annotator = sample('java-and-python', 'class Invoices');
  const [framework, name] = sample('java-and-python', 'spanlight.python').code.split('\n');
  const descriptor = swapped(sample('annotators', './invoices.mjs</').code, [
    [/<frameworkImplementation>.*/, framework],
    [/<annotatorImplementationName>.*/, name],
  ]);
  const files = { [annotator.file]: annotator.code, 'Invoices.xml': descriptor, 'texts/a.txt': LETTER };
  const reader = await readerWith(files, { SPANLIGHT_PYTHON: pythonWith('dkpro-cassis==0.12.0') });
  await reader.runShell({ code: 'spanlight analyze Invoices.xml texts --out results' });
  const found = resultOf(reader).select('Invoice');
  expect(found.map((invoice) => [invoice.coveredText, invoice.get('year')])).toEqual([['INV-2024', 2024]]);
});

it('runs the spaCy example', async () => {
  // pip finds the packages installed there, and downloads nothing.
  const python = pythonWith('dkpro-cassis==0.12.0', 'spacy==3.8.21');
  const packages = await outputOf(python, ['-c', 'import site; print(site.getsitepackages()[0], end="")']);
  const reader = await readerWith(
    { 'texts/a.txt': 'Ada joined Acme Labs.' },
    { PYTHONPATH: packages, PIP_NO_INDEX: '1' },
  );
  await runInBash(reader, sample('java-and-python', 'Spacy.xml'));
  expect(textsOf(resultOf(reader), 'Organization')).toEqual(['Acme Labs']);
});

it('scores the default pipeline on labelled files', async () => {
  const block = sample('language', 'entities.bench.mjs');
  const labelled = `# newdoc\n# text = Ask Dr. Zorvath Quillix.
1\tAsk\tO\n2\tDr.\tO\n3\tZorvath\tB-PER\n4\tQuillix\tI-PER\n5\t.\tO
# text = She joined Lanternfish Institute.
1\tShe\tO\n2\tjoined\tO\n3\tLanternfish\tB-ORG\n4\tInstitute\tI-ORG\n5\t.\tO\n`;
  const reader = await readerWith(Object.fromEntries(block.code.match(/\S+\.iob2/g).map((name) => [name, labelled])));
  symlinkSync(installedFile('bench'), join(reader.cwd, 'bench'));
  // Two sentences are too few for the benchmark's target, and missing that is exit code 1.
  const [table] = await runInBash(reader, block, [[/$/, ' || [ $? = 1 ]']]);
  expect(table.match(/^\| Spanlight +\| \d+ \/ \d+ \/ \d+ /gm)).toHaveLength(2);
});

it('has left out no block above', () => {
  const wanted = BLOCKS.filter(({ mark, language }) => mark === 'interop' || language === 'python');
  expect(wanted.filter((block) => !taken.has(block)).map(({ place }) => place)).toEqual([]);
});
