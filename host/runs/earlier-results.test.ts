import { existsSync, readFileSync, renameSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { testHost } from '../testing/host.ts';
import { bundled, cpe, documents, MOODY, processor, setting } from '../testing/project.ts';
import { MOST_COPIED_BYTES } from './limits.ts';

const PATIENCE = { timeout: 40_000 };

async function project(text) {
  const folder = folderWith({ ...MOODY, ...documents([text]) });
  const consumer = (name, parameter, path) =>
    processor(name, bundled(`consumers/${name}.xml`), setting(parameter, join(folder, path)));
  const file = join(folder, 'cpe.xml');
  const consumers = [
    consumer('XmiWriter', 'OutputDirectory', 'out/xmi'),
    consumer('SemanticSearchIndexer', 'IndexDirectory', 'index'),
  ];
  writeFileSync(file, cpe(join(folder, 'in'), processor('Moody', 'moody.xml'), ...consumers));
  const host = testHost();
  const request = { name: 'Test', cpe: await host.ask('pipeline.open', { file }) };
  const reaches = (state) =>
    vi.waitFor(async () => {
      const runs = await host.ask('runs.list');
      expect(runs[0].state).toBe(state);
      expect(host.isBusy()).toBe(state === 'running');
      return runs;
    }, PATIENCE);
  const run = (more = {}, state = 'completed') =>
    host.ask('runs.start', { ...request, ...more }).then(() => reaches(state));
  return { host, folder, run, reaches };
}

const saved = ({ outputs }) => readFileSync(join(outputs.documents, '000.txt.xmi'), 'utf8');

it('keeps the documents and the index of a run that another writes over, until that run is removed', async () => {
  const { host, folder, run } = await project('alpha');
  await run();
  writeFileSync(join(folder, 'in/000.txt'), 'omega');
  const [second, first] = await run();

  expect([first.number, second.number]).toEqual([1, 2]);
  expect(saved(first)).toContain('alpha');
  expect(saved(second)).toContain('omega');
  expect(second.outputs.documents).toBe(join(folder, 'out/xmi'));
  const { info } = await host.ask('search.open', { index: first.outputs.index });
  expect(info.casDirectory).toBe(first.outputs.documents);

  await host.ask('runs.remove', { id: first.id });
  await host.ask('runs.remove', { id: second.id });
  expect([first, second].map(({ outputs }) => existsSync(outputs.documents))).toEqual([false, true]);
});

it('leaves the files that a run did not write out of its documents, its comparisons and its copy', async () => {
  const { host, folder, run } = await project('alpha');
  const namesOf = async ({ outputs }, more = {}) =>
    (await host.ask('documents.list', { path: outputs.documents, ...more })).names;
  const compare = (gold, found) =>
    host.ask('documents.compare', { gold: gold.outputs.documents, found: found.outputs.documents, features: false });
  writeFileSync(join(folder, 'in/old.txt'), 'beta');
  await run();
  renameSync(join(folder, 'in/old.txt'), join(folder, 'in/new.txt'));
  const [second, first] = await run();

  expect(await namesOf(first)).toEqual(['000.txt.xmi', 'old.txt.xmi']);
  expect(await namesOf(second)).toEqual(['000.txt.xmi', 'new.txt.xmi']);
  expect(await namesOf(second, { withLeftovers: true })).toEqual(['000.txt.xmi', 'new.txt.xmi', 'old.txt.xmi']);
  const [both, old, added] = [[{ name: '000.txt.xmi' }], ['old.txt.xmi'], ['new.txt.xmi']];
  expect(await compare(first, second)).toMatchObject({ documents: both, onlyGold: old, onlyFound: added });
  expect(await compare(second, first)).toMatchObject({ documents: both, onlyGold: added, onlyFound: old });
  expect((await host.ask('search.open', { index: second.outputs.index })).info.documents).toBe(2);

  const [, copied] = await run();
  expect(await namesOf(copied, { withLeftovers: true })).toEqual(['000.txt.xmi', 'new.txt.xmi']);
  expect(existsSync(join(folder, 'out/xmi/old.txt.xmi'))).toBe(true);
});

it('asks before it copies much, and tells a run whose results were given up', async () => {
  const { folder, run } = await project('alpha');
  await run();
  writeFileSync(join(folder, 'out/xmi/sparse'), '');
  truncateSync(join(folder, 'out/xmi/sparse'), MOST_COPIED_BYTES + 1);
  await expect(run()).rejects.toThrow('this run writes over the results of Test #1.');
  const [, first] = await run({ keep: false });
  expect(first.isReplaced).toBe(true);
  expect(first.outputs).toEqual({ paths: [] });
});

it('asks before it writes over an unfinished run, which then cannot be resumed', async () => {
  const { host, folder, run, reaches } = await project('wait');
  const [{ id }] = await run({}, 'running');
  await host.ask('runs.control', { id, action: 'kill' });
  await reaches('stopped');
  writeFileSync(join(folder, 'go'), '');
  await expect(run()).rejects.toMatchObject({ code: 'results-in-the-way' });
  await run({ keep: true });
  await expect(host.ask('runs.control', { id, action: 'resume' })).rejects.toMatchObject({ code: 'not-resumable' });
});
