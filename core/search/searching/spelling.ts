import { SpanlightError } from '../../errors.ts';
import type { Pace } from '../cursors/pace.ts';
import { findTerms } from '../cursors/scan.ts';
import { allItems, type Combination } from '../query/items.ts';
import { phraseItem } from '../query/words.ts';
import { fold } from '../text/fold.ts';
import { editMeasure, usualEdits } from '../text/patterns.ts';
import type { Commit } from './commit.ts';
import { countDocuments } from './rank.ts';
import { addTermCounts, byCount } from './vocabulary.ts';

const WORD = /(?<![^\s"“„])[\p{L}\p{M}]{3,}(?![^\s"“”])/gu;
const LETTERS = /^[\p{L}\p{M}]+$/u;

/** The term with the fewest edits, and among those the one in most documents. */
async function nearestTerm({ segments }: Commit, word: string, pace: Pace): Promise<string | undefined> {
  const most = usualEdits(word);
  const measure = editMeasure(word, most);
  const accepts = (term: string) => measure(term) <= most && LETTERS.test(term);
  // The first letter is seldom the wrong one, and keeping it saves reading most of the dictionary.
  for (const prefix of [[...word][0], '']) {
    const counts = new Map<string, number>();
    for (const segment of segments) addTermCounts(counts, segment, await findTerms(segment, { prefix, accepts }, pace));
    if (counts.size > 0) return [...counts].sort((a, b) => measure(a[0]) - measure(b[0]) || byCount(a, b))[0][0];
  }
  return undefined;
}

async function correct(commit: Commit, source: string, query: Combination, pace: Pace) {
  const words = allItems(query, false)
    .filter(({ kind }) => kind === 'words')
    .flatMap(({ begin, end }) =>
      [...source.slice(begin, end).matchAll(WORD)].map(({ 0: text, index }) => ({ text, begin: begin + index })),
    )
    .filter(({ text }) => fold(text) !== '');
  let corrected = source;
  for (const { text, begin } of words.sort((a, b) => b.begin - a.begin)) {
    const end = begin + text.length;
    if ((await countDocuments(commit, phraseItem(text, { begin, end }), pace)) > 0) continue;
    const term = await nearestTerm(commit, fold(text), pace);
    if (term) corrected = corrected.slice(0, begin) + term + corrected.slice(end);
  }
  return corrected === source ? undefined : corrected;
}

/** A suggestion that takes too much work is left out, since an error would hide the answer that it comes with. */
export async function didYouMean(commit: Commit, source: string, query: Combination, pace: Pace) {
  try {
    return await correct(commit, source, query, pace);
  } catch (error) {
    if (error instanceof SpanlightError && error.code === 'query-too-broad') return undefined;
    throw error;
  }
}
