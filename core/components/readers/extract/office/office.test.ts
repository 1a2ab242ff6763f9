import { describe, expect, it } from 'vitest';
import { docxOf, odtOf, paragraph, pptxOf } from '../../../testing/documents.ts';
import { readOne } from '../../../testing/reading.ts';

describe('DOCX', () => {
  it('has paragraphs, tables and footnotes', async () => {
    const row = (...cells) => `<w:tr>${cells.map((cell) => `<w:tc>${paragraph(cell)}</w:tc>`).join('')}</w:tr>`;
    const body =
      paragraph('Re', 'née', '<w:footnoteReference w:id="2"/>', ' &amp; Bo', '<w:br/>', 'met.') +
      `<w:tbl>${row('a', 'b')}${row('c', 'd')}</w:tbl>`;
    const bytes = docxOf(body, `<w:footnote w:id="2">${paragraph('A note.')}</w:footnote>`);
    expect(await readOne('a.docx', bytes)).toEqual({
      text: 'Renée & Bo\nmet.\n\na\tb\nc\td\n\nA note.',
      fields: ['author: Ann Example'],
      warnings: [],
    });
  });

  it('has the results of fields, all breaks and tabs, and no hidden or deleted text', async () => {
    const body =
      paragraph('a', '<w:br w:type="page"/>', 'b', '<w:cr/>', 'c', '<w:tab/>', 'd') +
      '<w:p><w:fldSimple w:instr="MERGEFIELD Name"><w:r><w:t>Ann</w:t></w:r></w:fldSimple>' +
      '<w:r><w:rPr><w:b/><w:vanish/></w:rPr><w:t>hidden</w:t></w:r>' +
      '<w:del><w:r><w:delText>gone</w:delText></w:r></w:del>' +
      '<w:ins><w:r><w:rPr><w:vanish w:val="0"/></w:rPr><w:t>e</w:t></w:r></w:ins></w:p>';
    expect((await readOne('a.docx', docxOf(body))).text).toBe('a\nb\nc\td\n\nAnne');
  });

  it('has a text box once, and its header', async () => {
    const box = `<w:txbxContent>${paragraph('box')}</w:txbxContent>`;
    const both = `<mc:AlternateContent><mc:Choice>${box}</mc:Choice><mc:Fallback>${box}</mc:Fallback></mc:AlternateContent>`;
    const bytes = docxOf(paragraph('a', both, 'b'), '', paragraph('Acme'));
    expect((await readOne('a.docx', bytes)).text).toBe('Acme\n\na\n\nbox\n\nb');
  });

  function declaringSize(zip, size) {
    zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02') + 24);
    return zip;
  }

  it('takes no more of a part than it declares', async () => {
    const bytes = declaringSize(docxOf(paragraph('a'.repeat(1e6))), 500);
    expect((await readOne('a.docx', bytes)).code).toBe('damaged-file');
  });

  const compound = (name) => Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from(name, 'utf16le')]);
  it.each([
    ['no-text', () => docxOf(paragraph())],
    ['encrypted-file', () => compound('EncryptedPackage')],
    ['binary-file', () => compound('WordDocument')],
    ['damaged-file', () => docxOf(paragraph('a')).subarray(0, 200)],
    ['limit-exceeded', () => docxOf('<w:ins>'.repeat(6000) + '</w:ins>'.repeat(6000))],
    ['limit-exceeded', () => declaringSize(docxOf([...Array(200_000).keys()].join()), 129 << 20)],
  ])('fails with %s', async (code, make) => {
    expect((await readOne('a.docx', make())).code).toBe(code);
  });
});

describe('PPTX', () => {
  const line = (text) => `<a:p><a:r><a:t>${text}</a:t></a:r></a:p>`;

  it('has the slides in the order of the show, each with its notes and without its number', async () => {
    const number = '<a:p><a:fld type="slidenum"><a:t>1</a:t></a:fld></a:p>';
    const table = `<a:tbl><a:tr><a:tc>${line('a')}</a:tc><a:tc>${line('b')}</a:tc></a:tr></a:tbl>`;
    const bytes = pptxOf([line('One') + number, line('Say it')], [line('Two') + table]);
    expect((await readOne('a.pptx', bytes)).text).toBe('One\n\nSay it\n\nTwo\n\na\tb');
  });

  it('names a file of another kind', async () => {
    expect((await readOne('a.pptx', docxOf(paragraph('a')))).message).toContain('not a PowerPoint presentation');
  });
});

describe('ODT', () => {
  const p = (text) => `<text:p>${text}</text:p>`;
  const row = (...cells) =>
    `<table:table-row>${cells.map((cell) => `<table:table-cell>${p(cell)}</table:table-cell>`).join('')}</table:table-row>`;

  it('has margins, paragraphs, tables, text boxes and notes, and no comments or deleted text', async () => {
    const note = `<text:note><text:note-citation>1</text:note-citation><text:note-body>${p('Note')}</text:note-body></text:note>`;
    const body =
      `<text:tracked-changes>${p('gone')}</text:tracked-changes><text:h>Top</text:h>` +
      p(`Re<text:span>née</text:span>${note}<text:s/>met<office:annotation>${p('no')}</office:annotation> Bo`) +
      `<table:table>${row('a', 'b')}${row('c', 'd')}</table:table>` +
      p(`e<text:tab/>f<text:line-break/>g<draw:text-box>${p('box')}</draw:text-box>h`);
    const more = {
      'styles.xml': `<style:footer>${p('Foot')}</style:footer><style:header>${p('Head')}</style:header>`,
      'meta.xml': '<meta:initial-creator>Ann</meta:initial-creator>',
    };
    expect(await readOne('a.odt', odtOf(body, more))).toEqual({
      text: 'Head\n\nTop\n\nRenée met Bo\n\na\tb\nc\td\n\ne\tf\ng\n\nbox\n\nh\n\nNote\n\nFoot',
      fields: ['author: Ann'],
      warnings: [],
    });
  });

  it.each([
    ['encrypted-file', odtOf('', { 'META-INF/manifest.xml': '<manifest:encryption-data/>' })],
    ['encrypted-file', odtOf('', { 'encrypted-package': '' })],
    ['damaged-file', docxOf(paragraph('a'))],
    ['no-text', odtOf(p(''))],
  ])('fails with %s', async (code, bytes) => {
    expect((await readOne('a.odt', bytes)).code).toBe(code);
  });
});
