import { describe, expect, it } from 'vitest';
import { createCas } from '../../cas/cas.ts';
import { randomCases } from '../../formats/testing/random.ts';
import { contentOf } from '../../formats/testing/samples.ts';
import { LIMITS } from '../limits.ts';
import { decodeFrame, encodeFrame, leaves } from '../xtalk/frame.ts';
import { Splitter } from '../xtalk/splitter.ts';
import { decodeCas, encodeCas } from './cas.ts';

const split = (...chunks) => {
  const splitter = new Splitter(1 << 20);
  return chunks.flatMap((chunk) => [...splitter.push(chunk)]);
};

function through(cas, types, options = {}) {
  const copy = createCas(types);
  decodeCas(split(encodeCas(cas, [], 'Annotate', options))[0], copy);
  return copy;
}

describe('XTalk', () => {
  it('is laid out as jVinci does it, with three bytes for each half of a surrogate pair', () => {
    const root = '5800 00000001 45 0000000b 76696e63693a4652414d45 00000000 00000001';
    const bytes = Buffer.from(
      `${root} 45 00000001 61 00000000 00000001 73 00000009 c3a900eda0bdedb880`.replaceAll(' ', ''),
      'hex',
    );
    expect(encodeFrame(leaves({ a: '\u00e9\0\u{1f600}' }))).toEqual(bytes);
    expect(decodeFrame(bytes)).toMatchObject([{ name: 'a', text: '\u00e9\0\u{1f600}' }]);
  });

  it('gives the same messages wherever the stream is cut', () => {
    const messages = [
      [],
      leaves({ a: '', b: 'x'.repeat(50) }),
      [{ name: 'c', attributes: { d: 'e' }, children: leaves({ f: 1 }) }],
    ].map(encodeFrame);
    const stream = Buffer.concat(messages);
    for (let cut = 1; cut < stream.length; cut++)
      expect(split(stream.subarray(0, cut), stream.subarray(cut))).toEqual(messages);
    expect(split(...[...stream].map((byte) => Buffer.of(byte)))).toEqual(messages);
  });

  it('refuses a false length and deep nesting before the rest has come', () => {
    expect(() => split(Buffer.from('580000000001457fffffff', 'hex'))).toThrow('a message can have 1 MB at most.');
    expect(() => split(Buffer.from('G'))).toThrow('it is not XTalk');
    let node = { name: 'a', children: [] };
    for (let depth = 0; depth < LIMITS.nesting; depth++) node = { name: 'a', children: [node] };
    expect(() => split(encodeFrame([node]).subarray(0, -4))).toThrow('nested 64 deep at most');
  });
});

describe('a CAS in a Vinci message', () => {
  const cases = randomCases(60);

  it.each([{ withTables: false }, { withTables: true }])(
    'comes back the same, also through a service that knows only some of its types and features: %o',
    (options) => {
      for (const cas of cases) {
        const { types } = cas.typeSystem.definition;
        const fewerFeatures = types.map((type) => ({ ...type, features: type.features?.slice(0, 1) }));
        for (const known of [types, fewerFeatures, []]) {
          const there = through(cas, { types: known }, options);
          expect(contentOf(through(there, cas.typeSystem, options))).toEqual(contentOf(cas));
        }
      }
    },
  );

  it('comes back the same as a reply, whose annotations give their Sofa by its number', () => {
    for (const cas of cases) {
      const copy = createCas(cas.typeSystem);
      decodeCas(encodeCas(cas, []), copy);
      expect(contentOf(copy)).toEqual(contentOf(cas));
    }
  });
});
