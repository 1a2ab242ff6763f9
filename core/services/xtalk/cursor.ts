// XTalk is XML in binary: a marker byte before each node, a 32-bit count before each list and each string.
import { isUtf8 } from 'node:buffer';
import { SpanlightError } from '../../errors.ts';

export const DOCUMENT = 0x58;
export const ELEMENT = 0x45;
export const TEXT = 0x73;
export const INSTRUCTION = 0x70;

const SHORT = 24;

export const malformed = (what: string) =>
  new SpanlightError('malformed-message', `the message is malformed: ${what}.`);

/** Vinci writes each half of a surrogate pair as three bytes of its own, which UTF-8 forbids. */
function decodeWithSurrogates(bytes: Buffer): string {
  const units = Buffer.allocUnsafe(bytes.length * 2);
  let length = 0;
  for (let at = 0; at < bytes.length; length += 2) {
    const first = bytes[at++];
    const following = first < 0x80 ? 0 : first >> 5 === 6 ? 1 : first >> 4 === 14 ? 2 : -1;
    if (following < 0 || at + following > bytes.length) throw malformed('a string is not UTF-8');
    let unit = following === 0 ? first : first & (0x3f >> following);
    for (let i = 0; i < following; i++) unit = (unit << 6) | (bytes[at++] & 0x3f);
    units.writeUInt16LE(unit, length);
  }
  return units.toString('utf16le', 0, length);
}

/** Reads a message that a `Splitter` has found whole, so that no count in it leads outside. */
export class Cursor {
  readonly bytes: Buffer;
  at = 6;
  readonly view: DataView;

  /** Starts at the root element's name. */
  constructor(bytes: Buffer) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    while (this.marker() === INSTRUCTION) this.skip(INSTRUCTION);
  }

  marker(): number {
    return this.bytes[this.at++];
  }

  count(): number {
    this.at += 4;
    return this.view.getInt32(this.at - 4);
  }

  string(): string {
    const { bytes } = this;
    const length = this.count();
    const start = this.at;
    this.at += length;
    let bits = length > SHORT ? 0x80 : 0;
    for (let i = start; i < this.at && bits < 0x80; i++) bits |= bytes[i];
    if (bits < 0x80) return bytes.toString('latin1', start, this.at);
    const part = bytes.subarray(start, this.at);
    return isUtf8(part) ? part.toString() : decodeWithSurrogates(part);
  }

  skipString(): void {
    const length = this.count();
    this.at += length;
  }

  skipAttributes(): void {
    for (let left = 2 * this.count(); left > 0; left--) this.skipString();
  }

  /** Passes the node whose marker has just been read. */
  skip(marker: number): void {
    this.skipString();
    if (marker === INSTRUCTION) this.skipString();
    if (marker !== ELEMENT) return;
    this.skipAttributes();
    for (let left = this.count(); left > 0; left--) this.skip(this.marker());
  }

  /** From an element's attributes, stops at the name of each child element. The caller reads or skips that child. */
  *children(): Generator<void> {
    this.skipAttributes();
    for (let left = this.count(); left > 0; left--) {
      const marker = this.marker();
      if (marker === ELEMENT) yield;
      else this.skip(marker);
    }
  }
}
