import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { testHost } from '../testing/host.ts';
import { cpe, documents, engine, MOODY, processor, WAITING } from '../testing/project.ts';

const PATIENCE = { timeout: 40_000 };

async function started(texts, files = {}) {
  const folder = folderWith({ ...MOODY, ...documents(texts), ...files });
  const file = join(folder, 'cpe.xml');
  writeFileSync(file, cpe(join(folder, 'in'), processor('Moody', 'moody.xml')));
  const host = testHost();
  const draft = await host.ask('pipeline.open', { file });
  const { id } = await host.ask('runs.start', { name: 'Test', cpe: draft });
  return { host, id, folder, draft };
}

const reaches = (host, expected) =>
  vi.waitFor(async () => expect((await host.ask('runs.list'))[0]).toMatchObject(expected), PATIENCE);

const logs = (host, id, message) =>
  vi.waitFor(
    async () => expect(await host.ask('runs.log', { id })).toContainEqual(expect.objectContaining({ message })),
    PATIENCE,
  );

it('keeps a run with its failures and statistics for the next launch', async () => {
  const { host, id } = await started(['a', 'fail', 'c']);
  await reaches(host, { state: 'completed' });
  const later = testHost(host.dataFolder);
  expect(await later.ask('runs.list')).toMatchObject([
    { id, resumable: false, progress: { processed: 2, failed: 1, total: 3 } },
  ]);
  expect(await later.ask('runs.failures', { id })).toMatchObject([{ document: '001.txt', component: 'Moody' }]);
  expect((await later.ask('runs.log', { id })).at(-1).message).toBe('the run is completed: 2 processed, 1 failed.');
  const { components, timeline } = await later.ask('runs.measures', { id });
  expect(components.map(({ name }) => name)).toEqual(['File System Reader', 'Moody']);
  expect(timeline.at(-1).documents).toBe(3);
  await later.ask('runs.remove', { id });
  expect(await later.ask('runs.list')).toEqual([]);
});

it('stops a run when it closes, and resumes it later with no document done twice', async () => {
  const { host, id, folder } = await started(WAITING);
  await logs(host, id, 'reading wait');
  expect(host.isBusy()).toBe(true);
  const closing = host.close();
  await reaches(host, { state: 'stopping' });
  writeFileSync(join(folder, 'go'), '');
  await closing;
  const later = testHost(host.dataFolder);
  await reaches(later, { state: 'stopped', resumable: true });
  await later.ask('runs.control', { id, action: 'resume' });
  await reaches(later, { state: 'completed' });
  expect(readFileSync(join(folder, 'seen.log'), 'utf8').trim().split('\n')).toEqual(WAITING);
  expect(later.isBusy()).toBe(false);
});

it('refuses a second run, and resumes one that was killed before its first document was done', async () => {
  const { host, id, draft, folder } = await started(['wait']);
  await logs(host, id, 'reading wait');
  await expect(host.ask('runs.start', { name: 'Second', cpe: draft })).rejects.toThrow('"Test" is still running.');
  await expect(host.ask('runs.remove', { id })).rejects.toMatchObject({ code: 'run-in-progress' });
  await host.ask('runs.control', { id, action: 'kill' });
  await reaches(host, { state: 'stopped', resumable: true });
  writeFileSync(join(folder, 'go'), '');
  await host.ask('runs.control', { id, action: 'resume' });
  await reaches(host, { state: 'completed', progress: { processed: 1 } });
});

it('reports a module that cannot be loaded as the cause of the end', async () => {
  const { host } = await started(['a'], { 'moody.mjs': 'export default class {' });
  await reaches(host, { state: 'terminated', error: { message: expect.stringContaining('moody.mjs') } });
});

it('runs the example into the data folder', async () => {
  const host = testHost();
  await host.ask('runs.start', { name: 'Example', cpe: await host.ask('pipeline.example') });
  const results = join(host.dataFolder, 'example');
  await reaches(host, {
    state: 'completed',
    progress: { failed: 0 },
    outputs: { documents: join(results, 'documents'), index: join(results, 'index') },
  });
});

it('takes no path for an id', async () => {
  await expect(testHost().ask('runs.remove', { id: '..' })).rejects.toMatchObject({ code: 'bad-request' });
});

it('stays free while a reader loops for ever, and can end it', async () => {
  const folder = folderWith({
    'loop.mjs': `import { writeFileSync } from 'node:fs';
      export default class { *documents() { writeFileSync(new URL('looping', import.meta.url), ''); for (;;); } }`,
  });
  const descriptor = { kind: 'collectionReader', name: 'Loop', implementation: join(folder, 'loop.mjs') };
  const host = testHost();
  const { id } = await host.ask('runs.start', {
    name: 'Loop',
    cpe: { kind: 'cpe', reader: { descriptor }, processors: [] },
  });
  await vi.waitFor(() => readFileSync(join(folder, 'looping')), PATIENCE);
  await host.ask('runs.control', { id, action: 'stop' });
  await reaches(host, { state: 'stopping' });
  await host.ask('runs.control', { id, action: 'kill' });
  await reaches(host, { state: 'stopped' });
});

it.each(['ts', 'mjs'])('runs the edited code of a .%s annotator, and of what it imports', async (ending) => {
  const code = (word) => `import { word } from './word.${ending}';
    export default class {
      static startRun({ logger }) { logger.info('coordinator ${word} ' + word); }
      initialize({ logger }) { logger.info('worker ${word} ' + word); }
      process() {}
    }`;
  const folder = folderWith({ ...documents(['a']), 'main.xml': engine('Main').replace('moody.mjs', `main.${ending}`) });
  writeFileSync(join(folder, 'cpe.xml'), cpe(join(folder, 'in'), processor('Main', 'main.xml')));
  const host = testHost();
  for (const [own, imported] of ['aa', 'ab', 'cb']) {
    writeFileSync(join(folder, `main.${ending}`), code(own));
    writeFileSync(join(folder, `word.${ending}`), `export const word = '${imported}';`);
    const draft = await host.ask('pipeline.open', { file: join(folder, 'cpe.xml') });
    const { id } = await host.ask('runs.start', { name: 'Test', cpe: draft });
    await reaches(host, { id, state: 'completed' });
    for (const place of ['coordinator', 'worker']) await logs(host, id, `${place} ${own} ${imported}`);
  }
});
