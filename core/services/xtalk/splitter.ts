import { SpanlightError } from '../../errors.ts';
import { inMegabytes, LIMITS } from '../limits.ts';
import { DOCUMENT, ELEMENT, INSTRUCTION, malformed, TEXT } from './cursor.ts';

const EMPTY = Buffer.alloc(0);

/** What follows the strings that are being passed. */
type Next = 'header' | 'node' | 'attribute count' | 'child count';

/** Cuts a stream into messages. XTalk has no length in front, so the end of a message shows only in its structure. */
export class Splitter {
  readonly #mostBytes: number;
  #bytes: Buffer = EMPTY;
  #length = 0;
  /** How far the structure is checked. It is ahead of `#length` while a string's bytes are still to come. */
  #at = 0;
  #next: Next = 'header';
  #strings = 0;
  #roots = 0;
  /** How many more children the document and each open element have. */
  readonly #open: number[] = [];

  constructor(mostBytes: number) {
    this.#mostBytes = mostBytes;
  }

  /** The bytes of the message that is not whole yet. */
  get pending(): number {
    return this.#length;
  }

  /** Gives the messages that this chunk completes. After an error, the stream cannot be read on. */
  *push(chunk: Buffer): Generator<Buffer> {
    this.#append(chunk);
    while (this.#length > 0 && this.#scan()) {
      const message = this.#bytes.subarray(0, this.#at);
      this.#bytes = this.#at < this.#length ? this.#bytes.subarray(this.#at, this.#length) : EMPTY;
      this.#length = this.#bytes.length;
      this.#at = 0;
      this.#next = 'header';
      yield message;
    }
  }

  #append(chunk: Buffer): void {
    const needed = this.#length + chunk.length;
    if (this.#length === 0) {
      this.#bytes = chunk;
    } else {
      if (needed > this.#bytes.length) {
        const larger = Buffer.allocUnsafeSlow(Math.max(needed, Math.min(2 * needed, this.#mostBytes)));
        this.#bytes.copy(larger, 0, 0, this.#length);
        this.#bytes = larger;
      }
      chunk.copy(this.#bytes, this.#length);
    }
    this.#length = needed;
  }

  /** Tells whether the message is whole. */
  #scan(): boolean {
    const open = this.#open;
    while (true) {
      for (; this.#strings > 0 && this.#has(4); this.#strings--) {
        const length = this.#count(1);
        this.#at += length;
      }
      if (this.#strings > 0) return false;
      if (this.#next === 'node') {
        while (open.length > 0 && open[open.length - 1] === 0) open.pop();
        if (open.length === 0 && this.#roots !== 1) throw malformed('it must have one root element');
        if (open.length === 0) return this.#has(0);
        if (!this.#has(1)) return false;
        this.#node(this.#bytes[this.#at++]);
      } else if (!(this.#next === 'header' ? this.#header() : this.#list())) {
        return false;
      }
    }
  }

  #header(): boolean {
    if (this.#bytes[0] !== DOCUMENT || (this.#has(2) && this.#bytes[1] !== 0)) throw malformed('it is not XTalk');
    if (!this.#has(6)) return false;
    this.#at = 2;
    this.#roots = 0;
    this.#open.push(this.#count(5));
    this.#next = 'node';
    return true;
  }

  #node(marker: number): void {
    const open = this.#open;
    open[open.length - 1]--;
    this.#strings = marker === INSTRUCTION ? 2 : 1;
    if (marker === ELEMENT) {
      this.#next = 'attribute count';
      if (open.length === 1) this.#roots++;
      if (open.length > LIMITS.nesting)
        throw new SpanlightError('limit-exceeded', `a message can be nested ${LIMITS.nesting} deep at most.`);
    } else if (marker !== INSTRUCTION && (marker !== TEXT || open.length === 1)) {
      throw malformed(`the byte ${marker} at offset ${this.#at - 1} starts no node`);
    }
  }

  #list(): boolean {
    if (!this.#has(4)) return false;
    if (this.#next === 'attribute count') {
      this.#strings = 2 * this.#count(8);
      this.#next = 'child count';
    } else {
      this.#open.push(this.#count(5));
      this.#next = 'node';
    }
    return true;
  }

  #has(bytes: number): boolean {
    return this.#at + bytes <= this.#length;
  }

  /** A count of items that take at least `size` bytes each, so a false one is refused before its items come. */
  #count(size: number): number {
    const bytes = this.#bytes;
    const at = this.#at;
    const count = ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) >>> 0;
    this.#at = at + 4;
    if (at + 4 + count * size <= this.#mostBytes) return count;
    throw new SpanlightError('limit-exceeded', `a message can have ${inMegabytes(this.#mostBytes)} at most.`);
  }
}
