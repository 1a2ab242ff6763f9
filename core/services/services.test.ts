import { describe, expect, it } from 'vitest';
import { createCas } from '../cas/cas.ts';
import { describePipeline } from '../engine/describe.ts';
import { deploy } from '../serve.ts';
import { LIMITS } from './limits.ts';
import { engineOf, eventually, nameService, project, quiet, served, WORD, wordsOf } from './testing/services.ts';

const NOTE = {
  name: 'other.Note',
  supertype: 'uima.tcas.Annotation',
  features: [
    { name: 'about', range: WORD.name },
    { name: 'tags', range: 'uima.cas.StringArray' },
  ],
};
const WIDER_WORD = { ...WORD, features: [...WORD.features, { name: 'note', range: NOTE.name }] };

describe.each(['Vinci', 'SOAP'])('a %s service', (protocol) => {
  it('gives its client its types, its annotations and the time of its calls', async () => {
    const { specifier, service } = await served(protocol);
    const engine = await engineOf(describePipeline('Outer', [specifier]));
    const text = 'caf\u00e9 \u{1f600} a\u0001b <&>\r\nend';
    expect(await wordsOf(engine, text)).toEqual(text.match(/\S+/g));
    expect(engine.statistics().delegates[0]).toMatchObject({ cases: 1 });
    expect(engine.statistics().serviceCallMs).toBeGreaterThan(0);
    expect(service.statistics()).toMatchObject({
      processed: 1,
      failed: 0,
      busy: 0,
      engine: { name: 'Words', cases: 1 },
    });
  });

  it('keeps the calls of many clients apart, small ones and those of many megabytes', async () => {
    const { specifier } = await served(protocol, { numInstances: 2 });
    const engine = await engineOf(specifier, { instances: 4 });
    const texts = [1, 300, 2_200_000, 2, 70_000, 3, 4_300_000, 4].map((length, i) => [
      `w${i}`,
      String(i).repeat(length),
    ]);
    const answers = await Promise.all(texts.map((words) => wordsOf(engine, words.join(' '))));
    expect(answers.map((words, i) => words.join(' ') === texts[i].join(' '))).toEqual(texts.map(() => true));
  });

  it('keeps unknown types and features aside, and gives them back with their references', async () => {
    const { specifier, callsOf } = await served(protocol);
    const engine = await engineOf(specifier);
    const cas = createCas({ types: [NOTE, WIDER_WORD] });
    cas.documentText = 'one two';
    cas.origin = { name: 'a/b.txt', file: '/here/a/b.txt' };
    const word = cas.annotate(WORD.name, 0, 7, { value: 'both' });
    word.set('note', cas.annotate(NOTE.name, 0, 3, { about: word, tags: ['x y', ''] }));
    const other = cas.createView('other');
    other.documentText = 'eins';
    other.annotate(NOTE.name, 1, 2);
    await engine.process(cas);
    const [note] = cas.select(NOTE.name);
    expect(cas.select(WORD.name).map((each) => each.get('value'))).toEqual(['both', 'one', 'two']);
    expect(note.get('about').get('note')).toBe(note);
    expect([...note.get('tags')]).toEqual(['x y', '']);
    expect(
      cas
        .view('other')
        .select(NOTE.name)
        .map((each) => each.coveredText),
    ).toEqual(['i']);
    expect(cas.origin).toEqual({ name: 'a/b.txt', file: '/here/a/b.txt' });
    expect(callsOf('a/b.txt')).toHaveLength(1);
  });

  it('loses only the call of an annotator that throws, ends its thread or hangs', async () => {
    const { specifier, service } = await served(protocol);
    const patient = await engineOf(specifier);
    await expect(wordsOf(patient, 'throw')).rejects.toThrow(/answered: "Words" failed: no such word/);
    await expect(wordsOf(patient, 'exit')).rejects.toMatchObject({ code: 'instance-lost' });
    expect(await wordsOf(patient, 'a')).toEqual(['a']);
    const hasty = await engineOf({ ...specifier, timeout: 300 });
    await expect(wordsOf(hasty, 'hang')).rejects.toMatchObject({ code: 'service-timeout' });
    expect(await wordsOf(patient, 'b')).toEqual(['b']);
    expect(service.statistics()).toMatchObject({ instances: 1, busy: 0, restarts: 2, processed: 2, failed: 3 });
  });

  it('works on as many threads as it has instances, and tells each of them when the collection ends', async () => {
    const { specifier, callsOf, touch, deployment } = await served(protocol, { numInstances: 2 });
    const engine = await engineOf(specifier, { instances: 2 });
    const both = Promise.all([wordsOf(engine, 'wait'), wordsOf(engine, 'wait')]);
    await eventually(() => expect(new Set(callsOf('wait').map(({ threadId }) => threadId)).size).toBe(2));
    touch('go');
    await both;
    const single = await engineOf(specifier);
    await single.batchProcessComplete();
    await single.collectionProcessComplete();
    await deployment.close();
    expect(['batch', 'collection', 'destroy'].map((what) => callsOf(what).length)).toEqual([2, 2, 2]);
  });
});

