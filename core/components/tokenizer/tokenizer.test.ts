import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findSentences } from './sentences.ts';
import { findTokens } from './tokens.ts';

function pieces(find, text) {
  const offsets = find(text);
  return Array.from({ length: offsets.length / 2 }, (_, i) => text.slice(offsets[2 * i], offsets[2 * i + 1]));
}

// The expected pieces are those of Apache UIMA's example tokenizer on JDK 17.
describe('tokens', () => {
  it.each([
    ["Don't re-use www.example.org.", "Don't|re-use|www.example.org|."],
    ['$1,234.50 is 12% of .5', '$1,234.50|is|12%|of|.5'],
    ['GN-K35 and 20-043', 'GN-K35|and|20|-|043'],
    ['a@b.c (ok)', 'a|@|b.c|(|ok|)'],
    ['cafe\u0301 Ибо 😀😀 𐐀𐐀', 'cafe\u0301|Ибо|😀|😀|𐐀𐐀'],
    ['今日はテストです', '今日|は|テスト|です'],
    ['a\u00a0b\r\n\tc\x0bd', 'a|\u00a0|b|c|d'],
  ])('splits %j', (text, expected) => {
    expect(pieces(findTokens, text).join('|')).toBe(expected);
  });

  it('takes a lone surrogate for a symbol', () => {
    expect(pieces(findTokens, 'a\ud800b')).toEqual(['a', '\ud800', 'b']);
  });

  it('finds in a long text what it finds in each line', () => {
    const line = fc.string({ unit: fc.constantFrom(...'ab1 .-,😀\u00a0\u0301'), maxLength: 40 });
    const lines = fc.sample(line, { seed: 1, numRuns: 20_000 });
    const expected = lines.flatMap((text) => pieces(findTokens, `${text}\n`));
    expect(pieces(findTokens, `${lines.join('\n')}\n`)).toEqual(expected);
  });
});

describe('sentences', () => {
  it.each([
    ['One. Two! Three?', 'One. |Two! |Three?'],
    ['It is 3.5 p.m. now. "Go." (Yes.)', 'It is 3.5 p.m. now. |"Go." |(Yes.)'],
    ['Mr. Bush\n\nwent home', 'Mr. |Bush\n\nwent home'],
    ['はい。いいえ。', 'はい。|いいえ。'],
    ['end.  -1', 'end|.|  -1'],
  ])('splits %j', (text, expected) => {
    expect(pieces(findSentences, text).join('|')).toBe(expected);
  });
});

it.each([findTokens, findSentences])('%o covers all but white space, in order', (find) => {
  const covers = fc.property(fc.string({ unit: 'binary' }), (text) => {
    expect(
      pieces(find, text)
        .join('')
        .replace(/[\s\p{Cc}]/gu, ''),
    ).toBe(text.replace(/[\s\p{Cc}]/gu, ''));
  });
  fc.assert(covers, { seed: 1, numRuns: 500 });
});

it('gets through long stretches on which a rule stays undecided', () => {
  expect(findSentences(`${'.'.repeat(300_000)}--`)).toHaveLength(2 * 300_001);
  expect(findTokens('\x0b'.repeat(300_000))).toHaveLength(0);
});
