import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { saveCas, saveTypeSystem } from '../../core/formats/index.ts';
import { casFrom, namesFound, open, typeSystem, write } from '../../core/search/testing/build.ts';
import { spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';

function save(cwd, name, marked) {
  const file = join(cwd, 'cas', name);
  mkdirSync(dirname(file), { recursive: true });
  saveCas(casFrom(marked), file);
  saveTypeSystem(typeSystem, join(cwd, 'cas'));
}

describe('spanlight index', () => {
  const index = (cwd, ...args) => spanlight(['index', ...args, '--out', 'idx', '--json'], { cwd });

  it('starts no index by an update in which no file can be read', async () => {
    const cwd = folderWith({ 'cas/bad.xmi': '<xmi:XMI' });
    expect((await index(cwd, 'cas', '--update')).stderr).toContain('no index was written');
    expect(() => open(join(cwd, 'idx'))).toThrow();
  });

  it('goes on past a bad file, and adds, replaces and deletes without a rebuild', async () => {
    const cwd = folderWith({ 'cas/bad.xmi': '<xmi:XMI', 'cas/notes.json': '{"a": 1}' });
    save(cwd, 'a.txt.xmi', 'x [Person|Ann]');
    save(cwd, 'sub/b.txt.json', 'x old');
    const built = await index(cwd, 'cas');
    expect([built.code, JSON.parse(built.stdout)]).toMatchObject([
      1,
      { documents: 2, failures: [{ document: 'bad' }] },
    ]);
    expect(built.stderr).toMatch(/^cas.bad\.xmi:.*error: /);
    expect(await namesFound(open(join(cwd, 'idx')), 'x')).toEqual(['a.txt', 'sub/b.txt']);

    save(cwd, 'sub/b.txt.json', 'x new');
    save(cwd, 'sub/c.xcas', 'x new');
    const updated = await index(cwd, 'cas/sub', '--delete', 'a.txt');
    expect([updated.code, JSON.parse(updated.stdout)]).toMatchObject([0, { documents: 2, indexed: 2, deleted: 1 }]);
    expect(await namesFound(open(join(cwd, 'idx')), 'new')).toEqual(['sub/b.txt', 'sub/c']);
    expect(await index(cwd, '--delete', 'a.txt')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('"a.txt"'),
    });
  });

  it('takes files with types that the type system lacks only with --lenient', async () => {
    const cwd = folderWith({ 'none.xml': '<typeSystemDescription/>' });
    save(cwd, 'a.xmi', 'x [Person|Ann]');
    expect((await index(cwd, 'cas', '--typesystem', 'none.xml')).code).toBe(1);
    expect((await index(cwd, 'cas', '--typesystem', 'none.xml', '--lenient')).code).toBe(0);
    expect(await namesFound(open(join(cwd, 'idx')), 'ann')).toEqual(['a']);
  });

  it.each([
    ['missing', /missing: error: .*no such file/],
    ['empty', /empty: error: .*no CAS files/],
    ['broken', /no file could be read/],
  ])('keeps the old index when the folder is %s', async (folder, message) => {
    const cwd = folderWith({ 'empty/a.txt': '', 'broken/a.xmi': 'x' });
    write(join(cwd, 'idx'), { old: 'x' });
    expect(await index(cwd, folder)).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
    expect(await namesFound(open(join(cwd, 'idx')), 'x')).toEqual(['old']);
  });
});

describe('spanlight search', () => {
  const DOCUMENTS = { a: 'Mr [Person kind=human|Bush] in Vancouver \x1b', b: 'a café bush' };
  const search = (args, options) => spanlight(['search', write(folderWith(), DOCUMENTS), ...args], options);
  const json = async (...args) => JSON.parse((await search([...args, '--json'])).stdout);

  it('prints the documented JSON', async () => {
    expect(await json('<Person>bush</Person>')).toEqual({
      total: 1,
      tookMs: expect.any(Number),
      hits: [{ document: 'a', score: expect.any(Number), matches: [{ begin: 3, end: 7, text: 'Bush' }] }],
    });
  });

  it('takes a query that begins with a dash', async () => {
    for (const query of [['-Vancouver'], ['-<Person/>', 'bush']])
      expect((await json(...query)).hits).toMatchObject([{ document: 'b' }]);
  });

  it('shows matches in brackets, with no control characters, and suggests a word', async () => {
    expect((await search(['vancouver'])).stdout).toContain('Mr Bush in [Vancouver] \ufffd');
    expect((await search(['vancuver'])).stdout).toMatch(/^0 documents.*\nDid you mean: vancouver\n$/);
  });

  it('suggests how to write NOT even where there are hits', async () => {
    const { stdout } = await search(['bush NOT vancouver', '--any']);
    expect(stdout).toMatch(/\[Bush\].*\nDid you mean: bush -vancouver\n$/s);
  });

  it('has flags for --any, paging, concordances, groups and exports', async () => {
    expect(await json('café mr', '--any', '--offset', '1', '--limit', '5')).toMatchObject({ total: 2, hits: [{}] });
    expect((await json('bush', '--sort', 'left', '--context', '3')).lines).toMatchObject([
      { document: 'b' },
      { left: 'Mr ' },
    ]);
    expect((await json('<Person/>', '--group', '@kind')).groups).toMatchObject([{ value: 'human', count: 1 }]);
    const file = join(folderWith(), 'all.csv');
    await search(['café', '--export', 'csv', '--context', '0', '--out', file]);
    expect(readFileSync(file, 'utf8')).toBe('\ufeffdocument,view,begin,end,left,text,right,tag\r\nb,,2,6,,café,,\r\n');
  });

  it.each(['utf8', 'utf16le'])(
    'answers each line of its input in %s, and goes on after a faulty one',
    async (encoding) => {
      const { code, stdout, stderr } = await search(['--json'], {
        input: Buffer.from('\ufeffcafé\r\n\r\nx <Persn/>\r\nbush', encoding),
      });
      expect(stdout.trimEnd().split('\n').map(JSON.parse)).toMatchObject([
        { total: 1 },
        { error: { code: 'unknown-tag' } },
        { total: 2 },
      ]);
      expect([code, stderr]).toEqual([
        1,
        'query:1:4: error: the index has no tag "Persn".\n  Did you mean "Person"?\n  x <Persn/>\n     ^\n',
      ]);
    },
  );

  it.each([[['x', '--limt', '3']], [['x', '--group', 'text', '--concordance']], [['x', '--out', 'f']]])(
    'calls %j wrong usage',
    async (args) => {
      expect((await search(args)).code).toBe(2);
    },
  );
});
