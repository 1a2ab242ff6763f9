import fc from 'fast-check';
import { expect, it } from 'vitest';
import { COLOR_COUNT, typeColor } from '../../host/contract/palette.ts';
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

it('moves shown types that look alike apart, onto hues that only hidden types have', () => {
  const entries = { Person: 0, Token: 17, Sentence: 18, Source: 7, Date: 14, Email: 23, Place: 26, Firm: 28, URL: 20 };
  const hidden = ['Token', 'Sentence', 'Source'];
  const shown = Object.keys(entries).filter((type) => !hidden.includes(type));
  const deal = dealOf(Object.entries(entries));
  expect(deal.spread(shown, hidden)).toBe(true);

  const hues = colorsOf(deal, shown).map((color) => Number(/(\d+)\)/.exec(typeColor(color, 'light').line)[1]));
  const gaps = hues.sort((a, b) => a - b).map((hue, at) => (hue - hues.at(at - 1) + 360) % 360);
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(35);
  expect(colorsOf(deal, ['Person', ...hidden])).toEqual([0, 17, 18, 7]);
  expect(new Set(colorsOf(deal, Object.keys(entries))).size).toBe(9);
  const restarted = dealOf(deal.entries());
  expect([shown, shown.slice(2)].map((types) => restarted.spread(types, hidden))).toEqual([false, false]);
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
