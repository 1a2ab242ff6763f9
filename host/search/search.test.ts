import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { pdfOf } from '../../core/components/testing/documents.ts';
import { spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { testHost } from '../testing/host.ts';
import { bundled } from '../testing/project.ts';
import { passagesOf } from './passages.ts';
import { buildIndex, NOTICES } from './testing/corpus.ts';

async function setUp(files = NOTICES) {
  const folder = folderWith(files);
  const index = await buildIndex(folder);
  const host = testHost();
  const ask = (verb, request = {}) =>
    host.ask(`search.${verb}`, { index, any: false, asker: 'a', offset: 0, limit: 10, ...request });
  return { folder, index, ask };
}

describe('the search channels', () => {
  it('see an index that was built again, even after its folder was removed', async () => {
    const { folder, index, ask } = await setUp();
    expect((await ask('hits', { query: 'zebras' })).total).toBe(1);
    rmSync(index, { recursive: true });
    await expect(ask('open')).rejects.toMatchObject({ place: { file: index } });
    writeFileSync(join(folder, 'in/more.txt'), 'More zebras.');
    await buildIndex(folder);
    expect((await ask('hits', { query: 'zebras' })).total).toBe(2);
  });

  it('cancel superseded work of the same window only, and leave no part of an export', async () => {
    const { folder, ask } = await setUp({ 'in/long.txt': 'One word. '.repeat(30_000) });
    const request = { query: 'word', format: 'jsonl' };
    const outcomes = await Promise.allSettled([
      ask('export', { ...request, file: join(folder, 'first.jsonl') }),
      ask('export', { ...request, file: join(folder, 'other.jsonl'), asker: 'b' }),
      ask('export', { ...request, file: join(folder, 'second.jsonl') }),
      ask('export', { ...request, file: join(folder, 'stopped.jsonl'), asker: 'c' }),
      ask('stopExport', { asker: 'c' }),
    ]);
    expect(outcomes.map(({ reason }) => reason?.code)).toEqual([
      'cancelled',
      undefined,
      undefined,
      'cancelled',
      undefined,
    ]);
    expect(readdirSync(folder).filter((name) => name.includes('.jsonl'))).toEqual(['other.jsonl', 'second.jsonl']);
    expect(readFileSync(join(folder, 'second.jsonl'), 'utf8').trim().split('\n')).toHaveLength(30_000);
  });

  it('stop the queries of a window, but not its export', async () => {
    const { folder, ask } = await setUp({ 'in/long.txt': 'One word. '.repeat(100_000) });
    const request = { query: 'word', by: 'text', sort: 'left', descending: false };
    const outcomes = await Promise.allSettled([
      ask('concordance', request),
      ask('groups', request),
      ask('exportCounts', { ...request, file: join(folder, 'counts.csv') }),
      ask('stop'),
    ]);
    expect(outcomes.map(({ reason }) => reason?.code)).toEqual(['cancelled', 'cancelled', undefined, undefined]);
  });

  it('export every group, however many there are', async () => {
    const words = Array.from({ length: 700 }, (_, at) => `w${1000 + at}`);
    const { folder, ask } = await setUp({ 'in/a.txt': words.join(' '), 'in/b.txt': 'w1699' });
    const file = join(folder, 'counts.csv');
    await ask('exportCounts', { query: 'w1*', by: { attribute: 'unsuitable' }, file });
    const rows = ['\ufefftext,matches,documents', 'w1699,2,2', ...words.slice(0, -1).map((word) => `${word},1,1`), ''];
    expect(readFileSync(file, 'utf8').split('\r\n')).toEqual(rows);
  });

  it("find a hit's files where the settings say, and else give the stored text", async () => {
    const { folder, ask } = await setUp();
    const text = NOTICES['in/old/rooms.txt'];
    const locate = (wanted, sources = {}) =>
      ask('locate', {
        query: '<RoomNumber/>',
        document: 'old/rooms.txt',
        at: { begin: text.indexOf('04-') },
        wanted,
        sources,
      });
    const matches = ['31-120', '04-210'].map((room) => ({ begin: text.indexOf(room), end: text.indexOf(room) + 6 }));
    const typeSystem = join(folder, 'out/typesystem.xml');
    expect(await locate('analysis')).toEqual({
      file: join(folder, 'out/old/rooms.txt.xmi'),
      typeSystem,
      matches,
      match: 1,
    });
    expect(await locate('original')).toMatchObject({ file: join(folder, 'in/old/rooms.txt'), matches });

    const [casDirectory, originalsDirectory] = [join(folder, 'cas'), join(folder, 'sources')];
    expect(await locate('analysis', { casDirectory })).toMatchObject({ storedText: text, matches });
    renameSync(join(folder, 'out'), casDirectory);
    renameSync(join(folder, 'in'), originalsDirectory);
    expect(await locate('analysis')).toMatchObject({ storedText: text, typeSystem: undefined });
    expect(await locate('original')).toMatchObject({ storedText: text });
    renameSync(join(casDirectory, 'old/rooms.txt.xmi'), join(casDirectory, 'old/rooms.xcas'));
    expect(await locate('analysis', { casDirectory, typeSystemFile: join(folder, 'T.xml') })).toMatchObject({
      file: join(casDirectory, 'old/rooms.xcas'),
      typeSystem: join(folder, 'T.xml'),
    });

    writeFileSync(join(originalsDirectory, 'old/rooms.txt'), text.replace('Apes', 'Monkeys'));
    expect(await locate('original', { originalsDirectory })).toMatchObject({
      file: join(originalsDirectory, 'old/rooms.txt'),
      storedText: undefined,
      matches: [matches[0]],
    });
  });

  it('complete to whole tags, and start only with queries that find something', async () => {
    const { ask } = await setUp();
    async function offered(marked) {
      const { items } = await ask('complete', { query: marked.replace('|', ''), cursor: marked.indexOf('|') });
      return items.map(({ query, cursor }) => `${query.slice(0, cursor)}|${query.slice(cursor)}`);
    }
    expect(await offered('<room|')).toEqual(['<RoomNumber|']);
    expect(await offered('<RoomNumber|')).toEqual([
      '<RoomNumber>|</RoomNumber>',
      '<RoomNumber/>|',
      '<RoomNumber building="|"/>',
    ]);
    expect(await offered('<RoomNumber b|/>')).toEqual(['<RoomNumber building="|"/>']);
    expect(await offered('<RoomNumber building="Y|"/> a')).toEqual(['<RoomNumber building="Yorktown"/>| a']);
    expect(await offered('<Meeting>a</|')).toEqual(['<Meeting>a</Meeting>|']);
    expect(await offered('<.o|')).toEqual(['<.or>|</.or>']);
    expect(await offered('zeb| -a')).toEqual(['zebras| -a']);
    expect(await offered('zebras|')).toEqual([]);

    const starters = await ask('starters', { query: '' });
    expect(starters.map(({ query }) => query)).toContain('<RoomNumber building="Yorktown"/>');
    for (const { query } of starters) expect((await ask('hits', { query })).total, query).toBeGreaterThan(0);
  });
});

describe('passages', () => {
  function shown(text, ...spans) {
    const matches = spans.map(([begin, end]) => ({
      ...{ begin, end, text: text.slice(begin, end) },
      ...{ left: text.slice(Math.max(0, begin - 120), begin), right: text.slice(end, end + 120) },
    }));
    return passagesOf(matches).map(({ parts }) =>
      parts.map((part) => (part.isMatch ? `[${part.text}]` : part.text)).join(''),
    );
  }

  it('join near matches, and show nested and overlapping ones once', () => {
    expect(shown('one two three four', [0, 7], [4, 7], [4, 13], [14, 18])).toEqual(['[one two][ three] [four]']);
  });

  it('prefer the ones that add another word of the query', () => {
    const text = ['cat', 'cat', 'cat', 'cat', 'dog'].join(' filler'.repeat(40).concat(' '));
    const spans = Array.from(text.matchAll(/cat|dog/g), ({ index }) => [index, index + 3]);
    expect(shown(text, ...spans).map((each) => /\[(\w+)\]/.exec(each)[1])).toEqual(['cat', 'cat', 'dog']);
  });

  it('shorten a long match and its context without splitting a character', () => {
    const [passage] = shown(`a${'😀'.repeat(999)}`, [201, 1801]);
    expect(passage).toMatch(/^…(😀)+\[(😀)+ … (😀)+\](😀)+…$/u);
    expect(passage.length).toBeLessThan(400);
  });
});

it('shows the text that was read from an original that is not plain text, with its matches', async () => {
  const files = { 'a.pdf': pdfOf([[[700, 'A budget']]]), 'b.html': '<p>A <b>budget</b>', 'c.csv': 'text\nA budget' };
  const [input, cwd] = [folderWith(files), folderWith()];
  await spanlight(['analyze', bundled('annotators/Rooms.xml'), input, '--out', 'out', '--index', 'index'], { cwd });
  const request = {
    index: join(cwd, 'index'),
    query: 'budget',
    any: false,
    asker: 'a',
    wanted: 'original',
    sources: {},
  };
  const host = testHost();
  for (const document of ['a.pdf', 'b.html', 'c.csv#row=2']) {
    expect(await host.ask('search.locate', { ...request, document })).toMatchObject({
      file: join(input, document.split('#')[0]),
      storedText: 'A budget',
      isExtracted: true,
      matches: [{ begin: 2, end: 8 }],
    });
  }
});
