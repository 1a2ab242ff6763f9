// What a sentence says of a name: "Tessaly, a maker of batteries", or "our contract with Veridane".
import { type Candidate, isCommon, type Word } from './candidates.ts';
import { fitsPerson, isAdjective, isAmong, isStriking, type Kind } from './evidence.ts';
import { known } from './known-names.ts';
import { CORPORATE_NOUNS, DEALINGS, ORGANIZATION_NOUNS, PLACE_NOUNS, ROLES, TRAVELS } from './lists/cues.ts';
import { isCapitalized } from './words.ts';

const LONGEST_DESCRIPTION = 10;

const following = ({ sentence, at, words }: Candidate, count: number) =>
  sentence.slice(at + words.length, at + words.length + count);

function kindOfNoun(noun: Word | undefined, { words }: Candidate): Kind | undefined {
  if (isAmong(ORGANIZATION_NOUNS, noun)) return 'Organization';
  if (isAmong(PLACE_NOUNS, noun)) return 'Location';
  return isAmong(ROLES, noun) && words.every(fitsPerson) ? 'Person' : undefined;
}

/** The noun at the head of the phrase after ", a" or "is a". */
function nounAfter(candidate: Candidate): Word | undefined {
  const [link, article, ...rest] = following(candidate, LONGEST_DESCRIPTION);
  if (!/^(,|is|was|are)$/.test(link?.key) || !/^(an?|the|our|their|its)$/.test(article?.key)) return undefined;
  const isInPhrase = ({ pos, text }: Word) =>
    /^(ADJ|NOUN|PROPN|NUM|ADV|PART)$/.test(pos) || /^(-|based|owned)$/.test(text);
  const end = rest.findIndex((word) => !isInPhrase(word) && !kindOfNoun(word, candidate));
  return rest.slice(0, end < 0 ? undefined : end).findLast(({ pos }) => pos !== 'ADV' && pos !== 'PART');
}

/** The noun of "the retailer X", "our supplier, X", "a band called X" or "firms such as X". */
function nounBefore({ sentence, at, before, earlier, after }: Candidate): Word | undefined {
  if (before?.key === 'as' && earlier?.key === 'such') return sentence[at - 3];
  if (/^(like|including|called|named)$/.test(before?.key ?? '')) return earlier;
  if (before?.text !== ',') return at === 1 || !isCapitalized(before?.text ?? '') ? before : undefined;
  return /^(our|my|your|its|their|his|her)$/.test(sentence[at - 3]?.key) && after?.pos === 'PUNCT'
    ? earlier
    : undefined;
}

function canBeDescribed(candidate: Candidate): boolean {
  const { words, inHeading, isUnmarked } = candidate;
  if (inHeading || isAdjective(words[words.length - 1]) || isAmong(ROLES, words[words.length - 1])) return false;
  return isCapitalized(words[0].text) && (!isUnmarked || words.length > 1 || isStriking(candidate));
}

/** By a noun that says what it is. */
export function byDescription(candidate: Candidate): Kind | undefined {
  if (!canBeDescribed(candidate)) return undefined;
  const [next, second] = following(candidate, 2);
  if (next?.text === ',' && /^\d\d$/.test(second?.text) && candidate.words.every(fitsPerson)) return 'Person';
  return kindOfNoun(nounAfter(candidate), candidate) ?? kindOfNoun(nounBefore(candidate), candidate);
}

/** Whether it is spoken of as "it", as in "Norvik said that it would" or "Ampero cut its forecast". */
function isNeuter(candidate: Candidate): boolean {
  const words = following(candidate, 6);
  const text = words.map(({ key }) => key).join(' ');
  const actsAlone = candidate.before?.pos !== 'ADP' && /^(VERB|AUX)$/.test(words[0]?.pos);
  return actsAlone && /^(?:said (?:on \w+ )?(?:that )?its?|(?:(?:has|had|will) )?\w+ its)\b/.test(text);
}

/** By what others have to do with it. */
export function byRelation(candidate: Candidate): Kind | undefined {
  const { words, key, earlier, before } = candidate;
  if (!canBeDescribed(candidate) || /^(given|surname)$/.test(known(key) ?? '')) return undefined;
  if (words.length === 1 && isCommon(words[0])) return undefined;
  if (isNeuter(candidate)) return 'Organization';
  const [next, second] = following(candidate, 2);
  if (next?.key === "'s" && isAmong(CORPORATE_NOUNS, second)) return 'Organization';
  if (before?.pos === 'ADP' && next?.text === ',' && known(second?.key ?? '') === 'place') return 'Location';
  const link = before?.key ?? '';
  if (isAmong(ROLES, earlier) && /^(of|at|for|with)$/.test(link) && isStriking(candidate)) return 'Organization';
  if (
    isAmong(DEALINGS, earlier) &&
    /^(of|at|for|with|by|from)$/.test(link) &&
    !(link === 'with' && earlier?.key.startsWith('work'))
  )
    return 'Organization';
  if (/^(shares|stake)$/.test(earlier?.key ?? '') && link === 'in') return 'Organization';
  return isAmong(TRAVELS, earlier) && /^(of|to|from|in)$/.test(link) ? 'Location' : undefined;
}

/** By being addressed, or spoken of as "he" or "she". */
export function byPronoun(candidate: Candidate): Kind | undefined {
  const { words, before, sentence } = candidate;
  if (!canBeDescribed(candidate) || !isStriking(candidate) || !words.every(fitsPerson) || before?.pos === 'DET')
    return undefined;
  const rest = following(candidate, LONGEST_DESCRIPTION);
  const isAddressed = sentence.length === 2 && rest[0]?.text === ',';
  const isSubject = before?.pos !== 'ADP' && /^(VERB|AUX)$/.test(rest[0]?.pos);
  const hasPronoun = isSubject && rest.some(({ key }) => /^(s?he|his|her)$/.test(key));
  return isAddressed || hasPronoun || (rest[0]?.key === 'and' && rest[1]?.text === 'I') ? 'Person' : undefined;
}
