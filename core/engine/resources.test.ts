import { describe, expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { createEngine, describePipeline, ResourceManager } from '../index.ts';
import { component, failure } from './testing/engines.ts';

function user(name, seen, dependency = {}, language = undefined) {
  const methods = {
    process() {},
    initialize: async (context) => void seen.push(await context.resource('Words', language)),
  };
  return component(name, methods, { resources: { Words: dependency } });
}

function bound(pipeline, specifier, implementation = undefined) {
  const bindings = pipeline.delegates.map(({ key }) => ({ key: `${key}/Words`, resource: 'List' }));
  return { ...pipeline, resourceConfiguration: { resources: [{ name: 'List', specifier, implementation }], bindings } };
}

const file = (url) => ({ kind: 'fileResource', url });

describe('external resources', () => {
  it("come from the data path, and an aggregate's binding wins over a delegate's", async () => {
    const dataPath = [folderWith({ 'acme/outer.txt': '\ufeffouter', 'inner.txt': 'inner' })];
    const seen = [];
    const pipeline = describePipeline('P', [user('A', seen, { file: 'inner.txt' })]);
    await createEngine(pipeline, { dataPath });
    await createEngine(bound(pipeline, file('file:acme/outer.txt')), { dataPath });
    expect(seen.map((data) => data.text())).toEqual(['inner', 'outer']);
  });

  it('are loaded once for all delegates, instances and engines of one manager', async () => {
    class Words {
      async load(data) {
        this.words = data.text().split(' ');
      }
    }
    const seen = [];
    const pipeline = bound(describePipeline('P', [user('A', seen), user('B', seen)]), file('w.txt'), 'Words');
    const options = {
      dataPath: [folderWith({ 'w.txt': 'a b' })],
      components: { Words: async () => Words },
      instances: 2,
    };
    const resourceManager = new ResourceManager();
    for (const more of [{ resourceManager }, { resourceManager }, {}])
      await createEngine(pipeline, { ...options, ...more });
    expect([seen.length, new Set(seen).size, seen[0].words]).toEqual([12, 2, ['a', 'b']]);
  });

  it.each([
    ['en-GB', 'english'],
    ['fr', 'any'],
  ])('fall back from the language %s', async (language, text) => {
    const seen = [];
    const specifier = { kind: 'fileLanguageResource', prefix: 'file:stop_', suffix: '.txt' };
    const dataPath = [folderWith({ 'stop_en.txt': 'english', 'stop_x-unspecified.txt': 'any' })];
    await createEngine(bound(describePipeline('P', [user('A', seen, {}, language)]), specifier), { dataPath });
    expect(seen[0].text()).toBe(text);
  });

  it('give a custom resource its parameters', async () => {
    class Store {
      initialize(parameters) {
        this.parameters = parameters;
      }
    }
    const seen = [];
    const specifier = { kind: 'customResource', implementation: 'Store', parameters: [{ name: 'size', value: '3' }] };
    await createEngine(bound(describePipeline('P', [user('A', seen)]), specifier), {
      components: { Store: async () => Store },
    });
    expect(seen[0].parameters).toEqual({ size: '3' });
  });

  it("give a configurable resource's parameters, external settings included", async () => {
    const seen = [];
    const specifier = {
      kind: 'configurableDataResource',
      url: 'w.txt',
      parameters: ['A', 'B'].map((name) => ({ name, type: 'Integer', externalOverrideName: name })),
      settings: ['A', 'B'].map((name) => ({ name, value: 1 })),
    };
    const options = { dataPath: [folderWith({ 'w.txt': '' })], externalSettings: { B: '2' } };
    await createEngine(bound(describePipeline('P', [user('A', seen)]), specifier), options);
    expect([seen[0].parameter('A'), seen[0].parameter('B')]).toEqual([1, 2]);
  });

  it('may be missing only where they are optional', async () => {
    const seen = [];
    await createEngine(user('A', seen, { optional: true }));
    expect(seen).toEqual([undefined]);
    await expect(createEngine(user('A', []))).rejects.toThrow(failure('unbound-resource'));
    await expect(createEngine(user('A', [], { file: 'gone.txt' }))).rejects.toThrow(failure('resource-not-found'));
  });
});
