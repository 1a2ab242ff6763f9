import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readFiles } from '../../testing/reading.ts';

const rowsOf = async (name, content, parameters = {}) => (await readFiles({ [name]: content }, parameters)).documents;
const textsOf = (documents) => Object.values(documents).map(({ text, code }) => text ?? code);

describe('CSV and TSV', () => {
  const TABLE = 'id,Text,city\n1,"Café, ""hot""\nnow",Köln\n\n2,Tea,\n';
  const ROWS = [
    { text: 'Café, "hot"\nnow', fields: ['id: 1', 'city: Köln'] },
    { text: 'Tea', fields: ['id: 2'] },
  ];
  const withDelimiter = (delimiter) => TABLE.replace(/,(?! )/g, delimiter);

  it('names each row by its number in a spreadsheet', async () => {
    expect(await rowsOf('x/a.csv', TABLE)).toEqual({ 'x/a.csv#row=2': ROWS[0], 'x/a.csv#row=4': ROWS[1] });
  });

  it.each([
    ['a byte-order mark and CRLF', 'a.csv', `\ufeff${TABLE.replaceAll('\n', '\r\n')}`],
    ['CR', 'a.csv', TABLE.replaceAll('\n', '\r')],
    ['Windows-1252 and semicolons', 'a.csv', iconv.encode(withDelimiter(';'), 'windows-1252')],
    ['UTF-16 and tabs', 'a.csv', iconv.encode(withDelimiter('\t'), 'utf-16')],
    ['tabs', 'a.tsv', withDelimiter('\t')],
    ['a sep= line', 'a.csv', `sep=:\n${withDelimiter(':')}`],
    ['a title', 'a.csv', `Orders,,\n,,\n${TABLE}`],
    ['a title with a comma', 'a.csv', `Orders, March\n\n${TABLE}`],
    ['headings for groups', 'a.csv', `,,Place\n${TABLE}`],
    ['commas in a .tsv', 'a.tsv', TABLE],
    ['spaces after the commas', 'a.csv', withDelimiter(', ')],
    ['an empty last column', 'a.csv', 'id,Text,city,\n1,"Café, ""hot""\nnow",Köln,\n2,Tea\n,,,'],
  ])('reads the same rows with %s', async (_, name, content) => {
    expect(Object.values(await rowsOf(name, content))).toEqual(ROWS);
  });

  it('reads back any cells that were quoted as RFC 4180 says', async () => {
    const cell = fc.string({ unit: fc.constantFrom('a', 'é', ',', ';', '"', '\n', '\t', ' ') });
    const property = fc.asyncProperty(fc.array(cell, { minLength: 1 }), async (texts) => {
      const rows = texts.map((text, at) => `${at},"${text.replaceAll('"', '""')}"\r\n`);
      expect(textsOf(await rowsOf('a.csv', `id,text\r\n${rows.join('')}`))).toEqual(texts);
    });
    await fc.assert(property, { seed: 7, numRuns: 40 });
  });

  it('takes quotes for text in a TSV that does not quote its cells', async () => {
    const table = 'id\ttext\n1\t"Yes," she said\n2\t"No\n3\tend"\n';
    expect(textsOf(await rowsOf('a.tsv', table))).toEqual(['"Yes," she said', '"No', 'end"']);
  });

  it('guesses the column with the most words, and says so', async () => {
    const { documents, warnings } = await readFiles({
      'a.csv': 'url,remark\nhttp://example.org/a/long/path,It is good',
    });
    expect(textsOf(documents)).toEqual(['It is good']);
    expect(warnings).toEqual([expect.stringContaining('in a.csv, the column "remark" is taken')]);
  });

  it('takes the first named column that a table has, and names a table that has none', async () => {
    const files = { 'a.csv': 'text,Short note\nno,a', 'b.csv': 'text,title\nno,b', 'c.csv': 'short_notes\nc' };
    const { documents } = await readFiles(files, { TextColumn: ['short note', 'title'] });
    expect(textsOf(documents)).toEqual(['a', 'b', 'unknown-column']);
    expect(documents['c.csv'].hint).toContain('short_notes');
  });

  it('reads a table with no header when told, and warns when not told', async () => {
    const files = { 'a.csv': '1,It is good\n2,It is bad' };
    expect((await readFiles(files)).warnings[0]).toContain('looks like data');
    const { documents } = await readFiles(files, { HasHeader: false });
    expect(documents['a.csv#row=1']).toEqual({ text: 'It is good', fields: ['column 1: 1'] });
  });

  it('fails a row with too many cells alone, and keeps the rows before an open quote', async () => {
    const documents = await rowsOf('a.csv', 'id,text\n1,"a\nb"\n2,b,c\n3,d\n4,"e\n5,f\n');
    expect(textsOf(documents)).toEqual(['a\nb', 'invalid-row', 'd', 'invalid-row']);
    expect([documents['a.csv#row=3'].line, documents['a.csv'].line]).toEqual([4, 6]);
  });

  it('says how many rows have no text', async () => {
    const { documents, warnings } = await readFiles({ 'a.csv': 'id, text\n1, a\nTotal,\n' });
    expect([textsOf(documents), warnings]).toEqual([['a', ''], ['in a.csv, the text is empty in 1 of the rows.']]);
  });

  it('has no documents in an empty table, and one fault in a binary one', async () => {
    const { documents } = await readFiles({ 'a.csv': '', 'b.csv': 'id,text\n', 'c.csv': 'PK\x03\x04' });
    expect(textsOf(documents)).toEqual(['binary-file']);
  });
});

