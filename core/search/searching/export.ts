import { SpanlightError } from '../../errors.ts';
import { csvHead, csvRow } from '../../io/csv.ts';
import type { ConcordanceLine } from '../types.ts';
import type { Listing } from './listing.ts';
import { toMatches } from './matches.ts';

const COLUMNS = ['document', 'view', 'begin', 'end', 'left', 'text', 'right', 'tag'] as const;
const PIECE = 1 << 16;
const MATCHES_AT_ONCE = 1000;

function formatOf(format: string, attributes: string[]): { head: string; row(line: ConcordanceLine): string } {
  if (format === 'jsonl') return { head: '', row: (line) => `${JSON.stringify(line)}\n` };
  if (format !== 'csv') throw new SpanlightError('invalid-option', `the format must be csv or jsonl, not "${format}".`);
  return {
    head: csvHead([...COLUMNS, ...attributes.map((name) => `tag.${name}`)]),
    row(line) {
      const values = new Map(Object.entries(line.attributes ?? {}));
      return csvRow([...COLUMNS.map((column) => line[column]), ...attributes.map((name) => values.get(name))]);
    },
  };
}

export async function* exportMatches(listing: Listing, format: string, attributes: string[], context: number) {
  const { head, row } = formatOf(format, attributes);
  let piece = head;
  for (const address of await listing.documents()) {
    const targets = await listing.targetsIn(address);
    for (let from = 0; from < targets.length; from += MATCHES_AT_ONCE) {
      for (const match of toMatches(address, targets.slice(from, from + MATCHES_AT_ONCE), context, listing.pace)) {
        piece += row({ document: address.name, ...match });
      }
      if (piece.length < PIECE) continue;
      yield piece;
      piece = '';
      await listing.pace.rest();
    }
  }
  if (piece) yield piece;
}
