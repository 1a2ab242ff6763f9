import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { shared } from '../../testing/shared.mjs';
import { testHost } from '../testing/host.ts';

it.each(['cas-suite', 'json-suite'])('shows, inspects and exports everything in each file of the %s', async (suite) => {
  const { ask } = testHost();
  const { path, names } = await ask('documents.list', { path: shared('uima', suite) });
  const page = join(folderWith(), 'page.html');
  expect(names.length).toBeGreaterThan(10);
  for (const name of names) {
    const { id, views } = await ask('documents.open', { file: join(path, name), gold: join(path, name) });
    for (const { name: view } of views) {
      const { types } = await ask('documents.view', { id, view });
      const layers = await ask('documents.layers', {
        id,
        view,
        types: types.map(({ name, usualLabel }) => ({ name, label: usualLabel })),
      });
      expect(
        layers.map(({ ids }) => ids.length),
        name,
      ).toEqual(types.map(({ count }) => count));
      for (const structure of layers.flatMap(({ ids }) => [...ids.slice(0, 20)])) {
        expect(await ask('documents.details', { id, view, structure }), name).toMatchObject({
          status: 'same',
          among: {},
        });
      }
      await ask('documents.export', {
        id,
        file: page,
        title: name,
        types: types.map(({ name }) => ({ name, color: 0 })),
      });
    }
    await ask('documents.close', { id });
  }
});
