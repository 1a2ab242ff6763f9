import { describe, expect, it } from 'vitest';
import * as api from './index.ts';
import { installedFile } from './io/installation.ts';

const ROOMS = installedFile('descriptors/annotators/Rooms.xml');
const rooms = await api.loadDescriptor(ROOMS);
const engine = await api.createEngine(rooms);
const pool = new api.CasPool(1, engine);

class One {
  *documents() {}
}
const reader = await api.createReader(One);

const NEVER_RIGHT = [null, 5n, [5], new URL('file:///a.xml'), Promise.resolve()];

const option = (call, names) => names.map((name) => [name, (value) => call({ [name]: value })]);

describe('a value of the wrong type is refused', () => {
  it.each([
    ['createEngine', (value) => api.createEngine(value)],
    ['createReader', (value) => api.createReader(value)],
    ['loadDescriptor', (value) => api.loadDescriptor(value)],
    ['parseDescriptor', (value) => api.parseDescriptor(value)],
    ['saveDescriptor', (value) => api.saveDescriptor(value)],
    ['saveDescriptor, as its file', (value) => api.saveDescriptor(rooms, value ?? 5)],
    ['descriptorToXml', (value) => api.descriptorToXml(value)],
    ['validateFile', (value) => api.validateFile(value)],
    ['casDefinitionOf', (value) => api.casDefinitionOf(value)],
    ['loadExternalSettings', (value) => api.loadExternalSettings(value)],
    ['setParameter', (value) => api.setParameter(value, 'Patterns', [])],
    ['setParameter, as its name', (value) => api.setParameter(rooms, value, [])],
    ['setParameter, as its group', (value) => api.setParameter(rooms, 'Patterns', [], value)],
    ['describeComponent', (value) => api.describeComponent(value)],
    ['describeComponent, as its values', (value) => api.describeComponent(One, value)],
    ['describePipeline', (value) => api.describePipeline(value, [])],
    ['describePipeline, as its steps', (value) => api.describePipeline('P', value)],
    ['loadCas', (value) => api.loadCas(value)],
    ['parseCas', (value) => api.parseCas(value)],
    ['saveCas', (value) => api.saveCas(value, 'a.xmi')],
    ['saveCas, as its file', (value) => api.saveCas(engine.newCas(), value)],
    ['serializeCas', (value) => api.serializeCas(value)],
    ['saveTypeSystem', (value) => api.saveTypeSystem(value, 'none')],
    ['saveTypeSystem, as its folder', (value) => api.saveTypeSystem(engine.typeSystem, value)],
    ['findTypeSystem', (value) => api.findTypeSystem(value)],
    ['listCasFiles', (value) => api.listCasFiles(value)],
    ['CasPool', (value) => new api.CasPool(1, value)],
    ['release', (value) => pool.release(value)],
    ['use', (value) => pool.use(value)],
    ['process', (value) => engine.process(value)],
    ['outputs', (value) => engine.outputs(value).next()],
    ['parameter', (value) => engine.parameter(value)],
    ['fill', (value) => reader.fill(value, reader.newCas())],
    ['fill, as its CAS', (value) => reader.fill({ name: 'a', text: '' }, value)],
  ])('by %s', async (_, call) => {
    for (const value of NEVER_RIGHT)
      await expect(async () => call(value)).rejects.toMatchObject({ code: 'wrong-value' });
  });

  it.each([
    ['options of createEngine', (value) => api.createEngine(rooms, value)],
    ['options of loadDescriptor', (value) => api.loadDescriptor(ROOMS, value)],
    ['options of loadCas', (value) => api.loadCas('a.xmi', value)],
    ['options of saveCas', (value) => api.saveCas(engine.newCas(), 'none/a.xmi', value)],
    ['options of saveTypeSystem', (value) => api.saveTypeSystem(engine.typeSystem, 'none', value)],
    ...option((options) => api.parseCas('<CAS/>', options), ['typeSystem', 'into', 'lenient', 'file', 'typesystem']),
    ...option((options) => api.serializeCas(engine.newCas(), options), ['format', 'xml10', 'onWarning']),
    ['options of acquire', (value) => pool.acquire(value)],
    ...option(
      (options) => api.createEngine(rooms, options),
      ['classPath', 'components', 'externalSettings', 'log', 'resourceManager', 'typeSystem', 'processTrace'],
    ),
    ...option((options) => engine.process(engine.newCas(), options), ['results', 'signal']),
    ...option((options) => api.parseDescriptor(rooms.source, options), ['file', 'kind']),
    ...option((options) => api.validateFile(ROOMS, options), ['dataPath', 'text']),
  ])('as the %s', async (_, call) => {
    for (const value of NEVER_RIGHT)
      await expect(async () => call(value)).rejects.toMatchObject({ code: 'invalid-option' });
  });

  it('with what was needed, what was given and what to do', () => {
    expect(() => api.setParameter(api.loadDescriptor(ROOMS), 'Patterns', [])).toThrow(
      expect.objectContaining({
        message: 'the descriptor must be an object, not an instance of Promise.',
        hint: 'Await it first.',
      }),
    );
  });
});

it.each([
  [{ kind: 'analysisEngine', delegates: 'Rooms.xml' }, 'descriptor.delegates must be an array.'],
  [Object.assign(class {}, { description: { parameter: {} } }), 'there is no option "parameter".'],
  [Object.assign(class {}, { description: { types: ['a.T'] } }), 'types must be a list of objects, not this list.'],
])('names the part of a component in code that is malformed', async (source, message) => {
  await expect(api.createEngine(source)).rejects.toMatchObject({ message });
});
