import { readFileSync, symlinkSync } from 'node:fs';
import { join, posix, win32 } from 'node:path';
import { expect, it, vi } from 'vitest';
import { spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { engineOf } from '../components/testing/harness.ts';

/** A link stands in for another letter case, which Linux does not have. */
function folderWithTwoNames() {
  const folder = folderWith({ 'in/a.xmi': 'precious' });
  symlinkSync(join(folder, 'in'), join(folder, 'other'), 'junction');
  return folder;
}

it('does not take the input folder under another name for the results', async () => {
  const result = await spanlight(['analyze', 'default', 'in', '--out', 'other'], { cwd: folderWithTwoNames() });
  expect(result).toMatchObject({ stderr: expect.stringContaining('mixed with the input') });
});

it('does not overwrite a source under another name', async () => {
  const folder = folderWithTwoNames();
  const writer = await engineOf('consumers/XmiWriter', { OutputDirectory: join(folder, 'other') });
  const cas = writer.newCas();
  cas.documentText = 'text';
  cas.origin = { name: 'a', file: join(folder, 'in/a.xmi') };
  await expect(writer.process(cas)).rejects.toMatchObject({ code: 'would-overwrite-input' });
  expect(readFileSync(cas.origin.file, 'utf8')).toBe('precious');
});

it.each([
  ['posix', '/a/b/c', '/a/b', true],
  ['posix', '/a/b', '/a/b/', true],
  ['posix', '/a/b/..c', '/a/b', true],
  ['posix', '/a/bc', '/a/b', false],
  ['posix', '/a/B/c', '/a/b', false],
  ['win32', 'c:/Corpus/a.txt', 'C:\\corpus', true],
  ['win32', 'D:\\corpus\\a.txt', 'C:\\corpus', false],
  ['win32', '\\\\server\\share\\a', '\\\\server\\other', false],
])('on %s, whether %s is within %s is %s', async (system, path, folder, expected) => {
  vi.resetModules();
  vi.doMock('node:path', () => ({ posix, win32 })[system]);
  const { isWithin } = await import('./paths.ts');
  vi.doUnmock('node:path');
  expect(isWithin(path, folder)).toBe(expected);
});
