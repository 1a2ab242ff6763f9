// wink-nlp's English model, applied to tokens that are already cut. Its own tokenizer gives no offsets.
import english from 'wink-eng-lite-web-model';
import winkNLP, { type ItsFunction, type WinkMethods } from 'wink-nlp';
import { isCapitalized, URL_START } from './words.ts';

interface Reading {
  /** A Universal Dependencies part of speech. */
  pos: string;
  lemma: string;
}

/** What the model is shown in place of a token, and the part of speech where the token's shape decides it. */
interface Form {
  shown: string;
  pos?: string;
  /** Whether the model's lemma would be that of another word. */
  isStandIn?: boolean;
}

/** The model keeps every word that it sees, and has room for a million. It starts anew long before that. */
const MOST_FORMS = 200_000;

// This loader encodes its data once more on each call, until the string is too long.
const patterns = (english.metaCER as () => unknown)();

let nlp: WinkMethods | undefined;
const forms = new Map<string, Form>();
const commonWords = new Map<string, boolean>();

function model(): WinkMethods {
  if (!nlp || forms.size + commonWords.size > MOST_FORMS) {
    nlp = winkNLP({ ...english, metaCER: () => patterns }, ['pos']);
    forms.clear();
    commonWords.clear();
  }
  return nlp;
}

function standIn(token: string): Form {
  if (/^\p{N}/u.test(token)) return { shown: '7', pos: /\d(st|nd|rd|th)$/.test(token) ? 'ADJ' : 'NUM' };
  if (/^[^\p{L}]/u.test(token)) return { shown: ',', pos: /^(?![%#@&])\p{P}/u.test(token) ? 'PUNCT' : 'SYM' };
  if (!/^\p{sc=Latin}/u.test(token) || token.includes('@') || URL_START.test(token)) return { shown: 'zorb', pos: 'X' };
  return { shown: isCapitalized(token) ? 'Zorb' : 'zorb' };
}

function formOf(token: string): Form {
  let form = forms.get(token);
  if (!form) {
    // The copy lets go of the document that the token is a slice of.
    const key = [...token].join('');
    const plain = key
      .normalize('NFKC')
      .replace(/’/g, "'")
      .replace(/\p{Cf}/gu, '');
    const isKnown = /^(?:[a-z]{1,40}\.?|n't|'[a-z]{1,2}|[.,;:!?"'()$&-])$/i.test(plain);
    form = isKnown ? { shown: plain } : { ...standIn(plain), isStandIn: true };
    forms.set(key, form);
  }
  return form;
}

const IRREGULAR = new Map([
  ['wo', 'will'],
  ['sha', 'shall'],
]);

function lemmaOf(token: string, pos: string, lemma: string | undefined): string {
  // Without its period, "Mr." is also found as "Mr".
  const own = /^\p{L}+\.$/u.test(token) ? token.slice(0, -1) : token;
  if (pos === 'PROPN' || pos === 'X' || token === 'I') return own;
  return own === token && lemma ? (IRREGULAR.get(lemma) ?? lemma.toLowerCase()) : own.toLowerCase();
}

/** One reading for each token. */
export function read(tokens: string[]): Reading[] {
  const { readDoc, its } = model();
  const shown = tokens.map(formOf);
  const pieces = readDoc(` ${shown.map((form) => form.shown).join(' ')}`).tokens();
  const [spaces, tags, lemmas] = [its.precedingSpaces, its.pos, its.lemma].map((property) =>
    pieces.out(property as ItsFunction<string>),
  );
  let piece = 0;
  return shown.map(({ pos: fixed, isStandIn }, index) => {
    // The model cuts some tokens further, as "cannot". The first piece speaks for them.
    const first = piece++;
    while (spaces[piece] === '') piece++;
    const pos = fixed ?? tags[first];
    return { pos, lemma: lemmaOf(tokens[index], pos, isStandIn || piece > first + 1 ? undefined : lemmas[first]) };
  });
}

/** Whether a word in lower case is an ordinary one, which a capital letter alone does not make a name. */
export function isCommonWord(word: string): boolean {
  let isCommon = commonWords.get(word);
  if (isCommon === undefined) {
    const { readDoc, its } = model();
    const { shown, isStandIn } = formOf(word);
    const document = readDoc(shown);
    isCommon = !isStandIn && !document.isOOV(shown) && document.tokens().itemAt(0).out(its.pos) !== 'PROPN';
    commonWords.set([...word].join(''), isCommon);
  }
  return isCommon;
}
