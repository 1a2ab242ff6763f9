import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createCas } from './cas.ts';
import { TypeSystem } from './type-system.ts';

const label = { name: 'label', range: 'uima.cas.String' };
const types = new TypeSystem({
  types: [{ name: 'Base', features: [label] }, ...['A', 'B', 'C'].map((name) => ({ name, supertype: 'Base' }))],
  priorities: [{ types: ['C', 'A'] }, { types: ['A', 'B'] }],
  indexes: [
    { label: 'sorted', type: 'Base', kind: 'sorted', keys: [{ feature: 'label', reverse: true }, { feature: 'end' }] },
    { label: 'set', type: 'A', kind: 'set', keys: [{ feature: 'label' }] },
    { label: 'bag', type: 'Base', kind: 'bag' },
  ],
});
const RANK = { C: 0, A: 1, B: 2 };

// The predicates of Apache UIMA's select framework.
const RELATIONS = {
  coveredBy: (x, y) => y.begin <= x.begin && x.end <= y.end,
  covering: (x, y) => x.begin <= y.begin && y.end <= x.end,
  overlapping: (x, y) => x.begin === y.begin || (x.begin < y.end && y.begin < x.end),
  preceding: (x, y) => x.end <= y.begin,
  following: (x, y) => x.begin >= y.end,
};

const span = fc.tuple(fc.nat(12), fc.nat(5)).map(([begin, length]) => ({ begin, end: begin + length }));
const name = fc.constantFrom('A', 'B', 'C');
const word = fc.constantFrom('p', 'q', 'r');
const step = fc.oneof(
  { weight: 3, arbitrary: fc.record({ do: fc.constant('annotate'), type: name, span, word }) },
  fc.record({ do: fc.constantFrom('remove', 'add', 'move', 'rename'), which: fc.nat(), span, word }),
);

/** Applies a step to the CAS, and to the model: a list of plain records in the order of their adding. */
function apply(cas, all, model, step) {
  if (step.do === 'annotate') {
    const real = cas.annotate(step.type, step.span.begin, step.span.end, { label: step.word });
    all.push({ real, type: step.type, ...step.span, label: step.word });
    model.push(all.at(-1));
    return;
  }
  const entry = all[step.which % all.length];
  if (!entry) return;
  const position = model.indexOf(entry);
  if (step.do === 'remove') {
    expect(cas.remove(entry.real)).toBe(position >= 0);
    if (position >= 0) model.splice(position, 1);
  } else if (step.do === 'add') {
    cas.add(entry.real);
    if (position < 0) model.push(entry);
  } else {
    for (const each of [entry, entry.real]) Object.assign(each, step.do === 'move' ? step.span : { label: step.word });
  }
}

function check(generate, test) {
  const property = fc.property(fc.array(fc.tuple(step, generate), { maxLength: 40, size: 'max' }), (steps) => {
    const cas = createCas(types, { initialHeapSize: 8 });
    const [all, model] = [[], []];
    for (const [step, question] of steps) {
      apply(cas, all, model, step);
      if (question) test(cas, model, question);
    }
  });
  fc.assert(property, { seed: 20, numRuns: 200 });
}

const ids = (structures) => [...structures].map((each) => (each.real ?? each).$address);

describe('selection', () => {
  it('agrees with a filtered list through adding, removing and moving', () => {
    const question = fc.record({
      type: fc.constantFrom('Base', 'A', 'B'),
      conditions: fc.dictionary(fc.constantFrom(...Object.keys(RELATIONS)), fc.oneof(span, fc.nat()), { maxKeys: 2 }),
      limit: fc.option(fc.nat(3), { nil: undefined, freq: 2 }),
    });
    check(fc.option(question, { freq: 3 }), (cas, model, { type, conditions, limit }) => {
      const bounds = Object.entries(conditions).map(([relation, bound]) => [
        relation,
        typeof bound === 'number' ? (model[bound % model.length] ?? { begin: 0, end: 0 }) : bound,
      ]);
      const matching = model
        .filter((entry) => type === 'Base' || entry.type === type)
        .filter((entry) => bounds.every(([relation, bound]) => entry !== bound && RELATIONS[relation](entry, bound)))
        .sort((x, y) => x.begin - y.begin || y.end - x.end || RANK[x.type] - RANK[y.type]);
      const first = 'preceding' in conditions ? Math.max(0, matching.length - (limit ?? Infinity)) : 0;
      const expected = matching.slice(first, first + (limit ?? Infinity));
      const options = {
        ...Object.fromEntries(bounds.map(([relation, bound]) => [relation, bound.real ?? bound])),
        limit,
      };
      expect(ids(cas.select(type, options))).toEqual(ids(expected));
      expect(cas.count(type, options)).toBe(expected.length);
      expect([...cas.spans(type, options)]).toEqual(expected.flatMap(({ begin, end }) => [begin, end]));
    });
  });

  it('gives a subtype the priority of its supertype, unless a list places it', () => {
    const cas = createCas({
      types: [
        { name: 'Low' },
        { name: 'High' },
        { name: 'Other' },
        ...['Heir', 'Placed'].map((name) => ({ name, supertype: 'High' })),
      ],
      priorities: [{ types: ['High', 'Low'] }, { types: ['Other', 'Placed'] }],
    });
    for (const type of ['Low', 'Placed', 'Heir', 'Other']) cas.annotate(type, 0, 1);
    const order = cas.select('Annotation').map(({ type }) => type.name);
    expect(order.at(-1)).toBe('Low');
    expect(order.indexOf('Other')).toBeLessThan(order.indexOf('Placed'));
  });

  it('refuses an option that it does not have', () => {
    expect(() => createCas(types).select('A', { coverdBy: { begin: 0, end: 1 } })).toThrow(/coverdBy/);
  });
});

describe('sorted, set and bag indexes', () => {
  it('agree with a sorted list when key features change', () => {
    check(fc.option(word, { freq: 2 }), (cas, model, label) => {
      const sorted = model.toSorted(
        (x, y) => y.label.localeCompare(x.label) || x.end - y.end || RANK[x.type] - RANK[y.type],
      );
      expect(ids(cas.index('sorted'))).toEqual(ids(sorted));
      expect(cas.index('sorted').find({ label })).toBe(sorted.find((entry) => entry.label === label)?.real);
      const firsts = ['p', 'q', 'r'].flatMap(
        (each) => model.find((entry) => entry.type === 'A' && entry.label === each) ?? [],
      );
      expect(ids(cas.index('set'))).toEqual(ids(firsts));
      expect(cas.index('set').size).toBe(firsts.length);
      expect(ids(cas.index('bag')).sort()).toEqual(ids(model).sort());
    });
  });

  it('can only be searched by their leading keys', () => {
    expect(() => createCas(types).index('sorted').find({ end: 1 })).toThrow(/cannot be searched by end/);
  });
});
