import { INITIAL_VIEW } from '../../cas/built-in-types.ts';
import { SpanlightError } from '../../errors.ts';
import { Compiler } from '../cursors/compile.ts';
import { type Cursor, END } from '../cursors/cursor.ts';
import type { Pace } from '../cursors/pace.ts';
import { type Target, Targets } from '../cursors/targets.ts';
import { type Combination, LIMITS } from '../query/items.ts';
import type { Segment } from '../segment/segment.ts';
import { compareText, splitsPair } from '../text/fold.ts';
import type { Match } from '../types.ts';
import { type Address, type Commit, nameOf } from './commit.ts';

/** Reading this many characters that nobody needs costs about as much as one more read. */
const WORTH_SKIPPING = 8192;

/** Annotations with the same span, tag and attributes look the same to a searcher, and are one match. */
function distinct(segment: Segment, targets: Target[]): Target[] {
  const isStacked = (a: Target, b?: Target) => a.begin === b?.begin && a.end === b.end && a.tag === b.tag;
  const seen = new Set<string>();
  return targets.filter((target, at) => {
    const hasEarlier = at > 0 && isStacked(target, targets[at - 1]);
    if (!hasEarlier && !isStacked(target, targets[at + 1])) return true;
    if (!hasEarlier) seen.clear();
    const key = JSON.stringify(attributesOf(segment, target));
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
    if (this.pace.isDue(1000)) await this.pace.rest();
    return distinct(segment, targets.of(root, document));
  }

  /** Visits each document that has targets, in no special order. */
  async visit(onTargets: (address: Address, targets: Target[]) => void): Promise<void> {
    for (const segment of this.#commit.segments) {
      const { root, targets } = await this.#compile(segment);
      for (let document = root.next(0); document !== END; document = root.next(document + 1)) {
        const found = segment.deleted[document] ? [] : distinct(segment, targets.of(root, document));
        if (found.length > 0) onTargets({ segment, document }, found);
        if (this.pace.isDue(1 + 50 * found.length)) await this.pace.rest();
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
    const targets = new Targets();
    const compiled = { root: await new Compiler(segment, this.pace, targets).cursor(this.#query), targets };
    this.#compiled.set(segment, compiled);
    return compiled;
  }
}

export function attributeOf(segment: Segment, { tag, annotation }: Target, name: string): string | undefined {
  const column = segment.attribute(tag, name);
  return column?.codes[annotation] ? column.values[column.codes[annotation] - 1] : undefined;
}

function attributesOf(segment: Segment, target: Target): Record<string, string> {
  const names = segment.tags.get(target.tag)?.attributes.map(([name]) => name) ?? [];
  const values = names.sort().map((name) => [name, attributeOf(segment, target, name)]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

/** Annotations may overlap without end, and each match has its own copy of the text. */
function checkListedText(address: Address, targets: Target[]): void {
  const characters = targets.reduce((sum, { begin, end }) => sum + end - begin, 0);
  if (characters <= 50_000_000 + LIMITS.textRepeats * address.segment.documents.length(address.document)) return;
  const message = `the matches in "${nameOf(address)}" overlap too much to be listed.`;
  throw new SpanlightError('query-too-broad', message, { hint: 'Mark something shorter inside them with #.' });
}

/** Gives what reads stretches around the targets, from one piece of text where they lie close together. */
export function textReader({ segment, document }: Address, targets: Target[], margin: number) {
  checkListedText({ segment, document }, targets);
  const { documents } = segment;
  const from = Math.max(0, (targets[0]?.begin ?? 0) - margin);
  const to = Math.min(documents.length(document), targets.reduce((most, { end }) => Math.max(most, end), 0) + margin);
  if (to - from > WORTH_SKIPPING * targets.length)
    return (begin: number, end: number) => documents.text(document, begin, end);
  const text = documents.text(document, from, to);
  return (begin: number, end: number) => text.slice(begin - from, end - from);
}

/** `text` is one character longer than wanted, which shows whether the cut goes through a word or a character. */
function trimStart(text: string): string {
  const space = text.search(/\s/);
  return text.slice(space >= 0 && space < text.length / 2 ? space + 1 : splitsPair(text, 1) ? 2 : 1);
}

function trimEnd(text: string): string {
  const space = text.search(/\s\S*$/);
  return text.slice(0, space >= text.length / 2 ? space : splitsPair(text, text.length - 1) ? -2 : -1);
}

export function toMatches(address: Address, targets: Target[], context: number): Match[] {
  if (targets.length === 0) return [];
  const { segment, document } = address;
  const views = segment.documents.views(document);
  const read = textReader(address, targets, context + 1);
  return targets.map((target) => {
    const { begin, end, tag } = target;
    const view = views.find((each) => begin <= each.end) ?? { name: INITIAL_VIEW, begin: 0, end };
    const from = Math.max(view.begin, begin - context - 1);
    const around = read(from, Math.min(view.end, end + context + 1));
    const left = around.slice(0, begin - from);
    const right = around.slice(end - from);
    const match: Match = {
      begin: begin - view.begin,
      end: end - view.begin,
      text: around.slice(begin - from, end - from),
      left: left.length > context ? trimStart(left) : left,
      right: right.length > context ? trimEnd(right) : right,
    };
    if (view.name !== INITIAL_VIEW) match.view = view.name;
    if (tag) Object.assign(match, { tag, attributes: attributesOf(segment, target) });
    return match;
  });
}
