import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { names, pipeline, plain } from '../../cpe/testing/pipelines.ts';
import { cluster, startWorker, until } from './testing/cluster.ts';

const marked = (count) => names(count).map((name) => `${name} faulty`);
const IN_ORDER = ['Faulty', ['Recorder', { single: true }]];

describe('each document is in the output exactly once', () => {
  it('when a worker is killed, though another blocks for longer than a lock lasts', async () => {
    const { queue, workers, keys } = await cluster();
    const blocking = await cluster();
    const slow = pipeline(['block 12000'], IN_ORDER);
    const slowResult = slow.run({ queue: blocking.queue });
    const { start, lines, folder } = pipeline([...plain(40), 'hold', ...plain(59)], IN_ORDER);
    const run = start({ queue });
    await until(() => lines('tries').includes('d40'));
    workers[0].child.kill('SIGKILL');
    await startWorker(queue);
    writeFileSync(join(folder, 'go'), '');
    const result = await run.result;
    expect(lines('Recorder')).toEqual(marked(100));
    expect(result).toMatchObject({ processed: 100, workers: [{ state: 'lost' }, { state: 'left' }] });
    expect(await keys()).toEqual([]);
    expect((await slowResult).processed).toBe(1);
    expect(slow.lines('tries')).toEqual(['d0']);
  });

  it.each([
    ['its append-only file', ['--appendonly', 'yes'], false],
    ['an older snapshot', [], true],
    ['nothing', [], false],
  ])('when Redis is killed and comes back with %s', async (_, settings, snapshot) => {
    const { queue, redis, client, keys } = await cluster(2, settings);
    const { start, lines, log } = pipeline(plain(800, 'wait 5'), IN_ORDER);
    const run = start({ queue });
    await until(() => run.progress().processed > 100);
    if (snapshot) await client.save();
    await until(() => run.progress().processed > 300);
    await redis.kill();
    await until(() => log.some(({ message }) => message.includes('is gone')));
    await redis.start();
    expect(await run.result).toMatchObject({ status: 'completed', processed: 800, failed: 0 });
    expect(lines('Recorder')).toEqual(marked(800));
    expect(await keys()).toEqual([]);
  });
});

describe('a document that keeps killing', () => {
  it("the pipeline's process is named, and costs neither its batch nor the worker", async () => {
    const { queue, workers } = await cluster();
    const { run, lines } = pipeline([...plain(70), 'kill', ...plain(29)], IN_ORDER);
    const result = await run({ queue });
    expect(result).toMatchObject({ status: 'completed', processed: 99 });
    expect(result.failures).toMatchObject([{ document: 'd70', component: 'Faulty', code: 'kills-workers' }]);
    expect(result.failures[0].message).toMatch(/ended by SIGKILL\.$/);
    expect(lines('Recorder')).toEqual(marked(100).toSpliced(70, 1));
    expect(workers[0].child.exitCode).toBeNull();
  });

  it('whole workers is named', async () => {
    const { queue, keys } = await cluster(5);
    const { run, lines } = pipeline([...plain(70), 'kill-worker', ...plain(29)], IN_ORDER);
    expect((await run({ queue })).failures).toMatchObject([{ document: 'd70', code: 'kills-workers' }]);
    expect(lines('Recorder')).toEqual(marked(100).toSpliced(70, 1));
    expect(await keys()).toEqual([]);
  });
});

describe('a worker whose password no longer holds', () => {
  it('says so, stays out of the run, and can be stopped', async () => {
    const { queue, client, workers } = await cluster();
    await client.config('SET', 'requirepass', 'changed');
    const url = queue.replace('//', '//:changed@');
    const run = pipeline(plain(5), IN_ORDER).start({ queue: url });
    await workers[0].says('needs a password');
    await until(() => run.statistics().workers?.[0]?.state === 'refused');
    await startWorker(url);
    expect(await run.result).toMatchObject({ status: 'completed', processed: 5 });
    workers[0].child.kill('SIGTERM');
    expect(await workers[0].exited).toBe(0);
  });

  it('says so when it connects again', async () => {
    const { client, workers } = await cluster();
    await client.config('SET', 'requirepass', 'changed');
    await client.call('CLIENT', 'KILL', 'TYPE', 'normal');
    await workers[0].says('needs a password');
  });
});

describe('a run', () => {
  it('can be stopped while Redis is gone', async () => {
    const { queue, redis } = await cluster();
    const run = pipeline(plain(2000, 'wait 5'), IN_ORDER).start({ queue });
    await until(() => run.progress().processed > 0);
    await redis.kill();
    run.stop();
    expect((await run.result).status).toBe('stopped');
  });

  it('ends with the reason when Redis is full', async () => {
    const { queue, client, keys } = await cluster();
    const run = pipeline(plain(2000, 'wait 5'), IN_ORDER).start({ queue });
    await until(() => run.progress().processed > 0);
    await client.config('SET', 'maxmemory', '1');
    const { failed, error } = await run.result;
    expect([failed, error?.code]).toEqual([0, 'queue-failed']);
    expect(error?.message).toContain('maxmemory');
    expect(await keys()).toEqual([]);
  });
});
