import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../testing/files.ts';
import { pipeline } from './cpe/testing/pipelines.ts';
import { createEngine, createReader, deploy, describePipeline, startNameService, startRun } from './index.ts';
import { installedFile } from './io/installation.ts';

const ROOMS = describePipeline('Outer', [{ location: `${installedFile('descriptors/annotators')}/\${which}.xml` }]);

it("fills an engine's imports from its external settings", async () => {
  const engine = await createEngine(ROOMS, { externalSettings: { which: 'Rooms' } });
  expect(engine.typeSystem.type('RoomNumber').isAnnotation).toBe(true);
});

it("fills a run's imports from its settings files", async () => {
  const { cpe, run } = pipeline(['Meet in GN-K35.'], []);
  cpe.processors.push({ name: 'Outer', descriptor: ROOMS });
  const settingsFiles = [join(folderWith({ 'run.settings': 'which=Rooms' }), 'run.settings')];
  expect((await run({ settingsFiles })).annotations).toHaveProperty(['org.apache.uima.tutorial.RoomNumber'], 1);
});

it.each(['name', 'sofaMappings', 'resources', 'now', 'shared', 'processor'])(
  "refuses a run's own option %s",
  async (name) => {
    for (const create of [createEngine, createReader])
      await expect(create(ROOMS, { [name]: {} })).rejects.toMatchObject({ code: 'invalid-option' });
  },
);

it('names the option that was meant', async () => {
  await expect(createEngine(ROOMS, { datapath: ['.'] })).rejects.toMatchObject({ hint: 'Did you mean "dataPath"?' });
});

it.each([
  [undefined, {}, { code: 'wrong-value' }],
  [Promise.resolve(ROOMS), {}, { code: 'wrong-value', hint: 'Await it first.' }],
  [new URL('file:///a.xml'), {}, { code: 'wrong-value', hint: expect.stringContaining('fileURLToPath') }],
  [ROOMS, { dataPath: 'resources' }, { code: 'invalid-option' }],
  [{ kind: 'cpe', processors: [] }, {}, { message: expect.not.stringContaining('reader') }],
])('explains why %o with %o makes no engine', async (source, options, error) => {
  await expect(createEngine(source, options)).rejects.toMatchObject(error);
});

it.each([
  [{ thread: 2 }, { hint: 'Did you mean "threads"?' }],
  [{ threads: '2' }, { message: 'threads must be a number, not "2".' }],
  [{ dataPath: 'resources' }, { message: 'dataPath must be a list of paths, not "resources".' }],
  [{ parameters: { 'reader/Size': 3 } }, { message: 'parameters must be an object of strings, not this object.' }],
  [
    { signal: new AbortController() },
    { message: 'signal must be an AbortSignal, not an instance of AbortController.' },
  ],
  [null, { message: 'the options must be an object, not null.' }],
])('does not start a run with the options %o', async (options, error) => {
  const result = await startRun('run.xml', options).result;
  expect(result).toMatchObject({ status: 'terminated', error: { code: 'invalid-option', ...error } });
});

it('says that the descriptor of a run or a deployment was not awaited', async () => {
  const error = { code: 'wrong-value', hint: 'Await it first.' };
  expect(await startRun(Promise.resolve()).result).toMatchObject({ error });
  await expect(deploy(Promise.resolve())).rejects.toMatchObject(error);
});

it('starts no server with a misspelt option', async () => {
  await expect(deploy('service.xml', { Token: 'secret' })).rejects.toMatchObject({ hint: 'Did you mean "token"?' });
  await expect(startNameService({ prt: 0 })).rejects.toMatchObject({ hint: 'Did you mean "port"?' });
});
