import { randomBytes } from 'node:crypto';
import { constants, deflateRawSync } from 'node:zlib';
import { Zip } from 'fflate';
import { aggregate, engine, parameter, tag, type, typeSystem } from '../../core/descriptors/testing/samples.ts';
import { filesOf, times } from './page.ts';

export const validating = (files, more = {}) => ({ files, args: ['validate', '0.xml', '--json'], ...more });
const one = (text) => validating({ '0.xml': text });
const importOf = (name) => `location="${name}.xml"`;

/** An aggregate whose delegates are all the same file. */
export const repeating = (count, name) =>
  aggregate(times(count, (at) => `K${at}`)).replace(/K\d+\.xml/g, `${name}.xml`);

export const chainOfTypes = (count) =>
  typeSystem(times(count, (at) => type(`a.T${at}`, at ? `a.T${at - 1}` : undefined)));

const withFeatures = (count) =>
  type(
    'a.Wide',
    'uima.cas.TOP',
    filesOf(count, (at) => [`f${at}`, 'uima.cas.String']),
  );

const withSettings = (settings) =>
  validating(
    { '0.xml': typeSystem([], [importOf(`\${k0}`)]), 'a.settings': settings },
    { env: { UIMA_EXTERNAL_OVERRIDES: 'a.settings' } },
  );

function prioritized(count) {
  const types = typeSystem(times(count, (at) => type(`a.T${at}`)));
  const lists = times(count, (at) => tag('priorityList', tag('type', `a.T${at}`)));
  return one(engine('E', types + tag('typePriorities', ...lists)));
}

const fromJar = (jar) => ({
  files: { '0.xml': typeSystem([], ['name="T0"']), 'a.jar': jar },
  args: ['validate', '0.xml', '--json', '--classpath', 'a.jar'],
  megabytes: 500,
});

/** An archive whose XML files of `size` bytes make n or a little more. With `noise` it grows under 200 times. */
function archiveOf(n, { size = 8 << 20, statedSize = size, noise = size >> 7 } = {}) {
  const packed = deflateRawSync(Buffer.concat([randomBytes(noise)], size), { strategy: constants.Z_RLE });
  const parts = [];
  const zip = new Zip((_, part) => parts.push(part));
  for (let at = 0; at * size < n; at++) {
    const entry = { filename: `T${at}.xml`, size: statedSize, crc: 0, compression: 8 };
    zip.add(entry);
    entry.ondata(null, packed, true);
  }
  zip.end();
  return Buffer.concat(parts);
}

const archives = (options) => [
  ['XML in a jar, unpacked', (n) => fromJar(archiveOf(n, options)), { onlyOver: true, says: /limit of 1 GB/ }],
  [
    'a PEAR package, unpacked',
    (n) => validating({ '0.xml': tag('pearSpecifier', tag('pearPath', 'a.pear')), 'a.pear': archiveOf(n, options) }),
    { onlyOver: true, says: /limit of 4 GB/ },
  ],
];

const onlyOver = { onlyOver: true };

export const QUICK = [
  ...archives(),
  ['a descriptor or settings file', (n) => ({ ...one('<'), sizes: { '0.xml': n } }), onlyOver],
  ['nesting in a descriptor', (n) => one(tag('typeSystemDescription', '<a>'.repeat(n - 1), '</a>'.repeat(n - 1)))],
  [
    'depth of imports',
    (n) => validating(filesOf(n + 1, (at) => [`${at}.xml`, typeSystem([], at < n ? [importOf(at + 1)] : [])])),
  ],
  [
    'depth of aggregates',
    (n) => validating(filesOf(n, (at) => [`${at}.xml`, at < n - 1 ? aggregate([at + 1]) : engine('E')])),
  ],
  ['supertypes of a type', (n) => one(chainOfTypes(n - 2))],
  ['features of a type', (n) => one(typeSystem([withFeatures(n)]))],
  [
    'depth of references among external settings',
    (n) => withSettings(times(n + 1, (at) => (at < n ? `k${at} = \${k${at + 1}}` : `k${at} = 0`)).join('\n')),
  ],
  ['an external setting, with its references filled in', (n) => withSettings(`k0 = ${'a'.repeat(n)}`), onlyOver],
];

export const LARGE = [
  ['elements of a descriptor', (n) => ({ ...one(tag('typeSystemDescription', '<a/>'.repeat(n - 1))), megabytes: 700 })],
  ['components of a pipeline', (n) => validating({ '0.xml': repeating(n - 1, 'E'), 'E.xml': engine('E') })],
  [
    'imports that a pipeline follows',
    (n) => validating({ '0.xml': typeSystem([], Array(n).fill(importOf('T'))), 'T.xml': typeSystem() }),
    onlyOver,
  ],
  [
    'text that a pipeline imports',
    (n) => validating({ '0.xml': repeating(Math.ceil(n / 2 ** 20), 'E'), 'E.xml': engine('E').padEnd(2 ** 20) }),
  ],
  [
    'parameters, groups and settings of a pipeline',
    (n) => {
      const declaring = (count) =>
        engine('E', tag('configurationParameters', ...times(count, (at) => parameter(`P${at}`))));
      const parts = { '1.xml': repeating(Math.floor(n / 100), 'E'), '2.xml': declaring(n % 100) };
      return validating({ '0.xml': aggregate([1, 2]), 'E.xml': declaring(100), ...parts });
    },
  ],
  ['problems that validation finds', (n) => one(typeSystem(times(n, (at) => type(`a.T${at}`, `a.No${at}`)))), onlyOver],
  [
    'features of all types',
    (n) => one(typeSystem([withFeatures(1000), ...times(Math.floor(n / 1000), (at) => type(`a.T${at}`, 'a.Wide'))])),
    onlyOver,
  ],
  ['entries of type priorities', prioritized],
  [
    'a file in a jar or a PEAR package, unpacked',
    (n) => fromJar(archiveOf(n, { size: n, statedSize: 1 })),
    { onlyOver: true, says: /256 MB/ },
  ],
  [
    'growth of a jar or a PEAR package that unpacks to over 16 MB',
    () => fromJar(archiveOf(20 << 20, { statedSize: 1, noise: 0 })),
    { onlyOver: true, says: /200 times/ },
  ],
];

/** An archive that understates its sizes is refused only when so much has been unpacked. */
export const HEAVY = archives({ statedSize: 1 });
