import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ByteReader, ByteWriter, PADDING } from './bytes.ts';

it('reads back columns of every width and length, one after another', () => {
  const column = fc.nat(31).chain((bits) => fc.array(fc.nat(2 ** bits - 1), { maxLength: 300, size: 'max' }));
  const property = fc.property(fc.array(column, { maxLength: 4 }), (columns) => {
    const out = new ByteWriter();
    for (const values of columns) out.column(Int32Array.from(values), values.length);
    const input = new ByteReader(Buffer.concat([out.view(), Buffer.alloc(PADDING, 255)]).subarray(0, out.length), 'a');
    expect(columns.map(({ length }) => [...input.column(length)])).toEqual(columns);
    expect(input.at).toBe(out.length);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
