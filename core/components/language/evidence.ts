// What one candidate's own words, and the words beside it, say about its kind.
import { type Candidate, isCommon, isInitial, isUpperCase, keyOfAll, type Word } from './candidates.ts';
import { type Known, known } from './known-names.ts';
import * as cues from './lists/cues.ts';
import { isCapitalized, TITLES } from './words.ts';

export type Kind = 'Person' | 'Organization' | 'Location';

const LISTED: Partial<Record<Known, Kind>> = { place: 'Location', organization: 'Organization', person: 'Person' };

export const isUnusual = (word: Word) => isCapitalized(word.text) && !isCommon(word);
export const isAmong = (words: ReadonlySet<string>, word?: Word) => word !== undefined && words.has(word.key);
export const isAdjective = ({ key }: Word) => known(key) === 'nationality' || cues.NOT_NAMES.has(key);
const isGiven = ({ key }: Word) => known(key) === 'given' || key === 'will';
const isSurname = ({ key }: Word) => known(key) === 'surname' || cues.PLAIN_SURNAMES.has(key);
export const fitsPerson = (word: Word) =>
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
  const isDoubtful = isAmong(cues.ROLES, before) || /^(general|major|justice|leader)$/.test(before?.key ?? '');
  return !isDoubtful || words.some((word) => isUnusual(word) || known(word.key)) ? 'Person' : undefined;
}

function byLexicon(candidate: Candidate): Kind | undefined {
  const { words, key } = candidate;
  const kind = known(key);
  const isAcronym = isUpperCase(words[0]);
  if (!kind || (key === 'us' && (!isAcronym || candidate.inHeading))) return undefined;
  // "Shell scripts" and "Apple pie".
  const qualifiesNoun =
    words.length === 1 && isCommon(words[0]) && candidate.isUnmarked && candidate.after?.pos === 'NOUN';
  if (kind === 'organization' && qualifiesNoun) return undefined;
  return words.length > 1 || isAcronym || isUsedAsName(candidate) ? LISTED[kind] : undefined;
}

/** "Arden & Cole", but not "Ann & Bob" or "R&D". */
function isPartnership(words: Word[]): boolean {
  if (words.length !== 3 || words[1].text !== '&' || words.some(isInitial)) return false;
  return words.some(isUnusual) && !(isGiven(words[0]) && isGiven(words[2]) && !isSurname(words[2]));
}

function byHead({ words, inHeading }: Candidate): Kind | undefined {
  if (words.length < 2) return undefined;
  const link = words.findIndex(({ text }) => /^(of|for|on)$/.test(text));
  const head = words[link > 0 ? link - 1 : words.length - 1];
  if (isAmong(cues.LEGAL_FORMS, head) || isPartnership(words)) return 'Organization';
  if (inHeading && link < 0 && words.every(isCommon) && !known(words[0].key)) return undefined;
  if (words.length === 2 && isAmong(cues.GENERIC_WORDS, words[0])) return undefined;
  if (cues.DIRECTIONS.has(words[0].key) && known(keyOfAll(words.slice(1))) === 'place') return 'Location';
  if (isAmong(cues.ORGANIZATION_HEADS, head) || isAmong(cues.ORGANIZATION_OPENERS, words[0])) return 'Organization';
  const mayBeSurname = words.length === 2 && isGiven(words[0]) && isSurname(head);
  return (isAmong(cues.PLACE_HEADS, head) && !mayBeSurname) || isAmong(cues.PLACE_OPENERS, words[0])
    ? 'Location'
    : undefined;
}

function isFullName({ words, inHeading, isUnmarked, before, after }: Candidate): boolean {
  const [first, last] = [words[0], words[words.length - 1]];
  const parts = words.filter((word) => isCapitalized(word.text) && !isInitial(word));
  if (words.length < 2 || parts.length > 4) return false;
  if (parts.length === 0) return isGiven(first);
  if (before?.pos === 'DET' && (parts.every(isCommon) || after?.pos !== 'NOUN')) return false;
  if (!words.every(fitsPerson)) return isGiven(first) && parts.every((word) => isUnusual(word) && isUpperCase(word));
  if (isInitial(first)) return first.text.endsWith('.') && !known(first.key) && (isUnusual(last) || !isUnmarked);
  if (!isGiven(first))
    return (
      /^(surname|given)$/.test(known(last.key) ?? '') && isUnusual(first) && !isAdjective(first) && !known(first.key)
    );
  if (parts.length > 2) return parts.slice(1, -1).every((word) => isUnusual(word) || isGiven(word));
  return !parts.every(isCommon) || !inHeading || isSurname(last) || isAmong(cues.PERSONAL_VERBS, after);
}

/** The strong evidence: a title, the lexicon, a word such as "Inc." or "River", or the shape of a full name. */
export function byForm(candidate: Candidate): Kind | undefined {
  return (
    byTitle(candidate) ?? byLexicon(candidate) ?? byHead(candidate) ?? (isFullName(candidate) ? 'Person' : undefined)
  );
}

/** As a signature or a greeting does. */
const standsAlone = ({ sentence, words }: Candidate) =>
  sentence.every((word) => word === words[0] || word.pos === 'PUNCT');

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
  if (kind === 'given' && (standsAlone(candidate) || isAmong(cues.BEFORE_PERSON, before))) return 'Person';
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

const PLACE_ENDING = /..(?:ville|burgh?|borough|bury|shire|stadt?|abad|pur|polis|grad|chester|mouth|town|land|stan)$/;
const COMPANY_ENDING = /..(?:soft|tech|tek|corp|com|co|tronics?|ware|bank|net|works|media|ex|ix)$/;
const SURNAME_ENDING = /^(?:mc|o')|..(?:s[oe]n|sk[iy]|ska|[oe]va?|ez|escu|vi[ct]c?h?|stein|berg|mann?|ini|elli)$/;

function byEnding({ words: [word], after }: Candidate): Kind | undefined {
  if (isUpperCase(word)) return word.text.length < 7 && after?.pos === 'VERB' ? 'Organization' : undefined;
  if (PLACE_ENDING.test(word.key)) return 'Location';
  if (SURNAME_ENDING.test(word.key)) return 'Person';
  const acts = /^(VERB|AUX|PART)$/.test(after?.pos ?? '');
  return acts && (COMPANY_ENDING.test(word.key) || /\p{Ll}\p{Lu}/u.test(word.text)) ? 'Organization' : undefined;
}

/** The last resort, for words that are unknown: several are most often a person, and one may tell by its ending. */
export function byDefault(candidate: Candidate): Kind | undefined {
  const { words, before, inHeading } = candidate;
  if (inHeading) return undefined;
  // As in "the Jacksonville Suns".
  if (before?.key === 'the' && known(words[0].key) === 'place' && words.length > 1 && /[^su]s$/.test(candidate.key))
    return 'Organization';
  if (!isStriking(candidate) || before?.pos === 'DET') return undefined;
  if (words.length === 1) return byEnding(candidate);
  if (words.length === 2 && known(words[1].key) === 'surname' && isUnusual(words[1]) && !known(words[0].key))
    return 'Person';
  const parts = words.filter(({ text }) => isCapitalized(text));
  if (parts.length > 3 || !words.every(fitsPerson) || words.some(isAdjective)) return undefined;
  return parts.every((word) => isUnusual(word) || known(word.key) === 'surname') ? 'Person' : undefined;
}
