import { createRequire } from 'node:module';
import type { DescriptorOrigin } from './model.ts';

type Mark = NonNullable<DescriptorOrigin['byteOrderMark']>;

const MARKS: Mark[] = ['utf-8', 'utf-16le', 'utf-16be'];

function encodeMarked(text: string, mark: Mark): Buffer {
  const bytes = Buffer.from(`\ufeff${text.replace(/^\ufeff/, '')}`, mark === 'utf-8' ? 'utf8' : 'utf16le');
  return mark === 'utf-16be' ? bytes.swap16() : bytes;
}

export function byteOrderMarkOf(bytes: Buffer): Mark | undefined {
  return MARKS.find((mark) => bytes.subarray(0, 3).indexOf(encodeMarked('', mark)) === 0);
}

/** The bytes of an XML text, in the encoding of its file's byte-order mark or else of its declaration. */
export function encodeXml(text: string, mark?: Mark): Buffer {
  if (mark) return encodeMarked(text, mark);
  const encoding = /^<\?xml[^>]*?encoding\s*=\s*["']([^"']+)/.exec(text)?.[1] ?? 'utf-8';
  if (/^utf-?8$/i.test(encoding)) return Buffer.from(text);
  const iconv: typeof import('iconv-lite') = createRequire(import.meta.url)('iconv-lite');
  if (!iconv.encodingExists(encoding)) return Buffer.from(text);
  const survives = (character: string) => iconv.decode(iconv.encode(character, encoding), encoding) === character;
  const escaped = text.replace(/\P{ASCII}/gu, (found) => (survives(found) ? found : `&#${found.codePointAt(0)};`));
  return iconv.encode(escaped, encoding);
}
