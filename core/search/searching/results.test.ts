import { describe, expect, it } from 'vitest';
import { casFrom, indexOf, textsFound } from '../testing/build.ts';

const NEWS = {
  'b.txt': '[Sentence|The grant went to [Person kind=human|Ann Lee] and [Person|Bo].] [Sentence|[Person|Cy] slept.]',
  'a.txt': '[Sentence|[Person kind=human|ANN\nLEE] has a grant.] [Sentence|A grant for [Person kind=cat|Ann Lee] too.]',
};
const NAMED = '<Sentence>grant <#Person/></Sentence>';

describe('a concordance', () => {
  const index = () => indexOf({ b: 'b a x 2, c a x 1', a: 'a z, x 3' }, { bufferedSpans: 1 });
  const rights = async (options) =>
    (await index().concordance('x', options)).lines.map(({ right }) => right[1]).join('');

  it('sorts by document, by the words to the left going outwards, and by those to the right', async () => {
    expect(await rights({})).toBe('321');
    expect(await rights({ sort: 'left' })).toBe('213');
    expect(await rights({ sort: 'right' })).toBe('123');
    expect(await rights({ sort: 'right', descending: true, offset: 1 })).toBe('21');
    expect(await rights({ descending: true, offset: 1, limit: 2 })).toBe('23');
    expect(await textsFound(indexOf(NEWS), '<Person/>', { sort: 'match', offset: 3 })).toEqual(['Bo', 'Cy']);
  });

  it('cuts its context between words, and never through a character', async () => {
    const index = indexOf({ a: 'alpha beta x gamma delta', b: '😀😀😀😀y😀😀😀😀' });
    expect(await index.matches('x', 'a', { context: 8 })).toMatchObject([{ left: 'beta ', right: ' gamma' }]);
    expect(await index.matches('y', 'b', { context: 5 })).toMatchObject([{ left: '😀😀', right: '😀😀' }]);
  });

  it('reads matches that lie far apart in a long document', async () => {
    const index = indexOf({ a: casFrom(`x Ω${' pad'.repeat(50_000)} last x`, null) });
    expect(await index.matches('x', 'a', { context: 5 })).toMatchObject([
      { right: expect.stringMatching(/^ Ω/) },
      { left: 'last ' },
    ]);
  });
});

describe('grouped counts', () => {
  it('tell which people are named in a sentence with a word', async () => {
    expect(await indexOf(NEWS).group(NAMED)).toMatchObject({
      total: 4,
      distinct: 2,
      groups: [
        { value: 'Ann Lee', count: 3, documents: 2 },
        { value: 'Bo', count: 1, documents: 1 },
      ],
    });
  });

  it.each([
    [{ attribute: 'kind' }, { human: 2, '': 1, cat: 1 }],
    ['document', { 'a.txt': 2, 'b.txt': 2 }],
    ['tag', { Person: 4 }],
  ])('go by %j', async (by, counts) => {
    const { groups } = await indexOf(NEWS).group(NAMED, { by });
    expect(groups.map(({ value, count }) => [value, count])).toEqual(Object.entries(counts));
  });

  it('each come with a query that finds just their matches', async () => {
    const index = indexOf({ ...NEWS, c: '[Sentence|grant [Person kind="a*\\|"Di" <*>]] grants' });
    for (const [query, by] of [
      [NAMED, 'text'],
      [NAMED, { attribute: 'kind' }],
      ['gran*', 'text'],
    ]) {
      for (const group of (await index.group(query, { by })).groups.filter(({ value }) => value)) {
        expect((await index.concordance(group.query)).total, group.query).toBe(group.count);
      }
    }
  });

  it('refuse an attribute that the target cannot have', async () => {
    const wrong = indexOf(NEWS).group(NAMED, { by: { attribute: 'knd' } });
    await expect(wrong).rejects.toMatchObject({ code: 'unknown-attribute', hint: expect.stringContaining('"kind"') });
  });
});

describe('an export', () => {
  async function exported(index, query, options) {
    let text = '';
    for await (const piece of index.export(query, options)) text += piece;
    return text;
  }

  it('as CSV quotes its cells, and lets none begin like a formula', async () => {
    const index = indexOf({ '@a': '+1+1 [Room building=-x serial=-5|=SUM("a",b)]\n@x' });
    expect(await exported(index, '<Room/>', { format: 'csv' })).toBe(
      '\ufeffdocument,view,begin,end,left,text,right,tag,tag.building,tag.free,tag.serial\r\n' +
        `'@a,,5,16,"'+1+1 ","'=SUM(""a"",b)","'\n@x",Room,'-x,false,-5\r\n`,
    );
  });

  it('as JSON Lines has every match', async () => {
    const index = indexOf({ b: 'x '.repeat(2500), a: 'x' });
    const lines = (await exported(index, 'x', { format: 'jsonl' })).trimEnd().split('\n').map(JSON.parse);
    expect(lines.map(({ document, begin }) => document + begin)).toEqual([
      'a0',
      ...Array.from({ length: 2500 }, (_, at) => `b${2 * at}`),
    ]);
  });
});

// The mark ^ is the cursor.
it.each([
  ['<Pe^', '<Person'],
  ['<Sentence>a <#per^xx/>', '<Sentence>a <#Person/>'],
  ['<.ne^', '<.near'],
  ['<.near ^', '<.near distance'],
  ['<Person score=">1" k^', '<Person score=">1" kind'],
  ['<Person kind=^', '<Person kind="human"'],
  ['<Person kind="C^"/>', '<Person kind="cat"/>'],
  ['<Sentence><Person/> "<b>" <Room>a</Room></^', '<Sentence><Person/> "<b>" <Room>a</Room></Sentence'],
  ['<Person>-GR^</Person>', '<Person>-grant</Person>'],
  ['"ann l^', '"ann lee'],
  ['a ^', 'a <Entity/>'],
])('completes %s', (marked, completed) => {
  const query = marked.replace('^', '');
  const { begin, end, items } = indexOf(NEWS).complete(query, marked.indexOf('^'));
  expect(query.slice(0, begin) + items[0].insert + query.slice(end)).toBe(completed);
});

it('suggests the commonest near word for each that is in no document', async () => {
  const index = indexOf({ ...NEWS, c: 'grand' });
  expect(await index.didYouMean('<Sentence>granr "ann lea" -slpt</Sentence>')).toBe(
    '<Sentence>grant "ann lee" -slpt</Sentence>',
  );
  expect(await index.didYouMean('grand OR slept')).toBe('<.or>grand slept</.or>');
  expect(await index.didYouMean('zlept')).toBe('slept');
  expect(await index.didYouMean('grand xylophone')).toBeUndefined();
});

it('lists the tags with their counts, and those about whole documents last', () => {
  const tags = indexOf(NEWS).tags();
  expect(tags.map(({ name, count, metadata }) => [name, count, metadata])).toEqual([
    ['Entity', 5, false],
    ['Person', 5, false],
    ['Room', 0, false],
    ['Sentence', 4, false],
    ['Word', 0, false],
    ['DocumentAnnotation', 2, true],
  ]);
  expect(tags[1]).toMatchObject({
    documents: 2,
    attributes: [
      { name: 'kind', count: 3 },
      { name: 'score', count: 5 },
    ],
  });
});

it("gives a document's text as it was", () => {
  const text = 'a\r\n\0é 😀 \ud800';
  const index = indexOf({ a: text, b: 'é\xff', empty: '' });
  expect(['a', 'b', 'empty'].map((name) => index.document(name).views[0].text)).toEqual([text, 'é\xff', '']);
  expect(() => index.document('c')).toThrow('no document "c"');
});
