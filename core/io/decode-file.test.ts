import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { decodeFile } from './decode-file.ts';

const fileWith = (bytes) => join(folderWith({ a: bytes }), 'a');

it.each([
  ['utf8', 'Ċਊ 😀', '\n', 13],
  ['utf16', 'Ċਊ 😀', '\r\n', 6],
  ['utf16be', 'Ċਊ 😀', '\n', 6],
  ['windows1252', 'café', '\r', 13],
])('reads a large file in %s in pieces of whole lines', (encoding, word, end, megabytes) => {
  const text = `${word.padEnd(1024, ' and so on')}${end}`.repeat(megabytes << 10);
  const pieces = [...decodeFile(fileWith(iconv.encode(text, encoding)))];
  expect(pieces.length).toBeGreaterThan(1);
  expect(pieces.every((piece) => piece.endsWith(end))).toBe(true);
  expect(pieces.join('') === text).toBe(true);
});

it('counts the lines of earlier pieces in the place of a fault', () => {
  const file = fileWith(Buffer.from(`${`${'a'.repeat(999)}\n`.repeat(13_000)}café`, 'latin1'));
  expect(() => [...decodeFile(file, { encoding: 'UTF-8' })]).toThrow(
    expect.objectContaining({ place: { file, line: 13_001, column: 4 } }),
  );
});
