import { strToU8, zipSync } from 'fflate';

export const pdfStream = (data, entries = '') => `<</Length ${data.length}${entries}>>\nstream\n${data}\nendstream`;

/** The objects are numbered from 1, which is the catalog. */
export function pdfFile(objects, trailer) {
  let file = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [at, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${at + 1} 0 obj\n${object}\nendobj\n`;
  }
  const end = `trailer\n<</Size ${objects.length + 1}/Root 1 0 R${trailer}>>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + table + end, 'latin1');
}

/**
 * A PDF with a page for each list of `[y, text, size, x]` lines.
 * Text is in Windows-1252, given as Latin-1.
 * `trailer` adds to the trailer's dictionary. The font gives the character `blank` the hexadecimal code `meaning`.
 */
export function pdfOf(pages, trailer = '', blank = '', meaning = '0000') {
  const map = blank && `1 beginbfchar <${Buffer.from(blank, 'latin1').toString('hex')}> <${meaning}> endbfchar`;
  const toUnicode = map && `/ToUnicode ${4 + 2 * pages.length} 0 R`;
  const font = `<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding${toUnicode}>>`;
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    `<</Type/Pages/Count ${pages.length}/Kids[${pages.map((_, at) => `${4 + 2 * at} 0 R`).join(' ')}]>>`,
    '<</Title(Annual report)/Author(Ann Example)>>',
    ...pages.flatMap((lines, at) => {
      const draw = ([y, text, size = 10, x = 72]) => `BT /F ${size} Tf ${x} ${y} Td (${text}) Tj ET`;
      return [
        `<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Resources<</Font<</F ${font}>>>>/Contents ${5 + 2 * at} 0 R>>`,
        pdfStream(lines.map(draw).join('\n')),
      ];
    }),
  ];
  if (map) objects.push(pdfStream(map));
  return pdfFile(objects, `/Info 3 0 R${trailer}`);
}

export const zipOf = (parts) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));

const WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"';

export const paragraph = (...runs) =>
  `<w:p>${runs.map((run) => `<w:r>${run.startsWith('<') ? run : `<w:t xml:space="preserve">${run}</w:t>`}</w:r>`).join('')}</w:p>`;

export function docxOf(body, footnotes = '', header = '') {
  return zipOf({
    'word/document.xml': `<w:document ${WORD}><w:body>${body}</w:body></w:document>`,
    'word/footnotes.xml': `<w:footnotes ${WORD}>${footnotes}</w:footnotes>`,
    'word/header1.xml': `<w:hdr ${WORD}>${header}</w:hdr>`,
    'docProps/core.xml': '<cp:coreProperties><dc:creator>Ann Example</dc:creator></cp:coreProperties>',
  });
}

export function pptxOf(...slides) {
  const links = (list) =>
    `<Relationships>${list.map(([id, type, to]) => `<Relationship Id="${id}" Type="a/${type}" Target="${to}"/>`).join('')}</Relationships>`;
  // The files are numbered from the last slide to the first.
  const numbers = slides.map((_, at) => slides.length - at);
  const parts = slides.flatMap(([slide, notes = ''], at) => [
    [`ppt/slides/slide${numbers[at]}.xml`, `<p:sld>${slide}</p:sld>`],
    [`ppt/slides/_rels/slide${numbers[at]}.xml.rels`, links([['n', 'notesSlide', `../notesSlides/n${at}.xml`]])],
    [`ppt/notesSlides/n${at}.xml`, `<p:notes>${notes}</p:notes>`],
  ]);
  return zipOf({
    'ppt/presentation.xml': `<p:presentation>${numbers.map((n) => `<p:sldId r:id="s${n}"/>`).join('')}</p:presentation>`,
    'ppt/_rels/presentation.xml.rels': links(numbers.map((n) => [`s${n}`, 'slide', `slides/slide${n}.xml`])),
    ...Object.fromEntries(parts),
  });
}

export const odtOf = (body, more = {}) =>
  zipOf({ 'content.xml': `<office:document-content>${body}</office:document-content>`, ...more });
