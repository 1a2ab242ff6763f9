// The file system here is the real one, but for the refusals that Windows gives while a file is open elsewhere.
import { readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { PagedWriter } from '../search/storage/paged-file.ts';
import { writeRecord } from '../search/storage/records.ts';
import { writeFileAtomic } from './files.ts';
import { installedFile } from './installation.ts';
import { movePath, removePath } from './move.ts';
import { saveBytes, savePieces } from './save.ts';

vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, renameSync: vi.fn(fs.renameSync), rmSync: vi.fn(fs.rmSync) };
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.resetAllMocks();
});

/** Has `call` fail with each of the codes in turn. Gives a function that tells how long was waited. */
function refuse(call, codes, platform = 'win32') {
  vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
  const wait = vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  for (const code of codes) {
    call.mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code });
    });
  }
  return () => wait.mock.calls.reduce((sum, [, , , ms]) => sum + ms, 0);
}

it.each(
  Object.entries({
    writeFileAtomic: (file) => writeFileAtomic(file, 'new'),
    saveBytes: (file) => saveBytes(file, Buffer.from('new')),
    savePieces: (file) => savePieces(file, ['new']),
    "an index's manifest": (file) => writeRecord(file, { state: 'new' }),
    "an index's segment": (file) => new PagedWriter(file).finish({ state: 'new' }),
  }),
)('%s replaces a file that is in use for a moment', async (_, write) => {
  const folder = folderWith({ file: 'old' });
  refuse(renameSync, ['EPERM', 'EBUSY', 'EACCES']);
  await write(join(folder, 'file'));
  expect(readFileSync(join(folder, 'file'), 'latin1')).toContain('new');
  expect(readdirSync(folder)).toEqual(['file']);
});

it('gives up after three seconds, says why, and leaves the earlier file alone', () => {
  const folder = folderWith({ 'hits.csv': 'old' });
  const waited = refuse(renameSync, Array(100).fill('EPERM'));
  expect(() => writeFileAtomic(join(folder, 'hits.csv'), 'new')).toThrow(
    expect.objectContaining({ code: 'permission-denied', hint: expect.stringContaining('another program') }),
  );
  expect(Math.round(waited() / 1000)).toBe(3);
  expect([readdirSync(folder), readFileSync(join(folder, 'hits.csv'), 'utf8')]).toEqual([['hits.csv'], 'old']);
});

it.each([
  ['on Linux', 'EPERM', 'linux', 'b'],
  ['for a full disk', 'ENOSPC', 'win32', 'b'],
  ['for a folder that is in the way', 'EPERM', 'win32', 'folder'],
])('does not wait %s', (_, code, platform, target) => {
  const folder = folderWith({ a: '', 'folder/c': '' });
  const waited = refuse(renameSync, [code], platform);
  expect(() => movePath(join(folder, 'a'), join(folder, target))).toThrow(code);
  expect(waited()).toBe(0);
});

it('removes a folder whose files are slow to go', () => {
  const folder = folderWith({ 'entries/a': '' });
  refuse(rmSync, ['EBUSY', 'ENOTEMPTY']);
  removePath(join(folder, 'entries'));
  expect(readdirSync(folder)).toEqual([]);
});

it('is the only source file that renames', () => {
  const renaming = ['core', 'host', 'cli', 'electron']
    .flatMap((folder) => readdirSync(installedFile(folder), { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => file.endsWith('.ts') && !/\.(test|interop)\.ts$|testing/.test(file))
    .filter((file) => /\brenameSync\b|\brename\b.*'node:fs/.test(readFileSync(installedFile(file), 'utf8')));
  expect(renaming).toEqual([join('core', 'io', 'move.ts')]);
});
