const BITS = 1 << 15;

function bitOf(left: number, right: number): number {
  if ((left | right) < 128) return (left << 7) | right;
  return (BITS >>> 1) | (Math.imul(left * 31 + right, 0x9e3779b1) >>> 18);
}

/**
 * Between which two characters has a tokenizer ever ended one Term and begun the next? A typed word is tried in
 * pieces only at such places. It may say yes wrongly, which costs a lookup, but never no.
 */
export class Joints {
  readonly bytes: Buffer;

  constructor(bytes: Buffer = Buffer.alloc(BITS >>> 3)) {
    this.bytes = bytes;
  }

  add(left: number, right: number): void {
    const bit = bitOf(left, right);
    this.bytes[bit >>> 3] |= 1 << (bit & 7);
  }

  addAll(other: Joints): void {
    for (let i = 0; i < this.bytes.length; i++) this.bytes[i] |= other.bytes[i];
  }

  has(left: number, right: number): boolean {
    const bit = bitOf(left, right);
    return (this.bytes[bit >>> 3] & (1 << (bit & 7))) !== 0;
  }
}
