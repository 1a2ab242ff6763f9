import { closeSync, openSync, readSync } from 'node:fs';
import { type Place, SpanlightError } from '../errors.ts';
import { type DecodeOptions, decodeText, placeAfter } from './decode.ts';
import { byteOrderMark, controlBytes, wideEncoding } from './detect.ts';
import { fileError } from './files.ts';

const PIECE = 4 << 20;
const LONGEST_LINE = 64 << 20;

/** Where the last whole line ends, or 0. No legacy code page has the byte of LF or CR inside a character. */
function endOfLines(bytes: Buffer, key: string): number {
  const width = key.startsWith('utf32') ? 4 : key.startsWith('utf16') ? 2 : 1;
  const unitAt = (at: number) => (key.endsWith('be') ? bytes.readUIntBE(at, width) : bytes.readUIntLE(at, width));
  // What lies before the last block has been searched already.
  const from = Math.max(0, bytes.length - PIECE - 2 * width);
  // The last unit is left alone, since it may be the first half of a CRLF.
  for (let at = bytes.length - (bytes.length % width) - 2 * width; at >= from; at -= width) {
    const unit = unitAt(at);
    if (unit === 0x0a || (unit === 0x0d && unitAt(at + width) !== 0x0a)) return at + width;
  }
  return 0;
}

function* blocksOf(file: string): Generator<Buffer> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    for (;;) {
      const block = Buffer.allocUnsafe(PIECE);
      const length = readSync(descriptor, block);
      if (length === 0) return;
      yield block.subarray(0, length);
    }
  } catch (error) {
    throw fileError(error, file, 'read');
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Runs of whole lines. Each has the file's byte-order mark, and so can be decoded alone. */
function* piecesOf(file: string): Generator<Buffer> {
  let held: Buffer = Buffer.alloc(0);
  let form: { key: string; length: number } | undefined;
  for (const block of blocksOf(file)) {
    form ??= byteOrderMark(block) ?? {
      key: (controlBytes(block).share > 0.02 && wideEncoding(block)) || '',
      length: 0,
    };
    const end = block.length === PIECE ? endOfLines(held, form.key) : 0;
    if (end > 0) yield held.subarray(0, end);
    held = Buffer.concat(end > 0 ? [held.subarray(0, form.length), held.subarray(end), block] : [held, block]);
    if (held.length > LONGEST_LINE + PIECE)
      throw new SpanlightError('limit-exceeded', 'a line is longer than the limit of 64 MB.', { place: { file } });
  }
  yield held;
}

/** The text of a file of any size, as `decodeText` gives it, in pieces of a few megabytes that end with a line. */
export function* decodeFile(
  file: string,
  { encoding, onWarning }: Omit<DecodeOptions, 'file'> = {},
): Generator<string> {
  let linesBefore = 0;
  const inFile = (place?: Place) => (place?.line ? { ...place, line: place.line + linesBefore } : place);
  const decode = (piece: Buffer) => {
    try {
      return decodeText(piece, { file, encoding, onWarning: (it) => onWarning?.({ ...it, place: inFile(it.place) }) });
    } catch (error) {
      if (!(error instanceof SpanlightError)) throw error;
      throw new SpanlightError(error.code, error.message, { hint: error.hint, place: inFile(error.place) });
    }
  };
  for (const piece of piecesOf(file)) {
    const text = decode(piece);
    yield text;
    linesBefore += (placeAfter(text).line ?? 1) - 1;
  }
}
