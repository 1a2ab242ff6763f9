import { describe, expect, it } from 'vitest';
import { createCas, TypeSystem } from '../cas/index.ts';
import { restoreSnapshot, takeSnapshot } from '../cas/snapshot.ts';
import { parseCas, serializeCas } from './index.ts';
import { randomCases } from './testing/random.ts';
import { casWith, contentOf, FORMATS, failure, roundTrip, SOFA, xmi } from './testing/samples.ts';

const CASES = randomCases(100);

/** Without the last type, if nothing needs it, and without every other feature. */
function narrowed({ definition }) {
  const last = definition.types.at(-1);
  const types = definition.types
    .filter((type) => type !== last)
    .map((type) => ({ ...type, features: type.features.filter(({ range }, i) => i % 2 === 0 && range !== last.name) }));
  return new TypeSystem({ types });
}

describe.each(FORMATS)('%s', (format) => {
  it('keeps all of a random CAS', () => {
    for (const cas of CASES) expect(contentOf(roundTrip(cas, format))).toEqual(contentOf(cas));
  });

  it('loses nothing on the way through a narrower type system and another thread', () => {
    for (const cas of CASES) {
      const typeSystem = narrowed(cas.typeSystem);
      const lenient = parseCas(serializeCas(cas, { format }), { typeSystem, lenient: true });
      const moved = createCas(typeSystem);
      restoreSnapshot(moved.store, structuredClone(takeSnapshot(lenient.store)));
      const back = parseCas(serializeCas(moved, { format }), { typeSystem: cas.typeSystem });
      expect(contentOf(back)).toEqual(contentOf(cas));
    }
  });

  it('loses nothing on the way through no type system at all', () => {
    for (const cas of CASES) {
      const bytes = serializeCas(parseCas(serializeCas(cas, { format })), { format });
      expect(contentOf(parseCas(bytes, { typeSystem: cas.typeSystem }))).toEqual(contentOf(cas));
    }
  });

  it('finds ids for new structures in a file that has used the highest', () => {
    const cas = parseCas(
      xmi(`${SOFA}<a:B xmi:id="2147483647"/><a:B xmi:id="2"/><cas:View sofa="1" members="2 2147483647"/>`),
    );
    for (const end of [3, 7]) cas.annotate('Annotation', 0, end);
    expect(contentOf(roundTrip(cas, format))).toEqual(contentOf(cas));
  });

  it('keeps a type that is only named like an array', () => {
    const cas = createCas({
      types: [{ name: 'uima.cas.OwnArray', features: [{ name: 'elements', range: 'uima.cas.String' }] }],
    });
    cas.documentText = 'a';
    cas.annotate('OwnArray', 0, 1, { elements: 'b' });
    expect(contentOf(roundTrip(cas, format))).toEqual(contentOf(cas));
  });

  it('keeps texts, arrays and lists that are written and read in pieces', () => {
    const numbers = Array.from({ length: 30_001 }, (_, at) => at * 71 - 1000);
    const cas = casWith(`a${'😀"'.repeat(30_000)}${'😀'.repeat(30_000)}`);
    const word = cas.annotate('acme.Word', 0, 1, { numbers, bytes: Uint8Array.from(numbers) });
    word.set('parts', Array(40_000).fill(word));
    word.set('chain', Array(40_000).fill(word));
    expect(contentOf(roundTrip(cas, format))).toEqual(contentOf(cas));
  });

  it.each(['', 'a\r\nb\rc\n\td', '😀 👳🏻‍♀️', ' \u0085\u2028 ', `${'x'.repeat(8191)}😀`])(
    'keeps a text (case %#)',
    (text) => {
      expect(roundTrip(casWith(text), format).sofaData).toEqual({ text, mimeType: 'text' });
    },
  );

  it('keeps a CAS with nothing in it', () => {
    expect(contentOf(roundTrip(createCas(), format))).toEqual(contentOf(createCas()));
  });

  it('keeps a shared array shared', () => {
    const cas = casWith('ab');
    const shared = cas.createArray('IntegerArray', [1, 2]);
    cas.annotate('Word', 0, 1, { shared });
    cas.annotate('Word', 1, 2, { shared });
    const [first, second] = roundTrip(cas, format).select('Word');
    expect(first.shared).toBe(second.shared);
    expect([...first.shared]).toEqual([1, 2]);
  });

  it('keeps a long list and a deep chain', () => {
    const cas = casWith('a');
    const words = [];
    for (let count = 0; count < 20_000; count++) words.push(cas.create('Word', { count, next: words.at(-1) ?? null }));
    cas.annotate('Word', 0, 1, { next: words.at(-1), chain: words });
    const [back] = roundTrip(cas, format).select('Word');
    const counts = [];
    for (let word = back.next; word; word = word.next) counts.push(word.count);
    expect(counts.reverse().join()).toBe([...words.keys()].join());
    expect(Array.from(back.chain, (word) => word.count).join()).toBe(counts.join());
  });
});

it('keeps offsets of every length', () => {
  const cas = createCas({ types: [{ name: 'Token' }] });
  const offsets = [0, ...Array.from({ length: 9 }, (_, n) => [10 ** (n + 1) - 1, 10 ** (n + 1)]).flat(), 2 ** 31 - 1];
  cas.annotateAll('Token', offsets);
  expect([...roundTrip(cas, 'xmi').spans('Token')]).toEqual(offsets);
});

it('refuses to write a circular list in place, which JSON can hold', () => {
  const cas = casWith('a');
  const chain = cas.createList('FSList', [null]);
  chain.set('tail', chain);
  cas.annotate('Word', 0, 1, { chain });
  expect(failure(() => serializeCas(cas)).code).toBe('circular-list');
  const [word] = roundTrip(cas, 'json').select('Word');
  expect(word.chain.tail).toBe(word.chain);
});
