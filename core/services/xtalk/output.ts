import { Output, putInteger } from '../../formats/write/output.ts';
import { borrowCopy } from '../spare-buffers.ts';
import { DOCUMENT, ELEMENT, TEXT } from './cursor.ts';

const SURROGATE = /[\ud800-\udfff]/;
const KEPT_BYTES = 16 << 20;

function putUnit(bytes: Buffer, at: number, unit: number): number {
  if (unit < 0x80) {
    bytes[at] = unit;
    return at + 1;
  }
  const following = unit < 0x800 ? 1 : 2;
  bytes[at] = (following === 1 ? 0xc0 : 0xe0) | (unit >> (6 * following));
  for (let i = 1; i <= following; i++) bytes[at + i] = 0x80 | ((unit >> (6 * (following - i))) & 0x3f);
  return at + 1 + following;
}

/** Writes a 32-bit integer as a string, in 15 bytes at most, and returns the position after it. */
export function putDigits(view: DataView, at: number, value: number): number {
  const end = putInteger(view, at + 4, value);
  view.setInt32(at, end - at - 4);
  return end;
}

export class XTalkOutput extends Output {
  marker(marker: number): void {
    this.reserve(1);
    this.bytes[this.length++] = marker;
  }

  /** Returns its place, for `recount`. */
  count(count: number): number {
    this.reserve(4);
    this.view.setInt32(this.length, count);
    this.length += 4;
    return this.length - 4;
  }

  recount(place: number, count: number): void {
    this.view.setInt32(place, count);
  }

  string(text: string): void {
    const place = this.count(0);
    if (text.length > 32 && !SURROGATE.test(text)) {
      this.write(text);
    } else {
      this.reserve(3 * text.length);
      for (let i = 0; i < text.length; i++) this.length = putUnit(this.bytes, this.length, text.charCodeAt(i));
    }
    this.recount(place, this.length - place - 4);
  }

  /** An element up to its children, of which there must follow that many. Returns the place of their count. */
  element(name: string, children: number, attributes: [string, string][] = []): number {
    this.marker(ELEMENT);
    this.string(name);
    this.count(attributes.length);
    for (const pair of attributes) for (const text of pair) this.string(text);
    return this.count(children);
  }

  text(text: string): void {
    this.marker(TEXT);
    this.string(text);
  }

  leaf(name: string, text: string): void {
    this.element(name, 1);
    this.text(text);
  }
}

let reusable = new XTalkOutput();

/** A whole message in a borrowed buffer. Its root has the children that `write` adds. */
export function messageBytes(children: number, write: (out: XTalkOutput) => void): Buffer {
  const out = reusable;
  out.length = 0;
  out.marker(DOCUMENT);
  out.marker(0);
  out.count(1);
  out.element('vinci:FRAME', children);
  write(out);
  if (out.bytes.length <= KEPT_BYTES) return borrowCopy(out.content());
  reusable = new XTalkOutput();
  return out.content();
}
