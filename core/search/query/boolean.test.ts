import { expect, it } from 'vitest';
import { withoutBooleans } from './boolean.ts';

it.each([
  ['John AND Acme', 'John Acme'],
  ['John NOT Acme', 'John -Acme'],
  [' John AND NOT Acme ', 'John -Acme'],
  ['NOT Acme', '-Acme'],
  ['a OR b* OR "c d"', '<.or>a b* "c d"</.or>'],
  ['a OR b AND c NOT d OR e', '<.or>a b</.or> c -<.or>d e</.or>'],
  ['x -<Sentence>a AND <Person/></Sentence>', 'x -<Sentence>a <Person/></Sentence>'],
  ...[
    'a and b',
    '"a AND b"',
    'a "AND" b',
    'AND',
    'a AND',
    'a OR NOT b',
    'a AND -b',
    '(a OR b) AND c',
    'a NOT <#P/>',
  ].map((query) => [query, undefined]),
])('rewrites %s as %s', (query, meant) => {
  expect(withoutBooleans(query)).toBe(meant);
});

it('requires both sides of AND where any item may match', () => {
  expect(withoutBooleans('a AND b NOT c', true)).toBe('+a +b -c');
});
