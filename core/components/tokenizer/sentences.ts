import { Automaton, STOP } from './automaton.ts';
import { isBlank } from './whitespace.ts';

const KINDS = {
  period: /[.．]/,
  terminator: /[!?。！？]/,
  danda: /[\u0964\u0965]/,
  paragraph: /\u2029/,
  space: /[\t\n\f\r\u2028\p{Zs}]/u,
  quote: /["']/,
  closer: /[\p{Pe}\p{Pf}]/u,
  lowerCase: /\p{Ll}/u,
  letter: /\p{L}/u,
  digit: /[\p{N},]/u,
  ignored: /[\p{Mn}\p{Me}\p{Cf}]/u,
  opener: /./s,
};

const PUNCTUATION = /[.．!?。！？\u0964\u0965\u2029]/g;

const GO_ON = { digit: 'body', terminator: 'terminator', period: 'period', paragraph: 'complete' } as const;
const NEXT_SENTENCE = { letter: 'nextSentence', lowerCase: 'nextSentence' } as const;
const OPENERS = { opener: 'openers', danda: 'openers', quote: 'openers' } as const;
const ONE_OPENER = { opener: 'oneOpener', danda: 'oneOpener', quote: 'oneOpener' } as const;

// What follows a punctuation mark. These rules were worked out from what UIMA's example tokenizer gives, quirks included.
const RULES = {
  body: { ...GO_ON, danda: 'danda' },
  terminator: {
    ...GO_ON,
    digit: undefined,
    period: 'terminator',
    quote: 'terminator',
    closer: 'terminator',
    space: 'terminatorSpace',
  },
  terminatorSpace: { space: 'terminatorSpace', paragraph: 'complete' },
  danda: { space: 'danda' },
  complete: {},
  period: {
    ...GO_ON,
    ...OPENERS,
    letter: 'body',
    lowerCase: 'body',
    quote: 'periodQuote',
    closer: 'period',
    space: 'periodSpace',
  },
  periodQuote: {
    ...GO_ON,
    ...NEXT_SENTENCE,
    ...ONE_OPENER,
    quote: 'periodQuote',
    closer: 'period',
    space: 'periodSpace',
  },
  periodSpace: { ...GO_ON, ...NEXT_SENTENCE, ...OPENERS, lowerCase: 'body', closer: 'body', space: 'periodSpaces' },
  periodSpaces: { ...GO_ON, ...NEXT_SENTENCE, ...ONE_OPENER, closer: 'body', space: 'periodSpaces' },
  oneOpener: { ...NEXT_SENTENCE, ...OPENERS },
  openers: { ...GO_ON, ...NEXT_SENTENCE, ...OPENERS, closer: 'body', space: 'body' },
  nextSentence: {},
} as const;

const automaton = new Automaton<Exclude<keyof typeof KINDS, 'ignored'>, keyof typeof RULES>(KINDS, RULES);
const BODY = automaton.state('body');
const NEXT_SENTENCE_BEGINS = automaton.state('nextSentence');
const CAN_END = automaton.stateSet('body', 'terminator', 'terminatorSpace', 'danda', 'complete');
const ENDS_IF_ANOTHER_BEGINS = automaton.stateSet('period', 'periodQuote', 'periodSpace', 'periodSpaces');

class SentenceScanner {
  private readonly text: string;
  /** A scan from any period before this offset is known to settle nothing. Not repeating it keeps the time linear. */
  private undecidedBefore = 0;

  constructor(text: string) {
    this.text = text;
  }

  sentenceEnd(begin: number): number {
    const { text } = this;
    let state = BODY;
    let end = begin;
    let tentativeEnd = begin;
    let at = begin;
    while (at < text.length) {
      if (state === BODY) {
        PUNCTUATION.lastIndex = at;
        if (!PUNCTUATION.test(text)) return text.length;
        at = end = PUNCTUATION.lastIndex - 1;
        if (at < this.undecidedBefore && KINDS.period.test(text[at])) return Math.max(end, begin + 1);
      }
      const codePoint = text.codePointAt(at) ?? 0;
      state = automaton.next[state + automaton.learn(codePoint)];
      if (state === STOP) break;
      if (state === NEXT_SENTENCE_BEGINS) return tentativeEnd;
      at += codePoint > 0xffff ? 2 : 1;
      if (CAN_END[state]) end = at;
      if (ENDS_IF_ANOTHER_BEGINS[state]) tentativeEnd = at;
    }
    if (tentativeEnd === text.length) return tentativeEnd;
    if (at > end) this.undecidedBefore = at;
    return Math.max(end, begin + 1);
  }
}

/** The sentences of a text, each with the white space that follows it, as begin and end offsets in turn. */
export function findSentences(text: string): number[] {
  const scanner = new SentenceScanner(text);
  const sentences = [];
  for (let begin = 0; begin < text.length; ) {
    const end = scanner.sentenceEnd(begin);
    if (!isBlank(text, begin, end)) sentences.push(begin, end);
    begin = end;
  }
  return sentences;
}
