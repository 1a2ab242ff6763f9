import { expect, it } from 'vitest';
import { fuzz } from '../../../../testing/fuzz.ts';
import { docxOf, odtOf, paragraph, pdfOf, pptxOf } from '../../testing/documents.ts';
import { extract } from '../file-formats.ts';

const SAMPLES = {
  text: Buffer.from('Zo\xeb paid \x805. \xb1\xb1\xbe\xa9', 'latin1'),
  markdown: '---\ntitle: A\n---\n# B\n\n*c* [d](e)\n\n| f |\n| --- |\n\n```\ng\n```',
  html: '<meta charset="utf-8"><title>A</title><table><tr><td>b &amp; c<br></table>',
  xml: '<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE d [<!ENTITY a "b">]><d>&a; <e>f</e></d>',
  eml: 'From: =?utf-8?B?QQ==?= <a@a.example>\nDate: 4 Mar 2024 23:30 -0500\nContent-Type: text/html; charset=utf-8\n\n<p>b',
  pdf: pdfOf([
    [
      [700, 'a dis-'],
      [688, 'covery by'],
      [676, 'us'],
    ],
    [[700, 'b']],
  ]),
  docx: docxOf(`<w:tbl><w:tr><w:tc>${paragraph('a', '<w:br/>')}</w:tc></w:tr></w:tbl>`, paragraph('b')),
  pptx: pptxOf(['<a:p><a:t>a</a:t></a:p>', '<a:p><a:t>b</a:t></a:p>']),
  odt: odtOf('<table:table><table:table-cell><text:p>a<text:s/>b</text:p></table:table-cell></table:table>'),
  rtf: String.raw`{\rtf1\ansicpg1250{\fonttbl{\f1\fcharset128 A;}}{\info{\title T}}\uc1\u-233?\'e8{\f1\'83e}\bin2 ab\intbl a\cell{\*\footnote b}}`,
};

it.each(Object.entries(SAMPLES))('reads a damaged %s file, or says why not', async (format, sample) => {
  const read = async (input) => {
    const { text } = await extract(format, Buffer.from(input), { file: 'a', onWarning() {} });
    expect(text).toBeTypeOf('string');
  };
  expect((await fuzz([sample], read, { runs: 150 })).ok).toBeGreaterThan(0);
});
