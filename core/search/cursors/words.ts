import type { Fuzzy, Range, Wildcard, Words } from '../query/items.ts';
import type { Postings } from '../segment/postings.ts';
import type { Segment } from '../segment/segment.ts';
import { ANY_CHARACTER, ANY_TEXT, editMeasure, fitsPattern, fixedPrefix, WILDCARD } from '../text/patterns.ts';
import { type Cursor, postingsCursor, unionCursor } from './cursor.ts';
import type { Expansions } from './expansion.ts';
import type { Pace } from './pace.ts';
import { sequenceCursor } from './sequence.ts';

interface WordsSetting {
  segment: Segment;
  pace: Pace;
  expansions: Expansions;
  ranked: boolean;
  breaks(): Cursor;
}

function patternPostings(pattern: string, range: Range, setting: WordsSetting): Promise<Postings | undefined> {
  const accepts = (term: string) => fitsPattern(term, pattern, setting.pace);
  return setting.expansions.postings(`pattern ${pattern}`, { prefix: fixedPrefix(pattern), accepts }, range);
}

/**
 * All the ways to read a typed text as a run of this segment's terms: Terms that touch where the text has no space,
 * and adjacent ones where it has. So the query need not be cut up as the documents' tokenizer would have cut it.
 */
async function readings(text: string, range: Range, setting: WordsSetting): Promise<Cursor[]> {
  const { segment, pace } = setting;
  const joints = segment.joints();
  const ranked = setting.ranked || text.includes(' ');
  const rests = new Map<number, Cursor | undefined>();

  const canEndAt = (end: number) =>
    end === text.length ||
    text[end] === ' ' ||
    (joints.has(text.charCodeAt(end - 1), text.charCodeAt(end)) && !WILDCARD.test(text.slice(end - 1, end + 1)));

  async function restFrom(start: number): Promise<Cursor | undefined> {
    if (!rests.has(start)) {
      const found = await readingsFrom(start);
      rests.set(start, found.length > 0 ? unionCursor(pace, found) : undefined);
    }
    return rests.get(start);
  }

  async function readingsFrom(start: number): Promise<Cursor[]> {
    const found: Cursor[] = [];
    pace.charge(4 * (text.length - start));
    for (let end = start + 1; end <= text.length; end++) {
      if (!canEndAt(end)) continue;
      if (pace.isDue(400 + 2 * (end - start))) await pace.rest();
      const piece = text.slice(start, end);
      const postings = WILDCARD.test(piece)
        ? await patternPostings(piece, range, setting)
        : segment.termPostings(piece);
      if (postings) setting.expansions.addPiece(range);
      if (!postings) {
        if (end < text.length && !segment.hasPrefix(fixedPrefix(piece))) break;
      } else if (end === text.length) {
        found.push(postingsCursor(pace, postings, ranked));
      } else {
        const spaced = text[end] === ' ';
        const rest = await restFrom(spaced ? end + 1 : end);
        const head = postingsCursor(pace, postings, ranked);
        if (rest) found.push(sequenceCursor(pace, head, rest, spaced ? setting.breaks() : undefined));
      }
    }
    return found;
  }

  return readingsFrom(0);
}

export async function wordsCursor(item: Words | Wildcard | Fuzzy, setting: WordsSetting): Promise<Cursor> {
  const { pace, ranked } = setting;
  // The `?` of an address is a wildcard to the parser, yet the address must be found as typed.
  const literal =
    item.kind === 'wildcard' ? item.pattern.replaceAll(ANY_TEXT, '*').replaceAll(ANY_CHARACTER, '?') : item.text;
  const cursors = await readings(literal, item, setting);
  if (item.kind === 'wildcard') cursors.push(...(await readings(item.pattern, item, setting)));
  if (item.kind === 'fuzzy') {
    const { text, edits } = item;
    const measure = editMeasure(text, edits);
    const test = { prefix: '', accepts: (term: string) => measure(term) <= edits };
    const postings = await setting.expansions.postings(`fuzzy ${edits} ${text}`, test, item);
    cursors.push(postingsCursor(pace, postings, ranked));
  }
  return unionCursor(pace, cursors);
}
