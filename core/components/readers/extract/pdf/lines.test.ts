import { expect, it } from 'vitest';
import { pdfOf } from '../../../testing/documents.ts';
import { readOne } from '../../../testing/reading.ts';

/** In Helvetica of 10 points, "Anna" and "Paul" are 23.35 and 20.01 wide, and "1." is 8.34. */
async function textOf(...rows) {
  const runs = rows.flatMap(([left, right, x], at) => [
    [700 - 12 * at, left],
    [700 - 12 * at, right, 10, x],
  ]);
  return (await readOne('a.pdf', pdfOf([runs]))).text;
}

it('parts cells that are close together but line up', async () => {
  expect(await textOf(['Anna', 'London', 103], ['Paul', 'Paris', 103])).toBe('Anna\tLondon\nPaul\tParis');
});

it('keeps the spaces of stretched lines and of a list', async () => {
  expect(await textOf(['Anna', 'Lee', 104], ['Paul', 'Marsh', 102])).toBe('Anna Lee\nPaul Marsh');
  expect(await textOf(['1.', 'London', 89], ['2.', 'Paris', 89])).toBe('1. London\n2. Paris');
});
