import fc from 'fast-check';
import { expect, it } from 'vitest';
import { patternOf } from '../query/words.ts';
import { editMeasure, fitsPattern } from './patterns.ts';

const textOf = (characters, maxLength) =>
  fc.array(fc.constantFrom(...characters), { maxLength }).map((all) => all.join(''));

/** The optimal string alignment distance, by its definition. */
function distance(a, b) {
  const table = [];
  for (let i = 0; i <= a.length; i++) {
    table.push([i]);
    for (let j = 1; j <= b.length; j++) {
      const ways = [table[i][j - 1] + 1];
      if (i > 0) ways.push(table[i - 1][j] + 1, table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) ways.push(table[i - 2][j - 2] + 1);
      table[i].push(Math.min(...ways));
    }
  }
  return table[a.length][b.length];
}

it('measures edits as the whole table does, for terms in any order', () => {
  const text = textOf('ab😀', 7);
  const property = fc.property(text, fc.nat(2), fc.array(text, { minLength: 20 }), (word, most, terms) => {
    const all = [...terms, ...terms.toSorted()];
    expect(all.map(editMeasure(word, most))).toEqual(
      all.map((term) => Math.min(most + 1, distance([...term], [...word]))),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it('fits a pattern as a regular expression does', () => {
  const property = fc.property(textOf('ab😀', 6), textOf('ab😀**?\u00ad', 6), (text, typed) => {
    const source = typed.replaceAll('\u00ad', '').replaceAll('?', '.').replaceAll('*', '.*');
    expect(fitsPattern(text, patternOf(typed), { spend() {} })).toBe(new RegExp(`^${source}$`, 'u').test(text));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
