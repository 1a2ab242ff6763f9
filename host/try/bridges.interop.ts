import { join } from 'node:path';
import { expect, it } from 'vitest';
import { aggregateOf } from '../../core/components/testing/harness.ts';
import { descriptorToXml } from '../../core/descriptors/write.ts';
import { guest, here } from '../../core/services/bridges/testing/guests.ts';
import { folderWith } from '../../testing/files.ts';
import { compileJava, pythonWith, uima2Classpath } from '../../testing/peers.mjs';
import { Settings } from '../settings.ts';
import { testHost } from '../testing/host.ts';

it('tries Java and Python components with the class path and the interpreter of the settings', async () => {
  const both = aggregateOf({
    Java: guest('org.apache.uima.java', 'Java', 'Parts$Probe'),
    Python: guest('spanlight.python', 'Python', `${here('parts.py')}#Probe`),
  });
  const folder = folderWith({ 'both.xml': descriptorToXml(both) });
  const saved = {
    'app.classPath': [compileJava(uima2Classpath(), here('Parts.java'))],
    'app.python': pythonWith('dkpro-cassis==0.12.0'),
  };
  new Settings(folder).change(() => ({ saved }));
  const { ask } = testHost(folder);
  const trial = { engine: join(folder, 'both.xml'), text: '6*7', changes: {}, language: 'en', output: 0 };
  const { document, problem } = await ask('try.analyze', trial);
  expect(problem).toBeUndefined();
  const query = { view: '_InitialView', types: ['test.Mark'], filter: '', onlyDifferences: false, offset: 0, count: 9 };
  const { rows } = await ask('documents.table', { id: document.id, ...query });
  expect(rows.map(({ cells }) => cells.at(-1))).toEqual([expect.stringMatching(/\d+/), expect.stringContaining('42')]);
});
