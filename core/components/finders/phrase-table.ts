// Finds the longest of many phrases at each place in a text.
//
// A hash rolls along the text. Wherever a match could end, two small bit sets tell whether some phrase may end there, and
// whether one may go on. So most words cost two lookups that stay in the processor's cache, however many phrases there
// are, and only a likely match is looked up by its text.
import { FoldedText } from './folded-text.ts';

const SPACE = 32;
const SEED = 0x811c9dc5 | 0;
const BITS_PER_HASH = 16;

const extend = (hash: number, unit: number) => Math.imul(hash ^ unit, 0x01000193);

/** A Bloom filter that keeps the three bits of a hash in one word. */
class HashFilter {
  readonly #words: Int32Array;
  readonly #shift: number;

  constructor(hashes: number[]) {
    const size = Math.max(8, Math.ceil(Math.log2((hashes.length * BITS_PER_HASH) / 32)));
    this.#words = new Int32Array(2 ** size);
    this.#shift = 32 - size;
    for (const hash of hashes) this.#words[this.#slot(hash)] |= this.#bits(hash);
  }

  mayHave(hash: number): boolean {
    const bits = this.#bits(hash);
    return (this.#words[this.#slot(hash)] & bits) === bits;
  }

  #slot(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> this.#shift;
  }

  #bits(hash: number): number {
    const mixed = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    return (1 << (mixed >>> 27)) | (1 << (mixed >>> 22)) | (1 << (mixed >>> 17));
  }
}

export class PhraseTable {
  readonly #text: FoldedText;
  /** The positions in the list of the phrases that fold to each text. */
  readonly #phrases = new Map<string, number | number[]>();
  readonly #whole: HashFilter;
  readonly #beginnings: HashFilter;

  constructor(phrases: string[], options: { ignoresCase: boolean; wholeWords: boolean }) {
    this.#text = new FoldedText(options);
    const whole: number[] = [];
    const beginnings: number[] = [];
    for (const [index, phrase] of phrases.entries()) {
      const { units, cuts, length } = this.#text.read(phrase);
      let hash = SEED;
      for (let at = 0; at < length; hash = extend(hash, units[at++]))
        if (at > 0 && cuts[at] >= 0) beginnings.push(hash);
      whole.push(hash);
      this.#add(this.#text.slice(0, length), index);
    }
    this.#whole = new HashFilter(whole);
    this.#beginnings = new HashFilter(beginnings);
  }

  /** Visits the matches from left to right. They do not overlap, and each is the longest that begins where it does. */
  forEachMatch(text: string, visit: (begin: number, end: number, phrases: number[]) => void): void {
    const { units, cuts, length } = this.#text.read(text);
    for (let from = 0; from < length; from++) {
      if (cuts[from] < 0 || units[from] === SPACE) continue;
      let found: number | number[] | undefined;
      let end = from;
      for (let at = from, hash = SEED; at < length; ) {
        hash = extend(hash, units[at++]);
        if (cuts[at] < 0) continue;
        const phrases = this.#whole.mayHave(hash) ? this.#phrases.get(this.#text.slice(from, at)) : undefined;
        if (phrases !== undefined) [found, end] = [phrases, at];
        if (!this.#beginnings.mayHave(hash)) break;
      }
      if (found === undefined) continue;
      visit(cuts[from], cuts[end], typeof found === 'number' ? [found] : found);
      from = end - 1;
    }
  }

  #add(key: string, index: number): void {
    const held = this.#phrases.get(key);
    if (typeof held === 'object') held.push(index);
    else this.#phrases.set(key, held === undefined ? index : [held, index]);
  }
}
