import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fold } from '../text/fold.ts';
import { NO_TERM, TermTable } from './term-table.ts';

it('numbers and orders terms as a sorted map of their folded texts does', () => {
  const text = fc.array(fc.constantFrom(...'aAb~! ßſｂ\u00ad東😀'), { maxLength: 7 }).map((all) => all.join(''));
  const table = new TermTable();
  const numbers = new Map();
  const texts = fc.sample(text, { seed: 1, numRuns: 20_000 });
  const wanted = texts.map(fold).map((term) => {
    if (term !== '' && !numbers.has(term)) numbers.set(term, numbers.size);
    return numbers.get(term) ?? NO_TERM;
  });
  expect(texts.map((each) => table.intern(`(${each})`, 1, each.length + 1))).toEqual(wanted);
  const ordered = [];
  table.inOrder((term, number) => ordered.push([term, number]));
  expect(ordered).toEqual([...numbers].sort(([a], [b]) => (a < b ? -1 : 1)));
});
