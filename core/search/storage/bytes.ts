import { damaged } from './faults.ts';

const BLOCK = 128;
/** Fewer values than this take less room as varints than with a block's header. */
const PACKED_FROM = 4;
/** The widest value that one 32-bit read can fetch at any bit offset. */
const WIDEST_PACKED = 25;

/** Readers fetch four bytes at a time, so this many must follow the last one that counts. */
export const PADDING = 4;

export class ByteWriter {
  length = 0;
  #bytes = Buffer.allocUnsafeSlow(1 << 16);
  #view = new DataView(this.#bytes.buffer);

  /** Not copied: valid until the next write. */
  view(): Buffer {
    return this.#bytes.subarray(0, this.length);
  }

  #reserve(count: number): Buffer {
    if (this.length + count > this.#bytes.length) {
      const larger = Buffer.allocUnsafeSlow(Math.max(this.length + count, this.#bytes.length * 2));
      this.#bytes.copy(larger, 0, 0, this.length);
      this.#bytes = larger;
      this.#view = new DataView(larger.buffer);
    }
    return this.#bytes;
  }

  varint(value: number): void {
    const bytes = this.#reserve(5);
    let rest = value;
    for (; rest > 127; rest >>>= 7) bytes[this.length++] = rest | 128;
    bytes[this.length++] = rest;
  }

  /** Most terms' postings are a few bytes, for which a loop is quicker than a call to `Buffer.copy`. */
  copy(source: Buffer, from: number, to: number): void {
    const bytes = this.#reserve(to - from);
    if (to - from > 64) source.copy(bytes, this.length, from, to);
    else for (let at = from, shift = this.length - from; at < to; at++) bytes[at + shift] = source[at];
    this.length += to - from;
  }

  text(text: string): void {
    const size = Buffer.byteLength(text);
    this.varint(size);
    this.length += this.#reserve(size).write(text, this.length);
  }

  /** Writes non-negative integers in blocks, each with its least value and as few bits as the others need. */
  column(values: Int32Array, count: number): void {
    if (count < PACKED_FROM) for (let i = 0; i < count; i++) this.varint(values[i]);
    else for (let from = 0; from < count; from += BLOCK) this.#block(values, from, Math.min(count, from + BLOCK));
  }

  #block(values: Int32Array, from: number, to: number): void {
    let least = values[from];
    let most = least;
    for (let i = from + 1; i < to; i++) {
      const value = values[i];
      // Without branches, which real data would mispredict.
      least += (value - least) & ((value - least) >> 31);
      most -= (most - value) & ((most - value) >> 31);
    }
    const needed = 32 - Math.clz32(most - least);
    const width = needed > WIDEST_PACKED ? 32 : needed;
    this.varint(least);
    this.varint(width);
    if (width === 0) return;
    this.#reserve(4 * BLOCK + PADDING);
    const view = this.#view;
    let at = this.length;
    let pending = 0;
    let bits = 0;
    for (let i = from; i < to; i++) {
      pending |= (values[i] - least) << bits;
      view.setInt32(at, pending, true);
      const whole = (bits + width) >>> 3;
      at += whole;
      bits = (bits + width) & 7;
      // In two steps, because a shift by 32 does nothing.
      pending = ((pending >>> (4 * whole)) >>> (4 * whole)) | 0;
    }
    this.length = at + Math.sign(bits);
  }
}

export class ByteReader {
  at = 0;
  readonly #bytes: Buffer;
  readonly #view: DataView;
  readonly file: string;

  /** The buffer's memory must go on for `PADDING` bytes past its end. */
  constructor(bytes: Buffer, file: string) {
    this.file = file;
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length + PADDING);
  }

  varint(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.#bytes[this.at++];
      value |= (byte & 127) << shift;
      if (byte > 127) continue;
      if (value < 0 || byte === undefined) throw damaged(this.file, 'a number is cut off or too large');
      return value;
    }
  }

  text(): string {
    const size = this.varint();
    this.#need(size);
    this.at += size;
    return this.#bytes.toString('utf8', this.at - size, this.at);
  }

  /** Reads `count` values into a new array, after `start` zeros. */
  column(count: number, start = 0): Int32Array {
    // A block takes two bytes or more, so a wrong count is known before memory is taken for it.
    this.#need((2 * count) / BLOCK);
    const end = start + count;
    const values = new Int32Array(end);
    if (count < PACKED_FROM) for (let i = start; i < end; i++) values[i] = this.varint();
    else for (let from = start; from < end; from += BLOCK) this.#block(values, from, Math.min(end, from + BLOCK));
    return values;
  }

  #block(values: Int32Array, from: number, to: number): void {
    const least = this.varint();
    const width = this.varint();
    if (width > 32) throw damaged(this.file, 'a column has more than 32 bits');
    this.#need(((to - from) * width) / 8);
    const mask = width === 32 ? -1 : (1 << width) - 1;
    const view = this.#view;
    const { at } = this;
    let bit = 0;
    for (let i = from; i < to; i++, bit += width) {
      values[i] = least + ((view.getInt32(at + (bit >>> 3), true) >>> (bit & 7)) & mask);
    }
    this.at = at + ((bit + 7) >>> 3);
  }

  #need(bytes: number): void {
    if (bytes < 0 || this.at + bytes > this.#bytes.length) throw damaged(this.file, 'a part is shorter than it claims');
  }
}
