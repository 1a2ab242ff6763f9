// What one reading of a file tells about its types, without keeping its records.
import { BUILT_IN_TYPES, DOCUMENT_ANNOTATION } from '../../cas/built-in-types.ts';
import { IntList } from '../../cas/int-list.ts';
import type { Type } from '../../cas/type.ts';
import type { TypeSystem } from '../../cas/type-system.ts';
import { parsePrimitive, primitiveText } from '../primitives.ts';
import {
  type CasRecord,
  type Field,
  itemsOf,
  type RecordSink,
  type RecordSource,
  SOFA_TYPE,
  textOf,
  type ViewRecord,
} from '../records.ts';
import { IdTable } from './id-table.ts';
import { limitDeclarations, limitName, limitValues, Tally } from './limits.ts';

const SMALL_NUMBER = /^(?:0|[1-9]\d{0,8})$/;
const ID = /^(?:0|[1-9]\d*)$/;

/** Each test passes only text that is written back as it was, so that "007" and "1.10" stay strings. */
const PRIMITIVES: [range: string, test: (text: string) => boolean][] = [
  ['uima.cas.Boolean', (text) => text === 'true' || text === 'false'],
  ['uima.cas.Integer', (text) => parsePrimitive('integer', text)?.toString() === text],
  ['uima.cas.Long', (text) => parsePrimitive('long', text)?.toString() === text],
  ['uima.cas.Double', (text) => /^-?\d\.\d+E-?\d+$/.test(text) || primitiveText('double', Number(text)) === text],
];
/** As bits by their places in that list. */
const WHOLE_RANGES = 0b0110;

/** In the place of a begin or an end. */
const NO_OFFSET = -(2 ** 31);

/** The values that one feature of one type has. */
export class FeatureUses {
  count = 0;
  readonly forms = new Set<Field['form']>();
  /** Whether each has exactly one item. */
  isSingle = true;
  /** Pairs of a structure's number and an id other than 0 that it gives, as long as all values are spelled like ids. */
  links: IntList | undefined = new IntList();
  #ranges = 0b1111;

