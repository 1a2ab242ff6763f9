// Once saxes has parsed an element, the others of its shape are matched byte by byte, and go straight into the heap.
// Whatever does not match exactly is left to saxes, so this needs to know very little about XML.
import { isUtf8 } from 'node:buffer';
import { IntList } from '../../cas/int-list.ts';
import type { Type } from '../../cas/type.ts';
import type { SourceText } from '../records.ts';
import type { CasBuilder } from './builder.ts';
import type { Tally } from './limits.ts';
import { attributeIn, stringIn } from './strings.ts';
import { elementReader } from './xmi.ts';
import {
  CELL,
  ID,
  learnShape,
  MEMBERS,
  MOST_SLOTS,
  REFERENCE,
  type Shape,
  type Slot,
  STRING,
  shapesFor,
} from './xmi-shapes.ts';
import { XmlStream } from './xml.ts';

const SPACE = 0x20;
const QUOTE = 0x22;
const SLASH = 0x2f;
const ZERO = 0x30;
const CLOSE = 0x3e;
const MOST_DIGITS = 9;

/** The bytes that stand for themselves in an attribute. 0xC2, 0xE2 and 0xEF may start a line end or a non-character. */
const PLAIN = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte >= SPACE && !Buffer.from('"&<\x7f\xc2\xe2\xef', 'latin1').includes(byte)),
);

