import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { zipSync } from 'fflate';
import { afterAll, expect, it, vi } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { resolveComponent } from './resolve.ts';
import { descriptorToXml } from './write.ts';

afterAll(() => void vi.unstubAllEnvs());

it("installs a .pear file with the macros of UIMA's installer replaced, and names one that is damaged", () => {
  vi.stubEnv('SPANLIGHT_HOME', join(folderWith(), 'größe & co'));
  const macros = ['$main_root', '$main_root_url', '$main_root_rel'];
  const engine = descriptorToXml({
    kind: 'analysisEngine',
    implementation: 'acme.Rooms',
    parameters: [{ name: 'Paths', type: 'String', multiValued: true }],
    settings: [{ name: 'Paths', value: macros.map((macro) => `${macro}/conf/a.txt`) }],
  });
  const manifest = '<I><SUBMITTED_COMPONENT><DESC>$main_root/desc/en/Rooms.xml</DESC></SUBMITTED_COMPONENT></I>';
  const files = { 'metadata/install.xml': manifest, 'desc/en/Rooms.xml': engine, 'conf/a.txt': '$main_root' };
  const zip = zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
  const folder = folderWith({ 'rooms.pear': zip, 'cut.pear': zip.subarray(0, -30) });
  const open = (name) => resolveComponent({ kind: 'pearSpecifier', path: join(folder, name) });

  const { file, settings } = open('rooms.pear');
  const root = resolve(file, '../../..');
  const [path, url, relative] = settings[0].value;
  for (const each of [resolve(path), fileURLToPath(url), resolve(dirname(file), relative)])
    expect(each).toBe(join(root, 'conf/a.txt'));
  expect(resolve(readFileSync(path, 'utf8'))).toBe(root);
  expect(() => open('cut.pear')).toThrow(expect.objectContaining({ place: { file: join(folder, 'cut.pear') } }));
});
