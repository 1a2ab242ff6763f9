import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { check } from './check.ts';
import { Project } from './project.ts';
import { readFile, saveFile } from './storage.ts';

const fileWith = (content) => join(folderWith({ 'a.xml': content }), 'a.xml');

function edit(file, from, to) {
  const read = readFile(file);
  return saveFile({ ...read, text: read.text.replace(from, to) });
}

const xml = (declared, name, end = '\n') =>
  [
    `<?xml version="1.0" encoding="${declared}"?>`,
    '<typeSystemDescription>',
    `<name>${name}</name>`,
    '</typeSystemDescription>',
    '',
  ].join(end);

it.each([
  ['UTF-8', 'utf8', false, '\n'],
  ['UTF-8', 'utf8', true, '\r\n'],
  ['UTF-8', 'utf8', false, '\r'],
  ['UTF-16', 'utf16le', true, '\r\n'],
  ['UTF-16', 'utf16be', true, '\n'],
  ['UTF-16', 'utf16le', false, '\n'],
  ['UTF-32', 'utf32le', true, '\n'],
  ['utf-16', 'utf8', false, '\r\n'],
  ['windows-1252', 'cp1252', false, '\r\n'],
  ['Cp1252', 'cp1252', false, '\n'],
])('keeps a file that declares %s in %s, with mark %s and the line end %j', (declared, encoding, addBOM, end) => {
  const bytesOf = (name) => iconv.encode(xml(declared, name, end), encoding, { addBOM });
  const file = fileWith(bytesOf('café'));
  expect(readFile(file).text).toBe(xml(declared, 'café'));
  edit(file, 'café', 'crème\n€');
  expect(readFileSync(file)).toEqual(bytesOf(`crème${end}€`));
});

it('keeps mixed line ends around a change', () => {
  const file = fileWith('<a>\n<b/>\r\n<c/>\r\n<d/>\r</a>\r\n');
  edit(file, '<c/>', '<x/>\n<y/>');
  expect(readFileSync(file, 'utf8')).toBe('<a>\n<b/>\r\n<x/>\r\n<y/>\r\n<d/>\r</a>\r\n');
});

it('writes a reference for a character that the encoding lacks', () => {
  expect(edit(fileWith(xml('ISO-8859-1', 'a')), '>a<', '>Ω<').text).toBe(xml('ISO-8859-1', '&#937;'));
});

it('opens a file that is not in the encoding it declares, reports that, and mends it on saving', () => {
  const file = fileWith(Buffer.from(xml('UTF-8', 'café crème'), 'latin1'));
  const codes = () => check(new Project({ ...readFile(file), related: [] }, [])).problems.map(({ code }) => code);
  expect(codes()).toEqual(['wrong-encoding']);
  saveFile(readFile(file));
  expect(readFileSync(file, 'utf8')).toBe(xml('UTF-8', 'café crème'));
  expect(codes()).toEqual([]);
});

it('refuses to overwrite an outside change, even one of the same size', () => {
  const file = fileWith('<a/>');
  const read = readFile(file);
  writeFileSync(file, '<b/>');
  expect(() => saveFile({ ...read, text: '<c/>' })).toThrow(expect.objectContaining({ code: 'changed-outside' }));
  expect(readFileSync(file, 'utf8')).toBe('<b/>');
});

it.skipIf(process.platform === 'win32')('writes through a link and keeps the permissions', () => {
  const file = fileWith('<a/>');
  const link = `${file}.link`;
  chmodSync(file, 0o600);
  symlinkSync(file, link);
  saveFile({ file: link, text: '<b/>', format: { lineEnd: '\n' } });
  expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
    '<b/>',
    0o600,
    true,
  ]);
});
