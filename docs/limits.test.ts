import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import * as descriptors from '../testing/limits/descriptors.ts';
import * as documents from '../testing/limits/documents.ts';
import { MESSAGES } from '../testing/limits/messages.ts';
import { ROWS, tryLimits } from '../testing/limits/page.ts';
import * as queries from '../testing/limits/queries.ts';

/** The limits that are not tried here, each with the file and the text before its figure. */
const IN_SOURCE = [
  ['all streams of a PDF, unpacked', 'components/readers/extract/pdf/expansion.ts', 'ALL_STREAMS ='],
  ['a CAS that is written to memory, gzip or ZIP', 'formats/write/output.ts', 'MOST_BYTES =', (bytes) => bytes + 1],
  ['the structures of a CAS in memory', 'cas/heap.ts', 'MAX_CELLS =', (cells) => 4 * cells],
  ['XML in a jar, unpacked', 'descriptors/class-path.ts', 'MOST_UNPACKED_BYTES ='],
  ['a PEAR package, unpacked', 'descriptors/pear-archive.ts', 'MOST_BYTES ='],
  ['a reply without a CAS, or a request to deploy', 'services/limits.ts', 'smallMessageBytes:'],
  ['characters of a dictionary entry', 'components/finders/dictionary.ts', 'LONGEST_ENTRY ='],
  ['a CAS in a queue', 'services/queue/messages.ts', 'LARGEST_DOCUMENT ='],
  ['a CAS that crosses to Java or Python', 'services/bridges/wire.ts', 'MOST_MESSAGE_BYTES ='],
  ['entries of the name service', 'services/vns/directory.ts', 'MOST_ENTRIES ='],
  ['calls that wait for one service', 'services/limits.ts', 'waitingCalls:'],
  ['connections of one server', 'services/limits.ts', 'connections:'],
  ['unanswered requests of one server', 'services/limits.ts', 'heldBytes:'],
  ['documents in a checkpoint that is resumed', 'cpe/checkpoint.ts', 'MOST_NAMES ='],
];

tryLimits([...descriptors.QUICK, ...documents.QUICK]);

it.each(IN_SOURCE)('states the limit on %s as the source does', (what, file, before, convert = Number) => {
  const source = readFileSync(new URL(`../core/${file}`, import.meta.url), 'utf8');
  const [, expression] = new RegExp(`${before} (.+)[;,]`).exec(source);
  expect(convert(new Function('MEGABYTE', `return ${expression}`)(2 ** 20))).toBe(ROWS.get(what).limit);
});

it('has a test for each limit on the page', () => {
  const tables = [descriptors.QUICK, descriptors.LARGE, documents.QUICK, documents.LARGE, queries.LARGE, MESSAGES];
  const tested = [...tables.flat(), ...IN_SOURCE].map(([what]) => what);
  expect([...ROWS.keys()].sort()).toEqual(tested.sort());
});
