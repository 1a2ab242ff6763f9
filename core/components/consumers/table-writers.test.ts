import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { PROGRAM, spanlight } from '../../../testing/cli.ts';
import { folderWith } from '../../../testing/files.ts';
import { createEngine } from '../../create.ts';
import { saveDescriptor } from '../../descriptors/save.ts';
import { describeComponent } from '../../engine/index.ts';
import { aggregateOf, described, filesIn, own } from '../testing/harness.ts';

const feature = (name, range) => ({ name, range: `uima.cas.${range}` });
const TYPES = [
  { name: 't.Token' },
  { name: 't.Sentence' },
  { name: 't.Entity', features: [feature('text', 'String'), feature('score', 'Float')] },
  { name: 't.Person', supertype: 't.Entity', features: [feature('ids', 'LongArray')] },
  { name: 't.Place', supertype: 't.Entity' },
];

/** What a writer makes of a text in which each run of non-spaces is a token and each line a sentence. */
async function written(writer, text, annotations, parameters = {}) {
  class Marks {
    static description = { types: TYPES };
    process(cas) {
      for (const { index, 0: word } of text.matchAll(/[^ \n]+/g)) cas.annotate('Token', index, index + word.length);
      for (const { index, 0: line } of text.matchAll(/.+/g)) cas.annotate('Sentence', index, index + line.length);
      for (const [type, part, features] of annotations)
        cas.annotate(type, text.indexOf(part), text.indexOf(part) + part.length, features);
    }
  }
  const OutputFile = join(folderWith(), 'new/out');
  const Writer = described(own(`consumers/${writer}`), { OutputFile, ...parameters });
  const engine = await createEngine(aggregateOf({ Marks: describeComponent(Marks), Writer }), { log() {} });
  const cas = engine.newCas();
  cas.documentText = text;
  cas.origin = { name: 'a.txt' };
  await engine.process(cas);
  await engine.destroy();
  return readFileSync(OutputFile, 'utf8');
}

const PERSON = ['Person', '=Ann,\n"Li"', { text: '@x', score: -0.1, ids: [1, 2n ** 60n] }];

it('writes CSV that a spreadsheet does not run', async () => {
  expect(await written('CsvWriter', 'York =Ann,\n"Li"', [PERSON, ['Place', 'York']])).toBe(
    '\ufeffdocument,view,type,begin,end,text,ids,score,feature.text\r\n' +
      'a.txt,_InitialView,t.Place,0,4,York,,0,\r\n' +
      `a.txt,_InitialView,t.Person,5,15,"'=Ann,\n""Li""","1; 1152921504606846976",-0.1,'@x\r\n`,
  );
});

it('writes JSON Lines with typed values, for the chosen types', async () => {
  const lines = await written('JsonLinesWriter', 'York =Ann,\n"Li"', [PERSON, ['Place', 'York']], {
    Types: ['Person'],
  });
  expect(JSON.parse(lines)).toEqual({
    ...{ document: 'a.txt', view: '_InitialView', type: 't.Person', begin: 5, end: 15, text: PERSON[1] },
    features: { text: '@x', score: -0.1, ids: [1, '1152921504606846976'] },
  });
});

it('refuses a type that the pipeline lacks', async () => {
  await expect(written('CsvWriter', '', [], { Types: ['Persn'] })).rejects.toThrow('"Persn" is not declared');
});

describe('CoNLL', () => {
  it.each([
    [
      'neighbours',
      'Ann Li Bo\nsat',
      [
        ['Person', 'Ann Li'],
        ['Person', 'Bo'],
      ],
      'Ann B-Person|Li I-Person|Bo B-Person||sat O',
    ],
    [
      'the longer of two',
      'Ann York Li',
      [
        ['Place', 'York'],
        ['Person', 'York Li'],
      ],
      'Ann O|York B-Person|Li I-Person',
    ],
    ['a part of a token', "Ann's a\tb", [['Person', 'Ann']], "Ann's B-Person|a_b O"],
    ['a name across sentences', 'A.\nLi sat', [['Person', 'A.\nLi']], 'A. B-Person|Li I-Person|sat O'],
    ['a label from a feature', 'York', [['Place', 'York', { text: 'big city' }]], 'York B-big_city'],
  ])('tags %s', async (_, text, annotations, expected) => {
    expect(await written('ConllWriter', text, annotations, { LabelFeature: 'text' })).toBe(
      `-DOCSTART- O||${expected}||`.replaceAll(' ', '\t').replaceAll('|', '\n'),
    );
  });
});

