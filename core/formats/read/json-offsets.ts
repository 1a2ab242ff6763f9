// JSON CAS may count offsets in UTF-8 or UTF-32. A CAS counts in UTF-16.
import { type CasRecord, quoted, SOFA_TYPE, type SourceText, textOf } from '../records.ts';
import { limitViews } from './limits.ts';

type UnitsOf = (code: number) => number;

/** For each offset encoding but UTF-16, the number of units that a code point takes. */
export const OFFSET_UNITS = new Map<string, UnitsOf>([
  ['UTF-8', (code) => (code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4)],
  ['UTF-32', () => 1],
]);

/** For each offset in the other encoding the one in UTF-16, and -1 inside a character or after the text. */
function offsetTable(text: string, unitsOf: UnitsOf): Int32Array {
  const table = new Int32Array(Buffer.byteLength(text) + 1).fill(-1, 1);
  for (let offset = 0, units = 0; offset < text.length; table[units] = offset) {
    const code = text.codePointAt(offset) ?? 0;
    offset += code > 0xffff ? 2 : 1;
    units += unitsOf(code);
  }
  return table;
}

/** Gives a function that changes a record's offsets to UTF-16. The Sofas may stand anywhere among `records`. */
export function offsetConverter(source: SourceText, records: Iterable<CasRecord>, encoding: string, unitsOf: UnitsOf) {
  const tables = new Map<string | undefined, Int32Array>();
  for (const sofa of records) {
    const text = sofa.type === SOFA_TYPE ? textOf(sofa, 'sofaString') : undefined;
    if (text !== undefined) tables.set(String(sofa.id), offsetTable(text, unitsOf));
    limitViews(tables.size, source);
  }
  return (record: CasRecord): void => {
    const table = tables.get(textOf(record, 'sofa'));
    if (!table) return;
    for (const field of record.fields) {
      if (!('text' in field) || !(field.form === 'offset' || field.name === 'begin' || field.name === 'end')) continue;
      const offset = table[Number(field.text)] ?? -1;
      if (offset < 0) {
        const message = `the ${encoding} offset ${quoted(field.text)} lies inside a character or outside the text.`;
        throw source.error(record.at, 'wrong-value', message);
      }
      field.text = String(offset);
    }
  };
}
