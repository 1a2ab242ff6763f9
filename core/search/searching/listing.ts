import { Compiler } from '../cursors/compile.ts';
import { type Cursor, END } from '../cursors/cursor.ts';
import type { Pace } from '../cursors/pace.ts';
import { type Target, Targets } from '../cursors/targets.ts';
import type { Combination } from '../query/items.ts';
import type { Segment } from '../segment/segment.ts';
import { compareText } from '../text/fold.ts';
import { type Address, type Commit, nameOf } from './commit.ts';
import { attributeReader } from './matches.ts';

/** Annotations with the same span, tag and attributes look the same to a searcher, and are one match. */
function distinct(segment: Segment, targets: Target[], pace: Pace): Target[] {
  const isStacked = (a: Target, b?: Target) => a.begin === b?.begin && a.end === b.end && a.tag === b.tag;
  const attributesOf = attributeReader(segment, pace);
  const seen = new Set<string>();
  return targets.filter((target, at) => {
    const hasEarlier = at > 0 && isStacked(target, targets[at - 1]);
    if (!hasEarlier && !isStacked(target, targets[at + 1])) return true;
    if (!hasEarlier) seen.clear();
    const key = JSON.stringify(attributesOf(target));
    pace.charge(40 + key.length);
    return !seen.has(key) && seen.add(key);
  });
}

/** Finds the targets of one query, document by document. */
export class Listing {
  readonly pace: Pace;
  readonly #commit: Commit;
  readonly #query: Combination;
  readonly #compiled = new Map<Segment, { root: Cursor; targets: Targets }>();

  constructor(commit: Commit, query: Combination, pace: Pace) {
    this.#commit = commit;
    this.#query = query;
    this.pace = pace;
  }

  async targetsIn({ segment, document }: Address): Promise<Target[]> {
    const { root, targets } = await this.#compile(segment);
    if (this.pace.isDue(200)) await this.pace.rest();
    return distinct(segment, targets.of(root, document), this.pace);
  }

  /** Visits each document that has targets, in no special order. */
  async visit(onTargets: (address: Address, targets: Target[]) => void): Promise<void> {
    for (const segment of this.#commit.segments) {
      const { root, targets } = await this.#compile(segment);
      for (let document = root.next(0); document !== END; document = root.next(document + 1)) {
        const found = segment.deleted[document] ? [] : distinct(segment, targets.of(root, document), this.pace);
        if (found.length > 0) onTargets({ segment, document }, found);
        if (this.pace.isDue(found.length > 0 ? 200 : 4)) await this.pace.rest();
      }
      this.#compiled.delete(segment);
    }
  }

  /** The documents that have targets, by name. */
  async documents(): Promise<(Address & { name: string; count: number })[]> {
    const found: (Address & { name: string; count: number })[] = [];
    await this.visit((address, targets) => found.push({ ...address, name: nameOf(address), count: targets.length }));
    return found.sort((a, b) => compareText(a.name, b.name));
  }

  async #compile(segment: Segment) {
    const known = this.#compiled.get(segment);
    if (known) return known;
    const targets = new Targets(this.pace);
    const compiled = { root: await new Compiler(segment, this.pace, targets).cursor(this.#query), targets };
    this.#compiled.set(segment, compiled);
    return compiled;
  }
}
