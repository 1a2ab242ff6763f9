import { describe, expect, it } from 'vitest';
import { names, pipeline, plain } from './testing/pipelines.ts';

const faulty = (errorHandling, more = {}) => ['Faulty', { errorHandling, ...more }];

describe('an annotator that throws', () => {
  it('costs only its own document under the threshold 100/1000, which goes on without half-made annotations', async () => {
    const { run, lines } = pipeline(['fine', 'throw', 'fine'], ['Faulty', 'Recorder']);
    expect(await run()).toMatchObject({
      status: 'completed',
      processed: 2,
      failed: 1,
      failures: [
        {
          document: 'd1',
          component: 'Faulty',
          message: 'cannot parse: bad byte',
        },
      ],
    });
    expect(lines('Recorder')).toEqual(['d0 faulty', 'd1', 'd2 faulty']);
  });

  it('is retried as often as the threshold says, each time on the CAS as it was', async () => {
    const { run, lines, log } = pipeline(['flaky 3', 'flaky 4'], ['Numberer', faulty({ maxErrors: 3 }), 'Recorder']);
    expect(await run()).toMatchObject({ processed: 1, failures: [{ document: 'd1' }] });
    expect(lines('tries')).toEqual([...plain(4, 'd0'), ...plain(4, 'd1')]);
    expect(lines('Recorder')).toEqual(['d0 no0 faulty', 'd1 no1']);
    expect(log).toMatchObject([{ level: 'warning', document: 'd0', message: expect.stringContaining('busy') }]);
  });

  it('is not retried with dropCasOnException, and its CAS goes no further', async () => {
    const { run, lines } = pipeline(['flaky 1', 'fine'], ['Faulty', 'Recorder'], { dropCasOnException: true });
    expect(await run()).toMatchObject({ status: 'completed', processed: 1, failed: 1 });
    expect(lines('tries')).toEqual(['d0', 'd1']);
    expect(lines('Recorder')).toEqual(['d1 faulty']);
  });

  it('fails a document once when a second one throws on it too', async () => {
    const { run } = pipeline(['throw'], ['Faulty', ['Faulty', { name: 'Second' }]]);
    expect(await run()).toMatchObject({ processed: 0, failed: 1, failures: [{ component: 'Faulty' }] });
  });

  it('ends the run at once when the disk is full', async () => {
    const { run, lines } = pipeline(['fine', 'full', 'fine'], ['Faulty']);
    expect(await run()).toMatchObject({ status: 'terminated', processed: 1, error: { code: 'disk-full' } });
    expect(lines('tries')).toEqual(['d0', 'd1']);
  });
});

describe('errorRateThreshold', () => {
  const TEXTS = ['throw', 'fine', 'throw', 'fine', 'throw'];

  it.each([
    [
      'terminate',
      { status: 'terminated', processed: 1, failed: 2, error: { code: 'too-many-errors' } },
      ['d0', 'd1 faulty'],
    ],
    [
      'disable',
      { status: 'completed', processed: 3, failed: 2, disabled: ['Faulty'] },
      ['d0', 'd1 faulty', 'd2', 'd3', 'd4'],
    ],
    ['continue', { status: 'completed', processed: 2, failed: 3 }, ['d0', 'd1 faulty', 'd2', 'd3 faulty', 'd4']],
  ])('takes the action %s at the first error past it', async (onMaxErrors, result, recorded) => {
    const { run, lines } = pipeline(TEXTS, [faulty({ maxErrors: 1, onMaxErrors }), 'Recorder']);
    expect(await run()).toMatchObject(result);
    expect(lines('Recorder')).toEqual(recorded);
  });

  it('accepts kill-pipeline, as UIMA does, and says that it goes on', async () => {
    const { run, log } = pipeline(TEXTS, [faulty({ maxErrors: 1, onMaxErrors: 'kill-pipeline' })]);
    expect(await run()).toMatchObject({ status: 'completed', processed: 2, failed: 3 });
    expect(log).toMatchObject([{ level: 'warning', message: expect.stringContaining('means continue') }]);
  });

  it('starts counting afresh with each sample', async () => {
    const { run } = pipeline(TEXTS, [faulty({ maxErrors: 1, errorSampleSize: 2 })], { threads: 2 });
    expect(await run()).toMatchObject({ status: 'completed', failed: 3 });
  });
});

