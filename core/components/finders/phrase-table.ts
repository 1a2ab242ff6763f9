// Finds the longest of many phrases at each place in a text.
//
// The text is cut into pieces, and each is hashed once. For each beginning of a phrase, a cell of two Bloom filters
// tells whether a phrase may end there, and which pieces may follow. So most words cost one read from memory, however
// many phrases there are, and only a likely match is looked up by its text.
import { FoldedText } from './folded-text.ts';

const SPACE = 32;
const PRIME = 0x01000193;

/** The stretches of a folded text between the places where a match may begin or end, without the spaces. */
class Pieces {
  begins = new Int32Array(0);
  ends = new Int32Array(0);
  hashes = new Int32Array(0);
  /** Room for a selection of the pieces. */
  starts = new Int32Array(0);
  count = 0;

  read({ units, cuts, length }: FoldedText): this {
    if (this.begins.length <= length) {
      [this.begins, this.ends, this.hashes, this.starts] = [0, 1, 2, 3].map(() => new Int32Array(units.length + 1));
    }
    const { begins, ends, hashes } = this;
    let count = 0;
    for (let at = 0; at < length; ) {
      const begin = at;
      let hash = PRIME;
      do hash = Math.imul(hash ^ units[at++], PRIME);
      while (cuts[at] < 0);
      if (units[begin] === SPACE || cuts[begin] < 0) continue;
      begins[count] = begin;
      ends[count] = at;
      hashes[count++] = hash;
    }
    this.count = count;
    return this;
  }
}

const extend = (hash: number, piece: number) => (Math.imul(hash ^ (hash >>> 13), 0x2c1b3c6d) + piece) | 0;

function bitsOf(hash: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return (1 << (mixed >>> 27)) | (1 << (mixed >>> 22)) | (1 << (mixed >>> 17));
}

export class PhraseTable {
  readonly #text: FoldedText;
  readonly #pieces = new Pieces();
  /** The positions in the list of the phrases that fold to each text. */
  readonly #phrases = new Map<string, number | number[]>();
  /** Pairs of words: the phrases that end in a cell, and the longer beginnings that go on from it. */
  readonly #cells: Int32Array;
  readonly #shift: number;
  #mostPieces = 0;

  constructor(phrases: string[], options: { ignoresCase: boolean; wholeWords: boolean }) {
    this.#text = new FoldedText(options);
    const size = Math.max(12, Math.ceil(Math.log2(options.wholeWords ? 2 * phrases.length : phrases.join('').length)));
    this.#cells = new Int32Array(2 << size);
    this.#shift = 32 - size;
    for (const [index, phrase] of phrases.entries()) this.#add(phrase, index);
  }

  /** Visits the matches from left to right. They do not overlap, and each is the longest that begins where it does. */
  forEachMatch(text: string, visit: (begin: number, end: number, phrases: number[]) => void): void {
    const { cuts } = this.#text.read(text);
    const { begins, ends, hashes, count } = this.#pieces.read(this.#text);
    const cells = this.#cells;
    let next = 0;
    for (const first of this.#likelyStarts()) {
      if (first < next) continue;
      let found: number | number[] | undefined;
      let last = first;
      for (let at = first, hash = hashes[at]; ; ) {
        const cell = this.#cellOf(hash);
        const phrases =
          bitsOf(hash) & ~cells[cell] ? undefined : this.#phrases.get(this.#text.slice(begins[first], ends[at]));
        if (phrases !== undefined) [found, last] = [phrases, at];
        if (++at === count) break;
        hash = extend(hash, hashes[at]);
        if (bitsOf(hash) & ~cells[cell + 1] || at - first >= this.#mostPieces) break;
      }
      if (found === undefined) continue;
      visit(cuts[begins[first]], cuts[ends[last]], typeof found === 'number' ? [found] : found);
      next = last + 1;
    }
  }

  /** The pieces at which a phrase may begin. The loop has no branch, so its reads from memory overlap. */
  #likelyStarts(): Int32Array {
    const { hashes, starts, count } = this.#pieces;
    const cells = this.#cells;
    let found = 0;
    for (let at = 0; at < count; at++) {
      const hash = hashes[at];
      const cell = this.#cellOf(hash);
      const mayEnd = Math.clz32(bitsOf(hash) & ~cells[cell]);
      const mayGoOn = Math.clz32(bitsOf(extend(hash, hashes[at + 1])) & ~cells[cell + 1]);
      starts[found] = at;
      // clz32 gives 32 only where no bit is missing.
      found += (mayEnd | mayGoOn) >>> 5;
    }
    return starts.subarray(0, found);
  }

  #cellOf(hash: number): number {
    return (Math.imul(hash, 0x9e3779b1) >>> this.#shift) << 1;
  }

  #add(phrase: string, index: number): void {
    const { begins, ends, hashes, count } = this.#pieces.read(this.#text.read(phrase));
    if (count === 0) return;
    this.#mostPieces = Math.max(this.#mostPieces, count);
    let hash = hashes[0];
    for (let at = 1; at < count; at++) {
      const cell = this.#cellOf(hash);
      hash = extend(hash, hashes[at]);
      this.#cells[cell + 1] |= bitsOf(hash);
    }
    this.#cells[this.#cellOf(hash)] |= bitsOf(hash);
    const key = this.#text.slice(begins[0], ends[count - 1]);
    const held = this.#phrases.get(key);
    if (typeof held === 'object') held.push(index);
    else this.#phrases.set(key, held === undefined ? index : [held, index]);
  }
}
