import { createRequire } from 'node:module';
import { SpanlightError } from '../errors.ts';

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return undefined;
}

/** The text of a file, without its byte-order mark. The mark wins over `encoding`, which defaults to UTF-8. */
export function decodeText(bytes: Uint8Array, options: { file?: string; encoding?: string } = {}): string {
  const encoding = markedEncoding(bytes) ?? options.encoding ?? 'utf-8';
  const place = { file: options.file };
  if (/^utf-?8$/i.test(encoding)) {
    try {
      return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    } catch (cause) {
      throw new SpanlightError('wrong-encoding', 'the file is not valid UTF-8.', { place, cause });
    }
  }
  const iconv: typeof import('iconv-lite') = createRequire(import.meta.url)('iconv-lite');
  if (iconv.encodingExists(encoding)) return iconv.decode(Buffer.from(bytes), encoding);
  throw new SpanlightError('unknown-encoding', `the encoding "${encoding}" is not known.`, { place });
}

/** The text of an XML file, by its byte-order mark or else its declaration. */
export function decodeXml(bytes: Uint8Array, file?: string): string {
  const head = Buffer.from(bytes.subarray(0, 200)).toString('latin1');
  return decodeText(bytes, { file, encoding: /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)/.exec(head)?.[1] });
}
