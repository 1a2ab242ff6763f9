// The expected texts follow the RTF specification, version 1.9.1.
import { expect, it } from 'vitest';
import { readOne } from '../../../testing/reading.ts';

const r = String.raw;
const FONTS = r`{\fonttbl{\f0\fcharset0 Arial;}{\f1\fcharset204{\*\panose 02}Arial Cyr;}{\f2\fcharset128 \'82l;}{\f3 Any;}}`;
const rtfOf = (body, head = r`\ansi\ansicpg1250\deff0`) => Buffer.from(r`{\rtf1${head}${FONTS}${body}}`, 'latin1');

it.each([
  ['paragraphs', 'O{\\b n}\r\ne\\line two\\tab 3\\par\\par four\\\nfive', 'One\ntwo\t3\n\nfour\n\nfive'],
  ['marks', r`\{a\}\\ b\~c\_d\-e \ldblquote f\rdblquote\emdash g`, '{a}\\ b c-de “f”—g'],
  ["each font's code page", r`\'e8 {\f1\'c4\'e0} \'e8 \f3\'e8\plain \'e8`, 'è Да è čè'],
  ['characters of two bytes', r`\f2\'93\'8c\'8b\'9e\'83e\'83\\`, '東京テソ'],
  ['bytes without an escape', 'caf\xe9', 'café'],
  ['Unicode and its stand-ins', r`\u321?\u243\'f3d{\uc2\u26481\'93\'8c}\u378 z\uc0\u8364 5`, 'Łód東ź€5'],
  ['a pair of surrogates', r`\u-10179?\u-8704?`, '😀'],
  ['a stand-in that a brace ends', r`{\u233}a`, 'éa'],
  ['a Unicode pair', r`{\upr{??}{\*\ud{\u1044?\u1072?}}}`, 'Да'],
  ['what is no text', r`{\colortbl;\red0;}{\stylesheet{Normal;}}{\*\new x}{\pict 00ff}{\pict\bin3 }\{}a`, 'a'],
  ['fields', r`{\field{\*\fldinst HYPERLINK "x"}{\fldrslt Ann}}`, 'Ann'],
  ['hidden and deleted text', r`a{\v b}\v c\v0 d{\deleted e\par}{\revised f}`, 'adf'],
  [
    'a table',
    r`a\par\intbl b\par{} \cell c\par d\cell\row{\pard  }e\cell f\cell\row\pard g`,
    'a\n\nb\tc\nd\ne\tf\n\ng',
  ],
  ['notes and margins', r`{\footer F}{\headerl H}{\headerr H}a\chftn{\*\footnote\chftn N} b`, 'H\n\na b\n\nN\n\nF'],
  ['a text box', r`a{\shp{\*\shpinst{\sp{\sn x}{\sv 1}}{\shptxt box}}{\shprslt box}}b`, 'a\n\nbox\n\nb'],
  ['a brace too many', 'a}b', 'ab'],
])('reads %s', async (_, body, text) => {
  expect(await readOne('a.rtf', rtfOf(body))).toEqual({ text, fields: [], warnings: [] });
});

it('has the properties as fields', async () => {
  const bytes = rtfOf(r`{\info{\title Zpr\'e1va \'e8. 1}{\author Ann}{\operator Bo}{\creatim\yr2024}}a`);
  expect(await readOne('a.rtf', bytes)).toMatchObject({ text: 'a', fields: ['title: Zpráva č. 1', 'author: Ann'] });
});

it.each([
  ['a.doc', r`{\rtf1 caf\'e9}`, {}],
  ['a.rtf', r`{\rtf1\mac caf\'8e}`, {}],
  ['a.rtf', r`{\rtf1 caf\'82}`, { Encoding: 'cp850' }],
  ['a.rtf', '\ufeff{\\rtf1\\ansi café}', {}],
  ['a.rtf', Buffer.from('\ufeff{\\rtf1\\ansi café}', 'utf16le'), {}],
])('finds the encoding of %s (case %#)', async (name, content, parameters) => {
  expect((await readOne(name, content, parameters)).text).toBe('café');
});

it.each([
  [r`{\rtf1 a{\b b`, 'ab', 'cut off'],
  [r`{\rtf1 a\'81}`, 'a\ufffd', 'code page'],
])('warns of %s', async (rtf, text, warning) => {
  expect(await readOne('a.rtf', rtf)).toMatchObject({ text, warnings: [expect.stringContaining(warning)] });
});

it.each([
  ['damaged-file', 'Dear Bo'],
  ['no-text', rtfOf(r`{\pict 00}\par`)],
  ['unknown-encoding', rtfOf(r`\f3\'e9`, r`\ansicpg77777`)],
])('fails with %s', async (code, content) => {
  expect((await readOne('a.rtf', content)).code).toBe(code);
});
