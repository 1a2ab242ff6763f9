import { BEGIN, END, SOFA } from '../../cas/built-in-types.ts';
import { ELEMENTS, elementKind, LENGTH } from '../../cas/heap.ts';
import type { Store } from '../../cas/store.ts';
import { cellsOf } from '../../cas/type.ts';
import type { TypeSystem } from '../../cas/type-system.ts';
import type { View } from '../../cas/view.ts';
import { asBuffer } from '../../io/decode.ts';
import { primitiveText } from '../primitives.ts';
import type { CasRecord, Field } from '../records.ts';
import { Graph } from './graph.ts';
import { putInteger, putTemplate, Template } from './output.ts';
import { type AttributeLayout, type TypeLayout, XmiLayout } from './xmi-layout.ts';
import type { XmlOutput } from './xml-output.ts';

const SOFA_IS = new Template('" sofa="');
const BEGIN_IS = new Template('" begin="');
const END_IS = new Template('" end="');
const ELEMENTS_ARE = new Template('" elements="');
const BETWEEN = new Template(' ');
const EMPTY_END = new Template('"/>\n');
const VIEW_START = new Template('<cas:View sofa="');
const MEMBERS_ARE = new Template('" members="');
const ROOT_END = new Template('</xmi:XMI>\n');
const NIL = ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"';
const SPACE = 0x20;
const QUOTE = 0x22;

/** Enough for an annotation's four numbers and the templates around them. */
const ANCHOR_BYTES = 96;
const ID_BYTES = 12;
/** How many structures are written on one reservation. */
const BATCH = 1024;

const layouts = new WeakMap<TypeSystem, XmiLayout>();

function layoutFor({ store: { typeSystem }, aside }: Graph): XmiLayout {
  if (aside?.structures.length) return new XmiLayout(typeSystem, new Set(aside.structures.map(({ type }) => type)));
  const layout = layouts.get(typeSystem) ?? new XmiLayout(typeSystem);
  layouts.set(typeSystem, layout);
  return layout;
}

// The words of the templates above. As constants they become part of the machine code.
const [SOFA_WORD] = SOFA_IS.words;
const [BEGIN_WORD] = BEGIN_IS.words;
const [END_WORD] = END_IS.words;
const [EMPTY_END_WORD] = EMPTY_END.words;

/** Whole elements for annotations that have only a span: tokens, and so most of any file. Returns where they end. */
function putSpans(view: DataView, from: number, start: Template, cells: Int32Array, addresses: Int32Array): number {
  const sofa = cells[addresses[0] + SOFA];
  let at = from;
  for (let i = 0; i < addresses.length; i++) {
    const address = addresses[i];
    at = putInteger(view, putTemplate(view, at, start), address);
    view.setFloat64(at, SOFA_WORD, true);
    at = putInteger(view, at + '" sofa="'.length, sofa);
    view.setFloat64(at, BEGIN_WORD, true);
    view.setUint8(at + '" begin='.length, QUOTE);
    at = putInteger(view, at + '" begin="'.length, cells[address + BEGIN]);
    view.setFloat64(at, END_WORD, true);
    at = putInteger(view, at + '" end="'.length, cells[address + END]);
    view.setFloat64(at, EMPTY_END_WORD, true);
    at += '"/>\n'.length;
  }
  return at;
}

/** Each number with a space after it. Returns where they end. */
function putIntegers(view: DataView, from: number, values: Int32Array): number {
  let at = from;
  for (let i = 0; i < values.length; i++) {
    at = putInteger(view, at, values[i]);
    view.setUint8(at++, SPACE);
  }
  return at;
}

/** Between its steps, the quote of the last attribute is still open. */
class XmiWriter {
  readonly #out: XmlOutput;
  readonly #store: Store;
  readonly #graph: Graph;
  readonly #layout: XmiLayout;

  constructor(store: Store, out: XmlOutput) {
    this.#out = out;
    this.#store = store;
    this.#graph = new Graph(store, true);
    this.#layout = layoutFor(this.#graph);
  }

  write(): void {
    const { sofas, runs, others, aside } = this.#graph;
    this.#out.template(this.#layout.root);
    for (const sofa of sofas) this.#structure(sofa);
    for (const run of runs) this.#run(run);
    for (const address of others) this.#structure(address);
    for (const record of aside?.structures ?? []) this.#unknownStructure(record);
    for (const view of this.#store.views) this.#view(view);
    this.#out.template(ROOT_END);
  }

  #run(addresses: Int32Array): void {
    const out = this.#out;
    const type = this.#store.typeAt(addresses[0]);
    const { start, attributes } = this.#layout.of(type);
    if (!type.isAnnotation || attributes.length > 0 || this.#graph.aside) {
      for (let i = 0; i < addresses.length; i++) this.#structure(addresses[i]);
      return;
    }
    for (let i = 0; i < addresses.length; i += BATCH) {
      const batch = addresses.subarray(i, i + BATCH);
      out.reserve(batch.length * (start.length + ANCHOR_BYTES));
      out.length = putSpans(out.view, out.length, start, this.#store.cells, batch);
    }
  }

  #structure(address: number): void {
    const { cells } = this.#store;
    const type = this.#store.typeAt(address);
    const layout = this.#layout.of(type);
    this.#integer(layout.start, this.#graph.idOf(address));
    if (type.isAnnotation) {
      this.#integer(SOFA_IS, this.#graph.idIn(address + SOFA));
      this.#integer(BEGIN_IS, cells[address + BEGIN]);
      this.#integer(END_IS, cells[address + END]);
    }
    if (type.kind === 'array') this.#collection(ELEMENTS_ARE, address);
    for (const attribute of layout.attributes) this.#attribute(address, attribute);
    const unknown = this.#graph.aside?.fields.get(address);
    if (unknown || layout.children.length > 0 || type.elementType?.kind === 'string')
      this.#end(layout.name, [...this.#stringFields(address, layout), ...(unknown ?? [])]);
    else this.#out.template(EMPTY_END);
  }

