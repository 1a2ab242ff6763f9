import { expect, it } from 'vitest';
import { zipOf } from '../../testing/documents.ts';
import { readOne } from '../../testing/reading.ts';

const COMPOUND = Buffer.from('d0cf11e0a1b11ae1', 'hex');
const headed = (header, rest) => Buffer.from(header.padEnd(54, '\0') + rest.repeat(20_000), 'latin1');

it.each([
  ['a.xlsx', zipOf({ a: '' }), 'binary-file', 'CSV'],
  ['a.XLS', '<html><table>', 'unknown-format', 'CSV'],
  ['a.epub', zipOf({ a: '' }), 'binary-file', 'PDF'],
  ['a.zip', zipOf({ a: '' }), 'binary-file', 'Unpack'],
  ['a.tar', headed('a.txt', 'words '), 'binary-file', 'Unpack'],
  ['a.doc', COMPOUND, 'binary-file', '.docx'],
  ['a.ppt', COMPOUND, 'binary-file', '.pptx'],
  ['a.msg', COMPOUND, 'binary-file', '.eml'],
  ['a.bmp', headed('BM', '\xff'), 'binary-file', 'OCR'],
  ['a.wav', headed('RIFF', '\x80'), 'binary-file', '--exclude'],
  ['a.mbox', 'From ann\nSubject: a\n\nb', 'unknown-format', '.eml'],
  ['a.eps', '%!PS-Adobe-3.0', 'unknown-format', 'PDF'],
])('refuses %s, and says what to do', async (name, content, code, hint) => {
  expect(await readOne(name, content)).toMatchObject({ code, hint: expect.stringContaining(hint) });
});

it.each(['a.msg', 'a.doc'])('reads text under the name %s', async (name) => {
  expect((await readOne(name, 'Hello')).text).toBe('Hello');
});

it.each([
  ['a.txt', '{\\rtf1 a}', 'RTF'],
  ['page', '<!DOCTYPE html><p>a', 'HTML'],
  ['a.rss', '<?xml version="1.0"?><a/>', 'XML'],
])('warns of the markup in %s, unless it is told to read text', async (name, text, markup) => {
  expect(await readOne(name, text)).toMatchObject({ text, warnings: [expect.stringContaining(markup)] });
  expect(await readOne(name, text, { Format: 'text' })).toMatchObject({ text, warnings: [] });
});
