import { entryAt, type TermEntry } from '../segment/dictionary.ts';
import type { Segment } from '../segment/segment.ts';
import type { Pace } from './pace.ts';

/** Which terms are wanted: those that begin with the prefix and pass the test. */
export interface TermTest {
  prefix: string;
  accepts(term: string): boolean;
}

/** Goes through a segment's dictionary. It stops soon after it has found more than `most`. */
export async function findTerms(segment: Segment, test: TermTest, pace: Pace, most = Number.POSITIVE_INFINITY) {
  const found: TermEntry[] = [];
  for (const { block, from, to } of segment.dictionary().stretches(test.prefix)) {
    for (let at = from; at < to; at++) if (test.accepts(block.terms[at])) found.push(entryAt(block, at));
    if (pace.isDue(10 * block.terms.length + block.characters)) await pace.rest();
    if (found.length > most) break;
  }
  return found;
}
