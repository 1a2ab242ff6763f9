import { Bag } from './bag.ts';
import { SOFA_ID, SOFA_NUM, SOFA_STRING } from './built-in-types.ts';
import type { Heap } from './heap.ts';
import { annotationOrder, type Comparator, SortedIndex } from './sorted-index.ts';
import type { Type } from './type.ts';

/** A Sofa and the structures that are indexed with it, by address. Nothing is checked at this level. */
export class View {
  readonly name: string;
  readonly sofaNum: number;
  /** The Sofa's address. It is 0 for an initial view that nothing has been put into. */
  sofa = 0;
  #bags: Bag[] = [];
  readonly #bagsAsMade: Bag[] = [];
  readonly #heap: Heap;
  readonly #bagByCode: (Bag | undefined)[];
  readonly #indexes = new Map<object, SortedIndex>();

  constructor(heap: Heap, name: string, sofaNum: number) {
    this.#heap = heap;
    this.name = name;
    this.sofaNum = sofaNum;
    this.#bagByCode = new Array(heap.typeSystem.types.length).fill(undefined);
  }

  /**
   * A bag for each type that was ever indexed here. Some may be empty. They are in the order of the types, so that what
   * is written of a CAS does not depend on the documents that it held before.
   */
  get bags(): readonly Bag[] {
    if (this.#bags.length < this.#bagsAsMade.length)
      this.#bags = this.#bagsAsMade.toSorted((a, b) => a.type.code - b.type.code);
    return this.#bags;
  }

  get text(): string | null {
    return this.sofa === 0 ? null : this.#heap.stringAt(this.sofa + SOFA_STRING);
  }

  /** The Sofa's address, after making the Sofa if need be. */
  ensureSofa(): number {
    if (this.sofa === 0) {
      this.sofa = this.#heap.allocate(this.#heap.typeSystem.sofa);
      this.#heap.write('integer', this.sofa + SOFA_NUM, this.sofaNum);
      this.#heap.write('string', this.sofa + SOFA_ID, this.name);
    }
    return this.sofa;
  }

  findBag(type: Type): Bag | undefined {
    return this.#bagByCode[type.code];
  }

  bag(type: Type): Bag {
    let bag = this.#bagByCode[type.code];
    if (!bag) {
      bag = new Bag(type);
      this.#bagByCode[type.code] = bag;
      this.#bagsAsMade.push(bag);
    }
    return bag;
  }

  add(address: number): void {
    this.bag(this.#heap.typeAt(address)).add(address);
  }

  count(type: Type): number {
    return this.bags.reduce((sum, bag) => (type.subsumes(bag.type) ? sum + bag.size : sum), 0);
  }

  /** The annotations of a type and its subtypes. */
  annotations(type: Type): SortedIndex {
    return this.#indexes.get(type) ?? this.index(type, type, annotationOrder(this.#heap));
  }

  /** The index that is kept under `key`, made on first use. */
  index(key: object, type: Type, compare: Comparator): SortedIndex {
    const index = this.#indexes.get(key) ?? new SortedIndex(this.#heap, type, this.#bagsAsMade, compare);
    this.#indexes.set(key, index);
    return index;
  }

  /** A copy of all that is indexed of a type and its subtypes, bag by bag. */
  members(type: Type = this.#heap.typeSystem.top): Int32Array<ArrayBuffer> {
    const members = new Int32Array(this.count(type));
    let filled = 0;
    for (const bag of this.bags) {
      if (!type.subsumes(bag.type)) continue;
      members.set(bag.addresses(), filled);
      filled += bag.size;
    }
    return members;
  }

  clear(): void {
    this.sofa = 0;
    for (const bag of this.bags) bag.clear();
  }
}
