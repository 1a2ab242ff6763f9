// A message is its length in bytes and then its fields, whose order both sides know. All is little-endian. A number is
// 4 bytes. A list is its length and its items. A text is a list of UTF-16 units, so any string survives; null is -1.
import { SpanlightError } from '../../errors.ts';

const MOST_MESSAGE_BYTES = 2 ** 30;

export class MessageWriter {
  #bytes = Buffer.allocUnsafe(4096);
  #length = 4;

  int(value: number | boolean): this {
    const at = this.#reserve(4);
    this.#bytes.writeInt32LE(Number(value), at);
    return this;
  }

  bytes(values: Uint8Array): this {
    const at = this.int(values.length).#reserve(values.length);
    this.#bytes.set(values, at);
    return this;
  }

  ints(values: Int32Array): this {
    const at = this.int(values.length).#reserve(values.byteLength);
    this.#bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), at);
    return this;
  }

  string(text: string | null | undefined): this {
    if (typeof text !== 'string') return this.int(-1);
    const at = this.int(text.length).#reserve(2 * text.length);
    this.#bytes.write(text, at, 'utf16le');
    return this;
  }

  list<Item>(items: readonly Item[], write: (item: Item) => void): this {
    this.int(items.length);
    for (const item of items) write(item);
    return this;
  }

  strings(texts: readonly (string | null)[]): this {
    return this.list(texts, (text) => this.string(text));
  }

  finish(): Buffer {
    this.#bytes.writeInt32LE(this.#length - 4);
    return this.#bytes.subarray(0, this.#length);
  }

  #reserve(count: number): number {
    const at = this.#length;
    this.#length += count;
    if (this.#length > MOST_MESSAGE_BYTES)
      throw new SpanlightError('limit-exceeded', 'a CAS of more than 1 GB cannot cross the bridge.');
    if (this.#length > this.#bytes.length) {
      const larger = Buffer.allocUnsafe(Math.min(2 * this.#length, MOST_MESSAGE_BYTES));
      this.#bytes.copy(larger, 0, 0, at);
      this.#bytes = larger;
    }
    return at;
  }
}

export class MessageReader {
  readonly #bytes: Buffer;
  #at = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  int(): number {
    return this.#bytes.readInt32LE(this.#skip(4));
  }

  ints(): Int32Array {
    const values = new Int32Array(this.int());
    this.#bytes.copy(new Uint8Array(values.buffer), 0, this.#skip(values.byteLength), this.#at);
    return values;
  }

  string(): string | null {
    const length = this.int();
    return length < 0 ? null : this.#bytes.toString('utf16le', this.#skip(2 * length), this.#at);
  }

  list<Item>(read: () => Item): Item[] {
    return Array.from({ length: this.int() }, read);
  }

  #skip(count: number): number {
    this.#at += count;
    return this.#at - count;
  }
}

/** Takes bytes in whatever pieces they come, and passes on whole messages. */
export function splitMessages(onMessage: (message: MessageReader) => void): (piece: Buffer) => void {
  let pieces: Buffer[] = [];
  let held = 0;
  let length: number | undefined;
  return (piece) => {
    pieces.push(piece);
    held += piece.length;
    while (held >= (length ?? 4)) {
      const bytes = pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
      const taken = length ?? 4;
      pieces = [bytes.subarray(taken)];
      held -= taken;
      if (length !== undefined) onMessage(new MessageReader(bytes.subarray(0, taken)));
      length = length === undefined ? bytes.readUInt32LE() : undefined;
    }
  };
}
