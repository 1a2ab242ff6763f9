import fc from 'fast-check';
import { createCas, TypeSystem } from '../../cas/index.ts';

const features = [
  { name: 'n', range: 'uima.cas.Integer' },
  { name: 's', range: 'uima.cas.String' },
];

export const typeSystem = new TypeSystem({
  types: [
    { name: 't.Token', features: [{ name: 'lemma', range: 'uima.cas.String' }] },
    { name: 't.Sentence' },
    { name: 't.A', features },
    { name: 't.B', supertype: 't.A' },
    { name: 't.C', features },
  ],
});

const tag = { name: 'Annotation', mappings: ['n', 's'].map((name) => ({ feature: name, indexName: name })) };

export const specification = {
  kind: 'indexBuildSpecification',
  items: [
    { name: 't.Token', styles: [{ name: 'Term' }, { name: 'Term', attributes: [{ name: 'lemma', value: 'lemma' }] }] },
    { name: 't.Sentence', styles: [{ name: 'Breaking' }, { name: 'Annotation' }] },
    { name: 't.A', styles: [tag] },
    { name: 't.C', styles: [tag], filter: { syntax: 'FeatureValue', expression: 'n >= 1' } },
  ],
};

const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });
const rarely = (item, otherwise) =>
  fc.oneof({ weight: 1, arbitrary: item }, { weight: 4, arbitrary: fc.constant(otherwise) });

/** Tokenizers that keep punctuation, drop it, keep hyphenated words whole, cut every letter, or do nothing. */
const TOKENIZERS = [/[a-zé]+|[-.]/gi, /[a-zé]+/gi, /[a-zé]+(-[a-zé]+)*|[-.]/gi, /\S/g, /(?!)/g];

const text = list(
  fc.tuple(fc.constantFrom('a', 'b', 'ab', 'A', 'ba', 'É', 'c'), fc.constantFrom(' ', ' ', ' ', '-', '. ', '\r\n')),
  0,
  12,
).map((words) => words.flat().join(''));

const view = (name) =>
  text.chain((text) => {
    const offset = fc.nat(text.length);
    const span = fc
      .tuple(offset, fc.constantFrom(0, 1, 2, 3, 5, 8, 13, 40))
      .map(([begin, length]) => ({ begin, end: Math.min(text.length, begin + length) }));
    const spanWith = (more) => fc.tuple(span, fc.record(more)).map(([where, what]) => ({ ...where, ...what }));
    const tokens = fc
      .tuple(
        fc.constantFrom(...TOKENIZERS),
        rarely(list(spanWith({ lemma: fc.constantFrom(null, 'a', 'c') }), 1, 4), []),
      )
      .map(([pattern, odd]) => [
        ...[...text.matchAll(pattern)].map(({ 0: it, index }) => ({ begin: index, end: index + it.length })),
        ...odd,
      ]);
    const annotation = spanWith({
      type: fc.constantFrom('A', 'B', 'C'),
      n: fc.integer({ min: -1, max: 3 }),
      s: fc.constantFrom(null, 'x', 'X y', 'xy'),
    });
    return fc.record({
      name: fc.constant(name),
      text: fc.constant(text),
      tokens,
      sentences: list(span, 0, 3),
      annotations: list(annotation, 0, 9),
    });
  });

export const views = fc.tuple(view('_InitialView'), rarely(view('other'), undefined)).map((all) => all.filter(Boolean));

export function casOf(views) {
  const cas = createCas(typeSystem);
  for (const { name, text, tokens, sentences, annotations } of views) {
    const view = name === 'other' ? cas.createView(name) : cas;
    view.documentText = text;
    for (const { begin, end, lemma } of tokens) view.annotate('Token', begin, end, { lemma });
    for (const { begin, end } of sentences) view.annotate('Sentence', begin, end);
    for (const { type, begin, end, n, s } of annotations) view.annotate(type, begin, end, { n, s });
  }
  return cas;
}