const PLAIN_START =
  /^(\xef\xbb\xbf)?(<\?xml\s+version=["']1\.[01]["'](\s+encoding=["']utf-8["'])?(\s+standalone="\w+")?\s*\?>)?\s*<xmi:XMI\s/i;

export function startsAsPlainXmi(bytes: Buffer): boolean {
  return PLAIN_START.test(bytes.toString('latin1', 0, 200));
}

/** For each slot of the element in hand: its number, or where its text starts and ends. */
const values = new Int32Array(MOST_SLOTS);
const ends = new Int32Array(MOST_SLOTS);

/** The end of the element if it has this pattern, or else 0. */
function match(bytes: Buffer, view: DataView, pattern: Int32Array, from: number): number {
  const size = bytes.length;
  let at = from;
  for (let next = 0, slot = 0; next < pattern.length; slot++) {
    const role = pattern[next++];
    const start = at + pattern[next++];
    if (start >= size) return 0;
    for (; at < start - 4; at += 4) if (view.getInt32(at, true) !== pattern[next++]) return 0;
    if (view.getInt32(start - 4, true) !== pattern[next++]) return 0;
    at = start;
    if (role < STRING) {
      let value = 0;
      for (let digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO)
        value = (value * 10 + digit) | 0;
      if (at === start || at > start + MOST_DIGITS) return 0;
      values[slot] = value;
    } else {
      if (role === MEMBERS) at = Math.max(at, bytes.indexOf(QUOTE, at));
      else while (at < size && PLAIN[bytes[at]] === 1) at++;
      values[slot] = start;
      ends[slot] = at;
    }
  }
  if (bytes[at++] !== QUOTE) return 0;
  if (bytes[at] === SPACE) at++;
  return bytes[at] === SLASH && bytes[at + 1] === CLOSE ? at + 2 : 0;
}

/** Adds the ids between two places to a list. It is false if anything else stands there. */
function readIds(bytes: Buffer, from: number, to: number, ids: IntList, tally: Tally): boolean {
  for (let at = from; at < to; at++) {
    const start = at;
    let id = 0;
    for (let digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) id = (id * 10 + digit) | 0;
    if (at > start + MOST_DIGITS || (at < to && bytes[at] !== SPACE)) return false;
    if (at === start) continue;
    tally.values(1);
    ids.push(id);
  }
  return true;
}

function createStructure(builder: CasBuilder, bytes: Buffer, type: Type, slots: Slot[]): void {
  const { store, linker, tally } = builder;
  tally.structure();
  const address = store.allocate(type);
  for (let i = 0; i < slots.length; i++) {
    const { role, feature, offset } = slots[i];
    if (role === CELL) store.cells[address + offset] = values[i];
    else if (feature === undefined) linker.define(values[i], address, 0);
    else if (role === REFERENCE) {
      tally.values(1);
      linker.refer(address + offset, values[i], feature.range, 0);
    } else {
      tally.decoding(ends[i] - values[i]);
      if (role === STRING) tally.values(1);
      const text = stringIn(bytes, values[i], ends[i]);
      if (role === STRING) store.write('string', address + offset, text);
      else builder.setFeature(address, feature, { name: feature.name, form: 'untyped', text });
    }
  }
}

function createView(builder: CasBuilder, bytes: Buffer, slots: Slot[]): boolean {
  const [sofa, listed] = [ID, MEMBERS].map((wanted) => slots.findIndex(({ role }) => role === wanted));
  const members = new IntList();
  if (listed >= 0) {
    members.reserve((ends[listed] - values[listed]) >> 2);
    if (!readIds(bytes, values[listed], ends[listed], members, builder.tally)) return false;
  }
  builder.linker.view({ sofa: sofa < 0 ? undefined : values[sofa], members: members.view(), at: 0 });
  return true;
}

const isSpace = (byte: number) => byte === 10 || byte === SPACE || byte === 13 || byte === 9;

/** Reads elements of known shapes for as long as there are any, and returns where they end. */
function readKnown(builder: CasBuilder, shapes: Shape[], bytes: Buffer, view: DataView, from: number): number {
  let at = from;
  for (let tried = 0; tried < shapes.length; ) {
    while (at < bytes.length && isSpace(bytes[at])) at++;
    const shape = shapes[tried];
    const end = match(bytes, view, shape.pattern, at);
    if (end === 0) {
      tried++;
      continue;
    }
    if (shape.type) createStructure(builder, bytes, shape.type, shape.slots);
    else if (!createView(builder, bytes, shape.slots)) break;
    // The next element is most likely of this shape, or of another recent one.
    if (tried > 0) {
      for (; tried > 0; tried--) shapes[tried] = shapes[tried - 1];
      shapes[0] = shape;
    }
    at = end;
  }
  return at;
}

const SOFA_LETTER = '<cas:'.length;
const CAPITAL_S = 0x53;
/** Replacing a text's entities takes many times its size. */
const LONGEST_SOFA = 32 << 20;
const SOFA_START = /^<cas:Sofa(?: [\w:]+="[^"]*")*? sofaString="/;

/** If a Sofa starts here: its text, which is a large part of most files, and where that stands. */
function sofaTextAt(bytes: Buffer, at: number): { text: string; start: number; end: number } | undefined {
  if (bytes[at + SOFA_LETTER] !== CAPITAL_S) return undefined;
  const length = SOFA_START.exec(bytes.toString('latin1', at, at + 200))?.[0].length;
  if (length === undefined) return undefined;
  const end = bytes.indexOf(QUOTE, at + length);
  const text = end < 0 || end - at > LONGEST_SOFA ? undefined : attributeIn(bytes, at + length, end);
  return text === undefined ? undefined : { text, start: at + length, end };
}

/**
 * Reads what `readXmi` reads, several times as fast, from pieces that end with ">". It gives up on bytes that are not
 * UTF-8, and its errors name only the file.
 */
export function readXmiBytes(pieces: Iterable<Buffer>, source: SourceText, builder: CasBuilder): boolean {
  const { typeSystem } = builder.store;
  const readElement = elementReader(source, builder);
  let shapes: Shape[] | undefined;
  let sofa: ReturnType<typeof sofaTextAt>;
  const stream = new XmlStream(source, (element, root) => {
    if (sofa) element.attributes.sofaString = sofa.text;
    sofa = undefined;
    readElement(element, root);
    shapes ??= shapesFor(typeSystem, root);
    learnShape(shapes, typeSystem, element, root);
  });
  for (const bytes of pieces) {
    if (!isUtf8(bytes)) return false;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    // What saxes is given ends at its only ">", so when a tag ends in it, the parser stands right after that tag.
    for (let at = 0; at < bytes.length; ) {
      if (shapes && stream.reachedTopLevel) {
        at = readKnown(builder, shapes, bytes, view, at);
        sofa = sofaTextAt(bytes, at);
        if (sofa) {
          builder.tally.decoding(sofa.end - at);
          stream.write(bytes.toString('utf8', at, sofa.start));
        }
        at = sofa?.end ?? at;
      }
      const end = bytes.indexOf(CLOSE, at) + 1 || bytes.length;
      builder.tally.decoding(end - at);
      if (end > at) stream.write(bytes.toString('utf8', at, end));
      at = end;
    }
  }
  stream.end('');
  return true;
}
