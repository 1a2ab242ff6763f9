import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { validateFile } from '../../core/descriptors/validate.ts';
import { folderWith } from '../../testing/files.ts';
import { createAnnotator } from '../new/annotator.ts';

it.each([
  ['part-number', 'PartNumber', 'example.PartNumber'],
  ['acme.maße', 'Maße', 'acme.Maße'],
])('makes a valid annotator of the name %s', (name, short, type) => {
  const folder = join(folderWith(), 'new', name);
  createAnnotator(folder);
  expect(validateFile(join(folder, `${short}.xml`), {})).toEqual([]);
  expect(readFileSync(join(folder, `${short}.ts`), 'utf8')).toContain(`'${type}'`);
  expect(readdirSync(join(folder, '..'))).toEqual([name]);
});

it.each(['2nd', "a'b", 'Invoice.ts', 'uima.cas.Thing'])('refuses the name %s', (name) => {
  const folder = folderWith();
  expect(() => createAnnotator(join(folder, name))).toThrow('cannot be the name');
  expect(readdirSync(folder)).toEqual([]);
});

it('never overwrites', () => {
  const folder = join(folderWith({ 'Invoice/Invoice.ts': 'mine' }), 'Invoice');
  expect(() => createAnnotator(folder)).toThrow('exists already');
  expect([readdirSync(folder), readFileSync(join(folder, 'Invoice.ts'), 'utf8')]).toEqual([['Invoice.ts'], 'mine']);
});

it('makes no link in a project that has Spanlight installed', () => {
  const folder = join(folderWith({ 'node_modules/spanlight/package.json': '{}' }), 'Invoice');
  createAnnotator(folder);
  expect(existsSync(join(folder, 'node_modules'))).toBe(false);
});
