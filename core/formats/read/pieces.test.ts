import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../../testing/files.ts';
import { loadCas } from '../index.ts';
import { failure, TYPES, xmi } from '../testing/samples.ts';
import { PIECE_BYTES, piecesOf } from './pieces.ts';

const fileWith = (content) => join(folderWith({ 'a.xmi': content }), 'a.xmi');

it.each([
  ['no ">" at all', 'x'.repeat(3 * PIECE_BYTES)],
  ['a ">" at the end of each read', `${'x'.repeat(PIECE_BYTES - 1)}>`.repeat(3)],
  ['a ">" at the start of each read', `>${'x'.repeat(PIECE_BYTES - 1)}`.repeat(3)],
  ['a long stretch among short ones', `${'<é>'.repeat(99_999)}${'😀'.repeat(PIECE_BYTES)}>end`],
])('cuts a file with %s only after a ">", and loses nothing', (_, content) => {
  const pieces = Array.from(piecesOf(fileWith(content)), String);
  expect(pieces.join('') === content).toBe(true);
  expect(pieces.slice(0, -1).filter((piece) => !piece.endsWith('>'))).toHaveLength(0);
});

describe('XMI of many pieces', () => {
  const COUNT = 15_000;
  const TEXT = 'é>😀 '.repeat(100_000);
  const labelOf = (i) => ['tag', `w${i}`, 'größe', 'a>b', '', `${'long '.repeat(9)}${i}`][i % 6];
  const ids = Array.from({ length: COUNT }, (_, i) => i + 2);
  const words = ids.map((id, i) => {
    const start = `<a:Word xmi:id="${id}" sofa="1" begin="${i}" end="${i + 1}" label="${labelOf(i)}" next="${ids.at(-i)}"`;
    return i % 50 === 0 ? `${start}><names>n${i}</names></a:Word>\n` : `${start}/>\n`;
  });
  const sofa = `<cas:Sofa xmi:id="1" sofaNum="1" sofaID="_InitialView" sofaString="${TEXT}"/>`;
  const view = `<cas:View sofa="1" members="${ids.join(' ')}"/>`;
  const load = (content) => loadCas(fileWith(content), { typeSystem: TYPES });

  it.each([
    ['first', [sofa, ...words, view]],
    ['last', [...words, sofa, view]],
    ['after the view', [view, ...words.toReversed(), sofa]],
  ])('is read rightly with the Sofa %s', (_, elements) => {
    const cas = load(xmi(elements.join('')));
    expect(cas.documentText === TEXT).toBe(true);
    const read = cas
      .select('Word')
      .map(({ begin, label, next, names }) => [begin, label, next.begin, ...(names ?? [])]);
    const expected = ids.map((_, i) => [i, labelOf(i), (COUNT - i) % COUNT, ...(i % 50 === 0 ? [`n${i}`] : [])]);
    expect(read.join('\n')).toBe(expected.join('\n'));
  });

  it('gives the line of a fault near its end', () => {
    const content = xmi([sofa, ...words, '<a:Word xmi:id="99999" count="many"/>', view].join(''));
    const line = content.toString().split('count="many"')[0].split('\n').length;
    expect(failure(() => load(content))).toMatchObject({ code: 'wrong-value', place: { line } });
  });

  it('treats a stray byte near its end as in a small file', () => {
    const withStrayByte = (elements) => {
      const content = xmi([...elements, '<a:Word xmi:id="99999" label="?!"/>'].join(''));
      return content.fill(0xff, content.indexOf('?!'), content.indexOf('?!') + 1);
    };
    const [large, small] = [[sofa, ...words], []].map((elements) => failure(() => load(withStrayByte(elements))));
    expect(large.code).toBe(small.code);
  });
});
