import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { CasPool, casDefinitionOf, createCas, createEngine, createReader, describePipeline } from '../index.ts';
import { readBytes } from '../io/files.ts';
import { casFor, component, failure, recorder } from './testing/engines.ts';

const word = (name) => ({ types: [{ name }] });
const marks = (type) => component(type, { process: (cas) => void cas.annotate(type, 0, 1) }, word(type));

/** An annotator that stays in `process` until the test lets it go. */
function gate() {
  const waiting = [];
  return { waiting, descriptor: component('Gate', { process: () => new Promise((open) => waiting.push(open)) }) };
}
const settled = () => new Promise(setImmediate);

describe('an engine', () => {
  it('takes its components through their life cycle in the order of the flow', async () => {
    const calls = [];
    const names = ['initialize', 'process', 'batchProcessComplete', 'collectionProcessComplete', 'destroy'];
    const logs = (key) =>
      component(key, Object.fromEntries(names.map((name) => [name, async () => void calls.push(key + name)])));
    const pipeline = describePipeline('Both', [logs('a.'), logs('b.')]);
    const engine = await createEngine({ ...pipeline, flow: { kind: 'fixed', nodes: ['b.', 'a.'] } });
    await engine.process(engine.newCas());
    await engine.batchProcessComplete();
    await engine.collectionProcessComplete();
    await engine.destroy();
    await engine.destroy();
    expect(calls).toEqual([
      'a.initialize',
      'b.initialize',
      ...names.slice(1).flatMap((name) => [`b.${name}`, `a.${name}`]),
    ]);
    await expect(engine.process(engine.newCas())).rejects.toThrow(failure('destroyed'));
  });

  it('keeps work that process() did not await away from the next document', async () => {
    const later = [];
    const process = (cas) =>
      void later.push(
        () => cas.annotate('Late', 0, 1),
        () => cas.views()[0].documentText,
        () => cas.origin,
      );
    const engine = await createEngine(component('Hasty', { process }, word('Late')));
    const cas = engine.newCas();
    cas.documentText = 'first';
    await engine.process(cas);
    cas.reset();
    cas.documentText = 'second';
    for (const work of later) expect(work).toThrow(failure('stale-cas'));
    expect([later.length, cas.count('Late')]).toEqual([3, 0]);
  });

  it('destroys what it has started when a later component cannot start', async () => {
    const calls = [];
    const good = component('Good', { process() {}, destroy: () => void calls.push('destroyed') });
    const bad = component('Bad', { process() {}, initialize: () => Promise.reject(new Error('no licence')) });
    await expect(createEngine(describePipeline('P', [good, bad]))).rejects.toThrow(
      '"P/Bad" could not start: no licence',
    );
    expect(calls).toEqual(['destroyed']);
  });

  it('names the file that a component cannot read, in a whole sentence', async () => {
    const bad = component('Bad', { process() {}, initialize: () => void readBytes('nowhere/words.txt') });
    await expect(createEngine(bad)).rejects.toMatchObject({
      message: '"Bad" could not start: "words.txt" cannot be read: there is no such file or folder.',
      place: { file: 'nowhere/words.txt' },
    });
  });

  it('names the component that fails, keeps the cause, and goes on working', async () => {
    const cause = new RangeError('too short');
    const picky = component('Picky', {
      process: async (cas) => (cas.documentText === 'x' ? Promise.reject(cause) : undefined),
    });
    const engine = await createEngine(describePipeline('Outer', [describePipeline('Inner', [picky]), marks('A')]));
    await expect(engine.process(casFor(engine, 'x'))).rejects.toMatchObject({ component: 'Outer/Inner/Picky', cause });
    const cas = casFor(engine, 'fine');
    await engine.process(cas);
    expect(cas.count('A')).toBe(1);
  });

  it('shares one CAS with other engines', async () => {
    const descriptors = [marks('A'), marks('B')];
    const cas = createCas(casDefinitionOf(...descriptors));
    cas.documentText = 'x';
    for (const descriptor of descriptors) await (await createEngine(descriptor)).process(cas);
    expect([cas.count('A'), cas.count('B')]).toEqual([1, 1]);
  });

  it('applies the tuning options to its CASes', async () => {
    const engine = await createEngine(marks('A'), { initialHeapSize: 99, objectCache: false });
    const cas = casFor(engine, 'x');
    await engine.process(cas);
    expect(cas.store.cells.length).toBe(99);
    expect(cas.select('A')[0]).not.toBe(cas.select('A')[0]);
  });

  it('counts always, and traces a call when asked', async () => {
    let clock = 0;
    const now = vi.spyOn(performance, 'now').mockImplementation(() => clock);
    onTestFinished(() => now.mockRestore());
    const spend = (ms) => () => {
      clock += ms;
    };
    const takes = (name, ms) => component(name, { process: spend(ms), collectionProcessComplete: spend(1) });
    const pipeline = describePipeline('P', [takes('A', 5), takes('B', 20)]);
    const engine = await createEngine(pipeline, { processTrace: true });
    await engine.process(engine.newCas());
    expect(await engine.process(engine.newCas())).toEqual({
      name: 'P',
      ms: 25,
      delegates: [
        { name: 'A', ms: 5, delegates: [] },
        { name: 'B', ms: 20, delegates: [] },
      ],
    });
    await engine.collectionProcessComplete();
    expect(engine.statistics()).toMatchObject({ cases: 2, ms: 50, casesPerSecond: 40, collectionCompleteMs: 2 });
    expect(await (await createEngine(pipeline)).process(engine.newCas())).toBeUndefined();
  });

  it('sends log entries with the component and the document', async () => {
    const entries = [];
    const methods = {
      initialize(context) {
        this.logger = context.logger;
      },
      process() {
        this.logger.warn('odd');
      },
    };
    const engine = await createEngine(component('Talker', methods), { log: (entry) => entries.push(entry) });
    await engine.process(Object.assign(engine.newCas(), { origin: { name: 'a.txt' } }));
    expect(entries).toEqual([{ level: 'warning', message: 'odd', component: 'Talker', document: 'a.txt' }]);
  });

  it('runs as many calls at once as it has instances, and times out the rest', async () => {
    const { waiting, descriptor } = gate();
    const engine = await createEngine(descriptor, { instances: 2, timeoutMs: 20 });
    const calls = [1, 2, 3].map(() => engine.process(engine.newCas()));
    await expect(calls[2]).rejects.toThrow(failure('pool-timeout'));
    expect(waiting.length).toBe(2);
    for (const open of waiting) open();
    await Promise.all(calls.slice(0, 2));
    expect(engine.statistics().cases).toBe(2);
  });

  it('is destroyed only after the calls that were made before', async () => {
    const { waiting, descriptor } = gate();
    const engine = await createEngine(descriptor);
    const order = [];
    const all = [1, 2].map((n) => engine.process(engine.newCas()).then(() => order.push(n)));
    all.push(engine.destroy().then(() => order.push('destroyed')));
    for (const n of [0, 1]) {
      await settled();
      waiting[n]();
    }
    await Promise.all(all);
    expect(order).toEqual([1, 2, 'destroyed']);
  });

  it('refuses several instances of a component that forbids them', async () => {
    const pipeline = describePipeline('P', [recorder('One', [], { multipleDeploymentAllowed: false })]);
    await expect(createEngine(pipeline, { instances: 2 })).rejects.toThrow(failure('single-instance'));
  });
});

