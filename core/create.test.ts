import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../testing/files.ts';
import { pipeline } from './cpe/testing/pipelines.ts';
import { createEngine, createReader, describePipeline } from './index.ts';
import { installedFile } from './io/installation.ts';

const ROOMS = describePipeline('Outer', [{ location: `${installedFile('descriptors/annotators')}/\${which}.xml` }]);

it("fills an engine's imports from its external settings", async () => {
  const engine = await createEngine(ROOMS, { externalSettings: { which: 'Rooms' } });
  expect(engine.typeSystem.type('RoomNumber').isAnnotation).toBe(true);
});

it("fills a run's imports from its settings files", async () => {
  const { cpe, run } = pipeline(['Meet in GN-K35.'], []);
  cpe.processors.push({ name: 'Outer', descriptor: ROOMS });
  const settings = [join(folderWith({ 'run.settings': 'which=Rooms' }), 'run.settings')];
  expect((await run({ settings })).annotations).toHaveProperty(['org.apache.uima.tutorial.RoomNumber'], 1);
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
