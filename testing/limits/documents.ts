import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { docxOf, pdfOf } from '../../core/components/testing/documents.ts';
import { deflatedSpaces, doublingForms, packedPdf } from '../../core/components/testing/packed-pdfs.ts';
import { engine, type, typeSystem } from '../../core/descriptors/testing/samples.ts';
import { SOFA, xmi } from '../../core/formats/testing/samples.ts';
import { installedFile } from '../../core/io/installation.ts';
import { filesOf, times } from './page.ts';

const MEGABYTE = 2 ** 20;
const descriptor = (name) => installedFile(`descriptors/annotators/${name}.xml`);

export function analyzing(name, content, { engine = descriptor('Tokenizer'), flags = [], files, ...more } = {}) {
  const args = ['analyze', engine, name, '--out', 'out', '--threads', '1', '--json', ...flags];
  return { files: { [name]: content, ...files }, args, ...more };
}

/** The files of the engine E.xml, whose `process(cas)` has this body. */
export const annotator = (body) => ({
  'E.xml': engine('E').replace('org.apache.uima.java', 'spanlight.js').replace('acme.E', './e.mjs'),
  'e.mjs': `export default class { process(cas) { ${body} } }`,
});

export function matching(pattern, text, flags) {
  const source = readFileSync(descriptor('Regex'), 'utf8');
  const own = source.replace(/(?<=<array>).*?(?=<\/array>)/s, () => `<string>${pattern}</string>`);
  return analyzing('a.txt', text, { engine: 'Regex.xml', files: { 'Regex.xml': own }, flags });
}

export const converting = (content, more = {}) => ({
  files: { a: content },
  args: ['convert', 'a', 'b.json'],
  ...more,
});

const nested = (depth, open, inner, close) => open.repeat(depth) + inner + close.repeat(depth);

/** A gzip file may have many members. The first is not compressed, and gives the file its size. */
function gzipOf(bytes, packedBytes = 0) {
  const member = gzipSync(Buffer.alloc(MEGABYTE));
  const rest = Array(Math.ceil((bytes - packedBytes) / MEGABYTE)).fill(member);
  return Buffer.concat([gzipSync(Buffer.alloc(packedBytes), { level: 0 }), ...rest]);
}

const multipart = (boundary) => `Content-Type: multipart/mixed; boundary=${boundary}\n\n`;

const refused = (says) => ({ onlyOver: true, says });

export const QUICK = [
  [
    'characters of a dictionary entry',
    (n) => analyzing('a.txt', 'a', { engine: descriptor('Dictionary'), flags: ['--set', `Entries=${'a'.repeat(n)}`] }),
  ],
  ['a file that is not a table', (n) => analyzing('a.txt', 'a', { sizes: { 'a.txt': n } }), refused(/limit of 512 MB/)],
  [
    'a Markdown, HTML or XML document',
    (n) => analyzing('a.html', 'a', { sizes: { 'a.html': n } }),
    refused(/limit of 128 MB/),
  ],
  ['XMI in UTF-8 that is read with its type system', (n) => converting(xmi(SOFA), { sizes: { a: n } }), refused()],
  [
    'growth of a gzip or ZIP file that unpacks to over 16 MB',
    () => converting(gzipOf(400 * MEGABYTE), { megabytes: 300 }),
    refused(/200 times/),
  ],
  ['nesting in XMI or XCAS', (n) => converting(xmi(SOFA + nested(n - 1, '<xmi:Extension>', '', '</xmi:Extension>')))],
  ['nesting inside a JSON CAS', (n) => converting(`{"%VIEWS": {}, "other": ${nested(n, '[', '', ']')}}`)],
  ['an id', (n) => converting(xmi(`${SOFA}<a:B xmi:id="${n}"/><cas:View sofa="1" members="${n}"/>`))],
];

export const LARGE = [
  [
    'a line of a table',
    (n) => analyzing('a.jsonl', 'a'.repeat(n + 5 * MEGABYTE), { megabytes: 600 }),
    refused(/limit of 64 MB/),
  ],
  [
    'a CSV row of several lines',
    (n) => analyzing('a.csv', `text\n"${`${'a'.repeat(1023)}\n`.repeat(n / 1000)}"\n`, { megabytes: 700 }),
    refused(/over 64 MB/),
  ],
  [
    'nesting inside a JSON Lines record',
    (n) => analyzing('a.jsonl', `{"text": "a"}\n{"text": "a", "b": ${nested(n, '{"c":', '1', '}')}}`),
    { says: /nested more than/ },
  ],
  [
    'nesting in HTML, XML or DOCX',
    (n) => analyzing('a.xml', nested(n, '<a>', 'x', '</a>')),
    { says: /nested more than/ },
  ],
  [
    "characters that a document's entities stand for",
    (n) =>
      analyzing('a.xml', `<!DOCTYPE a [<!ENTITY e "${'x'.repeat(200)}">]><a>${'&e;'.repeat(Math.ceil(n / 200))}</a>`),
    { says: /entities of the document/ },
  ],
  ['XML in a DOCX file, unpacked', (n) => analyzing('a.docx', docxOf(' '.repeat(n))), refused(/limit of 128 MB/)],
  [
    'memory for reading a PDF',
    (n) => analyzing('a.pdf', packedPdf(deflatedSpaces(Math.ceil(n / MEGABYTE)), ['FlateDecode'])),
    refused(/1 GB of memory/),
  ],
  ['processor time for reading a PDF', () => analyzing('a.pdf', doublingForms(40)), refused(/limit of 10 s/)],
  ['pages of a PDF', (n) => analyzing('a.pdf', pdfOf(times(n, () => [])), { megabytes: 700 }), refused(/20,000 pages/)],
  [
    'parts of a mail, itself included',
    (n) => analyzing('a.eml', `${multipart('b')}${'--b\n\na\n'.repeat(n - 1)}--b--\n`),
    { says: /part count of 10000/ },
  ],
  [
    "nesting of a mail's parts",
    (n) => analyzing('a.eml', `${times(n, (at) => `${multipart(`b${at}x`)}--b${at}x\n`).join('')}\na`),
    { says: /nesting depth of 256/ },
  ],
  [
    'headers of a mail and its parts',
    (n) => analyzing('a.eml', `${'Subject: a'.padEnd(n)}\n\na`),
    { says: /header size of 2097152/ },
  ],
  ['any other CAS file', (n) => converting('{', { sizes: { a: n }, megabytes: 800 }), refused()],
  ['a gzip or ZIP file, unpacked', (n) => converting(gzipOf(n, 3 * MEGABYTE), { megabytes: 800 }), refused(/500 MB/)],
  [
    'nesting of groups in a regular expression',
    (n) => matching(nested(n, '(?:', 'a', ')'), 'a'),
    { says: /groups more than/ },
  ],
];

export const HEAVY = [
  [
    'a CAS that is written to memory, gzip or ZIP',
    (n) => {
      const features = filesOf(1000, (at) => [`f${at}`.padEnd(995, 'x'), 'uima.cas.Integer']);
      const ids = times(Math.ceil(n / 1e6), (at) => at + 1);
      const body = `${ids.map((id) => `<a:W xmi:id="${id}"/>`).join('')}<cas:View members="${ids.join(' ')}"/>`;
      const files = { a: xmi(body), 'typesystem.xml': typeSystem([type('acme.W', 'uima.cas.TOP', features)]) };
      return { files, args: ['convert', 'a', 'b.xmi.gz'], megabytes: 5000 };
    },
    refused(/more than 2 GB/),
  ],
];
