const SIGNATURES: [kind: string, start: RegExp][] = (
  [
    ['a PDF file', '%PDF-[12]\\.'],
    ['a ZIP archive or an Office document', 'PK\x03\x04'],
    ['an Office document', '\xd0\xcf\x11\xe0'],
    ['a gzip file', '\x1f\x8b\x08'],
    ['an archive', '.{257}ustar(?:\x0000|  \0)|7z\xbc\xaf|Rar!\x1a|BZh\\d1AY&SY|\xfd7zXZ\0|\\(\xb5/\xfd'],
    ['a PNG image', '\x89PNG'],
    ['a JPEG image', '\xff\xd8\xff'],
    ['an image', 'GIF8[79]a|BM.{4}\0{4}|II\\*\0|MM\0\\*|RIFF.{4}WEBP'],
    ['a program', '\x7fELF'],
  ] as const
).map(([kind, start]) => [kind, new RegExp(`^(?:${start})`, 's')]);

const HEAD = 512;

/** What the file is, if it starts like a well-known format that is not text. */
export function binaryFormat(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, HEAD);
  return SIGNATURES.find(([, start]) => start.test(head))?.[0];
}

/** What follows the header of an uncompressed picture or sound can pass for letters, but the header has zeros. */
export function hasBinaryHeader(bytes: Buffer): boolean {
  const head = bytes.subarray(0, HEAD);
  return head.includes(0) && head.filter((byte) => byte === 0).length > 8;
}
