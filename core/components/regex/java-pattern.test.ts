import { expect, it } from 'vitest';
import { JavaPattern } from './java-pattern.ts';

const found = (pattern, text) => new JavaPattern(pattern).matches(text).map(({ begin, end }) => text.slice(begin, end));

it.each([
  ['\\b\\d+', 'é12 34', ['34']],
  ['\\w+\\b', 'cafe\u0301 ok', ['ok']],
  ['\\s', 'a\u00a0b c', [' ']],
  ['.+', 'a\u0085b', ['a', 'b']],
  ['.', '😀', ['😀']],
  ['\\w$', 'a\nb\r\n', ['b']],
  ['(?m)^\\w', 'a\r\nb', ['a', 'b']],
  ['\\p{Upper}+', 'ÉA', ['A']],
  ['\\p{IsGreek}+\\p{InBasicLatin}', 'aβγd', ['βγd']],
  ['(?i)é', 'É', []],
  ['(?iu)é', 'É', ['É']],
  ['a(?i:b)c', 'aBc aBC', ['aBc']],
  ['\\Q1+1\\E', '11 1+1', ['1+1']],
  ['[a-z&&[^aeiou]]+', 'strong', ['str', 'ng']],
  ['a++a', 'aaa', []],
  ['(?>a|ab)c', 'abc ac', ['ac']],
  ['a\\Rb', 'a\r\nb', ['a\r\nb']],
  ['(["\']).*?\\1', `"it's"`, [`"it's"`]],
  ['(?x) a b # note', 'ab', ['ab']],
  ['[a-c]+@[a-c]', 'ab@cab@a', ['ab@c', 'ab@a']],
])('gives %s its Java meaning', (pattern, text, expected) => {
  expect(found(pattern, text)).toEqual(expected);
});

it.each([
  ['\\Gx', '\\G'],
  ['\\X', 'grapheme'],
  ['\\N{DIGIT ONE}', 'by name'],
  ['\\p{InOgham}', 'InOgham'],
  ['(a)?\\1', 'may not have matched'],
  ['(?i)(a)\\1', 'ignores case'],
  ['(|a)+', 'can match nothing'],
  ['(?<=a?+)b', 'lookbehind'],
])('refuses %s by name', (pattern, construct) => {
  const refusal = { code: 'unsupported-pattern', message: expect.stringContaining(construct) };
  expect(() => new JavaPattern(pattern)).toThrow(expect.objectContaining(refusal));
});

it.each([
  ['(foo', 'never closed'],
  ['[a', 'never closed'],
  ['*a', 'nothing to repeat'],
  ['[z-a]', 'backwards'],
  ['\\y', 'unknown'],
  ['('.repeat(10_000), 'deep'],
  ['['.repeat(10_000), 'deep'],
])('explains an invalid pattern (%#)', (pattern, cause) => {
  const error = { code: 'invalid-pattern', message: expect.stringContaining(cause) };
  expect(() => new JavaPattern(pattern)).toThrow(expect.objectContaining(error));
});

it.each(['[a-zA-Z.]+@[a-z]+', '\\p{Upper}\\w*(\\s\\p{Upper}\\w*)+'])(
  'gets through a very long word with %s',
  (pattern) => {
    expect(found(pattern, `${'A'.repeat(2_000_000)}@ `)).toEqual([]);
  },
);
