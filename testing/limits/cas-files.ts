import { gzipSync } from 'node:zlib';
import { TypeSystem } from '../../core/cas/type-system.ts';
import { type, typeSystem } from '../../core/descriptors/testing/samples.ts';
import { SOFA, xmi } from '../../core/formats/testing/samples.ts';
import { generated, inXmi } from './costly-cas-files.ts';
import { filesOf, nested, refused, times } from './page.ts';

const MEGABYTE = 2 ** 20;
/** Those of every type system. */
const BUILT_IN_TYPES = new TypeSystem({ types: [] }).types.length;

export const converting = (content, more = {}) => ({
  files: { a: content },
  args: ['convert', 'a', 'b.json'],
  ...more,
});

/** A gzip file may have many members. The first is not compressed, and gives the file its size. */
function gzipOf(bytes, packedBytes = 0) {
  const member = gzipSync(Buffer.alloc(MEGABYTE));
  const rest = Array(Math.ceil((bytes - packedBytes) / MEGABYTE)).fill(member);
  return Buffer.concat([gzipSync(Buffer.alloc(packedBytes), { level: 0 }), ...rest]);
}

export const QUICK = [
  ['XMI in UTF-8 that is read with its type system', (n) => converting(xmi(SOFA), { sizes: { a: n } }), refused()],
  [
    'growth of a gzip or ZIP file that unpacks to over 16 MB',
    () => converting(gzipOf(400 * MEGABYTE), { megabytes: 300 }),
    refused(/200 times/),
  ],
  ['nesting in XMI or XCAS', (n) => converting(xmi(SOFA + nested(n - 1, '<xmi:Extension>', '', '</xmi:Extension>')))],
  ['nesting inside a JSON CAS', (n) => converting(`{"%VIEWS": {}, "other": ${nested(n, '[', '', ']')}}`)],
  ['an id', (n) => converting(xmi(`${SOFA}<a:B xmi:id="${n}"/><cas:View sofa="1" members="${n}"/>`))],
  [
    'attributes of an element, or keys of a JSON object',
    (n) => converting(xmi(`<xmi:Extension ${times(n, (at) => `a${at}=""`).join(' ')}/>`)),
    { says: /attributes or keys/ },
  ],
  [
    'characters of a name or a namespace',
    (n) => converting(`{"%VIEWS": {"${'a'.repeat(n)}": {}}}`),
    { says: /a name has/ },
  ],
  [
    'views, times the types of the type system',
    (n) => converting(`{"%VIEWS": {${times(Math.ceil(n / BUILT_IN_TYPES), (at) => `"v${at}": {}`)}}}`),
    refused(/number of views/),
  ],
  [
    'types, features and allowed values that a file declares, or that are inferred or kept aside',
    (n) => converting(xmi(times(n, (at) => `<a:T${at}/>`).join(''))),
    refused(/brings more than/),
  ],
];

export const LARGE = [
  ['any other CAS file', (n) => converting('{', { sizes: { a: n }, megabytes: 800 }), refused()],
  ['a gzip or ZIP file, unpacked', (n) => converting(gzipOf(n, 3 * MEGABYTE), { megabytes: 800 }), refused(/500 MB/)],
  ['the types in a JSON CAS', (n) => converting(`{"%TYPES": {${' '.repeat(n - 2)}}}`), { says: /more than 32 MB/ }],
  [
    'strings, references, list elements and members of views',
    (n) => converting(xmi(`${SOFA}<cas:View sofa="1" members="${'1 '.repeat(n)}"/>`), { megabytes: 700 }),
    refused(/strings, references/),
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
  [
    'feature structures in a file',
    (n) => generated(inXmi('', [n, (at) => `<a:T xmi:id="${at + 1}"/>`], '')),
    { says: /16,000,000 feature structures/ },
  ],
  [
    'child elements of a feature structure in XML',
    (n) =>
      generated(
        inXmi(
          '<cas:StringArray xmi:id="2">',
          [n, '<elements>abc</elements>'],
          '</cas:StringArray><cas:View members="2"/>',
        ),
      ),
    { says: /child elements/ },
  ],
  [
    'in such XMI: its strings, and its elements that have children or rare forms',
    (n) => generated(inXmi('', [Math.ceil(n / 1000), `<a:T s="${'a'.repeat(1000)}"/>`], '')),
    refused(/irregular elements/),
  ],
];
