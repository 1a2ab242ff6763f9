import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeMessage, encodeMessage } from './wire.ts';

it('carries JSON with typed arrays in it unchanged', () => {
  const array = fc.oneof(fc.int32Array(), fc.uint8Array(), fc.float64Array());
  const json = fc.jsonValue().map((value) => JSON.parse(JSON.stringify(value)));
  const message = fc.record(
    { json, text: fc.string({ unit: 'binary' }), arrays: fc.array(array) },
    { noNullPrototype: true },
  );
  fc.assert(
    fc.property(message, (sent) => void expect(decodeMessage(encodeMessage(sent))).toEqual(sent)),
    { seed: 1 },
  );
});

it('carries only the part of a buffer that a view shows', () => {
  const views = [Int32Array.of(1, 2, 3).subarray(1), Buffer.from('abc')];
  expect(decodeMessage(encodeMessage(views))).toEqual([Int32Array.of(2, 3), Uint8Array.of(97, 98, 99)]);
});

it('keeps half of a surrogate pair, so that offsets stay right', () => {
  expect(decodeMessage(encodeMessage('a\ud83d'))).toBe('a\ud83d');
});
