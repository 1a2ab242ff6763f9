import { ROW, STOP } from './automaton.ts';
import { tokenRules } from './token-rules.ts';
import { isBlank } from './whitespace.ts';

const { next, kinds } = tokenRules;
const START = tokenRules.state('start');
const BETWEEN_TOKENS = tokenRules.state('lineEnd');
const FIRST_JOINER = tokenRules.state('wordJoiner');
const BLANK_STATES = tokenRules.stateSet('space', 'carriageReturn', 'lineEnd');
const BLANK_KINDS = (['space', 'carriageReturn', 'lineBreak'] as const).map((name) => tokenRules.kind(name));
const IRREGULAR_KINDS = (['hardSpace', 'control', 'ignored'] as const).map((name) => tokenRules.kind(name));
const BLOCK = 4096;

/**
 * One step of a scan that never stops between tokens: the next state, plus how many offsets the place adds (the end
 * of a token, the begin of one, or both). It is STOP where the scan would have to go back, or to look at the text.
 */
function step(state: number, kind: number): number {
  if (state === STOP || kind === 0 || IRREGULAR_KINDS.includes(kind)) return STOP;
  const [wasBlank, isBlankNow] = [BLANK_STATES[state] === 1, BLANK_KINDS.includes(kind)];
  if (next[state + kind] !== STOP) return wasBlank === isBlankNow ? next[state + kind] : STOP;
  return state >= FIRST_JOINER ? STOP : next[START + kind] + Number(!wasBlank) + Number(!isBlankNow);
}

const STEPS = next.map((_, cell) => step(cell - (cell % ROW), cell % ROW));

function tokenEnd(text: string, begin: number): number {
  let state = START;
  let end = begin;
  for (let at = begin; at < text.length; ) {
    const codePoint = text.codePointAt(at) ?? 0;
    state = next[state + tokenRules.learn(codePoint)];
    if (state === STOP) break;
    at += codePoint > 0xffff ? 2 : 1;
    if (state < FIRST_JOINER) end = at;
  }
  return end;
}

/** Most texts are short, and making an array for each costs as much as filling it. */
const scratch = new Int32Array(16 * BLOCK);

class TokenScanner {
  private readonly text: string;
  private offsets = scratch;
  private count = 0;
  private state = BETWEEN_TOKENS;
  /** No rescan goes back before this place, so that a long stretch of white space is not read over and over. */
  private settled = 0;

  constructor(text: string) {
    this.text = text;
  }

  scan(): Int32Array {
    const { length } = this.text;
    for (let at = 0; at < length; ) {
      this.reserve(2 * BLOCK);
      const limit = Math.min(length, at + BLOCK);
      at = this.scanQuickly(at, limit);
      if (at < limit || at === length) at = this.rescanPast(Math.min(at, length - 1));
    }
    return this.offsets.subarray(0, this.count);
  }

  /** Has no branch that depends on where tokens end, which a processor could not predict. Gives the place it got to. */
  private scanQuickly(from: number, limit: number): number {
    const { text, offsets } = this;
    let { state, count } = this;
    let at = from;
    for (; at < limit; at++) {
      const cell = STEPS[state + kinds[text.charCodeAt(at)]];
      if (cell === STOP) break;
      offsets[count] = at;
      offsets[count + 1] = at;
      count += cell & 3;
      state = cell & ~3;
    }
    this.state = state;
    this.count = count;
    return at;
  }

  /** Goes back to the last offset that was found, and on from there token by token. Gives the place it got to. */
  private rescanPast(place: number): number {
    let begin = Math.max(this.settled, this.count === 0 ? 0 : this.offsets[this.count - 1]);
    this.count &= ~1;
    while (begin <= place) {
      const end = tokenEnd(this.text, begin);
      if (!isBlank(this.text, begin, end)) {
        this.reserve(2);
        this.offsets[this.count++] = begin;
        this.offsets[this.count++] = end;
      }
      begin = end;
    }
    this.state = BETWEEN_TOKENS;
    this.settled = begin;
    return begin;
  }

  private reserve(more: number): void {
    if (this.count + more <= this.offsets.length) return;
    const larger = new Int32Array(2 * this.offsets.length);
    larger.set(this.offsets);
    this.offsets = larger;
  }
}

/** The words, numbers and single symbols of a text, as begin and end offsets in turn. Valid until the next call. */
export const findTokens = (text: string): Int32Array => new TokenScanner(text).scan();
