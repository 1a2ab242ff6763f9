import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createCas, TypeSystem } from '../cas/index.ts';
import { restoreSnapshot, takeSnapshot } from '../cas/snapshot.ts';
import { SpanlightError } from '../errors.ts';
import { parseCas, serializeCas } from './index.ts';
import { randomCases } from './testing/random.ts';
import { casWith, contentOf, FORMATS, failure, roundTrip } from './testing/samples.ts';

const CASES = randomCases(100);

/** A comment before the root keeps the whole file away from the byte-level reader. */
const forSaxes = (bytes) => Buffer.from(Buffer.from(bytes).toString('latin1').replace('?>', '?><!---->'), 'latin1');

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

describe('a damaged file', () => {
  const PIECES = [
    ...'<>/"\' =&#;:,{}[]-.019\n\0\xff',
    'null',
    '99999999999',
    '<!--',
    'xmi:',
    '_ref_',
    '"%ID":',
    '<i/>',
  ];
  const edit = fc.record({
    at: fc.noBias(fc.nat()),
    cut: fc.nat(6),
    piece: fc.option(fc.constantFrom(...PIECES), { freq: 2 }),
  });
  const damages = fc.sample(fc.array(edit, { minLength: 1, maxLength: 2 }), { seed: 2, numRuns: 600 });

  function damaged(cas, format, edits) {
    let text = Buffer.from(serializeCas(cas, { format })).toString('latin1');
    for (const { at, cut, piece } of edits) {
      const start = 40 + (at % (text.length - 40));
      text = text.slice(0, start) + (piece ?? '') + text.slice(start + cut);
    }
    return Buffer.from(text, 'latin1');
  }

  function outcome(action) {
    try {
      return action();
    } catch (error) {
      if (error instanceof SpanlightError) return error.code;
      throw error;
    }
  }

  it.each(FORMATS)('in %s gives a SpanlightError, or a CAS that can be saved', (format) => {
    const outcomes = damages.map((edits, index) => {
      const cas = CASES[index % CASES.length];
      const { typeSystem } = cas;
      const options = [{ typeSystem }, { typeSystem, lenient: true }, {}][index % 3];
      const target = FORMATS[Math.floor(index / 3) % 3];
      return outcome(() => serializeCas(parseCas(damaged(cas, format, edits), options), { format: target }) && 'saved');
    });
    expect(outcomes).toContain('saved');
    expect(outcomes).toContain(format === 'json' ? 'malformed-json' : 'malformed-xml');
  });

  it('means the same to the byte-level reader as to saxes', () => {
    for (const [index, edits] of damages.entries()) {
      const cas = CASES[index % CASES.length];
      const read = (bytes) =>
        outcome(() => serializeCas(parseCas(bytes, { typeSystem: cas.typeSystem }), { format: 'xcas' }).toString());
      // The whole file teaches the reader its shapes.
      read(serializeCas(cas));
      const bytes = damaged(cas, 'xmi', edits);
      expect(read(bytes)).toEqual(read(forSaxes(bytes)));
    }
  });
});
