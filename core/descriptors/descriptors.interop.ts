import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { execute } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { compileJava, uima3Classpath } from '../../testing/peers.mjs';
import { shared, stock, stockResources } from '../../testing/shared.mjs';
import { loadDescriptor, parseDescriptor, readDescriptor } from './load.ts';
import { saveDescriptor } from './save.ts';
import { setParameter } from './settings.ts';
import { EVERY_KIND } from './testing/every-kind.ts';
import { CASES, PIPELINE, SETTINGS_FILE } from './testing/parameter-cases.ts';
import { content } from './testing/samples.ts';
import { validateFile } from './validate.ts';
import { descriptorToXml } from './write.ts';

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.(xml|wsdd)$/.test(name))
    .map((name) => join(folder, name));
const COMPONENTS = [...filesIn(stock('.')), ...filesIn(stockResources())];
const STOCK = [...COMPONENTS, ...filesIn(shared('uima/examples/deploy'))];

const afresh = (descriptor) => descriptorToXml({ ...descriptor, source: undefined });

async function askUima(questions, { artifacts = ['uimaj-cpe'], javaOptions = [] } = {}) {
  const source = fileURLToPath(new URL('testing/DescriptorPeer.java', import.meta.url));
  const classpath = compileJava(uima3Classpath(...artifacts), source);
  const input = questions.map((fields) => `${fields.join('\t')}\n`).join('');
  const { stdout, stderr } = await execute('java', [...javaOptions, '-cp', classpath, 'DescriptorPeer'], { input });
  const answers = stdout.split(/\r?\n/).slice(0, -1);
  expect(answers, stderr).toHaveLength(questions.length);
  expect(answers.filter((answer) => answer.startsWith('REFUSED'))).toEqual([]);
  return answers;
}

function written(descriptors) {
  const folder = folderWith(
    Object.fromEntries(descriptors.map((descriptor, index) => [`${index}.xml`, afresh(descriptor)])),
  );
  return descriptors.map((_, index) => join(folder, `${index}.xml`));
}

/** Takes out of Apache UIMA's own XML the elements that hold nothing, which it keeps or not as its input had them. */
function withoutEmpty(xml) {
  const shorter = xml.replace(/<\w+\/>|<(\w+)>\s*<\/\1>/g, '').replace(/>\s+</g, '><');
  return shorter === xml ? xml : withoutEmpty(shorter);
}

describe('the stock descriptors', () => {
  it('validate without errors', () => {
    const problems = STOCK.flatMap((file) => validateFile(file, { dataPath: [stockResources()] }));
    expect(STOCK.length).toBeGreaterThan(60);
    expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  it('are saved byte for byte, and with a new description differ in that alone', async () => {
    const folder = folderWith();
    cpSync(shared('uima/examples'), folder, { recursive: true });
    for (const file of ['descriptors', 'deploy'].flatMap((name) => filesIn(join(folder, name)))) {
      const bytes = readFileSync(file);
      const descriptor = await saveDescriptor(await loadDescriptor(file));
      expect(readFileSync(file), file).toEqual(bytes);
      if (!descriptor.description) continue;
      const { source, description } = await saveDescriptor({ ...descriptor, description: 'New' });
      const others = (text) => text.replace(/<description>.*?<\/description>/s, '');
      expect([description, others(source)], file).toEqual(['New', others(descriptor.source)]);
    }
  });

  it('mean the same to Apache UIMA when they are written afresh', async () => {
    const copies = written(COMPONENTS.map((file) => readDescriptor(file)));
    const answers = await askUima([...COMPONENTS, ...copies].map((file) => ['rewrite', file]));
    for (const [index, file] of COMPONENTS.entries()) {
      expect.soft(withoutEmpty(answers[COMPONENTS.length + index]), file).toBe(withoutEmpty(answers[index]));
    }
  });
});

describe('Apache UIMA', () => {
  const known = EVERY_KIND.filter(({ kind }) => !/deployment/i.test(kind));

  it('reads every field of every kind, and writes it back in a form that we read', async () => {
    const questions = written(known).map((file) => ['rewrite', file]);
    // With its CPE classes at hand, Apache UIMA takes an index rule's <filter> for a CPE's. The CPE is the last.
    const answers = [
      ...(await askUima(questions.slice(0, -1), { artifacts: [] })),
      ...(await askUima(questions.slice(-1))),
    ];
    // It writes neither line breaks here nor the queue sizes that it has read.
    const flat = ({ inputQueueSize, outputQueueSize, ...descriptor }) =>
      JSON.parse(JSON.stringify(descriptor).replaceAll('\\n', ' '));
    for (const [index, descriptor] of known.entries()) {
      expect.soft(content(parseDescriptor(answers[index]))).toMatchObject(flat(descriptor));
    }
  });

  it('finds what we write valid by its schema', async () => {
    const covered = known.filter(({ kind }) => !/^(cpe|result|indexBuild)|Metadata/.test(kind));
    const answers = await askUima(written(covered).map((file) => ['schema', file]));
    expect(new Set(answers)).toEqual(new Set(['valid']));
  });

  it('gives parameters the values that the unit tests expect', async () => {
    const [file] = written([PIPELINE]);
    const settings = join(folderWith({ 'a.settings': SETTINGS_FILE }), 'a.settings');
    const questions = CASES.map(([path, name, group = '']) => ['parameter', file, `/${path}/${name}`, group]);
    const answers = await askUima(questions, { javaOptions: [`-DUimaExternalOverrides=${settings}`] });
    expect(answers).toEqual(CASES.map(([, , , value = 'null']) => [value].flat().join('|')));
  });

  it("runs the guide's CPE when it is built in code, and again when it is changed and saved elsewhere", async () => {
    const folder = folderWith();
    const reader = { descriptor: { location: stock('collection_reader/FileSystemCollectionReader.xml') } };
    setParameter(reader, 'InputDirectory', shared('uima/examples/data'));
    const printer = await loadDescriptor(stock('cas_consumer/AnnotationPrinter.xml'));
    setParameter(printer, 'outputFile', join(folder, 'annotations.txt'));
    const person = { location: stock('analysis_engine/PersonTitleAnnotator.xml') };
    const cpe = await saveDescriptor(
      {
        kind: 'cpe',
        reader,
        casPoolSize: 2,
        processors: [
          { name: 'Person', descriptor: person, errorHandling: { onMaxErrors: 'terminate', timeout: 100_000 } },
          { name: 'Printer', descriptor: printer, batchSize: 100 },
        ],
        checkpoint: { file: join(folder, 'checkpoint.dat'), time: 3000 },
        timer: 'org.apache.uima.internal.util.JavaTimer',
        numToProcess: 1000,
      },
      join(folder, 'cpe.xml'),
    );
    const run = async ({ file }) => {
      const { stdout, stderr } = await execute(shared('tools/uima-oracle'), ['run', file]);
      expect(stdout, stderr).toContain('processed');
      return JSON.parse(stdout.trim().split('\n').at(-1));
    };
    expect(await run(cpe)).toEqual({ processed: 8, failed: 0 });
    expect(readFileSync(join(folder, 'annotations.txt'), 'utf8')).toContain('example.PersonTitle');

    const changed = await saveDescriptor(
      { ...cpe, numToProcess: 3, checkpoint: undefined },
      join(folder, 'other place/cpe.xml'),
    );
    expect(await run(changed)).toEqual({ processed: 3, failed: 0 });
  });
});
