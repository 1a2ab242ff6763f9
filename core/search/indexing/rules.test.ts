import { expect, it } from 'vitest';
import { createCas } from '../../cas/index.ts';
import { casFrom, indexOf, namesFound, textsFound } from '../testing/build.ts';

const style = (name, attributes = {}, mappings = {}) => ({
  name,
  attributes: Object.entries(attributes).map(([name, value]) => ({ name, value })),
  mappings: Object.entries(mappings).map(([feature, indexName]) => ({ feature, indexName })),
});
const rule = (name, ...styles) => ({ name, styles });
const filtered = (expression, item) => ({ ...item, filter: { syntax: 'FeatureValue', expression } });
const namesOf = (index) => index.tags().map(({ name }) => name);

const WORDS = '[Word lemma=mouse pos=N|mice] [Word lemma=be pos=V|were] [Word pos=A|here]';
const ENTITIES = '[Entity kind=Big_firm score=0.5|Acme] [Person kind=say_"hi" score=2|Ann] [Entity|it] [Room|A1]';

it('indexes the lemma in place of the text, or beside it with two styles', async () => {
  const lemma = style('Term', { lemma: 'lemma' });
  const alone = indexOf({ a: WORDS }, { items: [rule('text.Word', lemma)] });
  expect(await textsFound(alone, '"mouse be here" -mice')).toEqual(['mice were here']);
  const both = indexOf({ a: WORDS }, { items: [rule('text.Word', lemma, style('Term'))] });
  expect(await textsFound(both, '"mice be here"')).toEqual(['mice were here']);
  expect(both.info.terms).toBe(3);
});

it('follows a path to a value, and joins the elements of an array', async () => {
  const cas = casFrom('mice');
  cas.annotate('Word', 0, 4, { stem: cas.create('Stem', { value: 'mous' }) });
  cas.annotate('Entity', 0, 4, { aliases: ['rodent', 'pest'] });
  const items = [
    rule('text.Word', style('Term', { lemma: 'stem/value' })),
    rule('acme.Entity', style('Annotation', {}, { aliases: 'aka' })),
  ];
  expect(await textsFound(indexOf({ a: cas }, { items }), '<Entity aka=pest>mous</Entity>')).toEqual(['mice']);
});

it("finds a subtype by the rule's name and by its own, with the rule's attributes", async () => {
  const items = [rule('acme.Entity', style('Annotation', { fixedName: 'Thing' }, { kind: 'sort' }))];
  const index = indexOf({ a: ENTITIES }, { items });
  expect(namesOf(index)).toEqual(['Person', 'Thing']);
  expect(await textsFound(index, '<Thing/>')).toEqual(['Acme', 'Ann', 'it']);
  expect(await textsFound(index, '<Person sort=hi/>')).toEqual(['Ann']);
});

it('names a tag by a feature, and by the type where that has no value', async () => {
  const index = indexOf(
    { a: ENTITIES },
    { items: [rule('acme.Entity', style('Annotation', { nameFeature: 'kind' }))] },
  );
  expect(await textsFound(index, '<Big_firm/>')).toEqual(['Acme']);
  expect(await textsFound(index, '<Entity/>')).toEqual(['it']);
});

it('covers a namespace, and passes over its types that lack a mapped feature', async () => {
  const index = indexOf(
    { a: ENTITIES },
    { items: [rule('acme.*', style('Annotation', {}, { building: 'building' }))] },
  );
  expect(index.tags().map(({ name, count, attributes }) => [name, count, attributes.length])).toEqual([
    ['Entity', 3, 0],
    ['Person', 1, 0],
    ['Room', 1, 1],
  ]);
});

it.each([
  ['kind = "Big firm"', ['Acme']],
  ['kind != "Big firm"', ['Ann', 'it']],
  ['kind="say \\"hi\\""', ['Ann']],
  ['kind < "C"', ['Acme']],
  ['score >= 0.5', ['Acme', 'Ann']],
  ['score > .5', ['Ann']],
  ['score<=0', ['it']],
])('filters by %s', async (expression, texts) => {
  const index = indexOf({ a: ENTITIES }, { items: [filtered(expression, rule('acme.Entity', style('Annotation')))] });
  expect(await textsFound(index, '<Entity/>')).toEqual(texts);
});

