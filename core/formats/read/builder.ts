import { HEAD, INITIAL_VIEW, SOFA, TAIL } from '../../cas/built-in-types.ts';
import { ELEMENTS, type RawValue } from '../../cas/heap.ts';
import type { Store } from '../../cas/store.ts';
import type { Feature, Type } from '../../cas/type.ts';
import { allocateList } from '../../cas/values.ts';
import type { Problem } from '../../errors.ts';
import { suggest } from '../../suggest.ts';
import { type Aside, appendTo, setAside } from '../aside.ts';
import { isInline } from '../inline.ts';
import { describeKind, parsePrimitive } from '../primitives.ts';
import {
  type CasFormat,
  type CasRecord,
  type Field,
  itemsOf,
  quoted,
  type RecordSink,
  type SourceText,
  textOf,
  type ViewRecord,
  viewName,
} from '../records.ts';
import { limitDeclarations, limitName, Tally } from './limits.ts';
import { Linker, SET_ASIDE } from './linker.ts';

/** With `inferred` the types are guesses, so that any number in XMI may really be a reference. */
export type Strictness = 'strict' | 'lenient' | 'inferred';

const LENIENT_HINT = 'Give the type system that the file was written with, or load it leniently.';
const NO_ELEMENTS: Field = { name: 'elements', form: 'items', items: [] };

function listed(names: Set<string | number>): string {
  const all = [...names];
  return all.slice(0, 5).join(', ') + (all.length > 5 ? ` and ${all.length - 5} more` : '');
}

/** Gives records their meaning by the type system, and puts them into an empty CAS. */
export class CasBuilder implements RecordSink {
  readonly store: Store;
  readonly linker: Linker;
  readonly tally: Tally;
  readonly #format: CasFormat;
  readonly #source: SourceText;
  readonly #strictness: Strictness;
  readonly #aside: Aside | undefined;
  /** Each name once, to be shared by its structures. */
  readonly #unknownTypes = new Map<string, string>();
  #at = 0;

