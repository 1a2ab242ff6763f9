import { SOFA, xmi } from '../../core/formats/testing/samples.ts';
import { times } from './page.ts';

/** Searches one document. `spans` are the begins and ends of its annotations of the type B. */
export function searching(query, text = 'a b', spans = [[0, 1]]) {
  const annotations = spans.map(
    ([begin, end], at) => `<a:B xmi:id="${at + 2}" sofa="1" begin="${begin}" end="${end}"/>`,
  );
  const view = `<cas:View sofa="1" members="${spans.map((_, at) => at + 2).join(' ')}"/>`;
  return {
    files: { 'a.xmi': xmi(SOFA.replace('one two three', text) + annotations.join('') + view) },
    before: ['index', 'a.xmi', '--out', 'index'],
    args: ['search', 'index', '--json'],
    input: query,
  };
}

const words = (count) => times(count, (at) => `w${at}`).join(' ');

export const LARGE = [
  ['characters of a query', (n) => searching(`${'a'.padEnd(n - 1)}b`)],
  ['items of a query', (n) => searching('a '.repeat(n))],
  ['nesting of tags', (n) => searching(`${'<B>'.repeat(n)}a${'</>'.repeat(n)}`)],
  ['characters of a word or a quoted phrase', (n) => searching('a'.repeat(n))],
  ['items of `<.near>`', (n) => searching(`<.near>${'a '.repeat(n)}</>`)],
  ['distance of `<.near>`', (n) => searching(`<.near distance="${n}">a b</>`)],
  ['edits of a fuzzy word', (n) => searching(`word~${n}`)],
  ['different Terms for a wildcard or a fuzzy word, in one segment', (n) => searching('w* <B/> -<B/>', words(n))],
  [
    'matches of all wildcards and fuzzy words, beyond the first million',
    // Each wildcard matches all 100,000 words, and ten of them use up the first million.
    (n) =>
      searching(
        `${times(10 + n, (at) => `${'?'.repeat(at)}a*`).join(' ')} -<B/>`,
        `${'a'.repeat(20)} `.repeat(100_000),
      ),
  ],
  [
    'ways in which an item matches one document',
    (n) => searching('<.near distance="1000">a a</>', 'a '.repeat(n / 900)),
    { onlyOver: true },
  ],
  [
    'text of the matches listed in one document, beyond 50 million characters',
    (n) =>
      searching(
        '<B/>',
        'a'.repeat(1_000_000),
        times(50 + n, (at) => [at, 1_000_000]),
      ),
    { onlyOver: true },
  ],
  [
    'a line on the standard input of `search`, or all of it in UTF-16',
    (n) => searching('a'.repeat(n)),
    { onlyOver: true },
  ],
];
