import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { names, PARTS, part, pipeline, plain, reaches } from './testing/pipelines.ts';

const SINGLE = { single: true };

describe('threads', () => {
  it('are as many as the descriptor asks for, and no more than the CAS pool has CASes', async () => {
    const { run, lines, log } = pipeline(plain(12, 'wait 20'), ['Faulty', 'Recorder'], { threads: 4, casPoolSize: 3 });
    expect(await run()).toMatchObject({ status: 'completed', processed: 12 });
    expect(new Set(lines('threads')).size).toBe(3);
    expect(log).toMatchObject([{ message: expect.stringContaining('casPoolSize is 3') }]);
  });

  it('hold the reader back to casPoolSize documents', async () => {
    const { run, lines } = pipeline(plain(40), ['Recorder'], { threads: 2, casPoolSize: 3, reader: 'noting' });
    await run();
    let ahead = 0;
    const lead = lines('order').map((line) => (line.startsWith('listed') ? ++ahead : --ahead));
    expect(Math.max(...lead)).toBe(3);
  });

  it('give the only instance of a component every document once, in order', async () => {
    const texts = names(24).map((_, number) => `wait ${(number * 7) % 11}`);
    const { run, lines } = pipeline(texts, ['Faulty', ['Numberer', SINGLE], ['Recorder', SINGLE]], { threads: 3 });
    await run();
    expect(lines('Recorder')).toEqual(names(24).map((name, number) => `${name} faulty no${number}`));
  });

  it('agree with a model of the pipeline, whatever the faults and the deployment', async () => {
    const texts = fc.array(
      fc.constantFrom(...plain(12), 'wait 3', 'throw', 'flaky 1', 'exit', 'exit-once', 'unreadable'),
      { minLength: 5, maxLength: 14 },
    );
    const flags = fc.record({
      drop: fc.boolean(),
      files: fc.boolean(),
      faulty: fc.boolean(),
      recorder: fc.boolean(),
      hoarder: fc.boolean(),
    });
    const property = fc.asyncProperty(texts, flags, fc.integer({ min: 1, max: 3 }), async (texts, flags, threads) => {
      const steps = ['Faulty', 'Recorder', 'Hoarder'].map((name) => [name, { single: flags[name.toLowerCase()] }]);
      const { run, lines } = pipeline(texts, steps, {
        threads,
        dropCasOnException: flags.drop,
        reader: flags.files ? 'files' : undefined,
      });
      const fails = (text) => /throw|exit$|unreadable/.test(text) || (flags.drop && /flaky|once/.test(text));
      const expected = texts.flatMap((text, number) => {
        if (!fails(text)) return `d${number} faulty`;
        return flags.drop || text === 'unreadable' ? [] : `d${number}`;
      });
      const failed = texts.filter(fails).length;
      expect(await run()).toMatchObject({ status: 'completed', processed: texts.length - failed, failed });
      expect(lines('Recorder').sort()).toEqual(expected.sort());
      expect(lines('Hoarder').sort()).toEqual(expected);
    });
    await fc.assert(property, {
      seed: 4,
      numRuns: 6,
      endOnFailure: true,
    });
  });
});

