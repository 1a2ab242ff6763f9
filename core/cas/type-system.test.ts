import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TypeSystem } from './type-system.ts';

const a = { file: 'a.xml', line: 3, column: 5 };
const b = { file: 'b.xml', line: 7, column: 1 };
const text = (name) => ({ name, range: 'uima.cas.String' });
const featureNames = (type) => type.features.map(({ name }) => name);

function errorsOf(definition) {
  const errors = [];
  new TypeSystem({ types: [], ...definition }, (error) => errors.push(error));
  return errors;
}

describe('a type system', () => {
  it('gives a subtype the features of its supertypes, whatever the order of declaration', () => {
    const types = new TypeSystem({
      types: [
        { name: 'x.Person', supertype: 'x.Entity', features: [text('title')] },
        { name: 'x.Entity', features: [text('id')] },
      ],
    });
    expect(featureNames(types.type('Person'))).toEqual(['sofa', 'begin', 'end', 'id', 'title']);
    expect(types.type('Entity').subsumes(types.type('Person'))).toBe(true);
    expect(types.type('Person').subsumes(types.type('Entity'))).toBe(false);
  });

  it('merges redeclarations into all features and the lowest supertype', () => {
    const types = new TypeSystem({
      types: [
        { name: 'x.Person', features: [text('title')] },
        { name: 'x.Person', supertype: 'x.Entity', features: [text('title'), text('id'), text('role')] },
        { name: 'x.Entity', features: [text('id')] },
      ],
    });
    expect(types.type('Person').supertype.name).toBe('x.Entity');
    expect(featureNames(types.type('Person')).slice(3)).toEqual(['id', 'title', 'role']);
  });

  it('lets DocumentAnnotation be redeclared with more features, and other built-in types as they are', () => {
    const types = new TypeSystem({
      types: [
        { name: 'uima.tcas.DocumentAnnotation', features: [text('author'), text('language')] },
        { name: 'uima.tcas.Annotation', features: [{ name: 'begin', range: 'uima.cas.Integer' }] },
      ],
    });
    expect(featureNames(types.type('DocumentAnnotation')).slice(3)).toEqual(['language', 'author']);
  });

  it('reads Type[] as an FSArray of that type', () => {
    const types = new TypeSystem({ types: [{ name: 'x.A', features: [{ name: 'all', range: 'x.A[]' }] }] });
    const { range, elementType } = types.type('A').feature('all');
    expect([range.name, elementType.name]).toEqual(['uima.cas.FSArray', 'x.A']);
  });

  it('is rebuilt with the same codes from its own definition', () => {
    const types = new TypeSystem({ types: [{ name: 'x.B', supertype: 'x.A' }, { name: 'x.A' }, { name: 'x.B' }] });
    const again = new TypeSystem(structuredClone(types.definition));
    expect(again.types.map(String)).toEqual(types.types.map(String));
  });

  it('takes a short name only where one declared type has it', () => {
    const types = new TypeSystem({ types: [{ name: 'x.Token' }, { name: 'y.Token' }, { name: 'x.Sofa' }] });
    expect(types.type('Sofa').name).toBe('x.Sofa');
    expect(() => types.type('Token')).toThrow(expect.objectContaining({ hint: expect.stringContaining('y.Token') }));
    expect(() => types.type('Sofas')).toThrow(expect.objectContaining({ hint: expect.stringContaining('"x.Sofa"') }));
  });

  const array = { name: 'f', range: 'uima.cas.FSArray' };
  it.each([
    ['ranges', { features: [text('f')] }, { features: [{ name: 'f', range: 'uima.cas.Integer' }] }],
    ['element types', { features: [array] }, { features: [{ ...array, elementType: 'x.A' }] }],
    ['sharing', { features: [array] }, { features: [{ ...array, multipleReferencesAllowed: true }] }],
    ['supertypes', { supertype: 'uima.tcas.Annotation' }, { supertype: 'uima.cas.String' }],
    ['allowed values', { allowedValues: [{ value: 'p' }] }, { allowedValues: [{ value: 'q' }] }],
  ])('names both sources of conflicting %s', (_, first, second) => {
    const [error] = errorsOf({
      types: [
        { name: 'x.A', place: a, ...first },
        { name: 'x.A', place: b, ...second },
      ],
    });
    expect(error).toMatchObject({ code: 'type-conflict', place: b });
    expect(error.message).toMatch(/a\.xml:3:5.*b\.xml:7:1/);
  });

  it('names both sources where a subtype changes an inherited feature', () => {
    const [error] = errorsOf({
      types: [
        { name: 'x.A', place: a, features: [text('f')] },
        { name: 'x.B', place: b, supertype: 'x.A', features: [{ name: 'f', range: 'uima.cas.Long' }] },
      ],
    });
    expect(error.message).toMatch(/String in a\.xml:3:5.*Long in b\.xml:7:1/);
  });

  const index = { label: 'i', type: 'uima.tcas.Annotation', kind: 'sorted' };
  it.each([
    ['unknown-type', { types: [{ name: 'A', supertype: 'Missing' }] }],
    ['unknown-type', { types: [{ name: 'A', features: [{ name: 'f', range: 'Missing' }] }] }],
    ['unknown-type', { priorities: [{ types: ['Missing'] }] }],
    ['invalid-name', { types: [{ name: 'a-b.C' }] }],
    ['invalid-name', { types: [{ name: 'A', features: [text('_id')] }] }],
    ['invalid-name', { types: [{ name: 'A', features: [text('1st')] }] }],
    ['invalid-supertype', { types: [{ name: 'A', supertype: 'A' }] }],
    ['invalid-supertype', { types: [...'ABC'].map((name, at) => ({ name, supertype: 'BCB'[at] })) }],
    ['invalid-supertype', { types: [{ name: 'A', supertype: 'uima.cas.Integer' }] }],
    ['invalid-supertype', { types: [{ name: 'A', supertype: 'uima.cas.String', features: [text('f')] }] }],
    ['type-conflict', { types: [{ name: 'uima.tcas.Annotation', features: [text('extra')] }] }],
    ['type-conflict', { indexes: [index, { ...index, kind: 'bag' }] }],
    ['invalid-index-key', { indexes: [{ ...index, keys: [{ feature: 'sofa' }] }] }],
    [
      'priority-cycle',
      { types: [{ name: 'A' }, { name: 'B' }], priorities: [{ types: ['A', 'B'] }, { types: ['B', 'A'] }] },
    ],
  ])('reports %s for %j', (code, definition) => {
    expect(errorsOf(definition).map((error) => error.code)).toEqual([code]);
    expect(() => new TypeSystem({ types: [], ...definition })).toThrow(expect.objectContaining({ code }));
  });
});

