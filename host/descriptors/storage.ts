import { createHash } from 'node:crypto';
import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { encodeXml } from '../../core/descriptors/encoding.ts';
import { readSmallFile } from '../../core/descriptors/load.ts';
import { SpanlightError } from '../../core/errors.ts';
import { decodeText, decodeXml } from '../../core/io/decode.ts';
import { byteOrderMark, wideEncoding } from '../../core/io/detect.ts';
import { saveBytes } from '../../core/io/save.ts';
import type { DescriptorFile, FileFormat } from '../contract/descriptors.ts';

const LINE_END = /\r\n?|\n/g;
const UNICODE = ['utf8', 'utf16le', 'utf16be', 'utf32le', 'utf32be'] as const;

const stampOf = (bytes: Buffer) => createHash('sha256').update(bytes).digest('base64');

export const stampOfFile = (file: string) => (existsSync(file) ? stampOf(readSmallFile(file)) : null);

/** A file that is not in the encoding it declares still opens, since this is where it gets mended. */
function decode(bytes: Buffer, file: string): string {
  try {
    return decodeXml(bytes, file);
  } catch {
    return decodeText(bytes, { file });
  }
}

function formatOf(bytes: Buffer, text: string): FileFormat {
  const mark = byteOrderMark(bytes);
  const key = mark?.key ?? (bytes[0] === 0 || bytes[1] === 0 ? wideEncoding(bytes) : undefined);
  const encoding = UNICODE.find((each) => each === key);
  const counts = { '\n': 0, '\r\n': 0, '\r': 0 };
  for (const [end] of text.matchAll(LINE_END)) counts[end as FileFormat['lineEnd']]++;
  const lineEnd = (['\n', '\r\n', '\r'] as const).reduce((a, b) => (counts[b] > counts[a] ? b : a));
  return { unicode: encoding && { encoding, marked: mark !== undefined }, lineEnd };
}

function describe(file: string, bytes: Buffer): DescriptorFile {
  const text = decode(bytes, file);
  return {
    file: realpathSync.native(file),
    text: text.replace(LINE_END, '\n'),
    format: formatOf(bytes, text),
    stamp: stampOf(bytes),
  };
}

export const readFile = (file: string) => describe(file, readSmallFile(file));

/** The lines before the first change and after the last keep their own ends, which matters where a file mixes them. */
function withLineEnds(text: string, earlier: string, lineEnd: string): string {
  const [lines, oldLines] = [text.split('\n'), earlier.split(LINE_END)];
  const oldEnds = earlier.match(LINE_END) ?? [];
  const shift = oldLines.length - lines.length;
  const first = lines.findIndex((line, at) => line !== oldLines[at]);
  const last = lines.findLastIndex((line, at) => line !== oldLines[at + shift]);
  function endOf(at: number): string {
    if (at === lines.length - 1) return '';
    return (first < 0 || at < first ? oldEnds[at] : at >= last ? oldEnds[at + shift] : undefined) ?? lineEnd;
  }
  return lines.map((line, at) => line + endOf(at)).join('');
}

function encode(text: string, { unicode }: FileFormat): Buffer {
  // .NET declares UTF-16 in files that it writes as UTF-8.
  if (!unicode) return /^<\?xml[^>]*?["']utf-?(16|32)/i.test(text) ? Buffer.from(text) : encodeXml(text);
  const iconv: typeof import('iconv-lite') = createRequire(import.meta.url)('iconv-lite');
  return iconv.encode(text, unicode.encoding, { addBOM: unicode.marked });
}

export function saveFile(request: Omit<DescriptorFile, 'stamp'> & { stamp?: string }): DescriptorFile {
  const { file, text, format, stamp } = request;
  const earlier = stamp !== undefined && existsSync(file) ? readSmallFile(file) : undefined;
  if (earlier && stampOf(earlier) !== stamp) {
    throw new SpanlightError('changed-outside', 'the file was changed by another program.', { place: { file } });
  }
  const bytes = encode(withLineEnds(text, earlier ? decode(earlier, file) : '', format.lineEnd), format);
  saveBytes(file, bytes);
  return describe(file, bytes);
}
