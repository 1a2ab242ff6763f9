import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { saveBytes, savePieces } from './save.ts';

it.skipIf(process.platform === 'win32')('saves through a link, and keeps the permissions', () => {
  const folder = folderWith({ 'real.xml': 'old' });
  const [real, link] = ['real.xml', 'link.xml'].map((name) => join(folder, name));
  chmodSync(real, 0o600);
  symlinkSync(real, link);
  saveBytes(link, Buffer.from('new'));
  expect([readFileSync(real, 'utf8'), statSync(real).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
    'new',
    0o600,
    true,
  ]);
});

it('leaves the earlier file, and nothing else, when a stream fails', async () => {
  const folder = folderWith({ 'hits.csv': 'old' });
  async function* pieces() {
    yield 'new';
    throw new Error('cancelled');
  }
  await expect(savePieces(join(folder, 'hits.csv'), pieces())).rejects.toThrow('cancelled');
  expect([readdirSync(folder), readFileSync(join(folder, 'hits.csv'), 'utf8')]).toEqual([['hits.csv'], 'old']);
});
