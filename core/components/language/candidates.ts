// Finds the runs of capitalized words that may be names.
import { known } from './known-names.ts';
import {
  CALENDAR,
  DIRECTIONS,
  LEGAL_FORMS,
  ORGANIZATION_HEADS,
  PARTICLES,
  PLACE_HEADS,
  PLACE_OPENERS,
  PURPOSE_HEADS,
  ROLES,
} from './lists/cues.ts';
import { isCommonWord } from './model.ts';
import { FUNCTION_WORDS, isCapitalized, TITLES } from './words.ts';

export interface Word {
  text: string;
  key: string;
  pos: string;
  begin: number;
  end: number;
  /** The white space before it. */
  gap: string;
  /** Whether it is part of a date, an amount or an address. */
  isTaken: boolean;
}

export interface Candidate {
  words: Word[];
  key: string;
  before?: Word;
  after?: Word;
  /** The word before `before`. */
  earlier?: Word;
  /** Its sentence, in which it begins at `at`. */
  sentence: Word[];
  at: number;
  hasTitle: boolean;
  /** Whether its capitals mean nothing: it opens a sentence, or stands in a heading. */
  isUnmarked: boolean;
  inHeading: boolean;
}

/** A longer run is a heading or a list. */
const MOST_WORDS = 9;

export const isInitial = ({ text }: Word) => /^(?:\p{Lu}\.){1,3}$|^\p{Lu}$/u.test(text);
export const isUpperCase = ({ text }: Word) => text.length > 1 && !/\p{Ll}/u.test(text);
export const isCommon = ({ text }: Word) => isCommonWord(text.toLowerCase());
export const keyOfAll = (words: Word[]) => words.flatMap(({ key }) => key.trim() || []).join(' ');

function canBeInName(word: Word | undefined): word is Word {
  if (!word || word.isTaken) return false;
  if (!isCapitalized(word.text)) return /^[ei]\p{Lu}\p{Ll}/u.test(word.text);
  return !CALENDAR.has(word.key) && (!FUNCTION_WORDS.has(word.key) || word.text === 'A.');
}

/** Columns are set apart by tabs or several spaces. */
const isClose = ({ gap }: Word) => (gap.length < 2 ? gap !== '\t' : /^(?: {2}|\s?\r?\n\s{0,8})$/.test(gap));

/** "Department of Trade and Industry" and "Food and Drug Administration" are one name each, unlike most pairs. */
function isJoinedByAnd(sentence: Word[], first: number, at: number): boolean {
  const left = sentence.slice(first, at);
  const end = sentence.findIndex((word, index) => index > at && !canBeInName(word));
  const right = sentence.slice(at + 1, end < 0 ? undefined : end);
  if (right.length === 0 || left.some(({ key }) => key === 'and') || !isCommon(right[0])) return false;
  if (/^(department|ministry|school)$/.test(left[0].key) && left.length === 3) return true;
  if (left.some(({ key }) => key === 'of' || key === 'for')) return isCommon(sentence[at - 1]) && !hasHead(right);
  const isAfterThe = sentence[first - 1]?.key === 'the';
  return isAfterThe && left.every(isCommon) && !hasHead(left) && ORGANIZATION_HEADS.has(right[right.length - 1].key);
}