describe('the descriptor', () => {
  it.each([
    [{ numToProcess: 2 }, ['d0', 'd1']],
    [{ numToProcess: 0 }, []],
    [{ startAt: '3', numToProcess: -1 }, ['d3', 'd4']],
    [{ startAt: 'd1', numToProcess: 2 }, ['d1', 'd2']],
  ])('picks the documents with %o', async (settings, expected) => {
    const { start, lines } = pipeline(plain(5), ['Recorder'], settings);
    const run = start();
    expect((await run.result).status).toBe('completed');
    expect(lines('Recorder')).toEqual(expected);
    expect(run.progress().total).toBe(expected.length);
  });

  it('sets the size of a batch', async () => {
    const { run, lines } = pipeline(plain(5), [['Milestones', { batchSize: 2 }]]);
    await run();
    expect(lines('Milestones')).toEqual(['batch 2', 'batch 4', 'collection 5', 'destroy']);
  });

  it.each([false, true])(
    "sends a multiplier's CASes on in place of their source (one instance: %s)",
    async (single) => {
      const { run, lines } = pipeline(['a|throw|c', 'd'], [['Splitter', { single }], 'Faulty', ['Recorder', SINGLE]], {
        threads: 2,
      });
      expect(await run()).toMatchObject({ processed: 1, failed: 1 });
      expect(lines('Recorder')).toEqual(['d0 1 faulty', 'd0 2', 'd0 3 faulty', 'd1 1 faulty']);
    },
  );

  it('keeps a CAS from a processor whose filter it does not pass', async () => {
    const { run, lines } = pipeline(plain(3), ['Numberer', ['Recorder', { filter: 'where Mark:value != no1' }]]);
    expect((await run()).processed).toBe(3);
    expect(lines('Recorder')).toEqual(['d0 no0', 'd2 no2']);
  });

  it('maps Sofas, and hands the source to a CAS initializer', async () => {
    const sofaMappings = [{ cpeSofa: 'loud' }];
    const steps = [
      ['Recorder', { mode: 'text', sofaMappings }],
      ['Recorder', { mode: 'text', name: 'Unmapped' }],
    ];
    const { run, lines, cpe, folder } = pipeline(['quiet'], steps);
    cpe.initializer = { descriptor: part('Shouter', folder), sofaMappings };
    await run();
    expect([lines('Recorder'), lines('Unmapped')]).toEqual([['QUIET'], ['']]);
  });

  it('plugs in a timer', async () => {
    const { components } = await pipeline(plain(3), ['Numberer'], { timer: `${PARTS}#SlowClock` }).run();
    expect(components[1]).toMatchObject({ name: 'Numberer', cases: 3, ms: 3000, casesPerSecond: 1 });
  });

  it('is overridden by parameters and by external settings', async () => {
    const { run, lines, cpe, folder } = pipeline(['hello'], ['Recorder', ['Recorder', { name: './B' }]]);
    cpe.processors[0].descriptor.parameters[1].externalOverrideName = 'recorder.mode';
    writeFileSync(join(folder, 'run.settings'), 'recorder.mode = text');
    await run({
      parameters: { './B/Mode': 'text', 'reader/Mode': 'noting' },
      settingsFiles: [join(folder, 'run.settings')],
    });
    expect([lines('Recorder'), lines('B'), lines('order')[0]]).toEqual([['hello'], ['hello'], 'listed d0']);
  });

  it.each([
    { deployAs: 'vinciService' },
    { outputQueue: { queueClass: 'org.apache.uima.collection.impl.cpm.engine.SequencedQueue', dequeueTimeout: 1000 } },
  ])('goes ahead, as under UIMA, with %o', async (settings) => {
    const { run, lines } = pipeline(plain(3), [['Recorder', { single: true }]], { threads: 2, ...settings });
    expect((await run()).status).toBe('completed');
    expect(lines('Recorder')).toEqual(['d0', 'd1', 'd2']);
  });

  it('warns of a setting that the component lacks and of a queue class, and goes ahead', async () => {
    const steps = [['Recorder', { settings: [{ name: 'Mood', value: 'text' }] }]];
    const { run, lines, log } = pipeline(plain(1), steps, { outputQueue: { queueClass: 'acme.Queue' } });
    expect((await run()).status).toBe('completed');
    expect(lines('Recorder')).toEqual(['d0']);
    expect(log).toMatchObject([
      {
        level: 'warning',
        message: '"Recorder" has no parameter "Mood". The setting is ignored. The parameters are Folder, Mode.',
      },
      { level: 'warning', message: expect.stringContaining('acme.Queue is not used') },
    ]);
  });

  it.each([
    [{ timer: 'acme.Timer' }, {}, 'java-class'],
    [{ threads: 'two' }, {}, 'invalid-descriptor'],
    [{ numToProces: 2 }, {}, 'invalid-descriptor'],
    [{ startAt: 'nobody' }, {}, 'start-not-found'],
    [{}, { parameters: { 'Recordr/Mode': 'text' } }, 'unknown-processor'],
    [{}, { parameters: { 'Recorder/Mood': 'text' } }, 'unknown-parameter'],
    [{}, { threads: 0 }, 'invalid-option'],
    [{}, { resume: true }, 'invalid-option'],
  ])('is refused with %o and the options %o', async (settings, options, code) => {
    const { run, lines } = pipeline(plain(1), ['Recorder'], settings);
    expect(await run(options)).toMatchObject({ status: 'terminated', error: { code } });
    expect(lines('Recorder')).toEqual([]);
  });
});

