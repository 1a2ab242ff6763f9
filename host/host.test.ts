import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../testing/files.ts';
import { testHost } from './testing/host.ts';

describe('the host', () => {
  it.each(['nothing', 'app.nothing', 'constructor.name', '__proto__'])('refuses the channel "%s"', async (channel) => {
    expect(await testHost().call(channel, undefined)).toMatchObject({ problem: { code: 'unknown-channel' } });
  });

  it('names the part of an argument that is wrong', async () => {
    await expect(testHost().ask('files.list', { path: 7 })).rejects.toThrow(/"files.list" was refused \(path: /);
  });

  it('starts no thread for a call that is under way as it closes', async () => {
    const host = testHost();
    const reply = host.call('files.list', { path: host.dataFolder });
    await host.close();
    expect(await reply).toMatchObject({ problem: { code: 'cancelled' } });
  });

  it('gives files from the command line to one window only', async () => {
    const host = testHost();
    host.open(['a.xml']);
    expect(await host.ask('app.takeWaitingFiles')).toEqual([resolve('a.xml')]);
    expect(await host.ask('app.takeWaitingFiles')).toEqual([]);
  });
});

describe('settings', () => {
  it('keep the changes of two workbenches that share them', async () => {
    const one = testHost();
    const other = testHost(one.dataFolder);
    await one.ask('app.save', { 'a.width': 1, 'a.gone': 2 });
    await other.ask('app.save', { 'b.tabs': ['x'], 'a.gone': null });
    expect((await testHost(one.dataFolder).ask('app.session')).saved).toEqual({ 'a.width': 1, 'b.tabs': ['x'] });
  });

  it('list each recent file once, the latest first', async () => {
    const host = testHost();
    for (const path of ['a', 'b', 'c', 'a']) await host.ask('app.remember', { kind: 'index', path });
    expect((await host.ask('app.forget', { path: 'c' })).map(({ path }) => path)).toEqual(['a', 'b']);
  });

  it('of a newer version are refused', () => {
    expect(() => testHost(folderWith({ 'settings.json': '{"version":2}' }))).toThrow('newer Spanlight (format 2)');
  });

  it('that are damaged are kept aside, and the user is told', async () => {
    const host = testHost(folderWith({ 'settings.json': '{"version":1,"sav' }));
    expect(await host.ask('app.session')).toMatchObject({ saved: {}, problems: [{ code: 'damaged-file' }] });
    expect(readFileSync(join(host.dataFolder, 'settings.json.damaged'), 'utf8')).toBe('{"version":1,"sav');
  });

  it('are read after an editor has saved them as UTF-16', async () => {
    const text = '\ufeff{"version":1,"saved":{"a":"é"},"recent":[]}\r\n';
    const host = testHost(folderWith({ 'settings.json': Buffer.from(text, 'utf16le') }));
    expect((await host.ask('app.session')).saved).toEqual({ a: 'é' });
  });
});
