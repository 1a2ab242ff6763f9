import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { names, pipeline, plain, reaches } from '../../cpe/testing/pipelines.ts';
import { cluster, startWorker, until } from './testing/cluster.ts';

const CONTINUE = { maxErrors: 1, onMaxErrors: 'continue', onMaxRestarts: 'continue' };

const outcomeOf = ({ status, processed, failed, failures, annotations, disabled, error }) => ({
  ...{ status, processed, failed, annotations, disabled, error: error?.code },
  failures: failures.map(({ document, component, code }) => [document, component, code]),
});

describe('a run on a queue', () => {
  it('gives what a local run gives, whichever steps must stay with the coordinator', async () => {
    const { queue, keys } = await cluster(2);
    const texts = [
      ...plain(150),
      'a|b|c',
      'throw',
      'flaky 1',
      'unreadable',
      'exit',
      'exit-once',
      ...plain(150, 'wait 1'),
    ];
    const faulty = ['Faulty', { errorHandling: CONTINUE }];
    const cases = [
      { steps: ['Splitter', faulty, ['Recorder', { single: true }], 'Hoarder'], inOrder: true },
      { steps: [faulty, ['Numberer', { single: true }], 'Splitter', ['Recorder', { single: true }]], inOrder: true },
      { steps: [['Numberer', { single: true }], faulty, 'Recorder'], dropCasOnException: true },
      { steps: [faulty, 'Recorder', 'Hoarder'], sharedDisk: true },
    ];
    for (const { steps, inOrder, sharedDisk, dropCasOnException } of cases) {
      const [local, queued] = [1, 2].map(() => pipeline(texts, steps, { threads: 2, dropCasOnException }));
      const expected = await local.run();
      const result = await queued.run({ queue, sharedDisk });
      const linesOf = (run, log) => (inOrder && log === 'Recorder' ? run.lines(log) : run.lines(log).sort());
      expect(outcomeOf(result)).toEqual(outcomeOf(expected));
      for (const log of ['Recorder', 'Hoarder']) expect(linesOf(queued, log)).toEqual(linesOf(local, log));
      expect(queued.lines('Recorder').length).toBeGreaterThan(300);
      expect(await keys()).toEqual([]);
    }
  });

  it('counts errors against the limits of the whole run, and shows what components print', async () => {
    const { queue, keys } = await cluster(2);
    const texts = ['print', ...plain(200, 'throw')];
    const limit = (onMaxErrors) => [['Faulty', { errorHandling: { maxErrors: 3, onMaxErrors } }], 'Recorder'];
    const disabling = pipeline(texts, limit('disable'));
    const disabled = await disabling.run({ queue });
    expect(disabled).toMatchObject({ status: 'completed', disabled: ['Faulty'] });
    expect(disabled.processed).toBeGreaterThan(100);
    expect(disabling.log).toContainEqual({ level: 'info', message: 'hello from d0' });
    const terminated = await pipeline(texts, limit('terminate')).run({ queue });
    expect(terminated).toMatchObject({ status: 'terminated', error: { code: 'too-many-errors' } });
    expect(await keys()).toEqual([]);
  });

  it('reports a timeout and a late error, and waits for the workers to complete the collection', async () => {
    const { queue } = await cluster();
    const faulty = ['Faulty', { errorHandling: { ...CONTINUE, timeout: 1000 } }];
    const { failures } = await pipeline(['fine', 'spin', 'fine'], [faulty]).run({ queue });
    expect(failures).toMatchObject([{ document: 'd1', code: 'timeout' }]);
    const late = await pipeline(['late-throw', 'wait 100'], ['Faulty']).run({ queue });
    expect(late).toMatchObject({ processed: 1, failures: [{ document: 'd0', code: 'late-error' }] });
    const counting = pipeline(plain(5), ['Milestones']);
    await counting.run({ queue, sharedDisk: true });
    expect(counting.lines('Milestones')).toEqual(['collection 5', 'destroy']);
    const failing = pipeline(plain(5), [['Milestones', { mode: 'throw at end' }]]);
    expect((await failing.run({ queue, sharedDisk: true })).error?.message).toContain('no totals');
  });

  it('pauses, stops and resumes with each document annotated and written once', async () => {
    const { queue, keys } = await cluster(2);
    const { start, run, lines, folder } = pipeline(plain(600, 'wait 5'), ['Faulty', 'Recorder']);
    const options = { queue, checkpoint: join(folder, 'checkpoint') };
    const first = start(options);
    await until(() => first.progress().processed > 50);
    first.pause();
    await reaches(first, 'paused');
    const { processed } = first.progress();
    expect([lines('tries').length, lines('Recorder').length]).toEqual([processed, processed]);
    first.resume();
    await until(() => first.progress().processed > processed);
    first.stop();
    const stopped = await first.result;
    expect(stopped.status).toBe('stopped');
    expect(stopped.workers?.reduce((sum, { documents }) => sum + documents, 0)).toBe(stopped.processed);
    expect(stopped.components[1].cases).toBe(stopped.processed);
    expect(await keys()).toEqual([]);
    expect(await run({ ...options, resume: true })).toMatchObject({ status: 'completed', skipped: stopped.processed });
    expect(lines('tries').sort()).toEqual(names(600).sort());
    expect(lines('Recorder')).toHaveLength(600);
  });

  it('shares Redis and the workers with another run', async () => {
    const { queue, keys } = await cluster(2);
    const runs = ['one', 'two'].map((word) =>
      pipeline(plain(200, `wait 2 ${word}`), ['Faulty', ['Recorder', { mode: 'text' }]]),
    );
    await Promise.all(runs.map(({ run }) => run({ queue })));
    expect(runs.map(({ lines }) => lines('Recorder'))).toEqual([plain(200, 'wait 2 one'), plain(200, 'wait 2 two')]);
    expect(await keys()).toEqual([]);
  });

  it('says that there is no worker, and goes on as they join and leave', async () => {
    const { queue } = await cluster(0);
    const { start, lines, log, folder } = pipeline(['hold', ...plain(300, 'wait 5')], ['Faulty', 'Recorder']);
    const warns = (text) =>
      until(() => log.some(({ level, message }) => level === 'warning' && message.includes(text)));
    const run = start({ queue });
    await warns(`no worker is connected to ${queue}`);
    const first = await startWorker(queue);
    await until(() => lines('tries').length > 0);
    first.child.kill('SIGINT');
    await first.says('Finishing');
    writeFileSync(join(folder, 'go'), '');
    expect(await first.exited).toBe(0);
    await warns('no worker is left');
    await startWorker(queue);
    const { workers = [] } = await run.result;
    expect(workers.map(({ state, documents }) => [state, documents > 0])).toEqual(plain(2, ['left', true]));
    expect(lines('tries').sort()).toEqual(names(301).sort());
  });

  it('carries a CAS of 40 MB, and fails only the document whose CAS grows past the limit', async () => {
    const { queue } = await cluster();
    const { run, lines } = pipeline(['bloat 40000000', `bloat ${2 ** 28}`, 'fine'], ['Faulty', 'Recorder']);
    expect(await run({ queue })).toMatchObject({
      processed: 2,
      failures: [{ document: 'd1', code: 'limit-exceeded' }],
    });
    expect(lines('Recorder')[0].length).toBeGreaterThan(40_000_000);
  });

  it("keeps Redis's memory far below the size of a collection of large documents", async () => {
    const { queue, client } = await cluster();
    const { run } = pipeline(plain(60, `wait 50 ${'x'.repeat(1_500_000)}`), ['Faulty', 'Recorder']);
    expect((await run({ queue })).processed).toBe(60);
    expect(Number(/used_memory_peak:(\d+)/.exec(await client.info('memory'))?.[1])).toBeLessThan(30_000_000);
  });
});
