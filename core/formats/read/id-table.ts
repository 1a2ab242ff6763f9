const DENSE = 1 << 28;

/** The addresses of a file's structures by their ids. Ids are mostly small and close together. */
export class IdTable {
  highest = 0;
  #dense = new Int32Array(1024);
  #count = 0;
  readonly #sparse = new Map<number, number>();

  /** 0 for an unknown id. */
  get(id: number): number {
    const address = id >= 0 && id < this.#dense.length ? this.#dense[id] : 0;
    return address !== 0 || this.#sparse.size === 0 ? address : (this.#sparse.get(id) ?? 0);
  }

  set(id: number, address: number): void {
    this.#count++;
    if (id > this.highest) this.highest = id;
    if (id >= this.#dense.length && id < Math.min(DENSE, 65_536 + this.#count * 64)) this.#grow(id);
    if (id >= 0 && id < this.#dense.length) this.#dense[id] = address;
    else this.#sparse.set(id, address);
  }

  forEach(visit: (address: number, id: number) => void): void {
    for (let id = 0; id < this.#dense.length; id++) if (this.#dense[id] !== 0) visit(this.#dense[id], id);
    this.#sparse.forEach(visit);
  }

  #grow(id: number): void {
    const larger = new Int32Array(id * 2);
    larger.set(this.#dense);
    this.#dense = larger;
  }
}
