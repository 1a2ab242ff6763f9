import { SpanlightError } from '../errors.ts';
import { type FeatureStructure, type FeatureValue, structureAt } from './feature-structure.ts';
import type { RawValue } from './heap.ts';
import type { IndexDefinition, ResolvedKey } from './index-definitions.ts';
import { firstWhere } from './sorted-index.ts';
import type { Store } from './store.ts';
import { toRaw } from './values.ts';
import type { View } from './view.ts';

/** Java's order: null first, strings by UTF-16 units, NaN last, -0 before 0. */
function compareValues(a: RawValue, b: RawValue): number {
  if (Object.is(a, b)) return 0;
  if (a === null || Number.isNaN(b)) return -1;
  if (b === null || Number.isNaN(a)) return 1;
  return a < b || (a === b && Object.is(a, -0)) ? -1 : 1;
}

/** An index that a descriptor defines. It always shows the view as it is now. */
export class CasIndex<T extends FeatureStructure = FeatureStructure> {
  readonly #store: Store;
  readonly #view: View;
  readonly #definition: IndexDefinition;

  /** @internal */
  constructor(store: Store, view: View, definition: IndexDefinition) {
    this.#store = store;
    this.#view = view;
    this.#definition = definition;
  }

  get size(): number {
    return this.#definition.kind === 'set' ? this.#addresses().length : this.#view.count(this.#definition.type);
  }

  /** The first structure whose key features have these values. Trailing keys may be left out. */
  find(values: Record<string, FeatureValue>): T | undefined {
    const given = Object.keys(values);
    const keys = this.#definition.keys.slice(0, given.length);
    const wanted = keys.flatMap(({ feature }) => {
      if (!feature || !given.includes(feature.name)) return [];
      const raw = toRaw(this.#store, feature, values[feature.name]);
      return [feature.range.kind === 'float' ? Math.fround(raw as number) : raw];
    });
    if (wanted.length !== given.length) {
      const names = this.#definition.keys.map(({ feature }) => feature?.name ?? 'type priority');
      const hint = names.length > 0 ? `Its keys are, in order: ${names.join(', ')}.` : 'It has no keys.';
      throw new SpanlightError('invalid-index-key', `this index cannot be searched by ${given.join(', ')}.`, { hint });
    }
    const distance = (address: number) => this.#compareKeys(keys, address, (_, i) => wanted[i]);
    const sorted = this.#sorted();
    const found = sorted.at(firstWhere(sorted, (address) => distance(address) >= 0));
    return found !== undefined && distance(found) === 0 ? (structureAt(this.#store, found) as T) : undefined;
  }

  [Symbol.iterator](): Iterator<T> {
    return Array.from(this.#addresses(), (address) => structureAt(this.#store, address) as T).values();
  }

  #keyValue(address: number, { feature }: ResolvedKey): RawValue {
    return feature ? this.#store.read(feature.range.kind, address + feature.offset) : this.#store.typeAt(address).rank;
  }

  #compareKeys(keys: ResolvedKey[], address: number, other: (key: ResolvedKey, position: number) => RawValue): number {
    for (const [position, key] of keys.entries()) {
      const order = compareValues(this.#keyValue(address, key), other(key, position));
      if (order !== 0) return key.reverse ? -order : order;
    }
    return 0;
  }

  readonly #compare = (a: number, b: number): number =>
    this.#compareKeys(this.#definition.keys, a, (key) => this.#keyValue(b, key)) ||
    this.#store.typeAt(a).rank - this.#store.typeAt(b).rank;

  #sorted(): Int32Array {
    return this.#view.index(this.#definition, this.#definition.type, this.#compare).addresses();
  }

  #addresses(): Int32Array {
    const sorted = this.#sorted();
    if (this.#definition.kind !== 'set') return sorted;
    // Of the structures with equal keys and the same type, a set shows the one that was added first.
    return sorted.filter((address, i) => i === 0 || this.#compare(sorted[i - 1], address) !== 0);
  }
}
