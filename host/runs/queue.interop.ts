import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { contentOf, startWorker } from '../../core/services/queue/testing/cluster.ts';
import { folderWith } from '../../testing/files.ts';
import { startRedis } from '../../testing/redis.mjs';
import { testHost } from '../testing/host.ts';
import { bundled, cpe, documents, MOODY, processor, setting, WAITING } from '../testing/project.ts';

const PATIENCE = { timeout: 120_000 };
const SECRET = 'Zq8-unguessable';
const PASSWORD = `p@ss:/#%41 ${SECRET}`;

async function project(texts) {
  const redis = await startRedis(['--requirepass', PASSWORD]);
  onTestFinished(() => redis.close());
  const folder = folderWith({ ...MOODY, ...documents(texts) });
  const writer = processor(
    'Writer',
    bundled('consumers/XmiWriter.xml'),
    setting('OutputDirectory', join(folder, 'out')),
  );
  const file = join(folder, 'cpe.xml');
  writeFileSync(file, cpe(join(folder, 'in'), processor('Moody', 'moody.xml'), writer));
  const host = testHost();
  const request = { name: 'Test', cpe: await host.ask('pipeline.open', { file }) };
  const url = redis.url.replace('//', `//:${encodeURIComponent(PASSWORD)}@`);
  return { redis, folder, host, request, url };
}

const reaches = (host, expected) =>
  vi.waitFor(async () => expect((await host.ask('runs.list'))[0]).toMatchObject(expected), PATIENCE);

it('waits for a worker, pauses, stops, and resumes after a restart, with the password in nothing it keeps', async () => {
  const { redis, folder, host, request, url } = await project(WAITING);
  const events = [];
  host.listen((event) => events.push(event));
  const { id, queue } = await host.ask('runs.start', { ...request, queue: { url } });
  expect(queue).toEqual({ url: redis.url, hasPassword: true });
  await reaches(host, { holdUp: expect.stringContaining('no worker') });

  await startWorker(url);
  await reaches(host, { state: 'running', holdUp: undefined });
  await host.ask('runs.control', { id, action: 'pause' });
  await reaches(host, { state: expect.stringMatching(/^paus/) });
  writeFileSync(join(folder, 'go'), '');
  await reaches(host, { state: 'paused' });
  await host.ask('runs.control', { id, action: 'stop' });
  await reaches(host, { state: 'stopped', resumable: true });
  const [{ progress }] = await host.ask('runs.list');
  await host.close();

  const later = testHost(host.dataFolder);
  const resume = () => later.ask('runs.control', { id, action: 'resume' });
  await expect(resume()).rejects.toMatchObject({ code: 'queue-password-needed' });
  await later.ask('runs.queue', { queue, password: PASSWORD });
  await resume();
  const rest = WAITING.length - progress.processed;
  await reaches(later, { state: 'completed', progress: { processed: rest, skipped: progress.processed } });
  expect((await later.ask('runs.measures', { id })).workers).toMatchObject([{ threads: 1, documents: rest }]);
  expect(Object.keys(contentOf(join(folder, 'out')))).toHaveLength(WAITING.length + 1);
  expect(JSON.stringify([events, contentOf(host.dataFolder), contentOf(folder)])).not.toContain(SECRET);
});

it.each([
  ['no password', undefined],
  ['a wrong password', 'wrong'],
])('asks for the password after a try with %s', async (_, password) => {
  const { redis, host, request, url } = await project(['a']);
  await startWorker(url);
  const queue = await host.ask('runs.queue', { queue: { url: redis.url }, password });
  await host.ask('runs.start', { ...request, queue });
  await reaches(host, { state: 'terminated', error: { code: 'queue-login-refused' } });
  await expect(host.ask('runs.start', { ...request, queue })).rejects.toMatchObject({ code: 'queue-password-needed' });
  await host.ask('runs.queue', { queue, password: PASSWORD });
  await host.ask('runs.start', { ...request, queue });
  await reaches(host, { state: 'completed', progress: { processed: 1 } });
});