describe('control', () => {
  it.each([false, true])(
    'starts no document during a pause, and all the rest after it (one instance: %s)',
    async (single) => {
      const { start, lines } = pipeline(plain(60, 'wait 2'), ['Faulty', ['Hoarder', { single }]], {
        threads: 2,
        reader: 'files',
      });
      const run = start();
      const phases = [];
      run.on('phase', (phase) => phases.push(phase));
      run.on('document', ({ name }) => name === 'd10' && run.pause());
      await reaches(run, 'paused');
      const { processed, elapsedMs } = run.progress();
      await sleep(120);
      expect([lines('tries').length, lines('Hoarder').length]).toEqual([processed, processed]);
      expect(run.progress()).toMatchObject({ processed, elapsedMs, total: 60 });
      expect(processed).toBeLessThan(60);
      run.resume();
      expect(await run.result).toMatchObject({ status: 'completed', processed: 60 });
      expect(lines('tries').sort()).toEqual(names(60).sort());
      expect(phases).toEqual(['running', 'pausing', 'paused', 'running', 'finishing', 'ended']);
    },
  );

  it('finishes the documents in hand on a stop, and a resumed run does exactly the others', async () => {
    const { start, lines, folder } = pipeline(plain(60, 'wait 2'), ['Faulty', 'Hoarder'], {
      threads: 2,
      reader: 'files',
    });
    const checkpoint = join(folder, 'state/run.checkpoint');
    const controller = new AbortController();
    const run = start({ checkpoint, signal: controller.signal });
    run.on('document', ({ name }) => name === 'd10' && controller.abort());
    const { status, processed, checkpoint: left } = await run.result;
    expect([status, left, lines('tries').length]).toEqual(['stopped', checkpoint, processed]);
    expect(await start({ checkpoint, resume: true, threads: 1 }).result).toMatchObject({
      status: 'completed',
      skipped: processed,
      processed: 60 - processed,
    });
    expect(lines('Hoarder').sort()).toEqual(
      names(60)
        .map((name) => `${name} faulty`)
        .sort(),
    );
  });

  it('does not count what was held back when it is killed', async () => {
    const { start, folder } = pipeline(['fine', 'spin'], ['Faulty', 'Hoarder']);
    const checkpoint = join(folder, 'run.checkpoint');
    const run = start({ checkpoint });
    run.on('document', () => run.kill());
    expect(await run.result).toMatchObject({ status: 'stopped', processed: 0 });
    expect(readFileSync(checkpoint, 'utf8')).not.toContain('"d0"');
  });

  it('tries the failed documents again on resuming, and refuses the checkpoint of another pipeline', async () => {
    const { run, folder } = pipeline(['fine', 'flaky 1'], ['Faulty'], { dropCasOnException: true });
    const options = { checkpoint: join(folder, 'run.checkpoint'), resume: true };
    expect(await run(options)).toMatchObject({ processed: 1, failed: 1 });
    expect((await run({ ...options, parameters: { 'Faulty/Mode': 'other' } })).error.code).toBe('different-pipeline');
    expect(await run(options)).toMatchObject({ status: 'completed', processed: 1, failed: 0, skipped: 1 });
  });

  it('warns of an empty collection, and of a collector that misses the documents of an earlier run', async () => {
    const empty = pipeline([], ['Recorder']);
    expect((await empty.run()).status).toBe('completed');
    expect(empty.log).toMatchObject([{ message: 'there were no documents.' }]);
    const { run, cpe, folder, log } = pipeline(plain(2), ['Milestones'], { numToProcess: 1 });
    await run({ checkpoint: join(folder, 'state') });
    cpe.numToProcess = 2;
    await run({ checkpoint: join(folder, 'state'), resume: true });
    expect(log).toMatchObject([{ component: 'Milestones', message: expect.stringContaining('resumed') }]);
  });

  it('passes on what a component prints', async () => {
    const { run, log } = pipeline(plain(2, 'print'), ['Faulty']);
    await run();
    expect(log.map(({ message }) => message)).toEqual(['hello from d0', 'hello from d1']);
  });

  it("ends the run with a listener's error", async () => {
    const run = pipeline(plain(9, 'wait 5'), ['Faulty']).start();
    run.on('document', () => {
      throw new Error('display lost');
    });
    expect(await run.result).toMatchObject({
      status: 'terminated',
      error: { message: 'a listener for "document" failed: display lost' },
    });
  });
});

it('refuses a listener for an event that never comes', () => {
  const run = pipeline(plain(1), []).start();
  expect(() => run.on('entityProcessComplete', () => {})).toThrow(/one of phase, progress, document/);
});
