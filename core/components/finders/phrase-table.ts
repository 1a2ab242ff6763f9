// Finds the longest of many phrases at each place in a text.
//
// The text is cut into pieces, and each is hashed once. What slows a large dictionary is waiting for memory, so each
// piece is first put to a Bloom filter of 12 bits a phrase, which stays in the processor's cache. It tells whether
// the piece is a phrase, or begins one together with the next piece. Only those that pass reach the larger tables.
import { BloomFilter } from './bloom-filter.ts';
import { FoldedText } from './folded-text.ts';
import { PhraseSet } from './phrase-set.ts';

const SPACE = 32;
const PRIME = 0x01000193;

/** The stretches of a folded text between the places where a match may begin or end, without the spaces. */
class Pieces {
  begins = new Int32Array(0);
  ends = new Int32Array(0);
  hashes = new Int32Array(0);
  count = 0;

  read({ units, cuts, length }: FoldedText): this {
    if (this.begins.length <= length) {
      [this.begins, this.ends, this.hashes] = [0, 1, 2].map(() => new Int32Array(units.length + 1));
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

export class PhraseTable {
  readonly #text: FoldedText;
  readonly #pieces = new Pieces();
  readonly #phrases: PhraseSet;
  /** The phrases of one piece, and the first two pieces of the others. */
  readonly #openings: BloomFilter;
  /** Every beginning of a phrase, the whole phrase included, but not the first piece of several. */
  readonly #beginnings: BloomFilter;
  /** Room for the pieces that pass the first filter, and for the hashes by which they did. */
  #starts = new Int32Array(0);
  #keys = new Int32Array(0);
  #mostPieces = 0;

  constructor(phrases: string[], options: { ignoresCase: boolean; wholeWords: boolean }) {
    this.#text = new FoldedText(options);
    const length = phrases.reduce((sum, phrase) => sum + phrase.length, 0);
    this.#phrases = new PhraseSet(phrases.length, length);
    this.#openings = new BloomFilter(1.5 * phrases.length);
    this.#beginnings = new BloomFilter(options.wholeWords ? length / 2 : 2 * length);
    for (const [index, phrase] of phrases.entries()) this.#add(phrase, index);
  }

  /** Visits the matches from left to right. They do not overlap, and each is the longest that begins where it does. */
  forEachMatch(text: string, visit: (begin: number, end: number, phrases: number[]) => void): void {
    const { cuts, units } = this.#text.read(text);
    const { begins, ends, hashes, count } = this.#pieces.read(this.#text);
    const beginnings = this.#beginnings;
    let next = 0;
    for (const first of this.#likelyStarts()) {
      if (first < next) continue;
      let found = -1;
      const limit = Math.min(count, first + this.#mostPieces);
      for (let at = first, hash = hashes[at]; at < limit; hash = extend(hash, hashes[++at])) {
        const mayBegin = beginnings.test(hash);
        if (!mayBegin && at > first) break;
        const phrase = mayBegin ? this.#phrases.find(hash, units, begins[first], ends[at]) : -1;
        if (phrase >= 0) [found, next] = [phrase, at + 1];
      }
      if (found >= 0) visit(cuts[begins[first]], cuts[ends[next - 1]], this.#phrases.equalTo(found));
    }
  }

  /** The pieces at which a phrase may begin. The loops have no branches, so their reads from memory overlap. */
  #likelyStarts(): Int32Array {
    const { hashes, count } = this.#pieces;
    if (this.#starts.length <= 2 * count) [this.#starts, this.#keys] = [0, 1].map(() => new Int32Array(3 * count + 1));
    const [starts, keys, openings, beginnings] = [this.#starts, this.#keys, this.#openings, this.#beginnings];
    keys[0] = openings.prefetch(hashes, count);
    let passed = 0;
    for (let at = 0; at < count; at++) {
      const hash = hashes[at];
      const pair = extend(hash, hashes[at + 1]);
      const line = openings.lineOf(hash);
      starts[passed] = at;
      keys[passed] = hash;
      passed += openings.test(hash, line);
      starts[passed] = at;
      keys[passed] = pair;
      passed += openings.test(pair, line);
    }
    let kept = 0;
    for (let i = 0; i < passed; i++) {
      starts[kept] = starts[i];
      kept += beginnings.test(keys[i]);
    }
    return starts.subarray(0, kept);
  }

  #add(phrase: string, index: number): void {
    const { begins, ends, hashes, count } = this.#pieces.read(this.#text.read(phrase));
    if (count === 0) return;
    this.#mostPieces = Math.max(this.#mostPieces, count);
    let hash = hashes[0];
    this.#openings.add(count === 1 ? hash : extend(hash, hashes[1]), this.#openings.lineOf(hash));
    for (let at = 0; at < count; at++) {
      if (at > 0) hash = extend(hash, hashes[at]);
      if (at > 0 || count === 1) this.#beginnings.add(hash);
    }
    this.#phrases.add(index, hash, this.#text.units, begins[0], ends[count - 1]);
  }
}
