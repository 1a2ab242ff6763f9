import fc from 'fast-check';
import { expect, it } from 'vitest';
import { COLOR_COUNT } from '../../host/contract/palette.ts';
import { ColorDeal } from './color-deal.ts';

const dealOf = (entries = []) => new ColorDeal(entries, () => {});
const colorsOf = (deal, types) => types.map((type) => deal.colorOf(type));

it('gives the types of a document different colours, and changes none that already differ', () => {
  const name = fc.tuple(fc.constantFrom('a.', 'b.'), fc.nat(70)).map(([space, number]) => `${space}T${number}`);
  const documents = fc.array(fc.uniqueArray(name, { maxLength: COLOR_COUNT, size: 'max' }), { maxLength: 12 });
  const holds = (all) => {
    const deal = dealOf();
    for (const types of all) {
      deal.distinguish(types);
      const colors = colorsOf(deal, types);
      expect(new Set(colors).size).toBe(types.length);
      const restarted = dealOf(deal.entries());
      expect(restarted.distinguish(types.toReversed())).toBe(false);
      expect(colorsOf(restarted, types)).toEqual(colors);
    }
  };
  fc.assert(fc.property(documents, holds), { seed: 6, numRuns: 100 });
});

it('gives a search tag the colour of its type', () => {
  const deal = dealOf();
  deal.distinguish(['acme.Invoice', 'acme.Room']);
  expect(colorsOf(deal, ['Room', 'Invoice'])).toEqual(colorsOf(deal, ['acme.Room', 'acme.Invoice']));
});

it('leaves the colours alone where a document has more types than there are colours', () => {
  const deal = dealOf();
  const types = Array.from({ length: 3 * COLOR_COUNT }, (_, number) => `a.T${number}`);
  deal.distinguish(types);
  const colors = colorsOf(deal, types);
  expect(new Set(colors).size).toBe(COLOR_COUNT);
  expect(deal.distinguish(types)).toBe(false);
  expect(colorsOf(deal, types)).toEqual(colors);
});