describe('the instances of a service', () => {
  it('start at threadPoolMinSize and grow to threadPoolMaxSize', async () => {
    const { specifier, service, touch } = await served('Vinci', {
      numInstances: 4,
      threadPoolMinSize: 1,
      threadPoolMaxSize: 2,
    });
    expect(service.statistics().instances).toBe(1);
    const engine = await engineOf(specifier, { instances: 3 });
    const all = Promise.all([1, 2, 3].map(() => wordsOf(engine, 'wait')));
    await eventually(() => expect(service.statistics()).toMatchObject({ instances: 2, busy: 2, waiting: 1 }));
    touch('go');
    expect(await all).toEqual([['wait'], ['wait'], ['wait']]);
  });

  it('are ended after the callTimeout, and waited for until the timeoutPeriod', async () => {
    const { specifier, service } = await served('Vinci', { callTimeout: 1500, timeoutPeriod: 50 });
    const engine = await engineOf(specifier, { instances: 2 });
    const hanging = expect(wordsOf(engine, 'hang')).rejects.toThrow(/callTimeout of 1500 ms/);
    await eventually(() => expect(service.statistics().busy).toBe(1));
    await expect(wordsOf(engine, 'a')).rejects.toThrow(/no instance became free within 50 ms/);
    await hanging;
  });

  it('have a bounded queue, past which calls are refused at once', async () => {
    const { specifier, service, touch } = await served('Vinci');
    const engine = await engineOf(specifier, { instances: LIMITS.waitingCalls + 2 });
    const first = wordsOf(engine, 'wait');
    await eventually(() => expect(service.statistics().busy).toBe(1));
    const queued = Array.from({ length: LIMITS.waitingCalls }, () => wordsOf(engine, 'a'));
    await eventually(() => expect(service.statistics().waiting).toBe(LIMITS.waitingCalls));
    await expect(wordsOf(engine, 'b')).rejects.toMatchObject({ code: 'service-busy' });
    touch('go');
    expect((await Promise.all([first, ...queued])).flat()).toHaveLength(LIMITS.waitingCalls + 1);
  });

  it('must start before the service is offered', async () => {
    const { file, touch } = project();
    const vns = await nameService();
    touch('broken');
    await expect(deploy(file, { vnsHost: vns.host, vnsPort: vns.port, log: quiet })).rejects.toThrow(
      /the model is missing/,
    );
  });

  it('are counted by a whole number', async () => {
    await expect(deploy(project({ numInstances: 'two' }).file)).rejects.toMatchObject({
      message: 'numInstances must be a whole number from 0 to 256, not "two".',
      place: { line: expect.any(Number) },
    });
  });
});
