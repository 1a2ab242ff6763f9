import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { startRun } from '../run.ts';
import { namesFound, open, write } from '../search/testing/build.ts';
import { casWith, engineOf, own } from './testing/harness.ts';

const INDEXER = 'consumers/SemanticSearchIndexer';
const NAMES = Array.from({ length: 60 }, (_, at) => `d${String(at).padStart(2, '0')}.txt`);

function component(name, values = {}) {
  const settings = Object.entries(values).map(([name, value]) => ({ name, value }));
  return { name, descriptor: { location: pathToFileURL(own(name)).href }, settings };
}

function project(
  texts = NAMES.map((name, at) => [name, `Meet in room 20-0${10 + at}. ${'Bring tea. '.repeat(at % 5)}`]),
  before = [],
) {
  const folder = folderWith(Object.fromEntries(texts.map(([name, text]) => [`in/${name}`, text])));
  const index = join(folder, 'index');
  const cpe = {
    kind: 'cpe',
    reader: component('readers/FileSystemReader', { InputDirectory: join(folder, 'in') }),
    processors: [
      ...before,
      component('annotators/TokensAndSentences'),
      component('annotators/Rooms'),
      component(INDEXER, { IndexDirectory: index }),
      component('consumers/XmiWriter', { OutputDirectory: join(folder, 'xmi') }),
    ],
  };
  return { folder, index, cpe };
}

describe('in a run', () => {
  it('replaces the old index, with the same answers on any number of threads', async () => {
    const { folder, index, cpe } = project();
    write(index, { old: 'tea' });
    const answers = [];
    for (const threads of [1, 3]) {
      expect(await startRun(cpe, { threads }).result).toMatchObject({ status: 'completed', processed: 60 });
      answers.push((await open(index).search('tea <RoomNumber/>', { any: true, limit: 100 })).hits);
    }
    expect(answers[0].map(({ document }) => document).sort()).toEqual(NAMES);
    expect(answers[1]).toEqual(answers[0]);
    expect(open(index).document('d07.txt')).toMatchObject({
      casFile: join(folder, 'xmi/d07.txt.xmi'),
      originalFile: join(folder, 'in/d07.txt'),
    });
    expect(readdirSync(index).filter((name) => !name.endsWith('.segment'))).toEqual(['spanlight-index.json']);
  });

  it.each([
    ['a component cannot start', 'tea'],
    ['no document can be read', '\0\x01\x02\0\0\x03'.repeat(50)],
  ])('writes no empty index when %s', async (_, text) => {
    const { folder, index, cpe } = project([['a.txt', text]]);
    // The XMI writer cannot make its folder.
    writeFileSync(join(folder, 'xmi'), '');
    if (text !== 'tea') cpe.processors.pop();
    const run = async () => expect(await startRun(cpe, { threads: 1 }).result).toMatchObject({ processed: 0 });
    await run();
    expect(() => open(index)).toThrow(expect.objectContaining({ code: 'not-an-index' }));
    write(index, { old: 'meet' });
    await run();
    expect(await namesFound(open(index), 'meet')).toEqual(['old']);
    const manifest = join(index, 'spanlight-index.json');
    const whole = readFileSync(manifest);
    writeFileSync(manifest, whole.subarray(1));
    await run();
    writeFileSync(manifest, whole);
    expect(await namesFound(open(index), 'meet')).toEqual(['old']);
  });

  it.each(['stop', 'kill'])('keeps the old index after %s, and indexes each document once on resuming', async (end) => {
    const { folder, index, cpe } = project();
    write(index, { old: 'meet' });
    const options = { threads: 2, checkpoint: join(folder, 'checkpoint') };
    const run = startRun(cpe, options);
    run.on('phase', (phase) => phase === 'running' && run[end]());
    expect((await run.result).status).not.toBe('completed');
    expect(await namesFound(open(index), 'meet')).toEqual(['old']);
    expect((await startRun(cpe, { ...options, resume: true }).result).status).toBe('completed');
    expect(await namesFound(open(index), 'meet')).toEqual(NAMES);
  });

  it.each([
    ['removed', ({ index }) => rmSync(index, { recursive: true })],
    ['built afresh', ({ index }) => write(index, { other: 'meet' }, { mode: 'replace' })],
    ['begun by another run', ({ cpe }) => startRun(cpe, { signal: AbortSignal.abort() }).result],
  ])('is not resumed into an index that was %s', async (_, meddle) => {
    const made = project();
    const checkpoint = join(made.folder, 'checkpoint');
    await startRun({ ...made.cpe, numToProcess: 5 }, { checkpoint }).result;
    await meddle(made);
    const { error } = await startRun(made.cpe, { checkpoint, resume: true }).result;
    expect(error).toMatchObject({ code: 'results-gone', place: { file: made.index } });
  });

  it('is resumed into its index after an update of that', async () => {
    const { folder, index, cpe } = project();
    const checkpoint = join(folder, 'checkpoint');
    await startRun({ ...cpe, numToProcess: 5 }, { checkpoint }).result;
    write(index, { other: 'meet' }, { mode: 'update' });
    await startRun(cpe, { checkpoint, resume: true }).result;
    expect(await namesFound(open(index), 'meet')).toEqual([...NAMES, 'other']);
  });

  it("keeps each of a multiplier's segments, and knows its file", async () => {
    const segmenter = component('multipliers/Segmenter', { SegmentSize: 8 });
    const { index, cpe } = project([['a.txt', 'first line\nsecond line\nthird line\n']], [segmenter]);
    expect((await startRun(cpe).result).status).toBe('completed');
    const names = (await namesFound(open(index), 'line')).filter((name) => name !== 'a.txt');
    expect(names).toEqual(['a.txt#1', 'a.txt#2', 'a.txt#3']);
    expect(existsSync(open(index).document('a.txt#2').casFile)).toBe(true);
  });
});

it('in a plain engine commits with each batch, through a reconfiguration, and when it is destroyed', async () => {
  const index = write(folderWith(), { old: 'tea' });
  const engine = await engineOf(INDEXER, { IndexDirectory: index });
  await engine.collectionProcessComplete();
  await engine.process(casWith(engine, 'tea one'));
  expect(await namesFound(open(index), 'tea')).toEqual(['old']);
  await engine.batchProcessComplete();
  expect(await namesFound(open(index), 'tea')).toEqual(['doc0']);
  await engine.reconfigure();
  await engine.process(casWith(engine, 'tea two'));
  await engine.destroy();
  expect(await namesFound(open(index), 'tea')).toEqual(['doc0', 'doc1']);
});

it('names a specification that is missing', async () => {
  const parameters = { IndexDirectory: folderWith(), IndexBuildSpecification: 'no-such-spec.xml' };
  await expect(engineOf(INDEXER, parameters)).rejects.toThrow('no-such-spec.xml');
});
