const KEPT_ON_CLEAR = 1 << 20;

/** A growing list of 32-bit integers. Only `items[0]` to `items[length - 1]` count. */
export class IntList {
  items = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = value;
  }

  /** Makes room for `count` more items. */
  reserve(count: number): void {
    if (this.length + count <= this.items.length) return;
    const larger = new Int32Array(Math.max(this.length + count, this.items.length * 2));
    larger.set(this.items);
    this.items = larger;
  }

  clear(): void {
    this.length = 0;
    if (this.items.length > KEPT_ON_CLEAR) this.items = new Int32Array(16);
  }

  /** The items, not copied: valid until the list changes. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}