  #attribute(address: number, { feature: { range, offset }, template, inline }: AttributeLayout): void {
    const store = this.#store;
    const cell = address + offset;
    if (range.kind === 'integer') {
      this.#integer(template, store.cells[cell]);
    } else if (range.isPrimitive) {
      const value = store.read(range.kind, cell);
      if (value !== null) this.#text(template, primitiveText(range.kind, value));
    } else if (inline) {
      if (store.cells[cell] !== 0) this.#collection(template, store.cells[cell]);
    } else {
      const id = this.#graph.idIn(cell);
      if (id !== 0) this.#integer(template, id);
    }
  }

  /** The elements as one attribute. Strings become children later, and have the attribute only if there are none. */
  #collection(template: Template, collection: number): void {
    const store = this.#store;
    const kind = elementKind(store.typeAt(collection));
    const out = this.#out;
    if (kind === 'byte') {
      const bytes = asBuffer(store.bytesOf(collection));
      out.template(template);
      for (let at = 0; at < bytes.length; at += BATCH) out.write(bytes.toString('hex', at, at + BATCH).toUpperCase());
      return;
    }
    const cells = store.typeAt(collection).kind === 'list' ? this.#graph.elementCells(collection) : undefined;
    const length = cells?.length ?? store.cells[collection + LENGTH];
    if (kind === 'string' && length > 0) return;
    out.template(template);
    for (let i = 0; i < length; i++) {
      const cell = cells?.[i] ?? collection + ELEMENTS + i * cellsOf(kind);
      if (i > 0) out.template(BETWEEN);
      if (kind === 'structure' || kind === 'integer')
        out.integer(kind === 'integer' ? store.cells[cell] : this.#graph.idIn(cell));
      else out.text(primitiveText(kind, store.read(kind, cell)));
    }
  }

  #stringFields(address: number, { children }: TypeLayout): Field[] {
    const store = this.#store;
    const field = (name: string, collection: number): Field => {
      const cells = collection === 0 ? [] : this.#graph.elementCells(collection);
      return { name, form: 'items', items: cells.map((cell) => store.stringAt(cell)) };
    };
    if (store.typeAt(address).kind === 'array') return [field('elements', address)];
    return children.map(({ name, offset }) => field(name, store.cells[address + offset]));
  }

  #unknownStructure({ type, id, fields }: CasRecord): void {
    const name = this.#layout.elementName(type);
    this.#out.write(`<${name}${id === undefined ? '' : ` xmi:id="${id}"`}`);
    this.#fields(name, fields);
  }

  #end(name: string, fields: Field[]): void {
    this.#out.write('"');
    this.#fields(name, fields);
  }

  /** Completes an element whose start tag is open. */
  #fields(element: string, fields: Field[]): void {
    const out = this.#out;
    for (const field of fields) if ('text' in field) out.attribute(field.name, field.text);
    if (!fields.some((field) => 'items' in field && field.items.length > 0)) {
      out.write('/>\n');
      return;
    }
    out.write('>');
    for (const field of fields) for (const item of 'items' in field ? field.items : []) this.#child(field, item);
    out.write(`</${element}>\n`);
  }

  #child({ name, form }: Field, item: string | null): void {
    const out = this.#out;
    out.write(`<${name}${item === null ? NIL : ''}`);
    if (item !== null && form === 'references') out.attribute('href', `#${item}`);
    out.write('>');
    if (item !== null && form === 'items') out.text(item);
    out.write(`</${name}>`);
  }

  #view(view: View): void {
    const out = this.#out;
    const lists = this.#graph.aside
      ? [Int32Array.from(this.#graph.memberIds(view))]
      : view.bags.map((bag) => bag.addresses());
    if (lists.every(({ length }) => length === 0)) return;
    if (view.sofa === 0) {
      out.write('<cas:View members="');
    } else {
      this.#integer(VIEW_START, this.#graph.idOf(view.sofa));
      out.template(MEMBERS_ARE);
    }
    for (const ids of lists) {
      for (let i = 0; i < ids.length; i += BATCH) {
        out.reserve(BATCH * ID_BYTES);
        out.length = putIntegers(out.view, out.length, ids.subarray(i, i + BATCH));
      }
    }
    out.length--;
    out.template(EMPTY_END);
  }

  #integer(template: Template, value: number): void {
    this.#out.template(template);
    this.#out.integer(value);
  }

  #text(template: Template, text: string): void {
    this.#out.template(template);
    this.#out.text(text);
  }
}

export function writeXmi(store: Store, out: XmlOutput): void {
  new XmiWriter(store, out).write();
}
