import { SpanlightError } from '../../errors.ts';
import { inMegabytes, LIMITS } from '../limits.ts';
import { borrow, giveBack } from '../spare-buffers.ts';
import { DOCUMENT, ELEMENT, INSTRUCTION, malformed, TEXT } from './cursor.ts';

const EMPTY = Buffer.alloc(0);

/** What follows the strings that are being passed. */
type Next = 'header' | 'node' | 'attribute count' | 'child count';

/** 0 unless an element without children starts there, and ends within the view. */
function endOfEmptyElement(view: DataView, start: number): number {
  const last = view.byteLength - 4;
  if (start >= last || view.getUint8(start) !== ELEMENT) return 0;
  let at = start + 5 + view.getUint32(start + 1);
  if (at > last) return 0;
  let strings = 2 * view.getUint32(at);
  for (at += 4; strings > 0 && at <= last; strings--) at += 4 + view.getUint32(at);
  return at <= last && view.getUint32(at) === 0 ? at + 4 : 0;
}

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

  /** Gives the messages that this chunk completes, to keep or to give back. After an error, the stream cannot be read on. */
  *push(chunk: Uint8Array): Generator<Buffer> {
    this.#append(chunk);
    while (this.#length > 0 && this.#scan()) {
      const message = this.#bytes.subarray(0, this.#at);
      const isLast = this.#at === this.#length;
      this.#bytes = isLast ? EMPTY : this.#bytes.subarray(this.#at);
      this.#length -= this.#at;
      this.#at = 0;
      this.#next = 'header';
      yield isLast ? message : Buffer.from(message);
    }
  }

  #append(chunk: Uint8Array): void {
    const needed = this.#length + chunk.length;
    if (needed > this.#bytes.length) {
      const larger = borrow(this.#length === 0 ? needed : Math.max(needed, Math.min(2 * needed, this.#mostBytes)));
      this.#bytes.copy(larger, 0, 0, this.#length);
      giveBack(this.#bytes);
      this.#bytes = larger;
    }
    this.#bytes.set(chunk, this.#length);
    this.#length = needed;
  }

  /** Tells whether the message is whole. */
  #scan(): boolean {
    const open = this.#open;
    const view = new DataView(this.#bytes.buffer, this.#bytes.byteOffset, Math.min(this.#length, this.#mostBytes));
    while (true) {
      for (; this.#strings > 0 && this.#has(4); this.#strings--) {
        const length = this.#count(1);
        this.#at += length;
      }
      if (this.#strings > 0) return false;
      if (this.#next === 'node') {
        if (open.length > 1 && open.length <= LIMITS.nesting) this.#passEmptyElements(view);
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

  /** Nearly all of a CAS is such elements. Those that have come whole need none of the steps that can be resumed. */
  #passEmptyElements(view: DataView): void {
    const last = this.#open.length - 1;
    let left = this.#open[last];
    for (; left > 0; left--) {
      const end = endOfEmptyElement(view, this.#at);
      if (end === 0) break;
      this.#at = end;
    }
    this.#open[last] = left;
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
