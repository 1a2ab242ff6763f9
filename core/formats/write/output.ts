import { writeFileSync, writeSync } from 'node:fs';
import { SpanlightError } from '../../errors.ts';

const INITIAL_SIZE = 1 << 20;
const MOST_BYTES = 2 ** 31 - 1;

/** A fixed piece of output, cut into words of eight bytes that are copied one at a time. */
export class Template {
  /** As doubles, the widest values that need no allocation. No UTF-8 text has the bits of a NaN, which could change. */
  readonly words: Float64Array;
  readonly length: number;

  constructor(text: string | Buffer) {
    const bytes = typeof text === 'string' ? Buffer.from(text) : text;
    const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 8) * 8);
    this.words = Float64Array.from({ length: padded.length / 8 }, (_, word) => padded.readDoubleLE(word * 8));
    this.length = bytes.length;
  }
}

/** Returns the position after the template. It may write up to seven bytes beyond that. */
export function putTemplate(view: DataView, at: number, { words, length }: Template): number {
  for (let word = 0; word < words.length; word++) view.setFloat64(at + word * 8, words[word], true);
  return at + length;
}

/** The four digits of each number below 10,000, the first in the lowest byte. */
const DIGITS = new Int32Array(10_000);
for (let n = 0; n < DIGITS.length; n++)
  DIGITS[n] = 0x30303030 | (n / 1000) | (((n / 100) % 10) << 8) | (((n / 10) % 10) << 16) | ((n % 10) << 24);

/** The same without leading zeros, and how many digits are left. */
const DIGIT_COUNTS = Uint8Array.from(DIGITS, (_, n) => (n >= 1000 ? 4 : n >= 100 ? 3 : n >= 10 ? 2 : 1));
const LEADING_DIGITS = DIGITS.map((digits, n) => digits >> (32 - 8 * DIGIT_COUNTS[n]));

function putLargeInteger(view: DataView, at: number, value: number): number {
  if (value < 0 || value >= 100_000_000) {
    const digits = String(value);
    for (let i = 0; i < digits.length; i++) view.setUint8(at + i, digits.charCodeAt(i));
    return at + digits.length;
  }
  const high = (value / 10_000) | 0;
  view.setInt32(at, LEADING_DIGITS[high], true);
  view.setInt32(at + DIGIT_COUNTS[high], DIGITS[value - high * 10_000], true);
  return at + DIGIT_COUNTS[high] + 4;
}

/** Returns the position after the digits of a 32-bit integer. It writes at most 11 bytes. */
export function putInteger(view: DataView, at: number, value: number): number {
  if (value >>> 0 >= 10_000) return putLargeInteger(view, at, value);
  view.setInt32(at, LEADING_DIGITS[value], true);
  return at + DIGIT_COUNTS[value];
}

/** A buffer that serves one document after another. When it is full, it spills into a file if it has one, or grows. */
export class Output {
  bytes = Buffer.allocUnsafeSlow(0);
  view = new DataView(this.bytes.buffer);
  length = 0;
  #descriptor: number | undefined;
  #spilled = 0;

  /** Begins a document, for an open file or for `content`. */
  start(descriptor?: number): void {
    this.length = 0;
    this.#spilled = 0;
    this.#descriptor = descriptor;
  }

  /** Makes room for `count` more bytes. This may change `bytes`, `view` and `length`. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    this.spill();
    if (this.length + count > this.bytes.length) this.#grow(this.length + count);
  }

  spill(): void {
    if (this.#descriptor === undefined) return;
    writeFileSync(this.#descriptor, this.content());
    this.#spilled += this.length;
    this.length = 0;
  }

  /** Changes one byte of what was written. */
  patch(position: number, byte: number): void {
    if (this.#descriptor === undefined || position >= this.#spilled) this.bytes[position - this.#spilled] = byte;
    else writeSync(this.#descriptor, Uint8Array.of(byte), 0, 1, position);
  }

  /** Appends text that needs no escaping. */
  write(text: string): void {
    this.reserve(text.length < 4096 ? text.length * 3 : Buffer.byteLength(text));
    this.length += this.bytes.write(text, this.length);
  }

  template(template: Template): void {
    this.reserve(template.length + 8);
    this.length = putTemplate(this.view, this.length, template);
  }

  integer(value: number): void {
    this.reserve(11);
    this.length = putInteger(this.view, this.length, value);
  }

  /** Valid until the next write. */
  content(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  #grow(needed: number): void {
    if (needed > MOST_BYTES)
      throw new SpanlightError('limit-exceeded', 'the CAS takes more than 2 GB, which only a plain file can hold.');
    const larger = Buffer.allocUnsafeSlow(Math.min(MOST_BYTES, Math.max(INITIAL_SIZE, needed, this.bytes.length * 2)));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}