describe('parameters', () => {
  const parameters = { Size: { type: 'Integer', mandatory: true, externalOverrideName: 'size' } };
  function sized(seen, values = { Size: 1 }, more = {}) {
    const methods = { initialize: (context) => void seen.push(context.parameter('Size')), process() {}, ...more };
    return component('Sized', methods, { parameters }, values);
  }

  it('reach every instance on reconfigure, which falls back on destroy and initialize', async () => {
    const seen = [];
    const engine = await createEngine(sized(seen, { Size: 1 }, { destroy: () => void seen.push('-') }), {
      instances: 2,
    });
    engine.setParameter('Size', 2);
    await engine.reconfigure();
    expect(seen).toEqual([1, 1, '-', 2, '-', 2]);
    expect(() => engine.setParameter('Size', 'big')).toThrow(/Size/);
  });

  it('go from an aggregate to its delegate', async () => {
    const seen = [];
    const inner = sized(seen, {}, { reconfigure: (context) => void seen.push(`again ${context.parameter('Size')}`) });
    const engine = await createEngine({
      ...describePipeline('P', [inner]),
      parameters: [{ name: 'Width', type: 'Integer', overrides: ['Sized/Size'] }],
      settings: [{ name: 'Width', value: 3 }],
    });
    engine.setParameter('Width', 4);
    await engine.reconfigure();
    expect(seen).toEqual([3, 'again 4']);
  });

  it('take an external setting first, and must be set if they are mandatory', async () => {
    const seen = [];
    await createEngine(sized(seen), { externalSettings: { size: '9' } });
    expect(seen).toEqual([9]);
    await expect(createEngine(sized([], {}))).rejects.toThrow(failure('unset-parameter'));
  });
});

describe('a CAS pool', () => {
  it('lends empty CASes in turn, and lets a caller stop waiting', async () => {
    const pool = new CasPool(1, { newCas: createCas });
    const first = await pool.acquire();
    first.documentText = 'used';
    await expect(pool.acquire({ timeoutMs: 5 })).rejects.toThrow(failure('pool-timeout'));
    await expect(pool.acquire({ signal: AbortSignal.timeout(5) })).rejects.toMatchObject({ name: 'TimeoutError' });
    const next = pool.use((cas) => Promise.reject(new Error(`saw "${cas.documentText}"`)));
    pool.release(first.createView('other'));
    await expect(next).rejects.toThrow('saw ""');
    expect(pool.available).toBe(1);
    expect(() => pool.release(first)).toThrow(failure('not-acquired'));
  });
});

describe('a reader', () => {
  const letters = component('Letters', { documents: () => [{ name: 'a', text: '<b>x</b>', language: 'de' }] });

  async function firstOf(reader) {
    const cas = casFor(reader, 'left over');
    for await (const document of reader.documents()) await reader.fill(document, cas);
    return [cas.origin.name, cas.documentText, cas.documentLanguage];
  }

  it('needs no more than a list of texts', async () => {
    expect(await firstOf(await createReader(letters))).toEqual(['a', '<b>x</b>', 'de']);
  });

  it('hands each document to its CAS initializer', async () => {
    const initializeCas = (source, cas) =>
      cas.setSofaData({ text: Buffer.from(source).toString().replace(/<.*?>/g, '') });
    const reader = await createReader(letters, { initializer: component('Detag', { initializeCas }) });
    expect(await firstOf(reader)).toEqual(['a', 'x', 'de']);
  });

  it('is no engine', async () => {
    await expect(createEngine(letters)).rejects.toThrow('"Letters" is a collection reader, but an engine');
  });
});

it('refuses a reader that has been destroyed', async () => {
  const reader = await createReader(component('R', { documents: () => [] }));
  await reader.destroy();
  for (const call of [() => reader.documents().next(), () => reader.count(), () => reader.reconfigure()])
    await expect(call()).rejects.toThrow(failure('destroyed'));
});
