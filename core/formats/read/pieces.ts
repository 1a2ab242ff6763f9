import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { fileError } from '../../io/files.ts';

/** It stays in the processor's cache, whereas each page of a buffer for the whole file must be got from the system. */
export const PIECE_BYTES = 1 << 18;
const MOST_BYTES = 2 ** 31 - 1;
const CLOSE = 0x3e;

/** The size of a file that is worth reading in pieces, or else 0. Whatever is wrong is left for `readBytes` to tell. */
export function sizeIfLarge(file: string): number {
  try {
    const stats = statSync(file);
    return stats.isFile() && stats.size > 4 * PIECE_BYTES && stats.size <= MOST_BYTES ? stats.size : 0;
  } catch {
    return 0;
  }
}

function* piecesFrom(descriptor: number): Generator<Buffer> {
  let buffer = Buffer.allocUnsafe(2 * PIECE_BYTES);
  let kept = 0;
  for (;;) {
    if (kept + PIECE_BYTES > buffer.length) {
      const larger = Buffer.allocUnsafe(Math.min(4 * buffer.length, MOST_BYTES + PIECE_BYTES));
      buffer.copy(larger, 0, 0, kept);
      buffer = larger;
    }
    const filled = kept + readSync(descriptor, buffer, kept, PIECE_BYTES, null);
    if (filled === kept) break;
    const last = buffer.subarray(kept, filled).lastIndexOf(CLOSE);
    const end = last < 0 ? 0 : kept + last + 1;
    if (end > 0) {
      yield buffer.subarray(0, end);
      buffer.copyWithin(0, end, filled);
    }
    kept = filled - end;
  }
  if (kept > 0) yield buffer.subarray(0, kept);
}

/** A file's bytes. Each piece but the last ends with ">", and is overwritten by the next. */
export function* piecesOf(file: string): Generator<Buffer> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    yield* piecesFrom(descriptor);
  } catch (error) {
    throw fileError(error, file, 'read');
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A file's first bytes. One that cannot be read has none, and is left for loading to report. */
export function startOf(file: string, length = 4096): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    return bytes.subarray(0, readSync(descriptor, bytes));
  } catch {
    return Buffer.alloc(0);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
