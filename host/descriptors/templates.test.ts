import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readDescriptor } from '../../core/descriptors/load.ts';
import { KIND_NAMES } from '../../core/descriptors/schema/roots.ts';
import { validateFile } from '../../core/descriptors/validate.ts';
import { createEngine, saveDescriptor } from '../../core/index.ts';
import { spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { createFromTemplate, listTemplates } from './templates.ts';

function create(id, folder = folderWith(), name = id) {
  createFromTemplate(id, join(folder, `${name}.xml`));
  return join(folder, `${name}.xml`);
}

it('has a template for each kind of descriptor', () => {
  const kinds = listTemplates().map(({ id }) => readDescriptor(create(id)).kind);
  expect(new Set(kinds)).toEqual(new Set(Object.keys(KIND_NAMES)));
});

it.each(listTemplates())('writes a $title that validates, whatever its name', ({ id }) => {
  expect(validateFile(create(id, folderWith(), 'R&D #1 50% é'))).toEqual([]);
});

it('writes an annotator that runs as it is', async () => {
  const engine = await createEngine(create('Annotator'));
  const cas = engine.newCas();
  cas.documentText = 'Ada met Émile there.';
  await engine.process(cas);
  expect(cas.select('Mention').map(({ label }) => label)).toEqual(['ada', 'émile']);
});

it('writes a reader, a flow controller and a consumer that run together', async () => {
  const folder = folderWith();
  const [reader, flow, consumer, aggregate] = ['Reader', 'Flow', 'Consumer', 'Aggregate'].map((id) => ({
    location: create(id, folder),
  }));
  await saveDescriptor({ ...readDescriptor(aggregate.location), flowController: { key: 'Flow', descriptor: flow } });
  const processors = [aggregate, consumer].map((descriptor, at) => ({ name: `Step ${at}`, descriptor }));
  const { file } = await saveDescriptor(
    { kind: 'cpe', reader: { descriptor: reader }, processors },
    join(folder, 'cpe.xml'),
  );
  const { stdout, stderr } = await spanlight(['run', file, '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ status: 'completed', processed: 2, failed: 0 });
  expect(stderr).toContain('Saw 2 documents.');
});

it('writes a pipeline that runs, and tries a failing document once', async () => {
  const cwd = folderWith({ 'input/a.txt': 'One sentence.' });
  const file = create('Pipeline', cwd);
  expect(readDescriptor(file).dropCasOnException).toBe(true);
  expect(JSON.parse((await spanlight(['run', file, '--json'], { cwd })).stdout)).toMatchObject({ processed: 1 });
});

it('leaves a module that is already there', () => {
  const folder = folderWith({ 'Annotator.mjs': 'mine' });
  create('Annotator', folder);
  expect(readFileSync(join(folder, 'Annotator.mjs'), 'utf8')).toBe('mine');
});
