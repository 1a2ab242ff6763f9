// V8 answers a stream of large new buffers with full collections, which cost more than reading the messages in them.
const LEAST_BITS = 13;
const MOST_BITS = 23;
const KEPT_OF_A_SIZE = 4;

/** By size, which is a power of two. */
const spares = new Map<number, ArrayBuffer[]>();
const lent = new WeakSet<ArrayBufferLike>();

/** A buffer of at least that length, with any content. */
export function borrow(length: number): Buffer {
  if (length > 2 ** MOST_BITS) return Buffer.allocUnsafeSlow(length);
  const size = 2 ** Math.max(LEAST_BITS, 32 - Math.clz32(Math.max(1, length) - 1));
  const memory = spares.get(size)?.pop() ?? Buffer.allocUnsafeSlow(size).buffer;
  lent.add(memory);
  return Buffer.from(memory);
}

export function borrowCopy(bytes: Uint8Array): Buffer {
  const copy = borrow(bytes.length);
  copy.set(bytes);
  return copy.subarray(0, bytes.length);
}

/** Nothing may use any part of the buffer after this. It is optional, and passes over one that was not borrowed. */
export function giveBack({ buffer }: Uint8Array): void {
  if (!lent.delete(buffer)) return;
  const kept = spares.get(buffer.byteLength) ?? [];
  if (kept.length < KEPT_OF_A_SIZE) kept.push(buffer as ArrayBuffer);
  spares.set(buffer.byteLength, kept);
}
