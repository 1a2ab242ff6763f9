import { describe, expect, it } from 'vitest';
import { createEngine, describePipeline } from '../index.ts';
import { casFor, component, failure, recorder } from './testing/engines.ts';

const keepContext = {
  initialize(context) {
    this.context = context;
  },
};

const splitter = (name, separator) =>
  component(name, {
    ...keepContext,
    *process(cas) {
      const parts = cas.documentText.split(separator);
      for (const documentText of parts.length > 1 ? parts : [])
        yield Object.assign(this.context.newCas(), { documentText });
    },
  });

const controlled = (pipeline, flow) => ({ ...pipeline, flowController: { descriptor: component('Flow', { flow }) } });
const thrower = component('Bad', { process: () => Promise.reject(new Error('no')) });

async function outputsOf(descriptor, text) {
  const engine = await createEngine(descriptor);
  const outputs = [];
  for await (const cas of engine.outputs(Object.assign(casFor(engine, text), { origin: { name: 'doc' } }))) {
    outputs.push(`${cas.origin.name}#${cas.origin.part} ${cas.documentText}`);
  }
  return outputs;
}

describe('multipliers in a fixed flow', () => {
  it.each([
    ['dropIfNewCasProduced', ['a', 'b', 'c'], ['doc#1.1 a', 'doc#1.2 b', 'doc#2 c']],
    [
      'continue',
      ['a', 'b', 'a b', 'c', 'a', 'b.c', 'a b.c'],
      ['doc#1.1 a', 'doc#1.2 b', 'doc#1 a b', 'doc#2 c', 'doc#3 a', 'doc#4 b.c'],
    ],
    ['stop', ['a', 'b'], ['doc#1.1 a', 'doc#1.2 b', 'doc#1 a b', 'doc#2 c']],
    ['drop', ['a', 'b'], ['doc#1.1 a', 'doc#1.2 b']],
  ])('follow the action %s', async (value, seen, outputs) => {
    const calls = [];
    const pipeline = describePipeline('P', [
      splitter('Sentences', '.'),
      splitter('Words', ' '),
      recorder('Last', calls),
    ]);
    const name = 'ActionAfterCasMultiplier';
    const descriptor = {
      kind: 'flowController',
      implementation: 'org.apache.uima.flow.impl.FixedFlowController',
      parameters: [{ name, type: 'String' }],
      settings: [{ name, value }],
    };
    expect(await outputsOf({ ...pipeline, flowController: { descriptor } }, 'a b.c')).toEqual(outputs);
    expect(calls).toEqual(seen.map((text) => `Last:${text}`));
  });

  it('keep their outputs inside an aggregate that declares none', async () => {
    const calls = [];
    const pipeline = describePipeline('P', [splitter('Words', ' '), recorder('Last', calls)]);
    expect(await outputsOf({ ...pipeline, outputsNewCases: false }, 'a b')).toEqual([]);
    expect(calls).toEqual(['Last:a', 'Last:b']);
  });

  it('free the engine when the caller stops early', async () => {
    const engine = await createEngine(describePipeline('P', [splitter('Words', ' ')]), { timeoutMs: 1000 });
    for await (const cas of engine.outputs(casFor(engine, 'a b c'))) if (cas.documentText === 'a') break;
    await engine.process(casFor(engine, 'd e'));
    expect(engine.statistics().cases).toBe(2);
  });

  it('must be declared as such', async () => {
    const undeclared = { ...splitter('Words', ' '), outputsNewCases: false };
    await expect(outputsOf(undeclared, 'a b')).rejects.toThrow(failure('invalid-component'));
  });
});

describe('a flow controller', () => {
  it('chooses steps by the CAS, and may go on after a failure', async () => {
    const calls = [];
    const pipeline = describePipeline('P', [thrower, recorder('Long', calls), recorder('Short', calls)]);
    const engine = await createEngine(
      controlled(pipeline, async function* (cas) {
        try {
          yield 'Bad';
        } catch (error) {
          calls.push(error.component);
        }
        yield cas.documentText.length > 2 ? 'Long' : 'Short';
      }),
    );
    for (const text of ['abc', 'a']) await engine.process(casFor(engine, text));
    expect(calls).toEqual(['P/Bad', 'Long:abc', 'P/Bad', 'Short:a']);
  });

  it("cannot excuse a later delegate's failure by excusing the multiplier", async () => {
    const pipeline = controlled(describePipeline('P', [splitter('Words', ' '), thrower]), function* (_, producedBy) {
      if (producedBy) yield 'Bad';
      try {
        yield 'Words';
      } catch {}
    });
    await expect(outputsOf(pipeline, 'a b')).rejects.toMatchObject({ component: 'P/Bad' });
  });

  it('is told of a key that does not exist', async () => {
    const pipeline = describePipeline('P', [recorder('Rooms', [])]);
    const wrong = failure('unknown-delegate', { hint: 'Did you mean "Rooms"?' });
    await expect(
      outputsOf(
        controlled(pipeline, function* () {
          yield 'Room';
        }),
        '',
      ),
    ).rejects.toThrow(wrong);
    await expect(createEngine({ ...pipeline, flow: { kind: 'fixed', nodes: ['Room'] } })).rejects.toThrow(wrong);
  });
});

