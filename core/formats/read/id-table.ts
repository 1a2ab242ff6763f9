const PAGE_BITS = 11;
const PAGE_SIZE = 1 << PAGE_BITS;

/** The addresses of a file's structures by their ids. Ids are mostly small and close together. */
export class IdTable {
  highest = 0;
  #count = 0;
  /** It grows by pages, as copying millions of entries would cost as much as filling them. */
  readonly #pages: Int32Array[] = [];
  readonly #sparse = new Map<number, number>();

  /** 0 for an unknown id. */
  get(id: number): number {
    const page = id >>> PAGE_BITS;
    const address = page < this.#pages.length ? this.#pages[page][id & (PAGE_SIZE - 1)] : 0;
    return address !== 0 || this.#sparse.size === 0 ? address : (this.#sparse.get(id) ?? 0);
  }

  set(id: number, address: number): void {
    const pages = this.#pages;
    const page = id >>> PAGE_BITS;
    this.#count++;
    if (id > this.highest) this.highest = id;
    if (page >= pages.length && id >= 0 && id < 65_536 + this.#count * 64)
      while (pages.length <= page) pages.push(new Int32Array(PAGE_SIZE));
    if (page < pages.length) pages[page][id & (PAGE_SIZE - 1)] = address;
    else this.#sparse.set(id, address);
  }

  forEach(visit: (address: number, id: number) => void): void {
    for (const [number, page] of this.#pages.entries())
      for (let i = 0; i < PAGE_SIZE; i++) if (page[i] !== 0) visit(page[i], number * PAGE_SIZE + i);
    this.#sparse.forEach(visit);
  }
}
