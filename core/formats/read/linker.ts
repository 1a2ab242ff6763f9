import { INITIAL_VIEW, SOFA, SOFA_ARRAY } from '../../cas/built-in-types.ts';
import { IntList } from '../../cas/int-list.ts';
import type { Store } from '../../cas/store.ts';
import type { Type } from '../../cas/type.ts';
import type { View } from '../../cas/view.ts';
import { type Aside, appendTo } from '../aside.ts';
import { itemsOf, type SourceText, type ViewRecord } from '../records.ts';
import { IdTable } from './id-table.ts';
import { limitViews, type Tally } from './limits.ts';

/** In the place of an address: the structure is of an unknown type. */
export const SET_ASIDE = -1;

/** Features whose numbers are no references, even on a structure of an unknown type. */
const ANCHORS = ['begin', 'end', 'sofa'];

/** Turns a file's ids into addresses, once all its structures are there. Until then, a reference's cell holds the id. */
export class Linker {
  /** In lenient loading: the ids that were referred to, but which nothing has. */
  readonly missing = new Set<number>();
  readonly #store: Store;
  readonly #source: SourceText;
  readonly #aside: Aside | undefined;
  readonly #tally: Tally;
  readonly #ids = new IdTable();
  /** Apart from the rest, because UIMA's JSON writer can give a Sofa the id of another structure. */
  readonly #sofas = new Map<number, View>();
  readonly #sofaPlaces = new Map<View, number>();
  /** Where each Sofa was first referred to. */
  readonly #sofaUses = new Map<number, number>();
  /** For each reference: its cell, the code of its range, and its place in the file. */
  readonly #references = new IntList();
  readonly #views: ViewRecord[] = [];

  constructor(store: Store, source: SourceText, aside: Aside | undefined, tally: Tally) {
    this.#tally = tally;
    this.#store = store;
    this.#source = source;
    this.#aside = aside;
  }

