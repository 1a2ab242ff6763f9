// PDFs whose page is packed or encrypted as ISO 32000 describes, in its sections 7.4 and 7.6.
import { createHash } from 'node:crypto';
import { constants, deflateRawSync, deflateSync } from 'node:zlib';
import { pdfFile, pdfStream } from './documents.ts';

export const HELLO = 'BT /F 10 Tf 72 700 Td (Hello) Tj ET';

const resources = (form) =>
  `/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>/XObject<</X ${form} 0 R>>>>`;

/** The page's content is object 4, and it knows the next one as the form X. */
const onePage = (streams, trailer = '') =>
  pdfFile(
    [
      '<</Type/Catalog/Pages 2 0 R>>',
      '<</Type/Pages/Count 1/Kids[3 0 R]>>',
      `<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]${resources(5)}/Contents 4 0 R>>`,
      ...streams,
    ],
    trailer,
  );

const piecesOf = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) => bytes.subarray(at * size, (at + 1) * size));

function ascii85(piece) {
  const value = Buffer.concat([piece], 4).readUInt32BE();
  const digits = [4, 3, 2, 1, 0].map((power) => 33 + (Math.floor(value / 85 ** power) % 85));
  return String.fromCharCode(...digits.slice(0, piece.length + 1));
}

/** Clearing the table often keeps every code at nine bits. */
function lzw(bytes) {
  const codes = [...piecesOf(bytes, 200).flatMap((piece) => [256, ...piece]), 257];
  const bits = codes.map((code) => code.toString(2).padStart(9, '0')).join('');
  return Buffer.from(bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2)));
}

export const FILTERS = {
  FlateDecode: (bytes) => deflateSync(bytes),
  LZWDecode: lzw,
  ASCII85Decode: (bytes) => Buffer.from(`${piecesOf(bytes, 4).map(ascii85).join('')}~>`),
  ASCIIHexDecode: (bytes) => Buffer.from(`${bytes.toString('hex')}>`),
  RunLengthDecode: (bytes) => Buffer.from([...piecesOf(bytes, 128).flatMap((it) => [it.length - 1, ...it]), 128]),
};

function rc4(key, bytes) {
  const state = [...Array(256).keys()];
  function mix(i, from) {
    const j = (from + state[i]) & 255;
    [state[i], state[j]] = [state[j], state[i]];
    return j;
  }
  let j = 0;
  for (let i = 0; i < 256; i++) j = mix(i, j + key[i % key.length]);
  j = 0;
  return bytes.map((byte, at) => {
    const i = (at + 1) & 255;
    j = mix(i, j);
    return byte ^ state[(state[i] + state[j]) & 255];
  });
}

const md5 = (hex) => createHash('md5').update(hex, 'hex').digest();
const EMPTY_PASSWORD = '28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a';
const OWNER = 'ab'.repeat(32);
const KEY = md5(`${EMPTY_PASSWORD}${OWNER}fcffffff01`).subarray(0, 5);
const USER = rc4(KEY, Buffer.from(EMPTY_PASSWORD, 'hex')).toString('hex');
const ENCRYPTION = `/ID[<01><01>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<${OWNER}>/U<${USER}>>>`;

/** `packed` has been through the `filters` already. The encryption is one that opens without a password. */
export function packedPdf(packed, filters, isEncrypted = false) {
  const data = isEncrypted ? rc4(md5(`${KEY.toString('hex')}0400000000`).subarray(0, 10), packed) : packed;
  const entries = `/Filter[${filters.map((name) => `/${name}`).join('')}]`;
  return onePage([pdfStream(data.toString('latin1'), entries)], isEncrypted ? ENCRYPTION : '');
}

/** A deflated stream of so many megabytes of spaces. */
export function deflatedSpaces(megabytes) {
  const block = deflateRawSync(Buffer.alloc(1 << 20, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([Buffer.of(0x78, 0x9c), ...Array(megabytes).fill(block)]);
}

/** Each form draws the next one twice, and the last says Hello. */
export function doublingForms(count) {
  const form = (_, at) =>
    pdfStream(at < count ? '/X Do /X Do' : HELLO, `/Subtype/Form/BBox[0 0 612 792]${resources(6 + at)}`);
  return onePage([pdfStream('/X Do'), ...Array.from({ length: count + 1 }, form)]);
}