/** The end of a listed organization that is no plain run of capitalized words, such as "AT&T" or "Macy's", or 0. */
function endOfListedName(sentence: Word[], at: number): number {
  if (!/^[&']/.test(sentence[at + 1]?.key ?? '') || !isCapitalized(sentence[at].text)) return 0;
  const isListed = (length: number) => known(keyOfAll(sentence.slice(at, at + length))) === 'organization';
  const length = [3, 2].find(isListed);
  // "Christie's book" may be any Christie's.
  if (length === 2 && /^(NOUN|ADJ)$/.test(sentence[at + 2]?.pos) && known(sentence[at].key)) return 0;
  return length ? Math.min(at + length, sentence.length) : 0;
}

/** How many words from `at` on join the run that ends before them to a further capitalized word. */
function linkLength(sentence: Word[], first: number, at: number): number {
  const [last, link, next] = [sentence[at - 1], sentence[at], sentence[at + 1]];
  if (!next) return 0;
  if (link.text === '-') return link.gap === '' && next.gap === '' ? 1 : 0;
  if (link.text === '&') return 1;
  if (link.text === ',') return LEGAL_FORMS.has(next.key) ? 1 : 0;
  if (link.key === "'s") return ORGANIZATION_HEADS.has(next.key) && !known(last.key)?.startsWith('o') ? 1 : 0;
  if (PARTICLES.has(link.text)) return next.text === '-' || PARTICLES.has(next.text) ? 2 : 1;
  const isHead = ORGANIZATION_HEADS.has(last.key) || PLACE_HEADS.has(last.key) || PLACE_OPENERS.has(last.key);
  if (link.text === 'of' && isHead && !LEGAL_FORMS.has(last.key)) return next.text === 'the' ? 2 : 1;
  if (link.text === 'and') return isJoinedByAnd(sentence, first, at) ? 1 : 0;
  return /^(for|on)$/.test(link.text) && PURPOSE_HEADS.has(last.key) ? 1 : 0;
}

function endOfRun(sentence: Word[], first: number): number {
  let end = canBeInName(sentence[first]) ? first + 1 : first + 3;
  while (end < sentence.length && isClose(sentence[end])) {
    const next = canBeInName(sentence[end]) ? end : end + linkLength(sentence, first, end);
    if (!canBeInName(sentence[next])) break;
    end = next + 1;
    if (LEGAL_FORMS.has(sentence[next].key) && !LEGAL_FORMS.has(sentence[end]?.key)) break;
  }
  return end;
}

function isHeading(sentence: Word[]): boolean {
  const words = sentence.filter(({ text }) => /^\p{L}/u.test(text));
  const isOfProse = ({ text, pos }: Word) =>
    !isCapitalized(text) && (pos === 'VERB' || (text.length > 3 && !FUNCTION_WORDS.has(text)));
  if (words.some(isOfProse)) return false;
  const ordinary = words.filter((word) => isCapitalized(word.text) && isCommon(word) && !TITLES.has(word.key));
  return ordinary.length > 2 || ordinary.length === words.length;
}

const opensClause = (before: Word | undefined) => !before || /^[^\p{L}\p{N},&/;(]/u.test(before.text);

const isOrganizationHead = ({ key }: Word) => LEGAL_FORMS.has(key) || ORGANIZATION_HEADS.has(key);

function hasHead(words: Word[]): boolean {
  const last = words[words.length - 1];
  return isOrganizationHead(last) || PLACE_HEADS.has(last.key);
}

/** Whether the first of several words has its capital only because it opens the sentence, as in "Ask Maria". */
function opensByChance(words: Word[]): boolean {
  const [first, second] = words;
  if (!isCommon(first) || known(first.key) || known(keyOfAll(words)) || !isCapitalized(second.text)) return false;
  if (first.key === 'will') return known(second.key) !== 'surname';
  if (PLACE_OPENERS.has(first.key) || DIRECTIONS.has(first.key) || isInitial(first)) return false;
  return !hasHead(words) || !/^(PROPN|NOUN|ADJ)$/.test(first.pos) || /^(yesterday|today|dear)$/.test(first.key);
}

const isTitle = ({ key }: Word) => TITLES.has(key) || ROLES.has(key);

/** Where a run holds two things: a pair of people, or a company and then its product or its employee. 0 if nowhere. */
function partingOf(words: Word[]): number {
  if (words.length < 2 || known(keyOfAll(words)) || words.some(isOrganizationHead)) return 0;
  const and = words.findIndex(({ text }) => text === '&');
  if (and > 1 && words.length - and > 2) return and;
  if (hasHead(words)) return 0;
  const isCompany = (length: number) =>
    length < words.length &&
    canBeInName(words[length - 1]) &&
    known(keyOfAll(words.slice(0, length))) === 'organization';
  return [3, 2, 1].find(isCompany) ?? 0;
}

function* candidatesIn(sentence: Word[], first: number, end: number, inHeading: boolean): Generator<Candidate> {
  const words = sentence.slice(first, end);
  const isWhole = hasHead(words) || known(keyOfAll(words)) === 'organization';
  const title = isWhole
    ? -1
    : words.findLastIndex((word, index) => isTitle(word) && isCapitalized(words[index + 1]?.text ?? ''));
  const opens = opensClause(sentence[first - 1]);
  if (title >= 0) {
    const firstTitle = words.findIndex(isTitle);
    if (firstTitle > 0) yield* candidatesIn(sentence, first, first + firstTitle, inHeading);
  } else {
    const isChance = opens && words.length > 1 && opensByChance(words);
    const parting = isChance ? 1 : partingOf(words);
    if (parting > 0) {
      if (!isChance) yield* candidatesIn(sentence, first, first + parting, inHeading);
      const next = parting + words.slice(parting).findIndex(canBeInName);
      if (next >= parting) yield* candidatesIn(sentence, first + next, end, inHeading);
      return;
    }
  }
  const at = first + title + 1;
  const [earlier, before, after] = [sentence[at - 2], sentence[at - 1], sentence[end]];
  const name = sentence.slice(at, end);
  const hasTitle = title >= 0 || /^(mrs?|ms|dr|president|senator)$/.test(before?.key);
  const isUnmarked = opens || inHeading;
  yield { words: name, key: keyOfAll(name), sentence, at, earlier, before, after, hasTitle, isUnmarked, inHeading };
}

/** As in "al-Sadr". */
const opensWithParticle = (sentence: Word[], at: number) =>
  sentence[at + 1]?.text === '-' && PARTICLES.has(sentence[at].text) && canBeInName(sentence[at + 2]);

/** In informal text, a known name that is no ordinary word counts without its capital. */
function endOfLowerCaseName(sentence: Word[], at: number): number {
  const word = sentence[at];
  if (word.pos !== 'PROPN' || word.isTaken || word.key.length < 3 || CALENDAR.has(word.key)) return at;
  const isInPath = (other?: Word) => other?.gap === '' && !/^[,.!?)]$/.test(other.text);
  if ((at > 0 && isInPath(word)) || isInPath(sentence[at + 1]) || isCommon(word)) return at;
  if (at + 1 < sentence.length && known(keyOfAll(sentence.slice(at, at + 2))) && sentence[at + 1].gap) return at + 2;
  const kind = known(word.key);
  if (kind === 'given') return sentence[at + 1]?.pos === 'PROPN' && known(sentence[at + 1].key) ? at + 2 : at + 1;
  return kind === 'place' || (kind === 'organization' && word.key.length > 4) ? at + 1 : at;
}

/** A header of a mail or a web request, as in "X-Mailer:" or "X-Notice-1:". */
function isFieldName(sentence: Word[], at: number, end: number): boolean {
  const colon = sentence[end]?.text === '-' ? end + 2 : end;
  return (
    sentence[colon]?.text === ':' && end - at > 1 && sentence.slice(at + 1, colon + 1).every(({ gap }) => gap === '')
  );
}

export function findCandidates(sentence: Word[]): Candidate[] {
  const candidates: Candidate[] = [];
  let inHeading: boolean | undefined;
  for (let at = 0; at < sentence.length; at++) {
    const opensRun = canBeInName(sentence[at]) || opensWithParticle(sentence, at);
    const end = Math.max(endOfListedName(sentence, at), (opensRun ? endOfRun : endOfLowerCaseName)(sentence, at));
    if (end === at) continue;
    inHeading ??= isHeading(sentence);
    if (end - at <= MOST_WORDS && !isFieldName(sentence, at, end))
      candidates.push(...candidatesIn(sentence, at, end, inHeading));
    at = end - 1;
  }
  return candidates;
}
