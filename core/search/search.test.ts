import { describe, expect, it } from 'vitest';
import { casFrom, indexOf, namesFound, textsFound } from './testing/build.ts';

describe('words', () => {
  const TOKENIZERS = {
    'cuts at punctuation': /[\p{L}\p{N}]+|\S/gu,
    'drops punctuation': /[\p{L}\p{N}]+/gu,
    'cuts at spaces only': /\S+/g,
    'cuts letters from digits': /\p{L}+|\p{N}+|\S/gu,
    'did not run': null,
  };
  const TYPED = ['GN-K35', 'ann.lee@example.org', "UIMA's", 'C++', 'http://example.org/a?b=1', '3.14', '東京都'];

  it.each(Object.entries(TOKENIZERS))('are found as typed where the tokenizer %s', async (_, tokens) => {
    const apart = 'GN K35 GN - K35 ann lee example org UIMA s C 3 14 東 京 都';
    const index = indexOf({ whole: casFrom(TYPED.join(' '), tokens), apart: casFrom(apart, tokens) });
    for (const word of TYPED) expect(await textsFound(index, word)).toEqual([word]);
    expect(await textsFound(index, 'gn-k3*')).toEqual(['GN-K35']);
  });

  it('match whole Terms only, so a part of one needs a wildcard', async () => {
    const index = indexOf({ a: casFrom("UIMA's well-known", /\S+/g) });
    expect(await textsFound(index, '<.or>UIMA known</.or>')).toEqual([]);
    expect(await textsFound(index, 'UIMA* *known')).toEqual(["UIMA's", 'well-known']);
  });

  it.each([
    ['Café', 'CAFE\u0301'],
    ['cafe\u0301', 'CAFÉ'],
    ['Straße', 'STRASSE'],
    ['STRAẞE', 'straße'],
    ['ΟΔΟΣ', 'οδοσ'],
    ['İstanbul', 'istanbul'],
    ['ﬁle', 'FILE'],
    ['ＵＩＭＡ', 'uima'],
    ['don’t', "DON'T"],
    ['한국', '한국'.normalize('NFD')],
    ['co\u00adop', 'coop'],
  ])('fold %s and %s together', async (written, typed) => {
    const index = indexOf({ tokenized: casFrom(`😀 ${written}`, /\S+/g), bare: casFrom(`😀 ${written}`, null) });
    const { hits } = await index.search(typed);
    expect(hits.map(({ matches }) => matches)).toMatchObject([0, 1].map(() => [{ begin: 3, text: written }]));
  });

  it('keep their accents', async () => {
    expect(await namesFound(indexOf({ a: 'résumé', b: 'resume' }), 'resume')).toEqual(['b']);
  });

  it('are found inside Chinese, Japanese and Thai text that has no tokens', async () => {
    const index = indexOf({
      a: casFrom('我在北京大学读书。コーヒーを飲む ฉันกินข้าวเช้า', null),
      b: casFrom('京北', null),
    });
    for (const word of ['北京', 'コーヒー', 'ข้าว']) expect(await textsFound(index, word)).toEqual([word]);
  });

  it('can be prefixes, wildcards and fuzzy', async () => {
    const index = indexOf({ a: 'recognize recognition more mare moore form from fort a𝒳b' });
    expect(await textsFound(index, 'recog*')).toEqual(['recognize', 'recognition']);
    expect(await textsFound(index, 'm?re')).toEqual(['more', 'mare']);
    expect(await textsFound(index, 'recognise~')).toEqual(['recognize']);
    expect(await textsFound(index, 'form~')).toEqual(['form', 'from', 'fort']);
    expect(await textsFound(indexOf({ a: casFrom('a😀b', /\S+/g) }), 'a?b')).toEqual(['a😀b']);
  });
});

it('stops a phrase at a Breaking boundary and at the end of a view, but not <.near> at the first', async () => {
  const views = casFrom('speech');
  views.createView('other').documentText = 'recognition';
  const index = indexOf({
    one: '[Sentence|speech\n recognition]',
    two: '[Sentence|speech] [Sentence|recognition]',
    views,
  });
  expect(await namesFound(index, '"speech recognition"')).toEqual(['one']);
  expect(await namesFound(index, '<.near distance=1000>recognition speech</.near>')).toEqual(['one', 'two']);
  expect(await index.matches('speech recognition', 'views')).toEqual([
    { begin: 0, end: 6, text: 'speech', left: '', right: '' },
    { begin: 0, end: 11, text: 'recognition', left: '', right: '', view: 'other' },
  ]);
});

it('has no boundary at the start of a later view', async () => {
  const cas = casFrom('x');
  cas.createView('other').documentText = 'y';
  cas.view('other').annotate('Person', 0, 0);
  expect(await textsFound(indexOf({ cas }), '<.phrase><Person/> y</.phrase>')).toEqual(['y']);
});

it('decides containment by characters', async () => {
  const index = indexOf({ cut: 'bu[Person|sh said]', whole: '[Person|bush]', empty: 'a[Person|] [Room|b[Person|]]' });
  expect(await namesFound(index, '<Person>bush</Person>')).toEqual(['whole']);
  expect(await index.matches('<Room><#Person/></Room>', 'empty')).toMatchObject([{ begin: 3, end: 3 }]);
});

