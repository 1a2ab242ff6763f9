const mix = (hash: number) => Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
const bitsOf = (mixed: number) =>
  (1 << (mixed >>> 23)) | (1 << (mixed >>> 18)) | (1 << (mixed >>> 13)) | (1 << (mixed >>> 8));

/** A set of hashes that may err towards yes. Hashes can share a cache line, so that asking for several costs one read. */
export class BloomFilter {
  readonly #words: Int32Array;
  readonly #lines: number;

  constructor(bytes: number) {
    this.#lines = Math.max(256, Math.ceil(bytes / 64));
    this.#words = new Int32Array(16 * this.#lines);
  }

  lineOf(hash: number): number {
    return (((Math.imul(hash, 0x9e3779b1) >>> 2) * this.#lines) / 2 ** 30) << 4;
  }

  /**
   * Brings these hashes' lines into the nearest cache. The loop is so short that the processor waits for many at once.
   * The result means nothing, but keeps the compiler from dropping the reads.
   */
  prefetch(hashes: Int32Array, count: number): number {
    const words = this.#words;
    let read = 0;
    for (let at = 0; at < count; at++) read ^= words[this.lineOf(hashes[at])];
    return read;
  }

  add(hash: number, line = this.lineOf(hash)): void {
    const mixed = mix(hash);
    this.#words[line | (mixed >>> 28)] |= bitsOf(mixed);
  }

  /** 1 if it may have the hash, and 0 if not. This takes no branch, so that the reads of a loop overlap. */
  test(hash: number, line = this.lineOf(hash)): number {
    const mixed = mix(hash);
    return Math.clz32(bitsOf(mixed) & ~this.#words[line | (mixed >>> 28)]) >>> 5;
  }
}