  constructor(store: Store, format: CasFormat, source: SourceText, strictness: Strictness) {
    this.store = store;
    this.#format = format;
    this.#source = source;
    this.#strictness = strictness;
    if (strictness !== 'strict') {
      const tables = { members: new Map(), fields: new Map(), links: new Map(), ids: new Int32Array() };
      this.#aside = { format, structures: [], ...tables, highestId: 0, pinned: [] };
    }
    this.tally = new Tally(source);
    this.linker = new Linker(store, source, this.#aside, this.tally);
  }

  structure(record: CasRecord): void {
    this.#at = record.at;
    this.tally.structure();
    const type = this.store.typeSystem.find(record.type);
    if (type === this.store.typeSystem.sofa) {
      this.#sofa(record);
      return;
    }
    const address = type ? this.#create(type, record) : this.#setAside(record);
    if (record.id !== undefined) this.linker.define(record.id, address, record.at);
  }

  view(view: ViewRecord): void {
    this.tally.values(view.members.length);
    this.linker.view(view);
  }

  setFeature(address: number, feature: Feature, field: Field): void {
    const { range, offset } = feature;
    if (range.isPrimitive) {
      if (field.form.startsWith('reference')) throw this.#wrongValue(feature, `a ${range}`, 'a reference');
      if (range.kind === 'string') this.tally.values(1);
      this.store.write(range.kind, address + offset, this.#primitive(range, this.#single(feature, field), feature));
    } else if (field.form === 'items' ? range.elementType : this.#format === 'xmi' && isInline(feature)) {
      const collection = this.#collection(range, field, feature);
      this.store.cells[address + offset] = collection;
    } else if (field.form !== 'content') {
      const id = this.#id(this.#single(feature, field));
      if (offset === SOFA && feature.domain.hasSofa) this.linker.referToSofa(address, id, this.#at);
      else {
        this.tally.values(1);
        this.linker.refer(address + offset, id, range, this.#at);
      }
    }
  }

  /** Completes the CAS, and tells what lenient loading passed over. */
  finish(): Problem[] {
    this.linker.link();
    const aside = this.#aside;
    if (!aside) return [];
    const unknown = new Set(this.#unknownTypes.keys());
    for (const [address, fields] of aside.fields)
      for (const { name } of fields)
        limitDeclarations(unknown.add(`${this.store.typeAt(address)}:${name}`).size, this.#source);
    const guessed = this.#strictness === 'inferred' && this.#format === 'xmi';
    if (unknown.size > 0 || guessed) {
      this.linker.keepIds(aside, guessed);
      setAside(this.store, aside);
    }
    const { missing } = this.linker;
    const warnings = [
      unknown.size > 0 && ['kept-aside', `not in the type system, and kept aside: ${listed(unknown)}.`],
      missing.size > 0 && ['unknown-id', `references to ids that nothing has were dropped: ${listed(missing)}.`],
    ];
    const place = { file: this.#source.file };
    return warnings
      .filter((each) => each !== false)
      .map(([code, message]) => ({ severity: 'warning', code, message, place }));
  }

  #create(type: Type, { fields }: CasRecord): number {
    if (type.isPrimitive) throw this.#error('malformed-cas', `${type} is a primitive type, not a feature structure.`);
    if (type.kind === 'array') {
      const stray = fields.find(({ name }) => name !== 'elements');
      if (stray) throw this.#error('unknown-feature', `the type ${type} has no feature ${quoted(stray.name)}.`);
      return this.#collection(type, fields.at(-1) ?? NO_ELEMENTS, type);
    }
    const address = this.store.allocate(type);
    for (const field of fields) this.#field(address, type, field);
    return address;
  }

  #sofa(record: CasRecord): void {
    const name = viewName(textOf(record, 'sofaID') ?? INITIAL_VIEW);
    limitName(name.length, this.#source, record.at);
    const view = this.store.addView(name);
    if (view.sofa !== 0) throw this.#error('malformed-cas', `two Sofas have the name ${quoted(view.name)}.`);
    const address = view.ensureSofa();
    this.linker.defineSofa(record.id, view, record.at);
    for (const field of record.fields)
      if (field.name !== 'sofaID' && field.name !== 'sofaNum') this.#field(address, this.store.typeSystem.sofa, field);
  }

  #field(address: number, type: Type, field: Field): void {
    const feature = type.findFeature(field.name);
    if (feature) this.setFeature(address, feature, field);
    else if (field.form === 'content') return;
    else if (this.#aside) appendTo(this.#aside.fields, address, this.#kept(field));
    else {
      const hint = `${suggest(
        field.name,
        type.features.map(({ name }) => name),
        'features',
      )} ${LENIENT_HINT}`;
      throw this.#error('unknown-feature', `the type ${type} has no feature ${quoted(field.name)}.`, hint);
    }
  }

  #setAside(record: CasRecord): number {
    if (!this.#aside) {
      const { types } = this.store.typeSystem.definition;
      const hint = `${suggest(
        record.type,
        types.map(({ name }) => name),
        'types',
      )} ${LENIENT_HINT}`;
      throw this.#error('unknown-type', `the type "${record.type.slice(0, 300)}" is not in the type system.`, hint);
    }
    const type = this.#unknownTypes.get(record.type) ?? record.type;
    limitDeclarations(this.#unknownTypes.set(type, type).size, this.#source);
    this.tally.aside(1);
    this.#aside.structures.push({ ...record, type, fields: record.fields.map((field) => this.#kept(field)) });
    return SET_ASIDE;
  }

  /** As plain data, which can cross to another thread. */
  #kept(field: Field): Field {
    this.tally.aside('text' in field ? 1 : 1 + field.items.length);
    return 'text' in field ? field : { ...field, items: [...field.items] };
  }

  #collection(type: Type, field: Field, owner: Feature | Type): number {
    const { store, linker } = this;
    const element = type.elementType ?? store.typeSystem.top;
    const bytes = 'text' in field ? element.kind === 'byte' && this.#hex(field.text.trim(), owner) : field.bytes;
    if (bytes) {
      const array = store.allocateArray(type, bytes.length);
      store.bytesOf(array).set(bytes);
      return array;
    }
    const items = itemsOf(field);
    const isList = type.kind === 'list';
    if (isList || !element.isPrimitive || element.kind === 'string') this.tally.values(items.length);
    const address = isList
      ? allocateList(store, type, Array(items.length).fill(null))
      : store.allocateArray(type, items.length);
    let index = 0;
    let node = address;
    for (const item of items) {
      const cell = isList ? node + HEAD : address + ELEMENTS + index;
      if (!element.isPrimitive) linker.refer(cell, this.#id(item), element, this.#at);
      else if (isList) store.write(element.kind, cell, this.#primitive(element, item, owner));
      else store.writeElement(address, index, this.#primitive(element, item, owner));
      if (isList) node = store.cells[node + TAIL];
      index++;
    }
    return address;
  }

  #hex(hex: string, owner: Feature | Type): Buffer {
    if (hex.length % 2 === 0 && !/[^\da-f]/i.test(hex)) return Buffer.from(hex, 'hex');
    throw this.#wrongValue(owner, 'pairs of hexadecimal digits', quoted(hex));
  }

  #primitive({ kind, allowedValues, name }: Type, text: string | null, owner: Feature | Type): RawValue {
    const value = parsePrimitive(kind, text);
    if (value === undefined) throw this.#wrongValue(owner, describeKind(kind), quoted(text ?? ''));
    if (text === null || !allowedValues || allowedValues.includes(text)) return value;
    throw this.#wrongValue(owner, `a ${name}`, quoted(text), suggest(text, allowedValues, 'allowed values'));
  }

  #single(feature: Feature, field: Field): string | null {
    if ('text' in field) return field.text;
    const [first] = field.items;
    if (field.items.length === 1) return first;
    throw this.#wrongValue(feature, 'one value', `${field.items.length}`);
  }

  #id(text: string | null): number {
    return text ? this.#source.id(text, this.#at) : 0;
  }

  #wrongValue(owner: Feature | Type, wanted: string, found: string, hint?: string): Error {
    const name = 'domain' in owner ? `${owner.domain}:${owner.name}` : owner.name;
    return this.#error('wrong-value', `${name} takes ${wanted}, not ${found}.`, hint);
  }

  #error(code: string, message: string, hint?: string): Error {
    return this.#source.error(this.#at, code, message, hint);
  }
}
