import fc from 'fast-check';
import { expect, it } from 'vitest';
import { piecesOf } from './syntax.ts';

const ofKind = (query, wanted) => piecesOf(query).flatMap(({ kind, text }) => (kind === wanted ? text : []));

it('tells tags, attributes, strings and operators apart', () => {
  const query = '<.or><#Room at=>=5 in="a > b">GN-K35 -rec*</Room></.or> "x<y"';
  expect(ofKind(query, 'tag')).toEqual(['Room', 'Room']);
  expect(ofKind(query, 'attribute')).toEqual(['at', 'in']);
  expect(ofKind(query, 'string')).toEqual(['>=5', '"a > b"', '"x<y"']);
  expect(ofKind(query, 'operator')).toEqual(['.or', '#', '-', '*', '.or']);
});

it('keeps every character of any text', () => {
  const text = fc.string({ unit: fc.constantFrom(...'<>/#."\'\\=+-*~ a1\n😀“') });
  const joined = (query) =>
    piecesOf(query)
      .map((piece) => piece.text)
      .join('');
  fc.assert(
    fc.property(text, (query) => joined(query) === query),
    { seed: 1, numRuns: 1000 },
  );
});

it('shows a fault at the very end under an added space', () => {
  expect(piecesOf('<a', [{ begin: 2, end: 2 }]).filter(({ faulty }) => faulty)).toMatchObject([{ text: '\u00a0' }]);
});
