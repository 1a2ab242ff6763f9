import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { installedFile } from '../../core/io/installation.ts';
import { spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';

it('analyses a folder with no option, and says how to search it', { timeout: 60_000 }, async () => {
  const cwd = folderWith();
  cpSync(installedFile('assets/samples'), join(cwd, 'notes'), { recursive: true });
  const { code, stdout } = await spanlight(['analyze', 'default', 'notes', '--threads', '1'], { cwd });
  const index = join('notes-results', 'index');
  expect([code, stdout]).toEqual([0, expect.stringContaining(`spanlight search ${index} `)]);
  expect(existsSync(join(cwd, 'notes-results/documents/pruning-roses.txt.xmi'))).toBe(true);

  const input = ['<Person>Bush</Person>', 'newts', 'newt', 'newt*', '"caused by newts"', '"cause by newt"'].join('\n');
  const answers = (await spanlight(['search', index, '--json'], { cwd, input })).stdout.trim().split('\n');
  const [people, ...newts] = answers.map((line) => JSON.parse(line).hits);
  expect(people.map(({ document }) => document).sort()).toEqual([
    'bush-letter-to-the-editor.txt',
    'bush-opens-footbridge.txt',
    'bush-wins-marrow-prize.txt',
    'council-minutes.txt',
    'garden-committee.txt',
  ]);
  const matchesOf = (hits) =>
    hits.find(({ document }) => document === 'bush-opens-footbridge.txt').matches.map(({ text }) => text);
  expect(newts.map(matchesOf)).toEqual([['newts'], ['newts'], ['newts'], ['caused by newts'], ['caused by newts']]);
});

it('finds a word before an apostrophe or beside a hyphen, and the whole as typed', async () => {
  const cwd = folderWith({ 'notes/a.txt': "UIMA's design is well-known, and so is IBM’s." });
  await spanlight(['analyze', 'default', 'notes', '--threads', '1'], { cwd });
  const queries = ['UIMA', "UIMA's", 'IBM', 'known', 'well-known'];
  const { stdout } = await spanlight(['search', 'notes-results/index', '--json'], { cwd, input: queries.join('\n') });
  const answers = stdout.trim().split('\n');
  expect(answers.map((line) => JSON.parse(line).hits[0].matches[0].text)).toEqual(queries);
});

it('still needs --out for any other engine', async () => {
  expect(await spanlight(['analyze', 'engine.xml', 'notes'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--out'),
  });
});
