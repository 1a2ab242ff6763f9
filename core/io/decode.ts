import { constants, isAscii, isUtf8 } from 'node:buffer';
import { type Place, type Problem, SpanlightError } from '../errors.ts';
import { binaryFormat, hasBinaryHeader } from './binary.ts';
import { charsetKey, decodeAs, isCharset } from './charsets.ts';
import { byteOrderMark, controlBytes, legacyEncoding, surveyUtf8, wideEncoding } from './detect.ts';

export interface DecodeOptions {
  /** Named in errors. */
  file?: string;
  /** An IANA or Java name, such as `windows-1252` or `Cp1252`. Detected unless given. */
  encoding?: string;
  /** Told of what was read but is doubtful. */
  onWarning?: (warning: Problem) => void;
}

const HINT = 'Name the encoding that the file is in, or save the file as UTF-8.';
/** With fewer characters beyond ASCII, one code page is easily taken for another. */
const LEAST_EVIDENCE = 64;
const MOST_STRAYS = 10_000;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The place of the character that follows the text `before`. */
export function placeAfter(before: string, file?: string): Place {
  let line = 1;
  let lineStart = 0;
  for (const match of before.matchAll(/\r\n?|\n/g)) {
    line++;
    lineStart = match.index + match[0].length;
  }
  return { file, line, column: before.length - lineStart + 1 };
}

function wrongEncoding(message: string, place: Place): SpanlightError {
  return new SpanlightError('wrong-encoding', message, { hint: HINT, place });
}

function warn({ onWarning }: DecodeOptions, message: string, place: Place): void {
  onWarning?.({ severity: 'warning', code: 'doubtful-encoding', message, hint: HINT, place });
}

/** Refuses what is not text, and gives the encoding of UTF-16 or UTF-32 that has no mark. */
function sniffWideText(bytes: Buffer, utf8: boolean, file?: string): string | undefined {
  const format = binaryFormat(bytes);
  const { count, share } = controlBytes(bytes);
  const wide = !format && share > (utf8 ? 0.3 : 0.02) ? wideEncoding(bytes) : undefined;
  const noisy = utf8 ? count > 8 && share > 0.1 : count > 2 && share > 0.02;
  if (wide || !(format || noisy || hasBinaryHeader(bytes))) return wide;
  const message = `the file is not text: it is ${format ?? 'binary data'}.`;
  throw new SpanlightError('binary-file', message, { place: { file } });
}

function decodeStrictly(bytes: Buffer, key: string, name: string, file?: string): string {
  if (key === 'utf8' && !isUtf8(bytes)) {
    const [at] = surveyUtf8(bytes, 1).strays;
    const message = `the file is not valid UTF-8: it has the byte 0x${bytes[at].toString(16).toUpperCase()} here.`;
    throw wrongEncoding(message, placeAfter(bytes.toString('utf8', 0, at), file));
  }
  const text = decodeAs(bytes, key);
  if (/^utf(16|32)/.test(key) && bytes.length % (key.startsWith('utf16') ? 2 : 4) !== 0)
    throw wrongEncoding(`the file ends in the middle of a ${name} character.`, placeAfter(text, file));
  const at = key.startsWith('utf') ? -1 : text.indexOf('\ufffd');
  if (at >= 0) throw wrongEncoding(`the file is not valid ${name}.`, placeAfter(text.slice(0, at), file));
  return text;
}

/** UTF-8 into which a little Windows-1252 was pasted, or which was cut off. */
function decodeMixed(bytes: Buffer, strays: number[], options: DecodeOptions): string {
  const place = placeAfter(bytes.toString('utf8', 0, strays[0]), options.file);
  warn(options, `the file is UTF-8 but for ${strays.length} of its bytes, which were read as Windows-1252.`, place);
  let text = '';
  let from = 0;
  for (const at of strays) {
    text += bytes.toString('utf8', from, at) + decodeAs(bytes.subarray(at, at + 1), 'windows1252');
    from = at + 1;
  }
  return text + bytes.toString('utf8', from);
}

