import { type Place, SpanlightError } from '../errors.ts';
import { overLimit, type Report } from './merge.ts';
import type { Type } from './type.ts';

/** The order is kept for each pair of them. */
const MOST_ENTRIES = 2000;

export interface PriorityList {
  types: Type[];
  place?: Place;
}

/** Which of some numbered things come before which, kept transitively closed. */
class Precedence {
  /** For each thing, a bit for each of those that come after it. */
  readonly #later: Int32Array[];

  constructor(count: number) {
    this.#later = Array.from({ length: count }, () => new Int32Array(Math.ceil(count / 32)));
  }

  /** Returns false, and changes nothing, if that would close a cycle. */
  require(first: number, second: number): boolean {
    if (first === second || this.#precedes(second, first)) return false;
    if (this.#precedes(first, second)) return true;
    const rest = this.#later[second];
    for (let earlier = 0; earlier < this.#later.length; earlier++) {
      if (this.#precedes(earlier, second) || !(earlier === first || this.#precedes(earlier, first))) continue;
      const later = this.#later[earlier];
      for (let word = 0; word < rest.length; word++) later[word] |= rest[word];
      later[second >> 5] |= 1 << (second & 31);
    }
    return true;
  }

  countAfter(first: number): number {
    return this.#later.filter((_, other) => this.#precedes(first, other)).length;
  }

  #precedes(first: number, second: number): boolean {
    return (this.#later[first][second >> 5] & (1 << (second & 31))) !== 0;
  }
}

/** By type code: the type's own value, or else that of its nearest supertype that has one, or else -1. */
function inherit(types: readonly Type[], own: [Type, number][]): Int32Array {
  const values = new Int32Array(types.length).fill(-1);
  for (const [type, value] of own.sort(([a], [b]) => a.code - b.code)) values.fill(value, type.code, type.lastCode + 1);
  return values;
}

/** Each component that imports a list brings it again. */
function withoutRepeats(lists: PriorityList[]): PriorityList[] {
  const seen = new Set<string>();
  return lists.filter(({ types }) => seen.size < seen.add(types.join()).size);
}

/** Sets each type's rank. A subtype takes its supertype's place unless a list says otherwise. */
export function rankTypes(types: readonly Type[], allLists: PriorityList[], report: Report): void {
  const lists = withoutRepeats(allLists);
  const entries = lists.flatMap((list) => list.types);
  if (entries.length > MOST_ENTRIES) throw overLimit('type priorities can have at most 2,000 entries.', lists[0].place);
  const named = [...new Set(entries)];
  const precedence = new Precedence(named.length);
  for (const { types: list, place } of lists) {
    for (let i = 1; i < list.length; i++) {
      if (precedence.require(named.indexOf(list[i - 1]), named.indexOf(list[i]))) continue;
      const message = `the type priorities put ${list[i - 1]} both before and after ${list[i]}.`;
      report(new SpanlightError('priority-cycle', message, { place }));
    }
  }
  for (const list of lists) {
    const positions = inherit(
      types,
      list.types.map((type, position) => [type, position]),
    );
    const placed = named.map(({ code }, id) => ({ id, at: positions[code] })).filter(({ at }) => at >= 0);
    for (const first of placed) {
      for (const second of placed) if (first.at < second.at) precedence.require(first.id, second.id);
    }
  }
  // In a closed order, an earlier type has more types after it than a later one.
  const followers = inherit(
    types,
    named.map((type, id) => [type, precedence.countAfter(id)]),
  );
  const ranked = types.toSorted((a, b) => followers[b.code] - followers[a.code] || a.code - b.code);
  for (const [rank, type] of ranked.entries()) type.rank = rank;
}
