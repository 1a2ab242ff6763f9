import { Automaton, STOP } from './automaton.ts';
import { SpanList } from './span-list.ts';
import { isBlank } from './whitespace.ts';

const KINDS = {
  kanji: /[\u3005\u4e00-\u9fa5\uf900-\ufa2d]/,
  hiragana: /[\u3041-\u3094\u309d\u309e]/,
  katakana: /[\u30a1-\u30fa\u30fd\u30fe]/,
  kanaSign: /[\u309b\u309c\u30fb\u30fc]/,
  kanaMark: /\u3099|\u309a/,
  letter: /[\p{L}\p{Mc}]/u,
  digit: /\p{N}/u,
  mark: /[\p{Mn}\p{Me}]/u,
  space: /[\t\p{Zs}]/u,
  carriageReturn: /\r/,
  lineBreak: /[\n\f\u2028\u2029]/,
  period: /\./,
  quote: /["']/,
  comma: /[,\u066b]/,
  hyphen: /[\p{Pd}\p{Pc}\u2027]/u,
  softHyphen: /\u00ad/,
  danda: /[\u0964\u0965]/,
  numberSuffix: /[%&¢\u066a‰‱]/,
  numberPrefix: /[#\p{Sc}]/u,
  ignored: /\p{Cf}/u,
  control: /\p{Cc}/u,
  other: /./s,
};

const MARKS = { mark: 'symbol', kanaMark: 'symbol' } as const;
const KATAKANA = { katakana: 'katakana', kanaSign: 'katakana', kanaMark: 'katakana' } as const;
const HIRAGANA = { hiragana: 'hiragana', kanaSign: 'hiragana', kanaMark: 'hiragana' } as const;
const KANA = { katakana: 'katakana', hiragana: 'hiragana', kanaSign: 'kana', kanaMark: 'kana' } as const;

// A token is the longest text that these rules take. They were worked out from what UIMA's example tokenizer gives.
const RULES = {
  start: {
    letter: 'word',
    digit: 'number',
    period: 'numberPrefix',
    numberPrefix: 'numberPrefix',
    space: 'space',
    carriageReturn: 'carriageReturn',
    kanji: 'oneKanji',
    hiragana: 'oneHiragana',
    katakana: 'oneKatakana',
    kanaSign: 'oneKanaSign',
    kanaMark: 'kana',
    quote: 'symbol',
    comma: 'symbol',
    hyphen: 'symbol',
    danda: 'symbol',
    numberSuffix: 'symbol',
    other: 'symbol',
    lineBreak: 'complete',
    softHyphen: 'complete',
    control: 'complete',
    mark: 'complete',
  },
  word: {
    letter: 'word',
    mark: 'word',
    kanaMark: 'word',
    digit: 'number',
    danda: 'wordDanda',
    period: 'wordJoiner',
    quote: 'wordJoiner',
    hyphen: 'wordJoiner',
    softHyphen: 'wordJoiner',
  },
  wordDanda: { digit: 'number' },
  number: {
    digit: 'number',
    mark: 'number',
    kanaMark: 'number',
    letter: 'word',
    numberSuffix: 'complete',
    period: 'numberJoiner',
    quote: 'numberJoiner',
    comma: 'numberJoiner',
  },
  numberPrefix: { ...MARKS, digit: 'number' },
  space: { space: 'space', mark: 'space', kanaMark: 'space', carriageReturn: 'carriageReturn', lineBreak: 'complete' },
  carriageReturn: { lineBreak: 'complete' },
  symbol: MARKS,
  oneKanji: { ...MARKS, kanji: 'kanji' },
  kanji: { kanji: 'kanji' },
  oneHiragana: { ...HIRAGANA, mark: 'symbol', kanaMark: 'oneHiragana' },
  hiragana: HIRAGANA,
  oneKatakana: { ...KATAKANA, mark: 'symbol', kanaMark: 'oneKatakana' },
  katakana: KATAKANA,
  oneKanaSign: { ...KANA, mark: 'symbol', kanaMark: 'oneKanaSign' },
  kana: KANA,
  complete: {},
  // A token cannot end in these two states, which come last so that one comparison tells them apart.
  wordJoiner: { letter: 'word' },
  numberJoiner: { digit: 'number' },
} as const;

const automaton = new Automaton<Exclude<keyof typeof KINDS, 'ignored'>, keyof typeof RULES>(KINDS, RULES);
const { next, kinds } = automaton;
const START = automaton.state('start');
const FIRST_JOINER = automaton.state('wordJoiner');
const CHARACTERS_PER_TOKEN = 4;

function tokenEnd(text: string, begin: number): number {
  let state = START;
  let end = begin;
  for (let at = begin; at < text.length; ) {
    let kind = kinds[text.charCodeAt(at++)];
    if (kind === 0) {
      const codePoint = text.codePointAt(at - 1) ?? 0;
      kind = automaton.learn(codePoint);
      if (codePoint > 0xffff) at++;
    }
    state = next[state + kind];
    if (state === STOP) break;
    if (state < FIRST_JOINER) end = at;
  }
  return end;
}

/** The words, numbers and single symbols of a text, as begin and end offsets in turn. */
export function findTokens(text: string): Int32Array {
  const tokens = new SpanList(Math.ceil(text.length / CHARACTERS_PER_TOKEN));
  for (let begin = 0; begin < text.length; ) {
    const end = tokenEnd(text, begin);
    if (!isBlank(text, begin, end)) tokens.add(begin, end);
    begin = end;
  }
  return tokens.toArray();
}