it('leaves out the words that a filter rejects', async () => {
  const index = indexOf(
    { a: WORDS, b: '[Word pos=V|were]' },
    { items: [filtered('pos != "V"', rule('text.Word', style('Term')))] },
  );
  expect(await namesFound(index, 'were')).toEqual([]);
  expect(await namesFound(index, '"mice here"')).toEqual(['a']);
});

it('warns of an unknown style, attribute or type, and knows the tags that no document has', async () => {
  const warnings = [];
  const items = [
    rule('acme.Room', style('Anotation'), style('Annotation', { fixedname: 'R' })),
    rule('acme.Invoice', style('Annotation', {}, { year: 'year' })),
  ];
  const index = indexOf({ a: ENTITIES }, { items, onWarning: (problem) => warnings.push(problem) });
  expect(warnings).toMatchObject([
    { severity: 'warning', code: 'unknown-style', hint: 'Did you mean "Annotation"?' },
    { code: 'unknown-style', hint: 'Did you mean "fixedName"?' },
    { code: 'unknown-type' },
  ]);
  expect(await namesFound(index, '<Room>a1</Room> -<Invoice year=2020/>')).toEqual(['a']);
});

it.each([
  [
    rule('acme.Room', style('Annotation', { fixedName: 'a', nameFeature: 'building' })),
    /both fixedName and nameFeature/,
  ],
  [rule('acme.Room', style('Annotation', {}, { floor: 'floor' })), /no feature "floor"/],
  [rule('text.Word', style('Term', { lemma: 'stem' })), /has no text/],
  [filtered('building == North', rule('acme.Room')), /filter .* is not valid/],
  [{ name: 'acme.Room', filter: { syntax: 'XPath', expression: '/' } }, /syntax "XPath"/],
])('refuses a rule that cannot be followed (case %#)', (item, message) => {
  expect(() => indexOf({ a: ENTITIES }, { items: [item] })).toThrow(message);
});

it('by default takes any type called Token as Terms, and as a tag only if it has features', async () => {
  const cas = createCas({
    types: [
      { name: 'x.Token', features: [{ name: 'pos', range: 'uima.cas.String' }] },
      { name: 'x.Number', supertype: 'x.Token' },
    ],
  });
  cas.documentText = 'a-b 1.5';
  cas.annotate('x.Token', 0, 3, { pos: 'NN' });
  cas.annotate('x.Number', 4, 7);
  cas.annotate('uima.tcas.Annotation', 0, 1);
  const index = indexOf({ a: cas });
  expect(await textsFound(index, '<.phrase><Token pos=NN/> <Number>1.5</Number></.phrase> -b')).toEqual(['a-b 1.5']);
  expect(await textsFound(index, '<Annotation/>')).toEqual(['a']);
  expect(namesOf(indexOf({ a: 'a' }))).not.toContain('Token');
});

it('finds an annotation by the name of each of its types, with no specification', async () => {
  const feature = (name) => [{ name, range: 'uima.cas.String' }];
  const cas = createCas({
    types: [
      { name: 'a.Base' },
      { name: 'a.Token', supertype: 'a.Base' },
      { name: 'a.Noun', supertype: 'a.Token', features: feature('case') },
      { name: 'a.Name', supertype: 'a.Noun', features: feature('kind') },
    ],
  });
  cas.documentText = 'Ann';
  cas.annotate('Name', 0, 3, { case: 'x', kind: 'y' });
  const index = indexOf({ a: cas });
  for (const query of ['<Base/>', '<Token/>', '<Noun case=x/>', '<Name case=x kind=y/>'])
    expect(await textsFound(index, query), query).toEqual(['Ann']);
});
