// CAS files that take the most memory for their size. A content is a list of texts, and of `[count, text]` for a text
// that is repeated, or made from its number.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { type, typeSystem } from '../../core/descriptors/testing/samples.ts';
import { xmi } from '../../core/formats/testing/samples.ts';

const BATCH = 10_000;
const MILLION = 1_000_000;

const [XMI_START, XMI_END] = xmi('|').toString().split('|');
export const inXmi = (...parts) => [XMI_START, ...parts, XMI_END];
const inJson = (...parts) => ['{"%FEATURE_STRUCTURES":[', ...parts, '],"%VIEWS":{"_InitialView":{"%MEMBERS":[1]}}}'];
const inXcas = (...parts) => ['<CAS>', ...parts, '</CAS>'];

const WIDE = Object.fromEntries(Array.from({ length: 2000 }, (_, at) => [`f${at}`, 'uima.cas.Double']));
const TYPES = typeSystem([
  type('acme.T', 'uima.cas.TOP', { s: 'uima.cas.String', r: 'acme.T', l: 'uima.cas.IntegerList' }),
  type('acme.Wide', 'uima.cas.TOP', WIDE),
]);

function write(file, content) {
  for (const part of content) {
    const [count, text] = typeof part === 'string' ? [1, part] : part;
    for (let from = 0; from < count; from += BATCH) {
      const length = Math.min(BATCH, count - from);
      const made = () => Array.from({ length }, (_, at) => text(from + at)).join('');
      appendFileSync(file, typeof text === 'string' ? text.repeat(length) : made());
    }
  }
}

/** A command that converts the content, by default with the heap that the limits are made for. */
export const generated = (content, { to = 'xmi', flags = [], hasTypes = true, heap = 4096 } = {}) => ({
  files: hasTypes ? { 'typesystem.xml': TYPES } : {},
  prepare: (cwd) => write(join(cwd, 'a'), content),
  args: ['convert', 'a', `b.${to}`, ...flags],
  env: { NODE_OPTIONS: `--max-old-space-size=${heap}` },
  megabytes: 8000,
  timeout: 800_000,
});

const MEMBER = '<cas:View members="1"/>';
const lenient = { flags: ['--lenient'] };
const word = (at) => at.toString(36).padStart(5, '0');

/** Each is `[what, content, options]`, and has close to 512 MB or is close to a limit. */
export const COSTLY = [
  ['empty JSON objects', ['{"%VIEWS":{},"other":[', [170 * MILLION, '{},'], '{}]}']],
  [
    'a JSON array of numbers',
    inJson('{"%ID":1,"%TYPE":"uima.cas.Integer[]","%ELEMENTS":[', [140 * MILLION, '1,'], '1]}'),
  ],
  [
    'a JSON array of bytes',
    inJson('{"%ID":1,"%TYPE":"uima.cas.ByteArray","%ELEMENTS":"', [125 * MILLION, 'AAAA'], '"}'),
  ],
  [
    'a JSON array of strings',
    inJson('{"%ID":1,"%TYPE":"uima.cas.StringArray","%ELEMENTS":[', [31 * MILLION, (at) => `"${word(at)}",`], '""]}'),
  ],
  [
    'small JSON records without types',
    inJson([12 * MILLION, (at) => `{"%ID":${at + 2},"%TYPE":"T","@r":1},`], '{"%ID":1,"%TYPE":"T"}'),
    { hasTypes: false },
  ],
  ['line ends in an attribute', inXmi('<a:T xmi:id="1" s="', [250 * MILLION, '\n'], `"/>${MEMBER}`), { to: 'json' }],
  ['line ends in many attributes', inXmi([500_000, `<a:T s="${'\n'.repeat(500)}"/>`])],
  ['quotes that JSON escapes', inXmi(`<a:T xmi:id="1" s='`, [300 * MILLION, '"'], `'/>${MEMBER}`), { to: 'json' }],
  ['an entity without an end', inXmi('<a:T s="&', [200 * MILLION, '\n']), { refusal: /malformed-xml/ }],
  ['a long list', inXmi('<a:T xmi:id="1" l="', [31 * MILLION, '1 '], `"/>${MEMBER}`), { to: 'xcas' }],
  [
    'scattered ids, strings and members in reverse',
    inXmi(
      [15 * MILLION, (at) => `<a:T xmi:id="${66 * (at + 1)}" s="${word(at)}"/>`],
      '<cas:View members="',
      [15 * MILLION, (at) => `${66 * (15 * MILLION - at)} `],
      '"/>',
    ),
    { to: 'xcas' },
  ],
  [
    'small XMI records without types',
    inXmi([15 * MILLION, (at) => `<a:T xmi:id="${at + 1}" s="${word(at)}"/>`]),
    { hasTypes: false },
  ],
  [
    'the most strings and the most children at once',
    inXmi(
      '<cas:StringArray xmi:id="2" elements="€ ',
      [21 * MILLION, (at) => `${word(at)} `],
      '"/><cas:StringArray xmi:id="1">',
      [10 * MILLION, (at) => `<elements>${word(at)}</elements>`],
      `</cas:StringArray>${MEMBER}`,
    ),
  ],
  ['unknown structures', inXmi([3_900_000, (at) => `<a:U u="${word(at)}"/>`]), { ...lenient, to: 'json' }],
  ['too many unknown structures', inXmi([70 * MILLION, '<a:U/>']), { ...lenient, refusal: /limit-exceeded/ }],
  ['empty structures of a wide type', inXmi([300_000, '<a:Wide/>']), { refusal: /more than 4 GB/ }],
  ['empty views', inXmi([40 * MILLION, '<cas:View/>']), { refusal: /number of views/ }],
  [
    'children with attributes',
    inXcas(
      '<uima.cas.StringArray _id="1" _indexed="1">',
      [10 * MILLION, (at) => `<i href="${word(at)}">${word(at)}</i>`],
      '</uima.cas.StringArray>',
    ),
  ],
  [
    'arrays that are all padding',
    inXcas([10 * MILLION, '<uima.cas.ByteArray size="1000"/>']),
    { refusal: /limit-exceeded/ },
  ],
];

/** Files of 5 to 10 MB, each of which takes hundreds where it is held as a tree or as records. */
export const FRUGAL = [
  ['empty JSON objects', ['{"%VIEWS":{},"other":[', [3 * MILLION, '{},'], '{}]}'], {}],
  [
    'a JSON array of numbers',
    inJson('{"%ID":1,"%TYPE":"uima.cas.Integer[]","%ELEMENTS":[', [2 * MILLION, '100,'], '1]}'),
    {},
  ],
  ['line ends in many attributes', inXmi([10_000, `<a:T s="${'\n'.repeat(500)}"/>`]), {}],
  ['small records without types', inXmi([300_000, (at) => `<a:T xmi:id="${at + 1}" n="7"/>`]), { hasTypes: false }],
];
