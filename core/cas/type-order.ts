import { type Place, SpanlightError } from '../errors.ts';
import { overLimit, type Report } from './merge.ts';
import type { Type } from './type.ts';

/** The order is kept for each pair of them. */
const MOST_RANKED = 2000;

export interface PriorityList {
  types: Type[];
  place?: Place;
}

function nearest(type: Type | undefined, among: { has(type: Type): boolean }): Type | undefined {
  return !type || among.has(type) ? type : nearest(type.supertype, among);
}

/** Which types come before which, kept transitively closed. */
class Precedence {
  readonly later = new Map<Type, Set<Type>>();

  constructor(types: Type[]) {
    for (const type of types) this.later.set(type, new Set());
  }

  /** Returns false, and changes nothing, if that would close a cycle. */
  require(first: Type, second: Type): boolean {
    const rest = this.later.get(second) ?? new Set();
    if (first === second || rest.has(first)) return false;
    if (this.later.get(first)?.has(second)) return true;
    for (const [type, later] of this.later) {
      if (type === first || later.has(first)) for (const next of [second, ...rest]) later.add(next);
    }
    return true;
  }
}

/** Sets each type's rank. A subtype takes its supertype's place unless a list says otherwise. */
export function rankTypes(types: readonly Type[], lists: PriorityList[], report: Report): void {
  const precedence = new Precedence(lists.flatMap((list) => list.types));
  if (precedence.later.size > MOST_RANKED)
    throw overLimit('type priorities can name at most 2,000 types.', lists[0].place);
  for (const { types: list, place } of lists) {
    for (let i = 1; i < list.length; i++) {
      if (precedence.require(list[i - 1], list[i])) continue;
      const message = `the type priorities put ${list[i - 1]} both before and after ${list[i]}.`;
      report(new SpanlightError('priority-cycle', message, { place }));
    }
  }
  const named = [...precedence.later.keys()];
  for (const list of lists) {
    const members = new Set(list.types);
    const placed = named
      .map((type) => ({ type, position: list.types.indexOf(nearest(type, members) ?? type) }))
      .filter(({ position }) => position >= 0);
    for (const first of placed) {
      for (const second of placed) if (first.position < second.position) precedence.require(first.type, second.type);
    }
  }
  // In a closed order, an earlier type has more types after it than a later one.
  const followers = (type: Type) => precedence.later.get(nearest(type, precedence.later) ?? type)?.size ?? -1;
  const ranked = [...types].sort((a, b) => followers(b) - followers(a) || a.code - b.code);
  for (const [rank, type] of ranked.entries()) type.rank = rank;
}
