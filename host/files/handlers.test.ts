import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { testHost } from '../testing/host.ts';

it('lists folders apart from files, whatever their case and accents, and numbers in their order', async () => {
  const files = ['a2.txt', 'a10.txt', 'B.txt', 'c.txt', 'école.txt', 'f.txt'];
  const path = folderWith({ ...Object.fromEntries(files.map((name) => [name, ''])), 'z/b.txt': '' });
  expect(await testHost().ask('files.list', { path })).toMatchObject({ folders: ['z'], files });
});

it('lists the nearest folder above a missing one only when asked to', async () => {
  const [host, folder] = [testHost(), folderWith()];
  const path = join(folder, 'not', 'there');
  expect(await host.ask('files.list', { path, nearest: true })).toMatchObject({ path: folder });
  await expect(host.ask('files.list', { path })).rejects.toMatchObject({ code: 'not-found', place: { file: path } });
});

it('takes ~ for the home folder', async () => {
  expect(await testHost().ask('files.locate', { path: '~' })).toMatchObject({ path: homedir() });
});

it.each([
  ['a.xml', '<?xml version="1.0"?><!-- not <CAS> -->\r\n<cpeDescription/>', 'pipeline'],
  ['a.XML', Buffer.from('\ufeff<cpeDescription/>', 'utf16le'), 'pipeline'],
  ['a.xml', '<typeSystemDescription>', 'descriptor'],
  ['a.xml', '', 'descriptor'],
  ['a.wsdd', '<deployment/>', 'descriptor'],
  ['a.xml', '<xmi:XMI/>', 'documents'],
  ['a.xml', '<CAS/>', 'documents'],
  ['a.json', '{}', 'documents'],
  ['a/b.xmi', '', 'documents'],
  ['a/spanlight-index.json', '{}', 'index'],
])('identifies %s by its content (case %#)', async (name, content, kind) => {
  const path = join(folderWith({ [name]: content }), name.split('/')[0]);
  expect(await testHost().ask('files.identify', { path })).toEqual({ kind, path });
});
