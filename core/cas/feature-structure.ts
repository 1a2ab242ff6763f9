import { SpanlightError } from '../errors.ts';
import { BEGIN, END, HEAD, TAIL } from './built-in-types.ts';
import { elementKind, LENGTH, type RawValue } from './heap.ts';
import type { Store } from './store.ts';
import type { Feature, Type } from './type.ts';
import { addressIn, toRaw } from './values.ts';

/** What a feature holds. A Long is a bigint. */
export type FeatureValue = boolean | number | bigint | string | FeatureStructure | null;

/** What a feature can be set to. For an array or a list, that includes its elements. */
export type FeatureInput = FeatureValue | Iterable<FeatureValue>;

/**
 * A thin view of one structure in a CAS, valid until the CAS is reset. Each feature is also a property, unless this
 * class already has a member of that name.
 */
export class FeatureStructure {
  declare readonly type: Type;
  /** @internal No feature's name has a `$`, so these cannot hide one. */
  declare readonly $store: Store;
  /** @internal */
  declare readonly $address: number;
  /** @internal */
  declare readonly $generation: number;

  /** @internal */
  constructor(store: Store, address: number, type: Type) {
    this.type = type;
    this.$store = store;
    this.$address = address;
    this.$generation = store.generation;
  }

  get(feature: string): FeatureValue {
    return readFeature(this, this.type.feature(feature));
  }

  set(feature: string, value: FeatureInput): void {
    writeFeature(this, this.type.feature(feature), value);
  }

  equals(other: FeatureStructure | null | undefined): boolean {
    return other?.$store === this.$store && other.$address === this.$address && other.$generation === this.$generation;
  }

  /** The type's name and the features. A structure that one refers to appears as its `toString`. */
  toJSON(): Record<string, unknown> {
    const features = this.type.features.filter(({ range }) => range.name !== 'uima.cas.Sofa');
    const entries = features.map((feature) => [feature.name, plain(readFeature(this, feature))]);
    return { $type: this.type.name, ...Object.fromEntries(entries) };
  }

  toString(): string {
    return `${this.type.shortName}#${this.$address}`;
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return this.$generation === this.$store.generation ? this.toJSON() : `${this.type.shortName} (its CAS was reset)`;
  }
}

/** A span of a view's text. Offsets count UTF-16 units, and `end` is not part of the span. */
export class Annotation extends FeatureStructure {
  get begin(): number {
    return this.$store.cells[live(this) + BEGIN];
  }

  set begin(offset: number) {
    this.set('begin', offset);
  }

  get end(): number {
    return this.$store.cells[live(this) + END];
  }

  set end(offset: number) {
    this.set('end', offset);
  }

  /** Empty where the view has no text. */
  get coveredText(): string {
    return this.$store.viewOf(live(this)).text?.slice(this.begin, this.end) ?? '';
  }

  get viewName(): string {
    return this.$store.viewOf(live(this)).name;
  }

  override toString(): string {
    return `${this.type.shortName}[${this.begin}, ${this.end}]`;
  }
}

/** An array of fixed length. */
export class CasArray<Element extends FeatureValue = FeatureValue> extends FeatureStructure {
  get length(): number {
    return this.$store.cells[live(this) + LENGTH];
  }

  /** Like `Array.prototype.at`. */
  at(index: number): Element | undefined {
    const position = index < 0 ? index + this.length : index;
    if (!Number.isInteger(position) || position < 0 || position >= this.length) return undefined;
    return elementOf(this, this.$store.readElement(this.$address, position));
  }

  setAt(index: number, value: Element): void {
    if (!Number.isInteger(index) || index < 0 || index >= this.length) {
      throw new SpanlightError('index-out-of-range', `${this.type} of length ${this.length} has no element ${index}.`);
    }
    const slot = { range: this.type.elementType ?? this.type, name: `an element of ${this.type}` };
    this.$store.writeElement(this.$address, index, toRaw(this.$store, slot, value));
  }

