import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadCas, parseCas, saveTypeSystem, serializeCas } from '../../core/formats/index.ts';
import { casWith, contentOf, SOFA, TYPES, xmi } from '../../core/formats/testing/samples.ts';
import { spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';

function folderOf(content) {
  const cwd = folderWith({ 'in/a.xmi': content });
  saveTypeSystem(TYPES, join(cwd, 'in'));
  return cwd;
}

it('converts through every format, and writes the type system beside the result', async () => {
  const cas = casWith('one two');
  cas.annotate('Word', 4, 7, { names: ['a'], big: 2n ** 62n });
  const cwd = folderOf(serializeCas(cas));
  const files = ['in/a.xmi', 'b/a.json', 'c/a.xcas.gz', 'd/a.zip'];
  for (let i = 1; i < files.length; i++)
    expect(await spanlight(['convert', files[i - 1], files[i]], { cwd })).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(readdirSync(join(cwd, 'c'))).toEqual(['a.xcas.gz', 'typesystem.xml']);
  expect(contentOf(loadCas(join(cwd, 'd/a.zip')))).toEqual(contentOf(cas));
});

it('names an unknown type with its place, and carries it over with --lenient', async () => {
  const cwd = folderOf(
    xmi(`${SOFA}\n<a:Other xmi:id="2" sofa="1" begin="0" end="3"/><cas:View sofa="1" members="2"/>`),
  );
  const strict = await spanlight(['convert', 'in/a.xmi', 'out/a.xmi'], { cwd });
  expect(strict).toMatchObject({ code: 1, stderr: expect.stringMatching(/a\.xmi:3:1: error: the type "acme.Other"/) });
  expect(readdirSync(cwd)).toEqual(['in']);
  for (const output of ['out/a.xmi', 'other/a.xcas']) {
    expect((await spanlight(['convert', 'in/a.xmi', output, '--lenient'], { cwd })).code).toBe(0);
    expect(parseCas(readFileSync(join(cwd, output))).select('Other')[0].coveredText).toBe('one');
  }
});

it('takes the types from --typesystem, and writes XML 1.0 with --xml10', async () => {
  const cwd = folderWith({ 'a.xmi': serializeCas(casWith('a\x01')) });
  const types = folderOf('');
  const options = ['--xml10', '--typesystem', join(types, 'in/typesystem.xml')];
  const { code, stderr } = await spanlight(['convert', 'a.xmi', 'b.xmi', ...options], { cwd });
  const cas = loadCas(join(cwd, 'b.xmi'));
  expect([code, cas.documentText, cas.count('Word')]).toEqual([0, 'a\ufffd', 0]);
  expect(stderr).toMatch(/^b\.xmi: warning: XML 1\.0 cannot hold/);
});

it('takes an output name that tells no format for wrong usage', async () => {
  const { code, stderr } = await spanlight(['convert', 'a.xmi', 'a.txt']);
  expect([code, stderr]).toEqual([2, expect.stringContaining('.xmi, .xcas or .json')]);
});

it('writes inferred types neither beside the input nor over true ones', async () => {
  const body = `${SOFA}<a:Word xmi:id="2" sofa="1" begin="0" end="3" label="7"/><cas:View sofa="1" members="2"/>`;
  const cwd = folderOf('');
  const loose = folderWith({ 'a.xmi': xmi(body) });
  for (const output of [join(loose, 'b.xmi'), 'in/b.xmi', 'new/b.xmi']) {
    const { code, stderr } = await spanlight(['convert', join(loose, 'a.xmi'), output], { cwd });
    expect([code, stderr]).toEqual([0, expect.stringContaining('inferred')]);
  }
  expect(readdirSync(loose)).toEqual(['a.xmi', 'b.xmi']);
  expect(readdirSync(join(cwd, 'new'))).toEqual(['b.xmi', 'typesystem.xml']);
  expect(loadCas(join(cwd, 'in/b.xmi')).select('Word')[0].label).toBe('7');
});
