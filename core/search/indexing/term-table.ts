import { IntList } from '../../cas/int-list.ts';
import { fold } from '../text/fold.ts';

/** Stands for a text that folds to nothing, such as a space. */
export const NO_TERM = -1;

// The hash of up to four ASCII characters is the number that they spell in this base, so it needs no second look.
const BASE = 131;
const SHORT = 4;
const INEXACT = 1 << 30;
/** The base for all other terms. With a fixed one, a document could be made of words that all have one hash. */
const SECRET = (Math.random() * INEXACT) | 0x10001;

/** Numbers the distinct folded terms. ASCII text is folded and looked up in place, with no string made for it. */
export class TermTable {
  #characters = new Uint16Array(1 << 16);
  /** Where each term begins in `#characters`, and then where the next will. */
  readonly #starts = new IntList();
  /** Pairs of a hash and a term's number plus 1. */
  #slots = new Int32Array(1 << 12);
  readonly #unusual = new Map<string, number>();

  constructor() {
    this.#starts.push(0);
  }

  get size(): number {
    return this.#starts.length - 1;
  }

  /** The number of the term for a stretch of text. */
  intern(text: string, begin: number, end: number): number {
    const start = this.#reserve(end - begin);
    const characters = this.#characters;
    const base = end - begin > SHORT ? SECRET : BASE;
    let hash = 0;
    for (let at = begin; at < end; at++) {
      let code = text.charCodeAt(at);
      if (code <= 32 || code >= 127) return this.#internUnusual(text.slice(begin, end));
      if (code >= 65 && code <= 90) code += 32;
      characters[start + at - begin] = code;
      hash = (Math.imul(hash, base) + code) | 0;
    }
    return this.#find(end - begin > SHORT ? hash | INEXACT : hash, start, end - begin);
  }

  firstCharacter(term: number): number {
    return this.#characters[this.#starts.items[term]];
  }

  lastCharacter(term: number): number {
    return this.#characters[this.#starts.items[term + 1] - 1];
  }

  inOrder(visit: (text: string, term: number) => void): void {
    const characters = this.#characters;
    const starts = this.#starts.items;
    const text = Buffer.from(characters.buffer, 0, 2 * starts[this.size]).toString('utf16le');
    const compare = (a: number, b: number) => {
      let i = starts[a];
      let j = starts[b];
      for (; i < starts[a + 1] && j < starts[b + 1]; i++, j++) {
        if (characters[i] !== characters[j]) return characters[i] - characters[j];
      }
      return starts[a + 1] - i - (starts[b + 1] - j);
    };
    // The first three characters as one number settle most comparisons, without a look at the others.
    const heads = new Float64Array(this.size);
    for (let term = 0; term < heads.length; term++) {
      for (let at = starts[term]; at < starts[term] + 3; at++)
        heads[term] = heads[term] * 0x10000 + (at < starts[term + 1] ? characters[at] : 0);
    }
    for (const term of [...heads.keys()].sort((a, b) =>
      heads[a] === heads[b] ? compare(a, b) : heads[a] < heads[b] ? -1 : 1,
    )) {
      visit(text.slice(starts[term], starts[term + 1]), term);
    }
  }

  #internUnusual(text: string): number {
    const known = this.#unusual.get(text);
    if (known !== undefined) return known;
    const folded = fold(text);
    const start = this.#reserve(folded.length);
    const isExact = folded.length <= SHORT && /^[ -~]*$/.test(folded);
    const base = isExact ? BASE : SECRET;
    let hash = 0;
    for (let at = 0; at < folded.length; at++) {
      this.#characters[start + at] = folded.charCodeAt(at);
      hash = (Math.imul(hash, base) + folded.charCodeAt(at)) | 0;
    }
    const term = this.#find(isExact ? hash : hash | INEXACT, start, folded.length);
    // A longer slice would point into its document's text, and keep it in memory.
    if (text.length < 13) this.#unusual.set(text, term);
    return term;
  }

  /** Makes room after the last term, and gives the place. */
  #reserve(length: number): number {
    const start = this.#starts.items[this.#starts.length - 1];
    if (start + length > this.#characters.length) {
      const larger = new Uint16Array(2 * (start + length));
      larger.set(this.#characters);
      this.#characters = larger;
    }
    return start;
  }

  /** Looks up the characters that lie after the last term, and keeps them as a new term if they are one. */
  #find(hash: number, start: number, length: number): number {
    if (length === 0) return NO_TERM;
    const slots = this.#slots;
    const characters = this.#characters;
    const starts = this.#starts.items;
    let slot = firstSlot(hash, slots);
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & (slots.length - 1)) {
      const term = slots[slot + 1] - 1;
      if (slots[slot] !== hash) continue;
      if ((hash & INEXACT) === 0) return term;
      if (starts[term + 1] - starts[term] !== length) continue;
      let same = 0;
      for (const known = starts[term]; same < length && characters[known + same] === characters[start + same]; ) same++;
      if (same === length) return term;
    }
    this.#starts.push(start + length);
    slots[slot] = hash;
    slots[slot + 1] = this.size;
    if (4 * this.size > slots.length) this.#slots = rehashed(slots);
    return this.size - 1;
  }
}

function firstSlot(hash: number, slots: Int32Array): number {
  return (Math.imul(hash ^ SECRET, 0x9e3779b1) >>> (Math.clz32(slots.length) + 2)) << 1;
}

function rehashed(slots: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * slots.length);
  for (let from = 0; from < slots.length; from += 2) {
    if (slots[from + 1] === 0) continue;
    let slot = firstSlot(slots[from], larger);
    while (larger[slot + 1] !== 0) slot = (slot + 2) & (larger.length - 1);
    larger[slot] = slots[from];
    larger[slot + 1] = slots[from + 1];
  }
  return larger;
}