  *[Symbol.iterator](): Iterator<Element> {
    for (let i = 0; i < this.length; i++) yield elementOf(this, this.$store.readElement(this.$address, i));
  }

  override toJSON(): Record<string, unknown> {
    return { $type: this.type.name, elements: Array.from(this, plain) };
  }
}

/** A node of a linked list, with `head` and `tail` unless it is the empty end. It iterates from here on. */
export class CasList<Element extends FeatureValue = FeatureValue> extends FeatureStructure {
  *[Symbol.iterator](): Iterator<Element> {
    const store = this.$store;
    const seen = new Set<number>();
    for (let node = live(this); node !== 0 && store.typeAt(node).size > 1; node = store.cells[node + TAIL]) {
      if (seen.has(node)) throw new SpanlightError('circular-list', `this ${this.type} runs in a circle.`);
      seen.add(node);
      yield elementOf(this, store.read(elementKind(this.type), node + HEAD));
      live(this);
    }
  }
}

function live(structure: FeatureStructure): number {
  const store = structure.$store;
  return structure.$generation === store.generation ? structure.$address : addressIn(store, structure);
}

function plain(value: FeatureValue): unknown {
  return typeof value === 'bigint' || value instanceof FeatureStructure ? String(value) : value;
}

function fromRaw(store: Store, range: Type | undefined, raw: RawValue): FeatureValue {
  if (range?.isPrimitive) return raw;
  return raw === 0 ? null : structureAt(store, raw as number);
}

function elementOf<Element>(collection: FeatureStructure, raw: RawValue): Element {
  return fromRaw(collection.$store, collection.type.elementType, raw) as Element;
}

function readFeature(structure: FeatureStructure, { range, offset }: Feature): FeatureValue {
  return fromRaw(structure.$store, range, structure.$store.read(range.kind, live(structure) + offset));
}

function writeFeature(structure: FeatureStructure, feature: Feature, value: unknown): void {
  const store = structure.$store;
  initializeFeature(store, live(structure), feature, value);
  if (feature.isKey) store.keyChanged(structure.type);
}

/** @internal Sets a feature of a structure that no index has sorted yet. */
export function initializeFeature(store: Store, address: number, feature: Feature, value: unknown): void {
  if (feature.domain === store.typeSystem.sofa || feature.domain === store.typeSystem.annotation.supertype) {
    throw new SpanlightError('read-only-feature', `${feature.domain}:${feature.name} cannot be set directly.`, {
      hint: 'Go through the view: cas.view(name) has documentText, setSofaData() and annotate().',
    });
  }
  store.write(feature.range.kind, address + feature.offset, toRaw(store, feature, value));
}

type StructureClass = new (store: Store, address: number, type: Type) => FeatureStructure;

const classes = new WeakMap<Type, StructureClass>();

function defineClass(type: Type): StructureClass {
  const collection = type.kind === 'array' ? CasArray : type.kind === 'list' ? CasList : undefined;
  const Base: StructureClass = collection ?? (type.isAnnotation ? Annotation : FeatureStructure);
  const Class = class extends Base {};
  for (const feature of type.features) {
    if (feature.name === 'type' || feature.name in Base.prototype) continue;
    Object.defineProperty(Class.prototype, feature.name, {
      get(this: FeatureStructure) {
        return readFeature(this, feature);
      },
      set(this: FeatureStructure, value: unknown) {
        writeFeature(this, feature, value);
      },
    });
  }
  classes.set(type, Class);
  return Class;
}

/** @internal The object for the structure at an address. */
export function structureAt(store: Store, address: number): FeatureStructure {
  let structure = store.objects?.get(address);
  if (!structure) {
    const type = store.typeAt(address);
    const Class = classes.get(type) ?? defineClass(type);
    // A misspelt feature must be an error, not a property that is silently lost.
    structure = Object.preventExtensions(new Class(store, address, type));
    store.objects?.set(address, structure);
  }
  return structure;
}