const ATTRIBUTES = [
  { source: 'n=1', test: ({ n }) => n === '1' },
  { source: 'n="0..2"', test: ({ n }) => n >= 0 && n <= 2 },
  { source: 'n=">=2"', test: ({ n }) => n >= 2 },
  { source: 'n="<0"', test: ({ n }) => n < 0 },
  { source: 's=x', test: ({ s }) => s === 'x' || s === 'X y' },
  { source: 's="x Y"', test: ({ s }) => s === 'X y' },
  { source: 's="=x"', test: ({ s }) => s === 'x' },
  { source: "s='x*'", test: ({ s }) => s !== undefined },
];

const WORDS = [
  'a',
  'a',
  'b',
  'b',
  'AB',
  'ba',
  'é',
  'c',
  '.',
  'a-b',
  'b.',
  'a b',
  'b a',
  'a a b',
  'a. b',
  'a*',
  '*b',
  '?a',
  'a-b*',
];

const word = fc.oneof(
  { weight: 9, arbitrary: fc.record({ kind: fc.constant('text'), text: fc.constantFrom(...WORDS) }) },
  {
    weight: 1,
    arbitrary: fc.record({ kind: fc.constant('fuzzy'), text: fc.constantFrom('ab', 'abc'), edits: fc.nat(2) }),
  },
);

/** `placed` items stand in a phrase or in <.near>, where a group must have an item that is not excluded. */
function item(depth, { markable, placed }) {
  const target = markable ? rarely(fc.constant(true), false) : fc.constant(false);
  const tagWith = (clauses) =>
    fc.constantFrom('A', 'A', 'B', 'C', 'Sentence').chain((name) => {
      const attributes = name === 'Sentence' ? fc.constant([]) : rarely(list(fc.constantFrom(...ATTRIBUTES), 1, 2), []);
      return fc.record({ kind: fc.constant('tag'), name: fc.constant(name), attributes, clauses, target });
    });
  if (depth === 0) return fc.oneof(word, word, tagWith(fc.constant([])));
  const operator = (kind, clauses) => fc.record({ kind: fc.constant(kind), distance: fc.nat(2), clauses, target });
  const inner = (setting) => clauses(depth - 1, { markable, ...setting });
  return fc.oneof(
    item(0, { markable }),
    tagWith(inner({})),
    tagWith(inner({})),
    operator('or', inner({ placed })),
    operator('and', inner({ placed })),
    operator('phrase', inner({ placed: true, excludes: false })),
    operator('near', inner({ placed: true })),
  );
}

function clauses(depth, { markable, placed, excludes = true }) {
  const wanted = fc.record({ sign: rarely(fc.constant('+'), ''), item: item(depth, { markable, placed }) });
  const unwanted = fc.record({ sign: fc.constant('-'), item: item(depth, { markable: false, placed }) });
  const some = fc.oneof(list(wanted, 1, 2), list(wanted, 1, 2), list(wanted, 1, 3));
  const mixed = fc.tuple(some, excludes ? rarely(unwanted, []) : fc.constant([])).map((parts) => parts.flat());
  return placed ? mixed : fc.oneof({ weight: 9, arbitrary: mixed }, { weight: 1, arbitrary: list(unwanted, 1, 2) });
}

export const query = fc.record({
  kind: fc.constant('query'),
  clauses: fc.oneof(...[0, 1, 1, 2].map((depth) => clauses(depth, { markable: true }))),
});

export function print(item) {
  if (item.kind === 'text') return item.text.includes(' ') ? `"${item.text}"` : item.text;
  if (item.kind === 'fuzzy') return `${item.text}~${item.edits}`;
  const content = item.clauses.map(({ sign, item }) => sign + print(item)).join(' ');
  if (item.kind === 'query') return content;
  const name = item.name ?? `.${item.kind}`;
  const attributes =
    item.kind === 'near' ? [`distance=${item.distance}`] : (item.attributes ?? []).map(({ source }) => source);
  const opening = [`${item.target ? '#' : ''}${name}`, ...attributes].join(' ');
  return content ? `<${opening}>${content}</${name}>` : `<${opening}/>`;
}
