import fc from 'fast-check';
import { expect, it } from 'vitest';
import { askJdk } from '../testing/jdk.ts';
import { findSentences } from './sentences.ts';
import { findTokens } from './tokens.ts';

const textsOf = (alphabet) =>
  fc.sample(fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 12 }), { seed: 1, numRuns: 50_000 });

it.each([
  ['tokens', findTokens, '漢あアー\u3099a1\u0300 \r\n.",-\u00ad।%$\u200b\x02!😀𐐀\u00a0'],
  ['sentences', findSentences, 'aA1,-")!. ।\u2029\u0300😀𐐀\n'],
  ['sentences', findSentences, '.. "-)a1'],
])('finds the %s that the JDK finds in random mixtures of every kind of character', (task, find, alphabet) => {
  const texts = textsOf(alphabet);
  const expected = askJdk(
    task,
    texts.map((text) => [text]),
  );
  expect(texts.filter((text, index) => find(text).join() !== expected[index].join())).toEqual([]);
});
