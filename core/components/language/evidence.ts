// What one candidate's own words, and the words beside it, say about its kind.
import { type Candidate, isCommon, isInitial, isUpperCase, keyOfAll, type Word } from './candidates.ts';
import { type Known, known } from './known-names.ts';
import * as cues from './name-words.ts';
import { isCapitalized, TITLES } from './words.ts';

export type Kind = 'Person' | 'Organization' | 'Location';

const LISTED: Partial<Record<Known, Kind>> = { place: 'Location', organization: 'Organization', person: 'Person' };

export const isUnusual = (word: Word) => isCapitalized(word.text) && !isCommon(word);
export const isAmong = (words: ReadonlySet<string>, word?: Word) => word !== undefined && words.has(word.key);
const isAdjective = ({ key }: Word) => known(key) === 'nationality' || cues.NOT_NAMES.has(key);
const isGiven = ({ key }: Word) => known(key) === 'given' || key === 'will';
const fitsPerson = (word: Word) =>
  !/[\d&]/.test(word.text) && (!isCapitalized(word.text) || isInitial(word) || !isUpperCase(word));

/** Whether it is a name of some kind, whatever its position. */
export const isStriking = ({ words }: Candidate) => words.some(isUnusual) && !isAdjective(words[words.length - 1]);

/** An ordinary word that opens a sentence is a name only where it is used as one: "Bush said", not "Bush roses". */
export function isUsedAsName({ words, isUnmarked, inHeading, before, after }: Candidate): boolean {
  if (!words.every(isCommon)) return true;
  if (/^an?$/.test(before?.key ?? '') && after?.pos !== 'NOUN') return false;
  if (!isUnmarked || isAmong(cues.PERSONAL_VERBS, after)) return true;
  return !inHeading && (/^(VERB|AUX|ADV|PART|CCONJ)$/.test(after?.pos ?? '') || after?.text === ',');
}

function byTitle({ words, key, hasTitle, before }: Candidate): Kind | undefined {
  if (!hasTitle || words.length > 4 || TITLES.has(key)) return undefined;
  // "General Manager" and "Major Changes" have a title too.
  const isDoubtful = /^(general|major|director|justice|officer|leader)$/.test(before?.key ?? '');
  return !isDoubtful || words.some((word) => isUnusual(word) || known(word.key)) ? 'Person' : undefined;
}

function byLexicon(candidate: Candidate): Kind | undefined {
  const { words, key } = candidate;
  const kind = known(key);
  const isAcronym = isUpperCase(words[0]);
  if (!kind || (key === 'us' && (!isAcronym || candidate.inHeading))) return undefined;
  return words.length > 1 || isAcronym || isUsedAsName(candidate) ? LISTED[kind] : undefined;
}

function byHead({ words, inHeading }: Candidate): Kind | undefined {
  if (words.length < 2) return undefined;
  const link = words.findIndex(({ text }) => /^(of|for|on)$/.test(text));
  const head = words[link > 0 ? link - 1 : words.length - 1];
  if (isAmong(cues.LEGAL_FORMS, head)) return 'Organization';
  if (inHeading && link < 0 && words.every(isCommon) && !known(words[0].key)) return undefined;
  if (cues.DIRECTIONS.has(words[0].key) && known(keyOfAll(words.slice(1))) === 'place') return 'Location';
  if (isAmong(cues.ORGANIZATION_HEADS, head) || isAmong(cues.ORGANIZATION_OPENERS, words[0])) return 'Organization';
  const mayBeSurname = words.length === 2 && isGiven(words[0]) && isUnusual(words[0]) && known(head.key);
  return (isAmong(cues.PLACE_HEADS, head) && !mayBeSurname) || isAmong(cues.PLACE_OPENERS, words[0])
    ? 'Location'
    : undefined;
}

function isFullName({ words, inHeading, isUnmarked, before, after }: Candidate): boolean {
  const [first, last] = [words[0], words[words.length - 1]];
  const parts = words.filter((word) => isCapitalized(word.text) && !isInitial(word));
  if (words.length < 2 || parts.length === 0 || parts.length > 4) return false;
  if (before?.pos === 'DET' && (parts.every(isCommon) || after?.pos !== 'NOUN')) return false;
  if (!words.every(fitsPerson)) return isGiven(first) && parts.every((word) => isUnusual(word) && isUpperCase(word));
  if (isInitial(first)) return first.text.endsWith('.') && !known(first.key) && (isUnusual(last) || !isUnmarked);
  if (!isGiven(first))
    return (
      /^(surname|given)$/.test(known(last.key) ?? '') && isUnusual(first) && !isAdjective(first) && !known(first.key)
    );
  if (parts.length > 2) return parts.slice(1, -1).every((word) => isUnusual(word) || isGiven(word));
  return !parts.every(isCommon) || !inHeading || isAmong(cues.PERSONAL_VERBS, after);
}

