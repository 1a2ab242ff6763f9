/** Numbered phrases, found by their text. They lie in typed arrays, which are small and which no collector visits. */
export class PhraseSet {
  /** Open addressing. Each slot has a hash, and the number plus one of the last phrase with that text. */
  readonly #slots: Int32Array;
  readonly #shift: number;
  /** Where each phrase's text begins and ends in `#units`. */
  readonly #spans: Int32Array;
  /** The previous phrase with the same text, or -1. */
  readonly #previous: Int32Array;
  #units: Uint16Array;
  #length = 0;

  /** `length` is a guess at that of all the phrases together. */
  constructor(count: number, length: number) {
    const size = Math.max(4, Math.ceil(Math.log2(1.5 * count)));
    this.#slots = new Int32Array(2 << size);
    this.#shift = 32 - size;
    this.#spans = new Int32Array(2 * count);
    this.#previous = new Int32Array(count);
    this.#units = new Uint16Array(length);
  }

  add(phrase: number, hash: number, text: Uint16Array, begin: number, end: number): void {
    const slot = this.#slotOf(hash, text, begin, end);
    this.#previous[phrase] = this.#slots[slot + 1] - 1;
    this.#slots[slot] = hash;
    this.#slots[slot + 1] = phrase + 1;
    if (this.#length + end - begin > this.#units.length) {
      const grown = new Uint16Array(2 * (this.#length + end - begin));
      grown.set(this.#units);
      this.#units = grown;
    }
    this.#spans[2 * phrase] = this.#length;
    for (let at = begin; at < end; at++) this.#units[this.#length++] = text[at];
    this.#spans[2 * phrase + 1] = this.#length;
  }

  /** The last phrase with this text, or -1. */
  find(hash: number, text: Uint16Array, begin: number, end: number): number {
    return this.#slots[this.#slotOf(hash, text, begin, end) + 1] - 1;
  }

  /** All the phrases with the text of one that was found, in their order. */
  equalTo(found: number): number[] {
    const phrases = [found];
    for (let phrase = this.#previous[found]; phrase >= 0; phrase = this.#previous[phrase]) phrases.push(phrase);
    return phrases.reverse();
  }

  /** The slot that has the text, or else the free one where it belongs. */
  #slotOf(hash: number, text: Uint16Array, begin: number, end: number): number {
    const slots = this.#slots;
    let slot = (Math.imul(hash, 0x9e3779b1) >>> this.#shift) << 1;
    while (slots[slot + 1] !== 0 && !(slots[slot] === hash && this.#has(slots[slot + 1] - 1, text, begin, end))) {
      slot = (slot + 2) & (slots.length - 1);
    }
    return slot;
  }

  #has(phrase: number, text: Uint16Array, begin: number, end: number): boolean {
    const offset = this.#spans[2 * phrase] - begin;
    if (this.#spans[2 * phrase + 1] - offset !== end) return false;
    for (let at = begin; at < end; at++) if (this.#units[offset + at] !== text[at]) return false;
    return true;
  }
}
