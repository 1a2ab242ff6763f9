import { HEAD, SOFA, TAIL } from '../../cas/built-in-types.ts';
import { ELEMENTS, elementKind, LENGTH } from '../../cas/heap.ts';
import type { Store } from '../../cas/store.ts';
import { cellsOf, type Feature, type Type } from '../../cas/type.ts';
import type { View } from '../../cas/view.ts';
import { SpanlightError } from '../../errors.ts';
import { type Aside, asideOf } from '../aside.ts';
import { isInline } from '../inline.ts';

const HIGHEST_ID = 2 ** 31 - 1;
const KEPT_MARKS = 1 << 20;
const sharedMarks = new Uint8Array(KEPT_MARKS);

const referenceFeatures = new WeakMap<Type, Feature[]>();

function referencesOf(type: Type): Feature[] {
  let features = referenceFeatures.get(type);
  if (!features) {
    features = type.features.filter(({ range, offset }) => !range.isPrimitive && !(type.hasSofa && offset === SOFA));
    referenceFeatures.set(type, features);
  }
  return features;
}

function* unusedIds({ ids, structures }: Aside): Generator<number> {
  const used = new Set<number | undefined>(ids);
  for (const { id } of structures) used.add(id);
  for (let id = 1; ; id++) if (!used.has(id)) yield id;
}

/** What of a CAS gets saved: its Sofas, what its views index, and all that these lead to. */
export class Graph {
  readonly store: Store;
  readonly aside: Aside | undefined;
  readonly sofas: number[];
  /** The indexed annotations, in runs of one type and one view. */
  readonly runs: Int32Array[] = [];
  /** Every other structure, once, the oldest first. */
  readonly others: number[] = [];
  readonly #inlines: boolean;
  readonly #marks: Uint8Array;
  #spare: { ids: Int32Array; unused: Generator<number> } | undefined;

  /** With `inlines`, the arrays and lists that XMI writes inside their owner do not count as structures. */
  constructor(store: Store, inlines: boolean) {
    this.store = store;
    this.aside = asideOf(store);
    this.#inlines = inlines;
    this.#marks = store.size <= KEPT_MARKS ? sharedMarks.fill(0, 0, store.size) : new Uint8Array(store.size);
    this.#marks[0] = 1;
    this.sofas = store.views.map(({ sofa }) => sofa).filter((sofa) => sofa !== 0);
    for (const sofa of this.sofas) this.#marks[sofa] = 1;
    for (const view of store.views) this.#addIndexed(view);
    for (const address of this.aside?.pinned ?? []) this.#add(address);
    for (const sofa of this.sofas) this.#follow(sofa);
    for (const run of this.runs)
      if (referencesOf(store.typeAt(run[0])).length > 0) for (const each of run) this.#follow(each);
    // The loop also visits what is added on the way, so a long chain needs no recursion.
    for (const address of this.others) this.#follow(address);
    this.others.sort((a, b) => a - b);
  }

  /** A structure's id is its address, unless it has to keep the one from its file. */
  idOf(address: number): number {
    const { aside } = this;
    if (aside === undefined) return address;
    return (
      aside.ids[address] ||
      (aside.highestId + address <= HIGHEST_ID ? aside.highestId + address : this.#spareId(address, aside))
    );
  }

  /** The id of what the cell refers to, and 0 for null. */
  idIn(cell: number): number {
    const address = this.store.cells[cell];
    return address === 0 ? (this.aside?.links.get(cell) ?? 0) : this.idOf(address);
  }

  memberIds(view: View): number[] {
    const ids = Array.from(view.members(), (address) => this.idOf(address));
    return ids.concat(this.aside?.members.get(view.name) ?? []);
  }

  /** The cells of the elements of a list, or of an array other than a ByteArray. */
  elementCells(collection: number): number[] {
    const { store } = this;
    const type = store.typeAt(collection);
    const cells: number[] = [];
    const step = cellsOf(elementKind(type));
    if (type.kind === 'array') {
      for (let i = 0; i < store.cells[collection + LENGTH]; i++) cells.push(collection + ELEMENTS + i * step);
      return cells;
    }
    // A circle comes back to the node that was noted when the length last doubled.
    let noted = 0;
    for (let node = collection; node !== 0 && store.typeAt(node).size > 1; node = store.cells[node + TAIL]) {
      if (node === noted) {
        const hint = 'Set multipleReferencesAllowed on its feature, or save the CAS as JSON or XCAS.';
        throw new SpanlightError('circular-list', `a ${type} runs in a circle, which XMI cannot write in place.`, {
          hint,
        });
      }
      if ((cells.length & (cells.length + 1)) === 0) noted = node;
      cells.push(node + HEAD);
    }
    return cells;
  }

  /** The Sofa numbers of the views that index each structure which is not bound to one view, by its id. */
  viewsOfUnbound(): Map<number | undefined, number[]> {
    const views = new Map<number | undefined, number[]>();
    for (const { bags, name, sofaNum } of this.store.views) {
      const alone = [sofaNum];
      const add = (id: number) => {
        const earlier = views.get(id);
        if (earlier && earlier.length > 1) earlier.push(sofaNum);
        else views.set(id, earlier?.concat(sofaNum) ?? alone);
      };
      for (const bag of bags) if (!bag.type.hasSofa) for (const address of bag.addresses()) add(this.idOf(address));
      for (const id of this.aside?.members.get(name) ?? []) add(id);
    }
    return views;
  }

  /** Where there is no room above the file's ids, it takes one from between them. */
  #spareId(address: number, aside: Aside): number {
    this.#spare ??= { ids: new Int32Array(this.store.size), unused: unusedIds(aside) };
    this.#spare.ids[address] ||= this.#spare.unused.next().value;
    return this.#spare.ids[address];
  }

  #addIndexed(view: View): void {
    const marks = this.#marks;
    for (const bag of view.bags) {
      if (bag.size === 0) continue;
      const addresses = bag.addresses();
      // Any structure but an annotation can be in several views.
      if (!bag.type.hasSofa) {
        for (const address of addresses) this.#add(address);
        continue;
      }
      for (let i = 0; i < addresses.length; i++) marks[addresses[i]] = 1;
      this.runs.push(addresses);
    }
  }

  #add(address: number): void {
    if (this.#marks[address] === 1) return;
    this.#marks[address] = 1;
    this.others.push(address);
  }

  #follow(address: number): void {
    const type = this.store.typeAt(address);
    if (type.kind === 'array') this.#addElements(address);
    for (const feature of referencesOf(type)) {
      const target = this.store.cells[address + feature.offset];
      if (target !== 0 && this.#inlines && isInline(feature)) this.#addElements(target);
      else this.#add(target);
    }
  }

  #addElements(collection: number): void {
    if (elementKind(this.store.typeAt(collection)) !== 'structure') return;
    for (const cell of this.elementCells(collection)) this.#add(this.store.cells[cell]);
  }
}
