import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LINK } from '../../../host/contract/documents.ts';
import { neighbour } from '../viewer/stepping.ts';
import { hang } from './arcs.ts';
import { collide, extentOf, stack } from './lanes.ts';
import { overlapping } from './spans.ts';
import { Rows } from './wrap.ts';

const SEED = { seed: 6, numRuns: 150 };

const spanLists = (maxLength) => fc.array(fc.tuple(fc.nat(60), fc.nat(20)), { maxLength, size: 'max' });

function layerOf(spans, number = 0, more = {}) {
  const sorted = spans.toSorted((a, b) => a[0] - b[0] || b[1] - a[1]);
  return {
    type: `T${number}`,
    shortName: `Type${number}`,
    ids: Int32Array.from(sorted, (_, i) => 1000 * (number + 1) + i),
    begins: Int32Array.from(sorted, ([begin]) => begin),
    ends: Int32Array.from(sorted, ([begin, length]) => begin + length),
    meanLength: 10,
    ...more,
  };
}

function wrapped(text, width) {
  const rows = new Rows(text, width, () => 1);
  return Array.from({ length: rows.count }, (_, i) => ({
    ...rows.at(i),
    text: text.slice(rows.at(i).begin, rows.at(i).end),
  }));
}

describe('wrapping', () => {
  it('ends a line at LF, CR and CRLF alike, and numbers only the first row of each', () => {
    const rows = wrapped('a\rb\r\n\ncc dd ee', 6);
    expect(rows.map(({ line, text }) => [line, text])).toEqual([
      [1, 'a'],
      [2, 'b'],
      [3, ''],
      [4, 'cc dd '],
      [undefined, 'ee'],
    ]);
  });

  it('leaves both spaces after a full stop in its row', () => {
    expect(wrapped('abcd.  ef', 5).map(({ text }) => text)).toEqual(['abcd.  ', 'ef']);
  });

  it('loses nothing, and never breaks inside an emoji or before an accent', () => {
    const clusters = fc.array(fc.constantFrom('a', ' ', '\r\n', '\t', '👩‍👩‍👧', '🇩🇪', 'e\u0301', '東'), {
      maxLength: 60,
    });
    const holds = (parts, width) => {
      const rows = wrapped(parts.join(''), width);
      const boundaries = [0, ...parts.map((_, i) => parts.slice(0, i + 1).join('').length)];
      expect(rows.map(({ text }) => text).join('')).toBe(parts.join('').replaceAll('\r\n', ''));
      expect(boundaries).toEqual(expect.arrayContaining(rows.map(({ begin }) => begin)));
    };
    fc.assert(fc.property(clusters, fc.integer({ min: 8, max: 40 }), holds), SEED);
  });

  it("gives every row the direction of its line's first letter", () => {
    expect(wrapped('1. שלום abc def\n2. abc שלום', 8).map(({ isRightToLeft }) => isRightToLeft)).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });
});

it('finds the spans in a range as a plain scan does', () => {
  const agrees = (spans, begin, length) => {
    const layer = layerOf(spans);
    const end = begin + length + 1;
    const touches = (b, e) => (b === e ? begin <= b && b < end : b < end && e > begin);
    expect(overlapping(layer, begin, end)).toEqual(
      [...layer.ids.keys()].filter((i) => touches(layer.begins[i], layer.ends[i])),
    );
  };
  fc.assert(fc.property(spanLists(700), fc.nat(80), fc.nat(10), agrees), SEED);
});

it('stacks annotations so that no two in a lane meet, and counts any that it leaves out', () => {
  const holds = (lists, isNoisy) => {
    const rows = new Rows('x'.repeat(80), 800, () => 8);
    const scene = { rows, layers: lists.map((spans, i) => layerOf(spans, i, { isNoisy })), labelWidthOf: () => 6 };
    const { pieces, left } = stack(scene, rows.at(0), (begin, end) => [[8 * begin, 8 * end]]);
    expect(pieces.length + left).toBe(lists.flat().length);
    const meet = (a, b) =>
      a !== b &&
      a.lane === b.lane &&
      (a.label || b.label ? a.label && b.label : true) &&
      collide(extentOf(a), extentOf(b));
    expect(pieces.filter((a) => pieces.some((b) => meet(a, b)))).toEqual([]);
  };
  fc.assert(fc.property(fc.array(spanLists(14), { maxLength: 4 }), fc.boolean(), holds), SEED);
});

it('steps through every annotation once, in the order of the text, and back the same way', () => {
  const holds = (lists) => {
    const layers = lists.map((spans, i) => layerOf(spans, i));
    const drawn = { layers, view: { types: layers.map(({ type }) => ({ name: type, isAnnotation: true })) } };
    const all = layers
      .flatMap(({ type, ids, begins, ends }) =>
        Array.from(ids, (id, i) => ({ id, type, span: { begin: begins[i], end: ends[i] } })),
      )
      .sort((a, b) => a.span.begin - b.span.begin || b.span.end - a.span.end);
    expect(neighbour(drawn, 0, 1)).toBe(all[0]?.id);
    expect(all.map((each) => neighbour(drawn, each, 1))).toEqual(all.map((_, i) => all[(i + 1) % all.length].id));
    expect(all.map((each) => neighbour(drawn, each, -1))).toEqual(all.map((_, i) => all.at(i - 1).id));
  };
  fc.assert(fc.property(fc.array(spanLists(20), { maxLength: 3 }), holds), SEED);
});

it("never puts the name of one reference under another's arrow", () => {
  const links = new Int32Array(2 * LINK.size);
  for (const [i, toBegin] of [0, 8].entries()) {
    const link = { owner: 0, label: i, from: 2000, fromBegin: 0, to: 1000 + i, toBegin, toType: 2 };
    for (const [field, value] of Object.entries(link)) links[i * LINK.size + LINK[field]] = value;
  }
  const times = layerOf(
    [
      [0, 7],
      [8, 6],
    ],
    0,
    { links: new Int32Array() },
  );
  const meeting = layerOf([[0, 30]], 1, { links, words: ['startTime', 'endTime', 'T0'] });
  const rows = new Rows('x'.repeat(30), 800, () => 8);
  const scene = { rows, layers: [times, meeting], showsReferences: true, labelWidthOf: () => 6 };
  const locate = (begin, end) => [[8 * begin, 8 * end]];
  const { arcs } = hang(scene, rows.at(0), locate, stack(scene, rows.at(0), locate).pieces);
  const [start, end] = ['startTime', 'endTime'].map((name) => arcs.find(({ label }) => label === name));
  const under = ({ to }) => arcs.filter(({ isTie, labelAt }) => isTie && labelAt[0] < to.x && to.x < labelAt[1]);
  expect([under(start), under(end)]).toEqual([[], [end]]);
});
