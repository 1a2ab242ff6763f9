import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** Java's names that iconv-lite knows by another. */
const ALIASES: Record<string, string> = {
  unicode: 'utf16',
  unicodebig: 'utf16be',
  unicodebigunmarked: 'utf16be',
  unicodelittle: 'utf16le',
  unicodelittleunmarked: 'utf16le',
  utf16lebom: 'utf16le',
  utf32lebom: 'utf32le',
  utf32bebom: 'utf32be',
  utf8sig: 'utf8',
  latin1: 'iso88591',
  maccentraleurope: 'maccenteuro',
};

/** iconv-lite takes these too, but they are no character sets. */
const NOT_CHARSETS = new Set(['base64', 'hex', 'binary']);

/** The name by which the other functions here know a character set, from its IANA or Java name. */
export function charsetKey(name: string): string {
  const key = name
    .trim()
    .toLowerCase()
    .replace(/^x-|[^a-z0-9]/g, '')
    .replace(/^8859/, 'iso8859')
    .replace(/^ms(?=\d+$)/, 'cp');
  return Object.hasOwn(ALIASES, key) ? ALIASES[key] : key;
}

const iconv = (): typeof import('iconv-lite') => require('iconv-lite');

export function isCharset(key: string): boolean {
  return key === 'utf8' || key === 'iso2022jp' || (!NOT_CHARSETS.has(key) && iconv().encodingExists(key));
}

/** Bytes that mean nothing in the character set become U+FFFD. */
export function decodeAs(bytes: Buffer, key: string): string {
  if (key === 'utf8') return bytes.toString('utf8');
  if (key === 'iso2022jp') return new TextDecoder('iso-2022-jp').decode(bytes);
  return iconv().decode(bytes, key, { stripBOM: false });
}

/** The character sets that the bytes may be in, by their statistics, the likeliest first. */
export function rankCharsets(bytes: Buffer): { key: string; confidence: number }[] {
  const chardet: typeof import('chardet') = require('chardet');
  return chardet.analyse(bytes).map(({ name, confidence }) => ({ key: charsetKey(name), confidence }));
}