describe('type priorities', () => {
  const NAMES = Array.from({ length: 40 }, (_, at) => `T${at}`);

  it('keep the order of every list, whatever extends what', () => {
    const supertypes = fc.tuple(...NAMES.map((_, at) => fc.constantFrom(undefined, ...NAMES.slice(0, at))));
    const withLists = (order) => fc.array(fc.subarray(order), { maxLength: 5 });
    const lists = fc.shuffledSubarray(NAMES).chain(withLists);
    fc.assert(
      fc.property(supertypes, lists, (supertypes, lists) => {
        const system = new TypeSystem({
          types: NAMES.map((name, at) => ({ name, supertype: supertypes[at] })),
          priorities: lists.map((types) => ({ types })),
        });
        for (const list of lists)
          expect(list.toSorted((x, y) => system.type(x).rank - system.type(y).rank)).toEqual(list);
      }),
      { seed: 1, numRuns: 50 },
    );
  });

  it('count a list that many components bring only once against their limit', () => {
    const priorities = Array.from({ length: 3000 }, () => ({ types: ['B', 'A'] }));
    const system = new TypeSystem({ types: [{ name: 'A' }, { name: 'B' }], priorities });
    expect(system.type('B').rank).toBeLessThan(system.type('A').rank);
  });
});

it.each([
  ['Types.xml'],
  [[{ name: 'a.B' }]],
  [{ kind: 'analysisEngine' }],
  [{ types: ['a.B'] }],
  [{ types: [{ name: 'a.B', features: { size: 'uima.cas.Integer' } }] }],
  [{ types: [{ name: 'a.B', features: [{ name: 'size', rangeTypeName: 'uima.cas.Integer' }] }] }],
])('says how types are given, when given %j', (definition) => {
  expect(() => new TypeSystem(definition)).toThrow(/types are given as/);
});

it("works, as UIMA does, with a list's undeclared element type, which a check still reports", () => {
  const types = [{ name: 'a.B', features: [{ name: 'parts', range: 'uima.cas.FSList', elementType: 'a.Gone' }] }];
  expect(new TypeSystem({ types }).type('B').feature('parts').elementType.name).toBe('uima.cas.TOP');
  expect(errorsOf({ types })).toMatchObject([{ code: 'unknown-type' }]);
});