/** The strong evidence: a title, the lexicon, a word such as "Inc." or "River", or the shape of a full name. */
export function byForm(candidate: Candidate): Kind | undefined {
  return (
    byTitle(candidate) ?? byLexicon(candidate) ?? byHead(candidate) ?? (isFullName(candidate) ? 'Person' : undefined)
  );
}

function byOneWord(candidate: Candidate): Kind | undefined {
  const { words, earlier, before, after, isUnmarked, inHeading } = candidate;
  const [word] = words;
  if (cues.STATE_CODES.has(word.text) && before?.text === ',' && earlier?.pos === 'PROPN') return 'Location';
  if (isUpperCase(word)) {
    const isAcronym = /^[A-Z]{3,5}$/.test(word.text) && !isCommon(word) && !known(word.key);
    return isAcronym && before?.key === 'the' && after?.pos !== 'NOUN' ? 'Organization' : undefined;
  }
  const kind = known(word.key);
  if ((kind !== 'given' && kind !== 'surname') || (isAmong(cues.PLACE_PREPOSITIONS, before) && after?.key !== "'s"))
    return undefined;
  if (/^(the|an?)$/.test(before?.key ?? '')) return isAmong(cues.AFTER_PERSON, after) ? 'Person' : undefined;
  if (!isCommon(word) || !isUnmarked || isAmong(cues.PERSONAL_VERBS, after)) return 'Person';
  return kind === 'given' && !inHeading && isUsedAsName(candidate) && after?.pos !== 'AUX' ? 'Person' : undefined;
}

function byVerbOrPreposition(candidate: Candidate): Kind | undefined {
  const { words, earlier, before, after } = candidate;
  const striking = isStriking(candidate);
  const mayBePerson = words.length < 4 && words.every(fitsPerson) && before?.pos !== 'DET';
  if (mayBePerson && isAmong(cues.PERSONAL_VERBS, after)) return 'Person';
  if (isAmong(cues.CORPORATE_VERBS, after) || isAmong(cues.CORPORATE_NOUNS, after)) return 'Organization';
  if (isAmong(cues.BEFORE_EMPLOYER, before) && (striking || words.length > 1)) return 'Organization';
  if (words.length > 1 && known(words[0].key) === 'organization') return 'Organization';
  if (before?.text === 'of' && isAmong(cues.PLACE_HEADS, earlier)) return 'Location';
  if (!striking || !mayBePerson) return undefined;
  if (isAmong(cues.BEFORE_PERSON, before) || isAmong(cues.AFTER_PERSON, after)) return 'Person';
  if (isAmong(cues.PLACE_HEADS, after)) return 'Location';
  const owns = /^['’]/.test(after?.text ?? '');
  return isAmong(cues.PLACE_PREPOSITIONS, before) && after?.pos !== 'NOUN' && !owns ? 'Location' : undefined;
}

/** The weaker evidence: a lone first name or surname, or the words before and after. */
export function byNeighbours(candidate: Candidate): Kind | undefined {
  const { words, isUnmarked, inHeading } = candidate;
  if (words.every((word) => isAdjective(word) || isInitial(word) || TITLES.has(word.key))) return undefined;
  const kind = words.length === 1 ? byOneWord(candidate) : undefined;
  if (kind || inHeading) return kind;
  if (isUnmarked && !isStriking(candidate)) {
    const isSingular = words[0].pos === 'PROPN' && !words[0].key.endsWith('s');
    return isSingular && isAmong(cues.CORPORATE_VERBS, candidate.after) && !isAmong(cues.ORGANIZATION_HEADS, words[0])
      ? 'Organization'
      : undefined;
  }
  return byVerbOrPreposition(candidate);
}

/** The last resort: several unknown words are most often a person, and one in mixed case that acts a company. */
export function byDefault(candidate: Candidate): Kind | undefined {
  const { words, before, after, inHeading } = candidate;
  if (inHeading || !isStriking(candidate) || before?.pos === 'DET') return undefined;
  const parts = words.filter(({ text }) => isCapitalized(text));
  if (words.length === 1 && /\p{Ll}\p{Lu}/u.test(words[0].text) && !/^Ma?c/.test(words[0].text))
    return after?.pos === 'VERB' ? 'Organization' : undefined;
  if (parts.length > 3 || !words.every(fitsPerson) || words.some(isAdjective) || !parts.every(isUnusual))
    return undefined;
  return words.length > 1 ? 'Person' : undefined;
}