it('compares attributes by word, by whole value and by number', async () => {
  const index = indexOf({
    a: '[Room building=Watson_-_Yorktown serial=9007199254740993|a] [Room building=Yorktowner serial=-5|b]',
    b: '[Room building=yorktown serial=5|c] [Entity score=0.1|d] [Entity score=5.5|e]',
  });
  const found = async (query) => (await textsFound(index, query)).join('');
  expect(await found('<Room building="Yorktown"/>')).toBe('ac');
  expect(await found('<Room building="watson - yorktown"/>')).toBe('a');
  expect(await found('<Room building="=Yorktown"/>')).toBe('c');
  expect(await found('<Room building="York*"/>')).toBe('abc');
  expect(await found('<Room building=yorktown serial="<6"/>')).toBe('c');
  expect(await found('<Room serial=5/>')).toBe('c');
  expect(await found('<Room serial=">9007199254740992"/>')).toBe('a');
  expect(await found('<Entity score="<=0.1"/>')).toBe('d');
  expect(await found('<Entity score=5/>')).toBe('');
});

describe('ranking', () => {
  it('is BM25', async () => {
    const documents = { a: 'x y y z', b: 'x x x y z z z z z', c: 'z', d: 'y z' };
    const words = Object.values(documents).map((text) => text.split(' '));
    const average = words.flat().length / words.length;
    const bm25 = (text, word) => {
      const own = text.split(' ');
      const count = own.filter((each) => each === word).length;
      const holders = words.filter((each) => each.includes(word)).length;
      const idf = Math.log(1 + (words.length - holders + 0.5) / (holders + 0.5));
      return (idf * count * 2.2) / (count + 1.2 * (0.25 + (0.75 * own.length) / average));
    };
    const index = indexOf(documents, { bufferedSpans: 5 });
    for (const [query, terms, total] of [
      ['x', ['x'], 2],
      ['x y', ['x', 'y'], 3],
      ['y -x', ['y'], 1],
    ]) {
      const { hits } = await index.search(query, { any: true });
      expect(hits).toHaveLength(total);
      expect(hits.map(({ score }) => score)).toEqual(hits.map(({ score }) => score).sort((a, b) => b - a));
      for (const { document, score } of hits) {
        expect(score).toBeCloseTo(
          terms.reduce((sum, word) => sum + bm25(documents[document], word), 0),
          10,
        );
      }
    }
  });

  it('lets the optional items inside a tag rank', async () => {
    const index = indexOf({ a: '[Room|big] hall', b: '[Room|big hall]' });
    const { hits } = await index.search('<Room>+big hall</Room>', { any: true });
    expect(hits.map(({ document }) => document)).toEqual(['b', 'a']);
  });

  it('pages through equal scores by name, with an exact total', async () => {
    const names = Array.from({ length: 40 }, (_, at) => `d${(at * 7) % 40}`);
    const index = indexOf(Object.fromEntries(names.map((name) => [name, 'x x'])), { bufferedSpans: 20 });
    const pages = await Promise.all(
      [0, 15, 30, 45].map((offset) => index.search('x', { offset, limit: 15, matchesPerHit: 1 })),
    );
    expect(pages.flatMap(({ hits }) => hits.map(({ document }) => document))).toEqual(names.toSorted());
    expect(pages.map(({ total }) => total)).toEqual([40, 40, 40, 40]);
    expect(pages[0].hits[0]).toMatchObject({ matchCount: 2, matches: [{ begin: 0 }] });
    expect(await index.search('x', { limit: 0 })).toMatchObject({ total: 40, hits: [] });
    await expect(index.search('x', { limit: -1 })).rejects.toMatchObject({ code: 'invalid-option' });
  });
});

describe('a long query', () => {
  const text = 'a '.repeat(300);

  it('stops when it is cancelled, and lets others through meanwhile', async () => {
    const index = indexOf(Object.fromEntries(Array.from({ length: 400 }, (_, at) => [`d${at}`, casFrom(text, null)])));
    for (const method of ['search', 'concordance', 'group']) {
      const controller = new AbortController();
      const long = index[method]('<.near distance=100>a a</.near>', { signal: controller.signal });
      const outcome = long.catch(({ name }) => name);
      await new Promise(setImmediate);
      expect((await index.search('a', { limit: 0 })).total).toBe(400);
      controller.abort();
      expect(await outcome).toBe('AbortError');
    }
  });

  it('is refused where it would match one document in millions of ways', async () => {
    const index = indexOf({ a: casFrom(text.repeat(30), null) });
    await expect(index.search('<.near distance=1000>a a</.near>')).rejects.toMatchObject({ code: 'query-too-broad' });
  });

  it('is refused where a wildcard stands for too many words', async () => {
    const index = indexOf({ a: casFrom(Array.from({ length: 100_001 }, (_, at) => `w${at}`).join(' '), null) });
    await expect(index.search('x w*')).rejects.toMatchObject({ code: 'query-too-broad', place: { column: 3 } });
    expect((await index.concordance('w9999*')).total).toBe(11);
  });
});