describe('in a run', () => {
  const IDS = Array.from({ length: 150 }, (_, at) => `r${at}`);
  const ROWS = IDS.map((id, at) => [`t.csv#row=${at + 2}`, 'GN-K35', id]);
  /** It follows the writers, so the document that it fails or hangs on has been written already. */
  const TRAP = `import { existsSync } from 'node:fs';
    export default class { process({ origin }) {
      if (origin.name !== 't.csv#row=100') return;
      if (existsSync('fail')) throw new Error('no');
      if (existsSync('hang')) { console.error('hanging'); return new Promise(() => setInterval(() => {}, 1000)); }
    } }`;

  async function project(files = {}) {
    const table = `id,text\n${IDS.map((id) => `${id},In GN-K35\n`).join('')}`;
    const cwd = folderWith({ 'in/t.csv': table, 'trap.mjs': TRAP, 'a.csv': 'old', ...files });
    const trap = {
      kind: 'analysisEngine',
      name: 'Trap',
      framework: 'spanlight.js',
      implementation: join(cwd, 'trap.mjs'),
    };
    await saveDescriptor(trap, join(cwd, 'trap.xml'));
    const step = (location, parameters = {}) => ({
      name: location,
      descriptor: { location },
      settings: Object.entries(parameters).map(([name, value]) => ({ name, value })),
      errorHandling: { onMaxErrors: 'continue' },
    });
    const { descriptor, settings } = step(own('readers/FolderReader'), { InputDirectory: 'in' });
    const processors = [
      step(own('annotators/Rooms')),
      step(own('consumers/CsvWriter'), { OutputFile: 'a.csv', Fields: ['ID'] }),
      step(join(cwd, 'trap.xml')),
    ].map((each, at) => ({ ...each, name: `Step ${at}` }));
    await saveDescriptor({ kind: 'cpe', reader: { descriptor, settings }, processors }, join(cwd, 'cpe.xml'));
    const rows = () =>
      parse(readFileSync(join(cwd, 'a.csv')), { bom: true, columns: true }).map((row) => [
        row.document,
        row.text,
        row['field.ID'],
      ]);
    return { cwd, rows, run: (...args) => spanlight(['run', 'cpe.xml', ...args], { cwd }) };
  }
  const RESUME = ['--checkpoint', 'state', '--resume'];

  it.each(['1', '3'])('has the rows in order on %s threads, and leaves nothing else', async (threads) => {
    const { cwd, rows, run } = await project();
    const before = filesIn(cwd);
    expect((await run('--threads', threads)).code).toBe(0);
    expect([rows(), filesIn(cwd)]).toEqual([ROWS, before]);
  });

  it('refuses to replace a table that it has read', async () => {
    const { cwd, run } = await project();
    const table = readFileSync(join(cwd, 'in/t.csv'), 'utf8');
    const { code, stderr } = await run('--set', 'Step 1/OutputFile=in/t.csv');
    expect([code, stderr]).toEqual([1, expect.stringContaining('would overwrite its own source')]);
    expect([filesIn(join(cwd, 'in')), readFileSync(join(cwd, 'in/t.csv'), 'utf8')]).toEqual([['t.csv'], table]);
  });

  it('keeps the old file when killed, and has each row once when resumed', async () => {
    const { cwd, rows, run } = await project({ hang: '' });
    const child = spawn(process.execPath, [PROGRAM, 'run', 'cpe.xml', '--threads', '2', '--checkpoint', 'state'], {
      cwd,
    });
    child.stderr.on('data', (data) => String(data).includes('hanging') && child.kill('SIGKILL'));
    await once(child, 'close');
    expect(readFileSync(join(cwd, 'a.csv'), 'utf8')).toBe('old');
    rmSync(join(cwd, 'hang'));
    await run(...RESUME);
    expect(rows()).toEqual(ROWS);
  });

  it('has each row once when a completed run is resumed, for its failures and then for new files', async () => {
    const { cwd, rows, run } = await project({ fail: '' });
    expect((await run(...RESUME)).code).toBe(1);
    rmSync(join(cwd, 'fail'));
    await run(...RESUME);
    expect([rows(), existsSync(join(cwd, 'a.csv.unfinished'))]).toEqual([ROWS, false]);
    writeFileSync(join(cwd, 'in/new.txt'), 'GN-K35');
    await run(...RESUME);
    expect(rows()).toEqual([...ROWS, ['new.txt', 'GN-K35', '']]);
  });
});