describe('result specifications', () => {
  const types = [
    { name: 'x.Entity', features: [{ name: 'id', range: 'uima.cas.String' }] },
    { name: 'x.Person', supertype: 'x.Entity' },
    { name: 'x.Token' },
  ];
  function asker(name, answers, questions, description) {
    function process() {
      answers.push(`${name}:${questions.filter((question) => this.context.wants(question))}`);
    }
    return component(name, { ...keepContext, process }, { types, ...description });
  }
  const outputs = (...names) => names.map((name) => ({ name }));

  it.each([
    [undefined, 'en-GB', 'x.Person,x.Person:id,x.Token'],
    [undefined, 'de', ''],
    [['Entity'], 'en', 'x.Person,x.Person:id'],
    [[{ name: 'x.Person' }], 'en', 'x.Person'],
    [['Person:id', 'Token'], 'en', 'x.Person:id,x.Token'],
  ])('answer %j in %s with "%s"', async (results, language, expected) => {
    const answers = [];
    const questions = ['x.Person', 'x.Person:id', 'x.Token'];
    const engine = await createEngine(asker('A', answers, questions, { languages: ['en'] }));
    await engine.process(casFor(engine, '', language), { results });
    expect(answers).toEqual([`A:${expected}`]);
  });

  it('add the inputs of other delegates', async () => {
    const answers = [];
    const all = ['x.Token', 'x.Person'];
    const steps = [
      asker('A', answers, all, { outputs: all }),
      asker('B', answers, all, { inputs: ['x.Token'], outputs: [] }),
    ];
    const engine = await createEngine(describePipeline('P', steps), { results: [] });
    await engine.process(casFor(engine, ''));
    expect(answers[0]).toBe('A:x.Token');
  });

  it.each([
    ['en-US', ['English:x.Token', 'Any:x.Person']],
    ['de', ['Any:x.Token']],
    ['fr', []],
  ])('let a capability-language flow skip what %s does not need', async (language, expected) => {
    const answers = [];
    const all = ['x.Token', 'x.Person'];
    const pipeline = describePipeline('P', [
      asker('English', answers, all, { outputs: ['x.Token'], languages: ['en'] }),
      asker('Any', answers, all, { outputs: all }),
      asker('Spare', answers, all, { outputs: all }),
    ]);
    const capabilities = [
      { outputs: outputs(...all), languages: ['en'] },
      { outputs: outputs('x.Token'), languages: ['de'] },
    ];
    const engine = await createEngine({
      ...pipeline,
      capabilities,
      flow: { ...pipeline.flow, kind: 'capabilityLanguage' },
    });
    await engine.process(casFor(engine, '', language));
    expect(answers).toEqual(expected);
  });
});

describe('Sofa mappings', () => {
  const shout = component(
    'Shout',
    { process: (cas) => cas.createView('out').setSofaData({ text: cas.view('in').documentText.toUpperCase() }) },
    { inputSofas: ['in'], outputSofas: ['out'] },
  );

  it('compose through nested aggregates', async () => {
    const calls = [];
    const inner = {
      ...describePipeline('Inner', [shout, recorder('Plain', calls)]),
      sofaMappings: [
        { component: 'Shout', componentSofa: 'in', aggregateSofa: '_InitialView' },
        { component: 'Shout', componentSofa: 'out', aggregateSofa: 'loud' },
        { component: 'Plain', aggregateSofa: 'loud' },
      ],
    };
    const engine = await createEngine({
      ...describePipeline('Outer', [inner, recorder('Last', calls)]),
      sofaMappings: [
        { component: 'Inner', aggregateSofa: 'source' },
        { component: 'Inner', componentSofa: 'loud', aggregateSofa: 'result' },
      ],
    });
    const cas = casFor(engine, 'initial');
    await expect(engine.process(engine.newCas())).rejects.toThrow('no view "source", to which "in" is mapped');
    cas.createView('source').documentText = 'quiet';
    await engine.process(cas);
    expect(calls).toEqual(['Plain:QUIET', 'Last:initial']);
    expect(cas.views().map((view) => view.viewName)).toEqual(['_InitialView', 'source', 'result']);
  });
});

it('takes a reader as a delegate, which gives its collection for each CAS', async () => {
  const calls = [];
  const source = component('Source', { documents: () => ['a', 'b'].map((name) => ({ name, text: name })) });
  const engine = await createEngine(describePipeline('P', [source, recorder('After', calls)]));
  const names = [];
  for (const text of ['first', 'second'])
    for await (const output of engine.outputs(casFor(engine, text))) names.push(output.origin.name);
  expect([names, calls]).toEqual([[...'abab'], ['After:a', 'After:b', 'After:a', 'After:b']]);
});