describe('an annotator that takes its thread down', () => {
  it.each([
    ['spin', 'timeout', /timed out.*200 ms/, 200],
    ['hang', 'timeout', /timed out/, 200],
    ['exit', 'thread-exited', /exit code 7/, 0],
    ['float', 'uncaught-error', /never awaited/, 0],
    ['stray', 'uncaught-error', /JSON/, 0],
    ['hoard', 'out-of-memory', /64 MB/, 0],
  ])(
    'costs only its own document when it does "%s", and what was held back is redone',
    async (text, code, message, timeout) => {
      const { run, lines } = pipeline(['fine', 'fine', text, 'fine'], [faulty({ timeout }), 'Recorder', 'Hoarder']);
      expect(await run({ maxHeapMb: 64 })).toMatchObject({
        status: 'completed',
        processed: 3,
        failures: [{ document: 'd2', component: 'Faulty', code, message: expect.stringMatching(message) }],
        annotations: { 'test.Mark': 3 },
      });
      const each = ['d0 faulty', 'd1 faulty', 'd2', 'd3 faulty'];
      expect(lines('Recorder')).toEqual(each);
      expect(lines('Hoarder').sort()).toEqual(each);
    },
  );

  it.each(['late-throw', 'late-reject'])(
    'fails its own document, and no later one, when it leaves a "%s" behind',
    async (text) => {
      const { run, lines } = pipeline([text, ...plain(3, 'wait 40')], ['Faulty', 'Hoarder']);
      const failures = [{ component: 'Faulty', document: 'd0', message: expect.stringMatching(/await.*JSON/) }];
      expect(await run()).toMatchObject({ status: 'completed', processed: 3, failed: 1, failures });
      expect(lines('tries')).toEqual(names(4));
    },
  );

  it('gets one more try on a fresh thread, which a consumer before it does not see', async () => {
    const { run, lines } = pipeline(['exit-once'], ['Recorder', 'Faulty']);
    expect(await run()).toMatchObject({ status: 'completed', processed: 1, failed: 0 });
    expect(lines('Recorder')).toEqual(['d0']);
  });

  it('is blamed for the right document among many that were sent together', async () => {
    const { run, lines } = pipeline(plain(400).with(333, 'exit'), ['Faulty', 'Recorder'], {
      reader: 'files',
      dropCasOnException: true,
    });
    expect(await run()).toMatchObject({ processed: 399, failures: [{ document: 'd333' }] });
    expect(lines('tries')).toEqual(names(400));
  });

  it('is started again when it is the only instance', async () => {
    const { run, lines } = pipeline(['fine', 'exit', 'fine'], [faulty({}, { single: true }), 'Recorder'], {
      threads: 2,
    });
    expect(await run()).toMatchObject({ status: 'completed', processed: 2, failures: [{ document: 'd1' }] });
    expect(lines('Recorder').sort()).toEqual(['d0 faulty', 'd1', 'd2 faulty']);
  });

  it('brings a warning about a consumer that may have lost what it had collected', async () => {
    const { run, log } = pipeline(['fine', 'exit'], ['Faulty', 'Milestones'], { dropCasOnException: true });
    await run();
    expect(log).toMatchObject([{ component: 'Milestones', message: expect.stringContaining('checkpoint()') }]);
  });
});

describe('maxConsecutiveRestarts', () => {
  const TEXTS = ['exit', 'fine', 'exit', 'exit', 'fine'];

  it.each([
    ['terminate', { status: 'terminated', processed: 1, failed: 3, error: { code: 'too-many-errors' } }],
    ['disable', { status: 'completed', processed: 2, failed: 3, disabled: ['Faulty'] }],
    ['continue', { status: 'completed', processed: 2, failed: 3, disabled: [] }],
    ['kill-pipeline', { status: 'terminated', processed: 1, failed: 3 }],
  ])('takes the action %s only for restarts with no success between them', async (onMaxRestarts, result) => {
    const { run } = pipeline(TEXTS, [faulty({ maxRestarts: 1, onMaxRestarts })], { dropCasOnException: true });
    expect(await run()).toMatchObject(result);
  });

  it('leaves the rest of the collection to the other threads after kill-pipeline', async () => {
    const steps = [faulty({ maxRestarts: 0, onMaxRestarts: 'kill-pipeline' }), 'Hoarder'];
    const { run, lines } = pipeline(plain(30).with(9, 'exit'), steps, { threads: 2, reader: 'files' });
    expect(await run()).toMatchObject({ status: 'completed', processed: 29, failed: 1 });
    expect(lines('Hoarder')).toHaveLength(29);
  });
});

describe('a fault outside the analysis', () => {
  it("ends the run with the reader's error when the listing fails, and keeps what was done", async () => {
    const { run, lines } = pipeline(['fine', 'fine', 'fine', 'unlistable'], ['Hoarder'], { casPoolSize: 1 });
    const { status, error } = await run();
    expect([status, error.message]).toEqual(['terminated', '"Reader" failed: the archive is cut short']);
    expect(lines('Hoarder')).toEqual(names(3));
  });

  it('ends the run before a document replaces the results of its namesake', async () => {
    const { run, lines } = pipeline(['fine', 'namesake'], ['Recorder'], { casPoolSize: 1 });
    expect(await run()).toMatchObject({ status: 'terminated', error: { code: 'duplicate-document' } });
    expect(lines('Recorder')).toEqual(['d0']);
  });

  it('names a component that does not come back from initialize', async () => {
    const run = pipeline(plain(1), [faulty({ timeout: 100 }, { mode: 'spin at start' })]).start();
    const entry = await new Promise((resolve) => run.on('log', (each) => each.component === 'Faulty' && resolve(each)));
    expect(entry).toMatchObject({ level: 'warning', message: expect.stringContaining('initialize()') });
  });

  it('fails only the document that cannot be loaded', async () => {
    const { run, lines } = pipeline(['unreadable', 'fine'], ['Recorder']);
    expect(await run()).toMatchObject({ status: 'completed', failures: [{ document: 'd0', component: 'Reader' }] });
    expect(lines('Recorder')).toEqual(['d1']);
  });

  it.each([
    ['Faulty', 'throw at start', /"Faulty" could not start: no licence/, 0],
    ['Faulty', 'exit at start', /"Faulty" failed in initialize.*exit code 3/, 0],
    ['Hoarder', 'throw at checkpoint', /"Hoarder".*cannot save/, 0],
    ['Hoarder', 'exit at checkpoint', /"Hoarder" failed in checkpoint.*exit code 5/, 0],
    ['Milestones', 'throw at end', /"Milestones".*no totals/, 2],
  ])('names the component: %s, %s', async (name, mode, message, processed) => {
    const { run } = pipeline(plain(2), [[name, { mode }]]);
    expect(await run()).toMatchObject({
      status: 'terminated',
      processed,
      error: { message: expect.stringMatching(message) },
    });
  });
});
