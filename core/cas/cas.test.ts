import { describe, expect, it } from 'vitest';
import { CasBackup } from './backup.ts';
import { createCas } from './cas.ts';
import { buffersOf, restoreSnapshot, takeSnapshot } from './snapshot.ts';

const VALUES = {
  Boolean: [true, false],
  Byte: [-128, 127, 0, 1, -1],
  Short: [-32768, 32767],
  Integer: [-(2 ** 31), 2 ** 31 - 1],
  Long: [-(2n ** 63n), 2n ** 63n - 1n, 2n ** 53n + 1n],
  Float: [Number.NaN, Infinity, -Infinity, -0, 0.5],
  Double: [Number.NaN, Infinity, -Infinity, -0, 0.1, Number.MIN_VALUE],
  String: ['', null, 'a\r\n😀'],
};

const definition = {
  types: [
    { name: 'x.Colour', allowedValues: [{ value: 'red' }, { value: 'green' }] },
    {
      name: 'x.Word',
      features: [
        ...Object.keys(VALUES).flatMap((name) => [
          { name: `one${name}`, range: `uima.cas.${name}` },
          { name: `many${name}`, range: `uima.cas.${name}Array` },
        ]),
        { name: 'colour', range: 'x.Colour' },
        { name: 'next', range: 'x.Word' },
        { name: 'words', range: 'uima.cas.FSArray', elementType: 'x.Word' },
        { name: 'names', range: 'uima.cas.StringList' },
        { name: 'chain', range: 'uima.cas.FSList' },
        { name: 'type', range: 'uima.cas.String' },
      ],
    },
    { name: 'x.Note', supertype: 'uima.cas.TOP', features: [{ name: 'about', range: 'x.Word' }] },
    { name: 'x.Metadata', supertype: 'uima.tcas.DocumentAnnotation' },
  ],
};

function casWith(text, options = {}) {
  const cas = createCas(definition, { initialHeapSize: 1, ...options });
  cas.documentText = text;
  return cas;
}

const failure = (code) => expect.objectContaining({ code });
const texts = (annotations) => annotations.map((annotation) => annotation.coveredText);

describe('features', () => {
  it.each(Object.entries(VALUES))('keep every %s, alone and in an array', (name, values) => {
    const cas = casWith('abc');
    const words = values.map((value) => cas.annotate('Word', 0, 1, { [`one${name}`]: value, [`many${name}`]: values }));
    expect(words.map((word) => word[`one${name}`])).toEqual(values);
    expect([...words[0][`many${name}`]]).toEqual(values);
  });

  it.each([
    ['oneByte', 128],
    ['oneInteger', 1.5],
    ['oneInteger', '1'],
    ['oneLong', 2 ** 53],
    ['oneLong', 2n ** 63n],
    ['oneBoolean', 1],
    ['oneString', 7],
    ['oneDouble', null],
    ['colour', 'blue'],
    ['manyInteger', ['x']],
    ['manyString', 'abc'],
    ['next', {}],
  ])('refuse a wrong value for %s: %s', (feature, value) => {
    const cas = casWith('abc');
    expect(() => cas.annotate('Word', 0, 1, { [feature]: value })).toThrow(failure('wrong-value'));
    expect(cas.count('Word')).toBe(0);
  });

  it('refuse a structure of the wrong type or from another CAS', () => {
    const cas = casWith('abc');
    const word = cas.annotate('Word', 0, 1);
    expect(() => word.set('next', cas.create('Note'))).toThrow(failure('wrong-value'));
    expect(() => word.set('words', [cas.create('Note')])).toThrow(failure('wrong-value'));
    expect(() => word.set('next', casWith('x').annotate('Word', 0, 1))).toThrow(failure('foreign-structure'));
  });

  it('do not let a misspelt name pass', () => {
    const word = casWith('abc').annotate('Word', 0, 1);
    expect(() => word.set('color', 'red')).toThrow(expect.objectContaining({ hint: 'Did you mean "colour"?' }));
    expect(() => Object.assign(word, { color: 'red' })).toThrow(/color/);
  });

  it('are reached by get and set where their name is taken', () => {
    const word = casWith('abc').annotate('Word', 0, 1, { type: 'noun' });
    expect([word.get('type'), word.type.name]).toEqual(['noun', 'x.Word']);
  });

  it('share references and form cycles', () => {
    const cas = casWith('abc');
    const words = cas.createArray('FSArray', [null, null]);
    const first = cas.annotate('Word', 0, 1, { words, names: ['p', 'q'] });
    const second = cas.annotate('Word', 1, 2, { words, next: first, chain: [first, null] });
    first.next = second;
    words.setAt(1, second);
    expect(first.next.next).toBe(first);
    expect(second.words.at(-1)).toBe(second);
    expect([...first.names, first.names.tail.head]).toEqual(['p', 'q', 'q']);
    expect([...second.chain].map(String)).toEqual(['Word[0, 1]', 'null']);
    second.chain.tail.tail = second.chain;
    expect(() => [...second.chain]).toThrow(failure('circular-list'));
  });
});

