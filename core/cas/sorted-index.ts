import type { Bag } from './bag.ts';
import { BEGIN, END } from './built-in-types.ts';
import type { Heap } from './heap.ts';
import { IntList } from './int-list.ts';
import type { Type } from './type.ts';

export type Comparator = (a: number, b: number) => number;

/** By begin, then the longer first, then by type priority. */
export function annotationOrder(heap: Heap): Comparator {
  const { types } = heap.typeSystem;
  return (a, b) => {
    const { cells } = heap;
    return (
      cells[a + BEGIN] - cells[b + BEGIN] ||
      cells[b + END] - cells[a + END] ||
      types[cells[a]].rank - types[cells[b]].rank
    );
  };
}

/** The first position at which `test` holds, given that it holds from there on. */
export function firstWhere(addresses: Int32Array, test: (address: number) => boolean): number {
  let low = 0;
  let high = addresses.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(addresses[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * A type's bag and those of its subtypes, in one order. Adding to a bag costs nothing here: the index catches up when
 * it is read. Equal structures stay in the order of their adding.
 */
export class SortedIndex {
  readonly #heap: Heap;
  readonly #type: Type;
  readonly #bags: readonly Bag[];
  readonly #compare: Comparator;
  readonly #sorted = new IntList();
  readonly #relevant: Bag[] = [];
  /** For each relevant bag: how many of its addresses are sorted in. */
  readonly #taken: number[] = [];
  #bagsSeen = 0;
  #revision = 0;
  #longest = 0;

  /** `bags` is the view's list of all its bags, which only grows. */
  constructor(heap: Heap, type: Type, bags: readonly Bag[], compare: Comparator) {
    this.#heap = heap;
    this.#type = type;
    this.#bags = bags;
    this.#compare = compare;
  }

  /** No annotation that `addresses` last returned is longer than this. */
  get longest(): number {
    return this.#longest;
  }

  /** Not copied: valid until the view changes. */
  addresses(): Int32Array {
    for (; this.#bagsSeen < this.#bags.length; this.#bagsSeen++) {
      const bag = this.#bags[this.#bagsSeen];
      if (!this.#type.subsumes(bag.type)) continue;
      this.#relevant.push(bag);
      this.#taken.push(0);
    }
    let revision = 0;
    for (const bag of this.#relevant) revision += bag.revision;
    if (revision !== this.#revision) {
      this.#revision = revision;
      this.#sorted.clear();
      this.#taken.fill(0);
      this.#longest = 0;
    }
    for (let i = 0; i < this.#relevant.length; i++) {
      const bag = this.#relevant[i];
      if (bag.size === this.#taken[i]) continue;
      this.#mergeIn(this.#inOrder(bag.addresses().subarray(this.#taken[i])));
      this.#taken[i] = bag.size;
    }
    return this.#sorted.view();
  }

  #inOrder(run: Int32Array): Int32Array {
    const compare = this.#compare;
    for (let i = 1; i < run.length; i++) {
      // A plain array's sort is stable, and quick on runs that are already in order.
      if (compare(run[i - 1], run[i]) > 0) return Int32Array.from(Array.from(run).sort(compare));
    }
    return run;
  }

  #mergeIn(run: Int32Array): void {
    const compare = this.#compare;
    const sorted = this.#sorted;
    sorted.reserve(run.length);
    const { items } = sorted;
    let old = sorted.length - 1;
    for (let next = run.length - 1; next >= 0; next--) {
      for (; old >= 0 && compare(items[old], run[next]) > 0; old--) items[old + next + 1] = items[old];
      items[old + next + 1] = run[next];
    }
    sorted.length += run.length;
    if (!this.#type.isAnnotation) return;
    const { cells } = this.#heap;
    let longest = this.#longest;
    for (let i = 0; i < run.length; i++) longest = Math.max(longest, cells[run[i] + END] - cells[run[i] + BEGIN]);
    this.#longest = longest;
  }
}
