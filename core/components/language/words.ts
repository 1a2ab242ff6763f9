import type { Annotation, Cas } from '../../cas/index.ts';

export const NAMESPACE = 'spanlight.text';
export const TOKEN = `${NAMESPACE}.Token`;
export const SENTENCE = `${NAMESPACE}.Sentence`;

/** A document whose language nobody has stated is taken for English. */
export const isEnglish = ({ documentLanguage }: Cas) => /^(en(-|$)|x-unspecified$)/.test(documentLanguage);

/** The tokens of each sentence. Only one sentence's objects exist at a time. */
export function* tokensBySentence(cas: Cas): Generator<Annotation[]> {
  const spans = cas.spans(SENTENCE);
  for (let i = 0; i < spans.length; i += 2) {
    yield cas.select(TOKEN, { coveredBy: { begin: spans[i], end: spans[i + 1] } });
  }
}

export const wordSet = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

export const isCapitalized = (word: string) => /^[\p{Lu}\p{Lt}]/u.test(word);

const TITLE_ABBREVIATIONS = `mr mrs ms mx messrs mme mlle dr prof rev fr hon sen rep gov pres gen col maj capt lt sgt cpl
  adm cmdr det insp supt`;

/** Abbreviations that stand before what they qualify, and so never end a sentence. */
export const LEADING_ABBREVIATIONS = wordSet(`${TITLE_ABBREVIATIONS} st mt ft vs cf e.g i.e approx`);

export const TITLES =
  wordSet(`${TITLE_ABBREVIATIONS} miss mister madam sir dame lord lady doctor professor reverend father
  sister brother uncle aunt bishop archbishop cardinal pope rabbi imam sheikh ayatollah president senator congressman
  congresswoman representative governor mayor councillor chancellor premier minister secretary ambassador chairman
  chairwoman ceo cfo director judge justice general colonel major captain lieutenant sergeant admiral commander officer
  leader prophet detective inspector coach king queen prince princess emperor empress`);

/** Words that are capitalized only at the start of a sentence or in a heading. */
export const FUNCTION_WORDS =
  wordSet(`a an the this that these those there here i you he she it we they my your his her its
  our their who what which when where why how and but or so yet if as because although however then also not no all some
  in on at to of for from with by about after before is are was were be has have had do does did please`);

export const URL_START = /^(?:[Hh][Tt][Tt][Pp][Ss]?:\/\/|ftp:\/\/|[Ww]{3}\.)/;
