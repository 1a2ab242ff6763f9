// Nearly all of an XMI file is elements that differ only in their values. Once saxes has parsed one of a kind, the others
// are matched against its shape, byte by byte, and go straight into the heap. Whatever does not match exactly is left
// to saxes, so this needs to know very little about XML.
import { SOFA } from '../../cas/built-in-types.ts';
import { IntList } from '../../cas/int-list.ts';
import type { Feature, Type } from '../../cas/type.ts';
import type { TypeSystem } from '../../cas/type-system.ts';
import { isInline } from '../inline.ts';
import type { SourceText } from '../records.ts';
import type { CasBuilder } from './builder.ts';
import { readElement, typeOfElement, VIEW } from './xmi.ts';
import { type XmlElement, XmlStream } from './xml.ts';

/** An attribute of a shape. All roles but the last two are a run of digits. */
interface Slot {
  /** The bytes from the end of the previous value to the start of this one, at least four. */
  literal: DataView;
  length: number;
  role: 'id' | 'cell' | 'reference' | 'text' | 'members';
  feature: Feature | undefined;
}

/** A view has no type. */
interface Shape {
  key: string;
  type: Type | undefined;
  slots: Slot[];
}

const MOST_SHAPES = 256;
const MOST_SLOTS = 128;
const [SPACE, QUOTE, SLASH, ZERO, CLOSE] = Buffer.from(' "/0>');

/** The bytes that stand for themselves in an attribute. 0xC2, 0xE2 and 0xEF may start a line end or a non-character. */
const PLAIN = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte >= SPACE && !Buffer.from('"&<\x7f\xc2\xe2\xef', 'latin1').includes(byte)),
);

