import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { installedFile } from '../core/io/installation.ts';
import { execute } from '../testing/cli.ts';
import { folderWith } from '../testing/files.ts';

// A block with a file name after its language is saved as that file. The other js blocks of a page are one program.
it.each([
  'docs/cas.md',
  'docs/engines.md',
  'docs/annotators.md',
  'docs/descriptors.md',
  'docs/formats.md',
  'docs/collection-processing.md',
  'docs/services.md',
])('runs the samples of %s', async (page) => {
  const blocks = [...readFileSync(installedFile(page), 'utf8').matchAll(/^```(\w+) ?(\S*)\n(.*?)^```/gms)];
  const program = blocks.flatMap(([, language, name, code]) => (language === 'js' && !name ? code : [])).join('\n');
  const files = blocks.filter(([, , name]) => name).map(([, , name, code]) => [name, code]);
  const folder = folderWith({ ...Object.fromEntries(files), 'main.mjs': program });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(installedFile(), join(folder, 'node_modules/spanlight'), 'junction');

  const promised = [...program.matchAll(/\/\/ prints: (.*)/g)].map(([, line]) => `${line}\n`).join('');
  expect(promised).not.toBe('');
  expect(await execute(process.execPath, ['main.mjs'], { cwd: folder })).toEqual({
    code: 0,
    stdout: promised,
    stderr: '',
  });
});
