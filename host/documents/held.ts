import { BEGIN, END } from '../../core/cas/built-in-types.ts';
import type { Cas } from '../../core/cas/cas.ts';
import type { Store } from '../../core/cas/store.ts';
import type { Type } from '../../core/cas/type.ts';
import { changedFeatures, compareCas, type Difference } from '../../core/compare/compare.ts';
import { addressesOf } from '../../core/compare/structures.ts';
import type { Status } from '../contract/documents.ts';

/**
 * A CAS that is being viewed, with what its gold file has and it lacks. A structure's id is its address, negated if it
 * lies in the gold file.
 */
export class HeldDocument {
  readonly cas: Cas;
  readonly isCompared: boolean;
  readonly #gold: Store;
  readonly #differences = new Map<number, Difference>();
  readonly #ids = new Map<string, Int32Array>();

  constructor(cas: Cas, gold?: Cas) {
    this.cas = cas;
    this.#gold = (gold ?? cas).store;
    this.isCompared = gold !== undefined;
    for (const each of gold ? compareCas(gold, cas).differences : [])
      this.#differences.set(each.found || -each.gold, each);
  }

  storeOf(id: number): Store {
    return id < 0 ? this.#gold : this.cas.store;
  }

  typeOf(id: number): Type {
    return this.storeOf(id).typeAt(Math.abs(id));
  }

  begin(id: number): number {
    return this.storeOf(id).cells[Math.abs(id) + BEGIN];
  }

  end(id: number): number {
    return this.storeOf(id).cells[Math.abs(id) + END];
  }

  /** For annotations: by begin, then the longer first. */
  readonly order = (a: number, b: number): number => this.begin(a) - this.begin(b) || this.end(b) - this.end(a);

  status(id: number): Status | undefined {
    return this.isCompared ? (this.#differences.get(id)?.kind ?? 'same') : undefined;
  }

  /** The gold file's values of the features in which it differs. */
  goldValues(id: number): Map<string, string> {
    const pair = this.#differences.get(id);
    const changed = pair?.kind === 'changed' ? changedFeatures(this.#gold, this.cas.store, pair, {}) : [];
    return new Map(changed.map(({ name, gold }) => [name, gold]));
  }

  get viewNames(): string[] {
    return [...new Set([...this.cas.store.views, ...this.#gold.views].map(({ name }) => name))];
  }

  /** The store that has the view: the gold file may have views of its own. */
  storeWith(view: string): Store {
    return this.cas.store.findView(view)?.sofa || !this.#gold.findView(view) ? this.cas.store : this.#gold;
  }

  textOf(view: string): string {
    return this.storeWith(view).findView(view)?.text ?? '';
  }

  /** The types of which the view has something to show, and how much. */
  typesIn(view: string): { type: Type; count: number }[] {
    const bags = this.cas.store.findView(view)?.bags.filter(({ size }) => size > 0) ?? [];
    const types = new Map(bags.map(({ type, size }) => [type.name, { type, count: size }]));
    for (const id of this.#missing(view)) {
      const entry = types.get(this.typeOf(id).name) ?? { type: this.typeOf(id), count: 0 };
      types.set(entry.type.name, entry);
      entry.count++;
    }
    return [...types.values()];
  }

  /** The structures of exactly one type, annotations in order. */
  ids(view: string, type: string): Int32Array {
    const key = `${type} ${view}`;
    const ids = this.#ids.get(key) ?? this.#collect(view, type);
    this.#ids.set(key, ids);
    return ids;
  }

  /** The same in any order, which spares sorting them. */
  unsortedIds(view: string, name: string): Int32Array {
    if (this.isCompared) return this.ids(view, name);
    const { store } = this.cas;
    const type = store.typeSystem.find(name);
    return (type && store.findView(view)?.findBag(type)?.addresses()) ?? new Int32Array();
  }

  #collect(view: string, type: string): Int32Array {
    const { store } = this.cas;
    const own = addressesOf(store, store.findView(view), store.typeSystem.find(type));
    const missing = this.#missing(view).filter((id) => this.typeOf(id).name === type);
    return missing.length === 0 ? own : Int32Array.from([...own, ...missing].sort(this.order));
  }

  #missing(view: string): number[] {
    const missing = [...this.#differences.values()].filter((each) => each.kind === 'missing' && each.view === view);
    return missing.map(({ gold }) => -gold);
  }
}