const PLAIN_START =
  /^(\xef\xbb\xbf)?(<\?xml\s+version=["']1\.[01]["'](\s+encoding=["']utf-8["'])?(\s+standalone="\w+")?\s*\?>)?\s*<xmi:XMI\s/i;

export function startsAsPlainXmi(bytes: Buffer): boolean {
  return PLAIN_START.test(bytes.toString('latin1', 0, 200));
}

/** The files of a collection have the same root, and so the same meaning for each prefix. */
const learnt = new WeakMap<TypeSystem, { root: string; shapes: Shape[] }>();

function shapesFor(typeSystem: TypeSystem, root: XmlElement): Shape[] {
  const key = JSON.stringify(root.attributes);
  const known = learnt.get(typeSystem);
  const entry = known?.root === key ? known : { root: key, shapes: [] };
  learnt.set(typeSystem, entry);
  return entry.shapes;
}

function roleOf(name: string, type: Type | undefined): Slot['role'] | undefined {
  if (!type) return name === 'sofa' ? 'id' : name === 'members' ? 'members' : undefined;
  if (name === 'xmi:id') return 'id';
  const feature = name === 'xmlns' ? undefined : type.findFeature(name);
  if (!feature) return undefined;
  if (feature.range.kind === 'integer' || (type.hasSofa && feature.offset === SOFA)) return 'cell';
  return feature.range.isPrimitive || isInline(feature) ? 'text' : 'reference';
}

function shapeOf(element: XmlElement, key: string, type: Type | undefined): Shape | undefined {
  const slots: Slot[] = [];
  for (const name in element.attributes) {
    const role = roleOf(name, type);
    if (!role) return undefined;
    const bytes = Uint8Array.from(Buffer.from(`${slots.length === 0 ? `<${element.name}` : '"'} ${name}="`));
    slots.push({ literal: new DataView(bytes.buffer), length: bytes.length, role, feature: type?.findFeature(name) });
  }
  return slots.length > 0 && slots.length <= MOST_SLOTS ? { key, type, slots } : undefined;
}

/** For each slot of the element in hand: its number, or where its text starts and ends. */
const values = new Int32Array(MOST_SLOTS);
const ends = new Int32Array(MOST_SLOTS);

class ShapeReader {
  readonly #bytes: Buffer;
  readonly #view: DataView;
  readonly #builder: CasBuilder;
  #shapes: Shape[] | undefined;
  #members = new IntList();

  constructor(bytes: Buffer, builder: CasBuilder) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#builder = builder;
  }

  learn(element: XmlElement, root: XmlElement): void {
    const { typeSystem } = this.#builder.store;
    if (!this.#shapes) {
      this.#shapes = shapesFor(typeSystem, root);
      // A file has one view as a rule, and that can list millions of members: too late to learn from.
      this.learn({ ...element, name: 'cas:View', attributes: { sofa: '', members: '' }, selfClosing: true }, root);
    }
    if (!element.selfClosing || this.#shapes.length === MOST_SHAPES) return;
    const name = typeOfElement(element, root) ?? '';
    const type = typeSystem.find(name);
    if (type ? type === typeSystem.sofa || type.kind === 'array' || name === VIEW : name !== VIEW) return;
    const key = [element.name, ...Object.keys(element.attributes)].join(' ');
    const shape = this.#shapes.some((known) => known.key === key) ? undefined : shapeOf(element, key, type);
    if (shape) this.#shapes.push(shape);
  }

  /** Reads elements of known shapes for as long as there are any, and returns where they end. */
  read(from: number): number {
    const shapes = this.#shapes ?? [];
    const bytes = this.#bytes;
    let at = from;
    for (let tried = 0; tried < shapes.length; ) {
      while (at < bytes.length && (bytes[at] === 10 || bytes[at] === SPACE || bytes[at] === 13 || bytes[at] === 9))
        at++;
      const shape = shapes[tried];
      const end = this.#match(shape.slots, at);
      if (end === 0) {
        tried++;
        continue;
      }
      if (shape.type) this.#createStructure(shape.type, shape.slots);
      else this.#createView(shape.slots);
      // The next element is most likely of this shape, or of another recent one.
      for (; tried > 0; tried--) shapes[tried] = shapes[tried - 1];
      shapes[0] = shape;
      at = end;
    }
    return at;
  }

  /** The end of the element if it has this shape, or else 0. */
  #match(slots: Slot[], from: number): number {
    const bytes = this.#bytes;
    const view = this.#view;
    let at = from;
    for (let i = 0; i < slots.length; i++) {
      const { literal, length, role } = slots[i];
      const last = length - 4;
      if (at + length >= bytes.length || view.getInt32(at + last, true) !== literal.getInt32(last, true)) return 0;
      for (let k = 0; k < last; k += 4) if (view.getInt32(at + k, true) !== literal.getInt32(k, true)) return 0;
      at += length;
      const start = at;
      if (role === 'text') {
        while (at < bytes.length && PLAIN[bytes[at]] === 1) at++;
        values[i] = start;
        ends[i] = at;
      } else if (role === 'members') {
        at = this.#matchMembers(at);
      } else {
        let value = 0;
        for (let digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO)
          value = (value * 10 + digit) | 0;
        if (at === start || at > start + 9) return 0;
        values[i] = value;
      }
    }
    if (bytes[at++] !== QUOTE) return 0;
    if (bytes[at] === SPACE) at++;
    return bytes[at] === SLASH && bytes[at + 1] === CLOSE ? at + 2 : 0;
  }

  #matchMembers(from: number): number {
    const bytes = this.#bytes;
    const members = this.#members;
    members.length = 0;
    for (let at = from; ; at++) {
      const start = at;
      let id = 0;
      for (let digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO)
        id = (id * 10 + digit) | 0;
      if (at > start + 9) return start;
      if (at > start) members.push(id);
      if (bytes[at] !== SPACE) return at;
    }
  }

  #createStructure(type: Type, slots: Slot[]): void {
    const { store, linker } = this.#builder;
    const address = store.allocate(type);
    for (let i = 0; i < slots.length; i++) {
      const { role, feature } = slots[i];
      if (feature === undefined) linker.define(values[i], address, 0);
      else if (role === 'cell') store.cells[address + feature.offset] = values[i];
      else if (role === 'reference') linker.refer(address + feature.offset, values[i], feature.range, 0);
      else {
        const text = this.#bytes.toString('utf8', values[i], ends[i]);
        this.#builder.setFeature(address, feature, { name: feature.name, form: 'untyped', text });
      }
    }
  }

  #createView(slots: Slot[]): void {
    const sofa = slots.findIndex(({ role }) => role === 'id');
    const members = slots.some(({ role }) => role === 'members') ? this.#members.view() : [];
    this.#builder.view({ sofa: sofa < 0 ? undefined : values[sofa], members, at: 0 });
    this.#members = new IntList();
  }
}

/** Reads what `readXmi` reads from valid UTF-8, several times as fast. Its errors have no true places. */
export function readXmiByShapes(bytes: Buffer, source: SourceText, builder: CasBuilder): void {
  const shapes = new ShapeReader(bytes, builder);
  const stream = new XmlStream(source, (element, root) => {
    readElement(source, element, root, builder);
    shapes.learn(element, root);
  });
  // Each piece ends at its only ">", so when a tag ends in it, the parser stands right after that tag.
  for (let at = 0; at < bytes.length; ) {
    const end = bytes.indexOf(CLOSE, at) + 1 || bytes.length;
    stream.write(bytes.toString('utf8', at, end));
    at = stream.reachedTopLevel ? shapes.read(end) : end;
  }
  stream.end('');
}