  define(id: number, address: number, at: number): void {
    if (this.#ids.get(id) !== 0) throw this.#duplicate(id, at);
    this.#ids.set(id, address);
  }

  defineSofa(id: number | undefined, view: View, at: number): void {
    this.#limitViews(this.#sofaPlaces.set(view, at).size);
    if (id === undefined) return;
    if (this.#sofas.has(id)) throw this.#duplicate(id, at);
    this.#sofas.set(id, view);
  }

  refer(cell: number, id: number, range: Type, at: number): void {
    this.#store.cells[cell] = id;
    if (id === 0) return;
    this.#references.push(cell);
    this.#references.push(range.code);
    this.#references.push(at);
  }

  referToSofa(annotation: number, id: number, at: number): void {
    this.#store.cells[annotation + SOFA] = id;
    if (!this.#sofaUses.has(id)) this.#sofaUses.set(id, at);
  }

  view(view: ViewRecord): void {
    this.#limitViews(this.#views.push(view));
  }

  link(): void {
    this.#linkSofas();
    const { items, length } = this.#references;
    for (let i = 0; i < length; i += 3)
      this.#linkReference(items[i], this.#store.typeSystem.types[items[i + 1]], items[i + 2]);
    for (const [view, at] of this.#sofaPlaces) this.#checkData(view, at);
    for (const view of this.#views) this.#index(view);
  }

  /** Notes the file's ids, and pins what the values that were set aside may refer to; with `all`, everything. */
  keepIds(aside: Aside, all: boolean): void {
    aside.ids = new Int32Array(this.#store.size);
    aside.highestId = [...this.#sofas.keys()].reduce((a, b) => Math.max(a, b), this.#ids.highest);
    const isPinned = new Uint8Array(this.#store.size);
    const pin = (address: number) => {
      if (isPinned[address] === 0) aside.pinned.push(address);
      isPinned[address] = 1;
    };
    const keep = (address: number, id: number) => {
      // The XCAS reader makes up negative ids for structures that have none.
      if (address === SET_ASIDE || (id < 0 && aside.format === 'xcas')) return;
      aside.ids[address] = id;
      if (all) pin(address);
    };
    this.#ids.forEach(keep);
    for (const [id, view] of this.#sofas) keep(view.sofa, id);
    for (const field of [...aside.structures.map(({ fields }) => fields), ...aside.fields.values()].flat()) {
      const mayRefer = field.form.startsWith('reference') || (aside.format === 'xmi' && !ANCHORS.includes(field.name));
      for (const item of mayRefer ? itemsOf(field) : []) {
        const address = /^-?\d+$/.test(item ?? '') ? this.#ids.get(Number(item)) : 0;
        if (address > 0) pin(address);
      }
    }
  }

  #linkSofas(): void {
    const store = this.#store;
    const { types } = store.typeSystem;
    // The initial view's Sofa may be made on the way, which moves the cells but needs no visit.
    const end = store.size;
    let id = Number.NaN;
    let sofa = 0;
    for (let address = 1; address < end; address += store.sizeAt(address)) {
      if (!types[store.cells[address]].hasSofa) continue;
      if (store.cells[address + SOFA] !== id) {
        id = store.cells[address + SOFA];
        sofa = this.#viewOfSofa(id, this.#sofaUses.get(id) ?? 0).ensureSofa();
      }
      store.cells[address + SOFA] = sofa;
    }
  }

  #viewOfSofa(id: number, at: number): View {
    const view = this.#sofas.get(id) ?? (id === 0 || this.#sofas.size === 0 ? this.#store.views[0] : undefined);
    if (view) return view;
    throw this.#source.error(at, 'unknown-id', `there is no Sofa with the id ${id}.`);
  }

  #linkReference(cell: number, range: Type, at: number): void {
    const store = this.#store;
    const id = store.cells[cell];
    const address = (range === store.typeSystem.sofa && this.#sofas.get(id)?.sofa) || this.#find(id, at);
    if (address === SET_ASIDE) {
      this.#tally.aside(1);
      this.#aside?.links.set(cell, id);
    }
    store.cells[cell] = Math.max(0, address);
    if (address <= 0 || range.subsumes(store.typeAt(address))) return;
    const message = `the id ${id} is that of a ${store.typeAt(address)}, but a ${range} is needed here.`;
    throw this.#source.error(at, 'wrong-value', message, 'The file may have been written with another type system.');
  }

  /** The range of `sofaArray` is TOP, which would let anything pass. */
  #checkData({ name, sofa }: View, at: number): void {
    const data = this.#store.cells[sofa + SOFA_ARRAY];
    if (data === 0 || this.#store.typeAt(data).kind === 'array') return;
    const message = `the data of the view "${name}" must be an array, not a ${this.#store.typeAt(data)}.`;
    throw this.#source.error(at, 'wrong-value', message);
  }

  #find(id: number, at: number): number {
    const address = this.#ids.get(id) || (this.#sofas.get(id)?.sofa ?? 0);
    if (address !== 0 || id === 0) return address;
    const hint = 'Lenient loading reads the file without this reference.';
    if (!this.#aside) throw this.#source.error(at, 'unknown-id', `nothing in the file has the id ${id}.`, hint);
    this.#tally.aside(1);
    this.missing.add(id);
    return 0;
  }

  #index({ name, sofa = 0, members, at }: ViewRecord): void {
    const store = this.#store;
    const view = name === undefined ? this.#viewOfSofa(sofa, at) : store.addView(name);
    if (view.name !== INITIAL_VIEW) view.ensureSofa();
    for (let i = 0; i < members.length; i++) {
      const address = this.#find(members[i], at);
      if (address === SET_ASIDE && this.#aside) appendTo(this.#aside.members, view.name, members[i]);
      if (address <= 0) continue;
      const type = store.typeAt(address);
      if (type.hasSofa && store.cells[address + SOFA] !== view.sofa) {
        const message = `the view "${view.name}" indexes the ${type} with the id ${members[i]}, which belongs to another.`;
        throw this.#source.error(at, 'wrong-view', message);
      }
      view.bag(type).add(address);
    }
  }

  #limitViews(count: number): void {
    limitViews(count * this.#store.typeSystem.types.length, this.#source);
  }

  #duplicate(id: number, at: number): Error {
    return this.#source.error(at, 'duplicate-id', `two feature structures have the id ${id}.`);
  }
}
