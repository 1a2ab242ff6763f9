import { readFileSync } from 'node:fs';
import { docxOf, pdfOf } from '../../core/components/testing/documents.ts';
import { deflatedSpaces, doublingForms, packedPdf } from '../../core/components/testing/packed-pdfs.ts';
import { engine } from '../../core/descriptors/testing/samples.ts';
import { installedFile } from '../../core/io/installation.ts';
import { nested, refused, times } from './page.ts';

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

const multipart = (boundary) => `Content-Type: multipart/mixed; boundary=${boundary}\n\n`;

export const QUICK = [
  [
    'characters of a dictionary entry',
    (n) => analyzing('a.txt', 'a', { engine: descriptor('Dictionary'), flags: ['--set', `Entries=${'a'.repeat(n)}`] }),
  ],
  ['a file that is not a table', (n) => analyzing('a.txt', 'a', { sizes: { 'a.txt': n } }), refused(/limit of 512 MB/)],
  [
    'a Markdown, HTML, XML or RTF document',
    (n) => analyzing('a.html', 'a', { sizes: { 'a.html': n } }),
    refused(/limit of 128 MB/),
  ],
];

export const LARGE = [
  [
    'a JSON file that is not JSON Lines',
    (n) => analyzing('a.json', '[\n'.padEnd(9 * MEGABYTE, '"a",\n'), { sizes: { 'a.json': n } }),
    refused(/file is larger than the limit of 64 MB/),
  ],
  [
    'nesting in RTF',
    (n) => analyzing('a.rtf', `{\\rtf1${nested(n - 1, '{', 'a', '}')}}`),
    { says: /nested more than/ },
  ],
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
    'nesting inside a record of JSON or JSON Lines',
    (n) => analyzing('a.jsonl', `{"text": "a"}\n{"text": "a", "b": ${nested(n, '{"c":', '1', '}')}}`),
    { says: /nested more than/ },
  ],
  [
    'nesting in HTML, XML, DOCX, PPTX or ODT',
    (n) => analyzing('a.xml', nested(n, '<a>', 'x', '</a>')),
    { says: /nested more than/ },
  ],
  [
    "characters that a document's entities stand for",
    (n) =>
      analyzing('a.xml', `<!DOCTYPE a [<!ENTITY e "${'x'.repeat(200)}">]><a>${'&e;'.repeat(Math.ceil(n / 200))}</a>`),
    { says: /entities of the document/ },
  ],
  [
    'XML in a DOCX, PPTX or ODT file, unpacked',
    (n) => analyzing('a.docx', docxOf(' '.repeat(n))),
    refused(/limit of 128 MB/),
  ],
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
  [
    'nesting of groups in a regular expression',
    (n) => matching(nested(n, '(?:', 'a', ')'), 'a'),
    { says: /groups more than/ },
  ],
];
