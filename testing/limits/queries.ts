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

/** Terms of 1 to `count` letters, all at the start of one run of letters, and one that touches the first. */
function stackedTerms(query, count) {
  const { files, ...rest } = searching(query, 'a'.repeat(count), [...times(count, (at) => [0, at + 1]), [1, 2]]);
  return { files: { 'a.xmi': String(files['a.xmi']).replaceAll('a:B', 'a:Token') }, ...rest };
}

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
    'pieces of the words of a query that are Terms, in one segment',
    (n) => stackedTerms('a'.repeat(1000), Math.ceil(n / 900)),
    { onlyOver: true, says: /cut into Terms/ },
  ],
  [
    'steps of a query, beyond 25 for each byte of the index',
    // Each wildcard takes 15 steps or more for each word, and the index has under 40 bytes for it.
    (n) => searching(times(250, (at) => `*${at}x`).join(' '), words(Math.ceil(n / 2500))),
    { onlyOver: true, says: /steps for this index/ },
  ],
  [
    'steps for one document, Term or attribute value',
    // The wildcard takes 2,000 steps for each letter of the word, and the spaces make the index large.
    (n) => searching(`*${'a'.repeat(998)}b`, 'a'.repeat(n / 1900).padEnd(n / 20)),
    { onlyOver: true, says: /steps for one document/ },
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