describe('a CAS', () => {
  it('counts offsets in UTF-16 units', () => {
    expect(casWith('😀 Bush').annotate('Word', 3, 7).coveredText).toBe('Bush');
  });

  it.each([
    [-1, 1],
    [2, 1],
    [0, 4],
    [0.5, 1],
    [0, undefined],
  ])('refuses the span from %s to %s', (begin, end) => {
    expect(() => casWith('abc').annotate('Word', begin, end)).toThrow(failure('invalid-span'));
    expect(() => casWith('abc').annotateAll('Word', [begin, end])).toThrow(failure('invalid-span'));
  });

  it('has one DocumentAnnotation over the text, which may be of a subtype', () => {
    const cas = createCas(definition);
    expect(cas.documentLanguage).toBe('x-unspecified');
    cas.annotate('Metadata', 0, 0);
    cas.documentLanguage = 'en_US';
    cas.documentText = 'abc';
    expect(cas.select('DocumentAnnotation').map((each) => each.toJSON())).toEqual([
      { $type: 'x.Metadata', begin: 0, end: 3, language: 'en-us' },
    ]);
    expect(() => cas.setSofaData({ text: 'again' })).toThrow(failure('sofa-already-set'));
  });

  it('keeps the text and annotations of each view apart', () => {
    const cas = casWith('beer');
    const german = cas.createView('de');
    german.documentText = 'Bier';
    const word = german.annotate('Word', 0, 4, { next: cas.annotate('Word', 0, 4) });
    expect([texts(cas.select('Word')), texts(cas.view('de').select('Word'))]).toEqual([['beer'], ['Bier']]);
    expect([word.viewName, word.next.viewName]).toEqual(['de', '_InitialView']);
    expect(() => cas.add(word)).toThrow(failure('wrong-view'));
    expect(() => cas.createView('de')).toThrow(failure('view-exists'));
    expect(() => cas.view('fr')).toThrow(failure('unknown-view'));
  });

  it.each([
    { bytes: Uint8Array.of(0, 255, 7, 128, 1), mimeType: 'audio/wav' },
    { uri: 'file:/a.png', mimeType: 'image/png' },
    { text: '' },
  ])('holds the Sofa %j', (data) => {
    const view = createCas(definition, { initialHeapSize: 1 }).createView('data');
    expect(view.sofaData).toBeUndefined();
    view.setSofaData(data);
    expect(view.sofaData).toEqual(data);
  });

  it('is empty after a reset, and says so to what is left of the old document', () => {
    const cas = casWith('abc');
    const word = cas.annotate('Word', 0, 3, { oneInteger: 7 });
    const view = cas.createView('other');
    const { buffer } = cas.store.cells;
    cas.reset();
    expect([cas.sofaData, cas.count('TOP'), cas.views().length]).toEqual([undefined, 0, 1]);
    cas.documentText = 'xyz';
    expect(cas.annotate('Word', 0, 3).oneInteger).toBe(0);
    expect(cas.store.cells.buffer).toBe(buffer);
    expect(() => word.coveredText).toThrow(failure('stale-structure'));
    expect(() => view.select('Word')).toThrow(failure('stale-view'));
  });

  it('gives the same object again only with the object cache', () => {
    for (const objectCache of [true, false]) {
      const cas = casWith('abc', { objectCache });
      const word = cas.annotate('Word', 0, 1);
      expect(cas.select('Word')[0] === word).toBe(objectCache);
      expect(cas.select('Word')[0].equals(word)).toBe(true);
    }
  });

  it('starts with the heap size that it is given', () => {
    expect(createCas(definition, { initialHeapSize: 1234 }).store.cells.byteLength).toBe(4936);
    expect(() => createCas(definition, { initialHeapSize: 0 })).toThrow(failure('invalid-option'));
  });

  it('copies a long cycle into a view of another CAS', () => {
    const source = casWith('abc');
    const first = source.annotate('Word', 0, 1, { manyLong: [1n, 2n] });
    let last = first;
    for (let i = 0; i < 20_000; i++) last = source.annotate('Word', 1, 2, { next: last });
    first.next = last;
    const target = casWith('').createView('copy');
    target.documentText = 'xyz';
    const [copy, copyOfLast] = target.copy([first, last]);
    expect([copy.coveredText, ...copy.manyLong, target.count('Word')]).toEqual(['x', 1n, 2n, 0]);
    expect(copy.next).toBe(copyOfLast);
  });

  it('moves to another thread as a snapshot', () => {
    const cas = casWith('abc');
    cas.origin = { name: 'a.txt' };
    cas.createView('v').add(cas.create('Note', { about: cas.annotate('Word', 1, 3, { oneString: 's' }) }));
    const snapshot = takeSnapshot(cas.store);
    const there = createCas(definition);
    restoreSnapshot(there.store, structuredClone(snapshot, { transfer: buffersOf(snapshot) }));
    const { about } = there.view('v').select('Note')[0];
    expect([about.coveredText, about.oneString, there.origin.name]).toEqual(['bc', 's', 'a.txt']);
    expect(() => restoreSnapshot(createCas().store, takeSnapshot(cas.store))).toThrow(failure('type-system-mismatch'));
  });

  it('goes back to a backup, more than once', () => {
    const cas = casWith('abc');
    cas.annotate('Word', 0, 1, { oneString: 'kept' });
    const backup = new CasBackup();
    backup.save(cas.store);
    for (let round = 0; round < 2; round++) {
      const [word] = cas.select('Word');
      word.oneString = 'changed';
      cas.remove(word);
      cas.createView('v').annotate('Word', 0, 0);
      cas.annotate('Word', 1, 2);
      backup.restore(cas.store);
      expect([cas.select('Word').map((each) => each.oneString), cas.hasView('v')]).toEqual([['kept'], false]);
    }
  });
});

it.each([
  (cas) => cas.copy(cas.documentAnnotation),
  (cas) => cas.setSofaData('text'),
  (cas) => Object.assign(cas, { documentLanguage: 5 }),
  (cas) => cas.createView(5),
  (cas) => cas.view(),
  (cas) => cas.createArray('IntegerArray', 5),
  (cas) => cas.annotateAll('Annotation', 5),
  (cas) => cas.select('Annotation', 5),
  (cas) => createCas(cas.typeSystem, 5),
])('explains the wrong argument in %s', (call) => {
  expect(() => call(createCas())).toThrow(expect.objectContaining({ code: 'wrong-value' }));
});

it('does not select everything for a span that was not found', () => {
  const cas = createCas();
  const [missing] = cas.select('Annotation');
  expect(() => cas.select('Annotation', { coveredBy: missing })).toThrow(/"coveredBy" takes an annotation/);
});

it('refuses a property that a CAS does not have', () => {
  expect(() => Object.assign(createCas(), { language: 'en' })).toThrow(/language/);
});
