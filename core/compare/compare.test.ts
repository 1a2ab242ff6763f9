import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createCas } from '../cas/index.ts';
import { changedFeatures, compareCas } from './compare.ts';
import { scoreOf, sumByType } from './scores.ts';

const annotation = (name, features = {}, supertype = 'uima.tcas.Annotation') => ({
  name,
  supertype,
  features: Object.entries(features).map(([name, range]) => ({ name, range })),
});

const FEATURES = { kind: 'uima.cas.String', to: 'uima.cas.TOP' };
const TYPES = [
  annotation('x.A', FEATURES),
  annotation('x.B', {}, 'x.A'),
  annotation('x.Node', FEATURES, 'uima.cas.TOP'),
];

function casWith(items, types = TYPES, text = 'abcdefgh') {
  const cas = createCas({ types });
  cas.documentText = text;
  for (const [type, begin, length, kind] of items) cas.annotate(type, begin, begin + length, kind && { kind });
  return cas;
}

/** The size of the intersection of two multisets. */
function inCommon(gold, found) {
  const left = [...gold];
  return found.filter((key) => left.includes(key) && left.splice(left.indexOf(key), 1)).length;
}

describe('comparing two CASes', () => {
  const items = fc.array(fc.tuple(fc.constantFrom('x.A', 'x.B'), fc.nat(3), fc.nat(2), fc.constantFrom('p', 'q')), {
    maxLength: 25,
    size: 'max',
  });

  it('counts as multiset intersections do, repeats and empty spans included', () => {
    const agrees = (gold, found, features) => {
      const { counts, differences } = compareCas(casWith(gold), casWith(found), { features });
      const [bySpan, byAll] = [3, 4].map((size) =>
        inCommon(...[gold, found].map((side) => side.map((item) => item.slice(0, size).join()))),
      );
      const correct = features ? byAll : bySpan;
      expect(scoreOf(counts)).toMatchObject({
        gold: gold.length,
        found: found.length,
        correct,
        changed: bySpan - byAll,
      });
      expect(differences.filter(({ kind }) => kind === 'missing')).toHaveLength(gold.length - bySpan);
      expect(differences.filter(({ kind }) => kind === 'spurious')).toHaveLength(found.length - bySpan);
    };
    fc.assert(fc.property(items, items, fc.boolean(), agrees), { seed: 6, numRuns: 200 });
  });

  it('pairs as many overlapping leftovers as a search of all pairings does', () => {
    const spans = fc.uniqueArray(fc.tuple(fc.constant('x.A'), fc.nat(6), fc.nat(5), fc.constantFrom('p', 'q')), {
      maxLength: 6,
      selector: ([, begin, length]) => `${begin} ${length}`,
    });
    const without = (own, others) => own.filter((a) => !others.some((b) => a[1] === b[1] && a[2] === b[2]));
    const agrees = (gold, found, features) => {
      const fits = (a, b) => Math.max(a[1], b[1]) < Math.min(a[1] + a[2], b[1] + b[2]) && (!features || a[3] === b[3]);
      const most = ([first, ...rest], others) => {
        if (!first) return 0;
        const paired = others.map((other, at) => (fits(first, other) ? 1 + most(rest, others.toSpliced(at, 1)) : 0));
        return Math.max(most(rest, others), ...paired);
      };
      const [goldCas, foundCas] = [gold, found].map((side) => casWith(side, TYPES, 'abcdefghijk'));
      const { partial } = scoreOf(compareCas(goldCas, foundCas, { features }).counts);
      expect(partial).toBe(most(without(gold, found), without(found, gold)));
    };
    fc.assert(fc.property(spans, spans, fc.boolean(), agrees), { seed: 6, numRuns: 400 });
  });

  it('counts an overlap as correct in the lenient score alone', () => {
    const gold = casWith([
      ['x.A', 0, 3],
      ['x.A', 4, 1],
    ]);
    expect(scoreOf(compareCas(gold, casWith([['x.A', 1, 3]])).counts)).toMatchObject({
      f1: 0,
      lenient: { precision: 1, recall: 0.5, f1: 2 / 3 },
    });
  });

  it('takes a named type with its subtypes, and scores each apart', () => {
    const [gold, found] = [
      casWith([
        ['x.A', 0, 1],
        ['x.B', 2, 1],
      ]),
      casWith([
        ['x.B', 0, 1],
        ['x.B', 2, 1],
      ]),
    ];
    expect(sumByType(compareCas(gold, found, { types: ['A'] }).counts)).toMatchObject([
      { type: 'x.A', precision: null, recall: 0, f1: 0 },
      { type: 'x.B', precision: 0.5, recall: 1, f1: 2 / 3 },
    ]);
    expect(compareCas(gold, found, { types: ['x.B'] }).counts).toMatchObject([{ type: 'x.B' }]);
  });

  it('ignores a feature that one side does not declare, unless it is named', () => {
    const [gold, found] = [casWith([['x.A', 0, 1]], [annotation('x.A')]), casWith([['x.A', 0, 1, 'p']])];
    expect(compareCas(gold, found, { features: true }).counts).toMatchObject([{ correct: 1 }]);
    expect(compareCas(gold, found, { features: ['kind'] }).counts).toMatchObject([{ correct: 0, changed: 1 }]);
  });

  it('compares references by the offsets of their targets, wherever these are stored', () => {
    const pointing = (begin, padding) => {
      const cas = casWith([]);
      for (let i = 0; i < padding; i++) cas.create('Node');
      cas.annotate('A', 0, 1, { to: cas.createArray('FSArray', [cas.create('B', { begin, end: 5 })]) });
      return cas;
    };
    expect(compareCas(pointing(2, 0), pointing(2, 9)).differences).toEqual([]);
    const [gold, found] = [pointing(2, 0), pointing(3, 0)];
    const [difference] = compareCas(gold, found).differences;
    expect(changedFeatures(gold.store, found.store, difference, {})).toEqual([
      { name: 'to', gold: '[B[2, 5]]', found: '[B[3, 5]]' },
    ]);
  });

  it('finds a change deep in a chain of structures that ends in a circle', () => {
    const chain = (kind) => {
      const cas = casWith([]);
      const last = cas.create('Node', { kind });
      const first = Array.from({ length: 20 }).reduce((to) => cas.create('Node', { to }), last);
      last.set('to', first);
      cas.annotate('A', 0, 1, { to: first });
      return cas;
    };
    expect(compareCas(chain('p'), chain('p')).differences).toEqual([]);
    expect(compareCas(chain('p'), chain('q')).differences).toMatchObject([{ kind: 'changed' }]);
  });

  it('keeps views apart', () => {
    const [gold, found] = [casWith([]), casWith([['x.A', 0, 1]])];
    gold.createView('Other').annotate('A', 0, 1);
    expect(compareCas(gold, found).differences).toMatchObject([
      { kind: 'spurious', view: '_InitialView' },
      { kind: 'missing', view: 'Other' },
    ]);
  });

  it('refuses different texts, and says where they part', () => {
    expect(() => compareCas(casWith([], TYPES, 'a\nb'), casWith([], TYPES, 'a\r\nb'))).toThrow(
      /offset 1: "\\r\\nb" against "\\nb"/,
    );
  });
});