  /** The first primitive range other than String that all the values fit. */
  get primitive(): string | undefined {
    return PRIMITIVES.find((_, bit) => this.#ranges & (1 << bit))?.[0];
  }

  add(owner: number, field: Field, isXmi: boolean): void {
    this.count++;
    this.forms.add(field.form);
    const text = 'text' in field ? field.text : '';
    const refers = field.form.startsWith('reference');
    if (!refers && !isXmi) this.links = undefined;
    if (SMALL_NUMBER.test(text)) {
      this.#ranges &= WHOLE_RANGES;
      this.#link(owner, Number(text));
      return;
    }
    for (let bit = 0; this.#ranges >> bit !== 0; bit++)
      if (this.#ranges & (1 << bit) && !PRIMITIVES[bit][1](text)) this.#ranges &= ~(1 << bit);
    if (!this.links && !refers) return;
    const items = itemsOf(field);
    this.isSingle &&= items.length === 1;
    for (const item of items) {
      if (refers || ID.test(item ?? '')) this.#link(owner, Number(item));
      else this.links = undefined;
    }
  }

  #link(owner: number, id: number): void {
    if ((id | 0) !== id) this.links = undefined;
    if (id === 0) return;
    this.links?.push(owner);
    this.links?.push(id);
  }
}

/** The structures of one type. */
export interface TypeUses {
  name: string;
  number: number;
  known: Type | undefined;
  /** Whether it can be given more features. */
  isOpen: boolean;
  count: number;
  /** How many have a number in each of these features. */
  anchors: { sofa: number; begin: number; end: number };
  /** Whether the first starts at 0 and has a language. */
  startsLikeDocument: boolean;
  features: Map<string, FeatureUses>;
}

const isNumber = (text: string | undefined) => text !== undefined && /^-?\d+$/.test(text);

function offsetIn(text: string | undefined): number {
  const offset = Number(text);
  return (offset | 0) === offset ? offset : NO_OFFSET;
}

/** Structures are numbered from 1, in the file's order. */
export class Survey implements RecordSink {
  readonly types = new Map<string, TypeUses>();
  /** Pairs of the code of a known feature's range, which is not built in, and an id that the feature refers to. */
  readonly bounds = new IntList();
  readonly #source: RecordSource;
  readonly #known: TypeSystem;
  readonly #tally: Tally;
  readonly #typeList: TypeUses[] = [];
  readonly #numbers = new IdTable();
  /** For each structure: its type's number, its begin and its end. */
  readonly #structures = new IntList();
  readonly #members = new IntList();
  readonly #indexed: Uint8Array;
  #declarations = 0;

  constructor(source: RecordSource, known: TypeSystem) {
    this.#source = source;
    this.#known = known;
    this.#tally = new Tally(source.text);
    source.read(this);
    this.#indexed = new Uint8Array(this.#structures.length / 3 + 1);
    for (const id of this.#members.view()) this.#indexed[this.numberOf(id)] = 1;
  }

  /** 0 for a Sofa's id, and for one that nothing has. */
  numberOf(id: number): number {
    return this.#numbers.get(id);
  }

  typeOf(structure: number): string | undefined {
    return structure === 0 ? undefined : this.#typeList[this.#structures.items[3 * structure - 3]].name;
  }

  isIndexed(structure: number): boolean {
    return this.#indexed[structure] === 1;
  }

  /** How far one structure begins after the other's end, or NaN. */
  gap(first: number, second: number): number {
    const end = this.#structures.items[3 * first - 1];
    const begin = this.#structures.items[3 * second - 2];
    return end === NO_OFFSET || begin === NO_OFFSET ? Number.NaN : begin - end;
  }

  structure(record: CasRecord): void {
    this.#tally.structure();
    const type = this.types.get(record.type) ?? this.#addType(record);
    const begin = textOf(record, 'begin');
    const end = textOf(record, 'end');
    type.count++;
    if (isNumber(textOf(record, 'sofa'))) type.anchors.sofa++;
    if (isNumber(begin)) type.anchors.begin++;
    if (isNumber(end)) type.anchors.end++;
    this.#structures.push(type.number);
    this.#structures.push(offsetIn(begin));
    this.#structures.push(offsetIn(end));
    const number = this.#structures.length / 3;
    if (record.id !== undefined && record.type !== SOFA_TYPE) this.#numbers.set(record.id, number);
    for (const field of record.fields) this.#field(type, number, field);
  }

  view({ members }: ViewRecord): void {
    limitValues(this.#members.length + members.length, this.#source.text);
    for (let i = 0; i < members.length; i++) this.#members.push(members[i]);
  }

  #addType(record: CasRecord): TypeUses {
    const name = record.type;
    const known = this.#known.find(name);
    limitName(name.length, this.#source.text, record.at);
    if (!known) limitDeclarations(++this.#declarations, this.#source.text);
    const type = {
      name,
      number: this.types.size,
      known,
      isOpen: name === DOCUMENT_ANNOTATION || !BUILT_IN_TYPES.has(name),
      count: 0,
      anchors: { sofa: 0, begin: 0, end: 0 },
      startsLikeDocument: textOf(record, 'begin') === '0' && Boolean(textOf(record, 'language')),
      features: new Map(),
    };
    this.types.set(name, type);
    this.#typeList.push(type);
    return type;
  }

  #field(type: TypeUses, owner: number, field: Field): void {
    const range = type.known?.findFeature(field.name)?.range;
    if (range?.kind === 'structure' && !BUILT_IN_TYPES.has(range.name)) {
      const [id] = itemsOf(field);
      this.bounds.push(range.code);
      this.bounds.push(Number(id));
    }
    const isCoveredText = field.form === 'content' && field.name === 'value';
    if (range || !type.isOpen || isCoveredText) return;
    let uses = type.features.get(field.name);
    if (!uses) {
      limitDeclarations(++this.#declarations, this.#source.text);
      uses = new FeatureUses();
      type.features.set(field.name, uses);
    }
    uses.add(owner, field, this.#source.format === 'xmi');
  }
}