describe('JSON Lines', () => {
  it('has nested values, lists and long numbers as fields', async () => {
    const line =
      '{"id":12345678901234567890,"body":"Hi: 12345678901234567890","by":{"name":"Ann"},"tags":["a",true],"no":null}';
    expect(await rowsOf('a.jsonl', `\ufeff\r\n${line}\r\n`)).toEqual({
      'a.jsonl#line=2': {
        text: 'Hi: 12345678901234567890',
        fields: ['id: 12345678901234567890', 'by.name: Ann', 'tags: a', 'tags: true'],
      },
    });
  });

  it('fails once for a file that is one indented JSON value', async () => {
    expect(textsOf(await rowsOf('a.jsonl', JSON.stringify([{ text: 'a' }], null, 2)))).toEqual(['invalid-row']);
  });

  it('fails each faulty line alone', async () => {
    const lines = [
      '{"a":{"b":"one"}}',
      '{"a":',
      '[1]',
      '{"c":1}',
      `${'{"a":'.repeat(99)}1${'}'.repeat(99)}`,
      '{"a":{"b":"two"}}',
    ];
    const texts = textsOf(await rowsOf('a.ndjson', lines.join('\n'), { TextColumn: ['a.b'] }));
    expect(texts).toEqual(['one', ...Array(4).fill('invalid-row'), 'two']);
  });
});

describe('JSON', () => {
  it('has a document for each item of a list, and fails a faulty one alone', async () => {
    const json = '[\n {"text": "caf\\u00e9", "id":\n 12345678901234567890},\n 7,\n "two"\n]';
    expect(await rowsOf('a.json', json)).toMatchObject({
      'a.json#item=1': { text: 'café', fields: ['id: 12345678901234567890'] },
      'a.json#item=2': { code: 'invalid-row' },
      'a.json#item=3': { text: 'two' },
    });
  });

  it('is one document if it is one object', async () => {
    expect(await rowsOf('a.json', '{"body": "a", "by": {"name": "Ann"}}\n')).toEqual({
      'a.json': { text: 'a', fields: ['by.name: Ann'] },
    });
  });

  it('names the line of a fault in the syntax', async () => {
    expect(await rowsOf('a.json', '[\n{"text": "a"}\n{"text": "b"}]')).toMatchObject({ 'a.json': { line: 3 } });
  });

  it.each(['DEEP', '[DEEP]', '[DEEP, {"text": "a"}]', 'DEEP\n{"text": "a"}'])(
    'names the nesting in %j',
    async (json) => {
      const deep = `{"text": "a", "x": ${'{"a":'.repeat(40)}1${'}'.repeat(41)}`;
      const [first] = Object.values(await rowsOf('a.json', json.replace('DEEP', deep)));
      expect(first).toMatchObject({ code: 'invalid-row', message: 'a record is nested more than 32 deep.' });
    },
  );

  it('may be JSON Lines', async () => {
    expect(Object.keys(await rowsOf('a.json', '{"text":"a"}\r\n{"text":"b"}'))).toEqual([
      'a.json#line=1',
      'a.json#line=2',
    ]);
  });

  it.each([
    ['[{"text": "a"},', ['damaged-file']],
    ['[1, 2]', ['invalid-row']],
    ['[]', []],
  ])('has no text in %s', async (json, codes) => {
    expect(textsOf(await rowsOf('a.json', json))).toEqual(codes);
  });
});
