import { expect, it } from 'vitest';
import { Pace } from './pace.ts';

/** The sizes of 40 batches, one a second. */
function sizes({ ms, bytes = 100, saved = false, documents = 50_000 }) {
  const pace = new Pace({ isNamed: false, ms: 60_000, documents });
  return Array.from({ length: 40 }, (_, second) => {
    const { size } = pace;
    pace.add({ documents: size, ms: size * ms, bytes: size * bytes, saved }, 1000 * second);
    return size;
  });
}

it('starts with one document, and grows in steps', () => {
  expect(sizes({ ms: 0.01 }).slice(0, 4)).toEqual([1, 4, 16, 64]);
});

it.each([
  ['400 ms', { ms: 30 }, 13],
  ['one slow document', { ms: 60_000 }, 1],
  ['2 MB', { ms: 1, bytes: 600_000 }, 3],
  ['2,000 documents', { ms: 0.01 }, 2000],
  ['5 s, where each ends with a save', { ms: 30, saved: true }, 166],
  ["the checkpoint's batch", { ms: 1, documents: 7 }, 7],
])('settles on batches of %s', (_, documents, size) => {
  expect(sizes(documents).at(-1)).toBe(size);
});
