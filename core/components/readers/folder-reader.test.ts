import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { spanlight } from '../../../testing/cli.ts';
import { folderWith } from '../../../testing/files.ts';
import { docxOf, paragraph, pdfOf } from '../testing/documents.ts';
import { filesIn, own } from '../testing/harness.ts';
import { readFiles, readFolder, readOne } from '../testing/reading.ts';

const filesNamed = (names) => Object.fromEntries(names.map((name) => [name, 'text']));
const namesOf = async (names, parameters = {}) =>
  Object.keys((await readFiles(filesNamed(names), parameters)).documents);

it('leaves out hidden and system files', async () => {
  const names = ['.DS_Store', '.git/config', '__MACOSX/a.txt', 'x/Thumbs.db', 'x/~$a.docx', 'x/a.txt', 'desktop.ini'];
  expect(await namesOf(names)).toEqual(['x/a.txt']);
});

it.each([
  [{ Include: ['*.md'] }, ['A.MD', 'x/b.md']],
  [{ Include: ['./*.{md,txt}'] }, ['A.MD', 'a (1).txt']],
  [{ Include: ['x\\**\\*.txt', 'a (?).txt'] }, ['a (1).txt', 'x/y/c.txt']],
  [{ Include: ['x'], Exclude: ['y/'] }, ['x/b.md']],
  [{ Exclude: ['[ab]*'] }, ['x/y/c.txt']],
])('chooses files by %j', async (parameters, chosen) => {
  expect(await namesOf(['A.MD', 'a (1).txt', 'x/b.md', 'x/y/c.txt'], parameters)).toEqual(chosen);
});

it('says so when no file is chosen', async () => {
  const { warnings } = await readFiles({ 'a.txt': '' }, { Include: ['*.pdf'] });
  expect(warnings).toEqual([expect.stringContaining('no documents')]);
});

describe('the results of an earlier run', () => {
  const results = ['r/out/typesystem.xml', 'r/out/a.txt.xmi', 'r/out/x/b.txt.xmi'];
  const index = ['r/index/spanlight-index.json', 'r/index/spanlight-731cdbe1df6a4734.segment'];

  it('are passed over with one warning for each folder, but not the documents among them', async () => {
    const kept = ['a.txt', 'model/uml.xmi', 'r/index/notes.txt', 'r/out/x/notes.txt'];
    const xcas = { 'r/out/c.txt': '<?xml version="1.0" encoding="UTF-8"?>\n<CAS version="2"></CAS>' };
    const { documents, warnings } = await readFiles({ ...filesNamed([...kept, ...results, ...index]), ...xcas });
    expect(Object.keys(documents)).toEqual(kept);
    expect(warnings).toEqual([
      'r/index holds a search index, whose 2 files are not read as documents.',
      'r/out holds analysis results, whose 4 files are not read as documents.',
    ]);
  });

  it('are not mentioned where they would not be read anyway', async () => {
    const files = filesNamed(['a.txt', ...results, ...index]);
    expect((await readFiles(files, { Include: ['*.txt'] })).warnings).toEqual([]);
  });

  it.each([[['a.xmi', 'typesystem.xml']], [['x/a.txt', 'x/typesystem.xml']]])('are not seen in %j', async (names) => {
    expect(await namesOf(names)).toEqual(names);
  });
});

it('ends a loop of links', async () => {
  const folder = folderWith({ 'x/a.txt': 'a' });
  symlinkSync(folder, join(folder, 'x/back'), 'junction');
  expect(Object.keys((await readFolder(folder)).documents)).toEqual(['x/a.txt']);
});

it('reads every file in a format that is set', async () => {
  expect((await readOne('a.xml', '<a>b</a>', { Format: 'text' })).text).toBe('<a>b</a>');
  expect((await readOne('0001', 'Subject: a\n\nb', { Format: 'eml' })).fields).toEqual(['subject: a']);
  await expect(readOne('a', '', { Format: 'htlm' })).rejects.toThrow('not a format');
});

it.each(['a.txt', 'a.md', 'a.html', 'a.xml', 'a.eml', 'a.csv', 'a.jsonl'])(
  'reports a set encoding that the bytes of %s contradict',
  async (name) => {
    expect((await readOne(name, Buffer.from('café', 'latin1'), { Encoding: 'UTF-8' })).code).toBe('wrong-encoding');
  },
);

it('analyses a mixed folder, names what it cannot read, and makes fields searchable', async () => {
  const cwd = folderWith({
    'in/a.pdf': pdfOf([[[700, 'The budget grew.']]]),
    'in/b.docx': docxOf(paragraph('No budget.')),
    'in/c.eml': 'From: Ann <ann@example.org>\nDate: 4 Mar 2024 10:00 +0000\nSubject: Budget\n\nSoon.',
    'in/x/d.csv': 'note,city,stars\nThe budget is fine,New York,5\nSo is the budget,York,2\nNo,York,4',
    'in/scan.pdf': pdfOf([[]]),
    'in/skipped.log': 'budget',
  });
  const json = async (...args) => JSON.parse((await spanlight([...args, '--json'], { cwd })).stdout);
  const flags = ['--out', 'out', '--index', 'index', '--threads', '2', '--text-column', 'note', '--exclude', '*.log'];
  expect(await json('analyze', own('annotators/TokensAndSentences'), 'in', ...flags)).toMatchObject({
    status: 'completed',
    processed: 6,
    failures: [{ document: 'scan.pdf', message: expect.stringContaining('may be a scan') }],
  });
  expect(filesIn(join(cwd, 'out'))).toContain('x/d.csv#row=2.xmi');
  const queries = {
    'budget <Field name=city value=York/>': ['x/d.csv#row=2', 'x/d.csv#row=3'],
    '<Field name=city value="=York"/> <Field name=stars value=">=3"/>': ['x/d.csv#row=4'],
    '<Field name=from value="ann@example.org"/> <Field name=date value="2024-03*"/>': ['c.eml'],
    'budget -<Field name=city/>': ['a.pdf', 'b.docx', 'c.eml'],
  };
  const { stdout } = await spanlight(['search', 'index', '--json'], { cwd, input: Object.keys(queries).join('\n') });
  const answers = stdout
    .trim()
    .split('\n')
    .map((line) =>
      JSON.parse(line)
        .hits.map(({ document }) => document)
        .sort(),
    );
  expect(answers).toEqual(Object.values(queries));
  expect((await json('search', 'index', '<Field name=city/>', '--group', '@value')).groups).toMatchObject([
    { value: 'York', count: 2 },
    { value: 'New York', count: 1 },
  ]);
}, 60_000);
