import { IntList } from './int-list.ts';
import type { Type } from './type.ts';

/** The indexed structures of exactly one type in one view, in the order of their adding. */
export class Bag {
  readonly type: Type;
  /** Counts the changes other than appending, after which a sorted index must start afresh. */
  revision = 0;
  readonly #list = new IntList();
  #highest = 0;
  /** Made on first need. While addresses arrive in ascending order, none can be a repeat. */
  #members: Set<number> | undefined;
  #listIsStale = false;

  constructor(type: Type) {
    this.type = type;
  }

  get size(): number {
    return this.#members?.size ?? this.#list.length;
  }

  add(address: number): void {
    if (address > this.#highest) {
      this.#highest = address;
      this.#members?.add(address);
    } else if (this.has(address)) {
      return;
    } else {
      this.#set().add(address);
    }
    this.#list.push(address);
  }

  has(address: number): boolean {
    return address <= this.#highest && this.#set().has(address);
  }

  remove(address: number): boolean {
    if (!this.#set().delete(address)) return false;
    this.#listIsStale = true;
    this.revision++;
    return true;
  }

  /** Not copied: valid until the bag changes. */
  addresses(): Int32Array {
    if (this.#listIsStale) {
      this.#list.length = 0;
      for (const address of this.#set()) this.#list.push(address);
      this.#listIsStale = false;
    }
    return this.#list.view();
  }

  clear(): void {
    this.#list.clear();
    this.#highest = 0;
    this.#members = undefined;
    this.#listIsStale = false;
    this.revision++;
  }

  #set(): Set<number> {
    this.#members ??= new Set(this.#list.view());
    return this.#members;
  }
}