function decodeDetected(bytes: Buffer, options: DecodeOptions): string {
  const utf8 = isUtf8(bytes);
  const wide = sniffWideText(bytes, utf8, options.file);
  if (wide) return decodeAs(bytes, wide);
  if (utf8) {
    const japanese = bytes.includes(0x1b) && bytes.includes('\x1b$B') && isAscii(bytes) && decodeAs(bytes, 'iso2022jp');
    return japanese && !japanese.includes('\ufffd') ? japanese : bytes.toString('utf8');
  }
  const { strays, sequences } = surveyUtf8(bytes, MOST_STRAYS);
  if (strays.length < MOST_STRAYS && sequences >= 2 * strays.length) return decodeMixed(bytes, strays, options);
  const { key, rival } = legacyEncoding(bytes);
  const text = decodeAs(bytes, key);
  if (rival) warn(options, `the file was read as Windows-1252, but may as well be ${rival}.`, { file: options.file });
  if (key !== 'windows1252' && strays.length + sequences < LEAST_EVIDENCE)
    warn(options, `the file was read as ${key}, which is a guess from very little text.`, { file: options.file });
  const at = text.indexOf('\ufffd');
  if (at >= 0)
    warn(
      options,
      'the file was read as Windows-1252, which lacks this byte.',
      placeAfter(text.slice(0, at), options.file),
    );
  return text;
}

function decodeNamed(bytes: Buffer, key: string, name: string, options: DecodeOptions): string {
  const { file } = options;
  const utf8 = isUtf8(bytes);
  const start = { file, line: 1, column: 1 };
  if (/^utf(16|32)/.test(key)) {
    if (utf8 && bytes.includes(0x20) && controlBytes(bytes).count === 0)
      throw wrongEncoding(`the file is UTF-8, not ${name}.`, start);
    const found = wideEncoding(bytes);
    if (found && !found.startsWith(key)) throw wrongEncoding(`the file is ${shown(found)}, not ${name}.`, start);
    return decodeStrictly(bytes, found ?? (/[lb]e$/.test(key) ? key : `${key}be`), name, file);
  }
  const wide = sniffWideText(bytes, utf8, file);
  if (wide) throw wrongEncoding(`the file is ${shown(wide)}, not ${name}.`, start);
  if (key !== 'utf8' && utf8 && !isAscii(bytes)) {
    const first = bytes.findIndex((byte) => byte >= 0x80);
    throw wrongEncoding(`the file is UTF-8, not ${name}.`, placeAfter(bytes.toString('utf8', 0, first), file));
  }
  const text = decodeStrictly(bytes, key, name, file);
  const at = key.startsWith('iso8859') ? text.search(/[\x80-\x9f]/) : -1;
  if (at >= 0)
    warn(options, `in ${name} this byte is a control character, not text.`, placeAfter(text.slice(0, at), file));
  return text;
}

const shown = (unicodeKey: string) => unicodeKey.toUpperCase().replace('UTF', 'UTF-');

/**
 * The text of a file, without its byte-order mark. The mark wins over `encoding`.
 * Throws `binary-file` for what is not text, and `wrong-encoding` where the bytes contradict `encoding`.
 */
export function decodeText(content: Uint8Array, options: DecodeOptions = {}): string {
  const bytes = asBuffer(content);
  const { file, encoding } = options;
  if (bytes.length > constants.MAX_STRING_LENGTH)
    throw new SpanlightError('limit-exceeded', 'the file is larger than the limit of 512 MB.', { place: { file } });
  const key = encoding ? charsetKey(encoding) : undefined;
  if (key !== undefined && !isCharset(key)) {
    const hint = 'Give a name such as UTF-8, UTF-16, windows-1252, ISO-8859-2 or Shift_JIS.';
    throw new SpanlightError('unknown-encoding', `the encoding "${encoding}" is not known.`, { hint, place: { file } });
  }
  const mark = byteOrderMark(bytes);
  if (!mark) return key && encoding ? decodeNamed(bytes, key, encoding, options) : decodeDetected(bytes, options);
  if (key && !mark.key.startsWith(key))
    warn(options, `the file was read as ${shown(mark.key)}, as its byte-order mark says, not as ${encoding}.`, {
      file,
    });
  return decodeStrictly(bytes.subarray(mark.length), mark.key, shown(mark.key), file);
}

/** The text of an XML file, by its byte-order mark or else its declaration, and UTF-8 where it has neither. */
export function decodeXml(content: Uint8Array, file?: string): string {
  const bytes = asBuffer(content);
  if (bytes[0] === 0 || bytes[1] === 0) return decodeText(bytes, { file });
  const declared = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  // A declaration that can be read bytewise is not in UTF-16, whatever it says. .NET writes such files.
  return decodeText(bytes, { file, encoding: declared && !/^utf-?(16|32)/i.test(declared) ? declared : 'UTF-8' });
}
