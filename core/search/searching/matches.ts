// What a target looks like to a searcher: its text, its context and its attributes.
import { INITIAL_VIEW } from '../../cas/built-in-types.ts';
import { SpanlightError } from '../../errors.ts';
import type { Pace } from '../cursors/pace.ts';
import type { Target } from '../cursors/targets.ts';
import { LIMITS } from '../query/items.ts';
import type { AttributeColumn } from '../segment/layout.ts';
import type { Segment } from '../segment/segment.ts';
import { splitsPair } from '../text/fold.ts';
import type { Match } from '../types.ts';
import { type Address, nameOf } from './commit.ts';

/** Reading this many characters that nobody needs costs about as much as one more read. */
const WORTH_SKIPPING = 8192;

export function valueAt(column: AttributeColumn | undefined, annotation: number): string | undefined {
  return column?.codes[annotation] ? column.values[column.codes[annotation] - 1] : undefined;
}

/** Gives what reads the attributes of annotations, in the order of their names. */
export function attributeReader(segment: Segment, pace: Pace): (target: Target) => Record<string, string> {
  const byTag = new Map<string, [name: string, column: AttributeColumn | undefined][]>();
  return ({ tag, annotation }) => {
    let columns = byTag.get(tag);
    if (!columns) {
      const names = segment.tags.get(tag)?.attributes.map(([name]) => name) ?? [];
      pace.charge(names.length * (50 + names.length));
      columns = names.sort().map((name) => [name, segment.attribute(tag, name)]);
      byTag.set(tag, columns);
    }
    const values: [string, string][] = [];
    for (const [name, column] of columns) {
      const value = valueAt(column, annotation);
      if (value !== undefined) values.push([name, value]);
      pace.charge(value === undefined ? 1 : 8 + (value.length >> 3));
    }
    return Object.fromEntries(values);
  };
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

export function toMatches(address: Address, targets: Target[], context: number, pace: Pace): Match[] {
  if (targets.length === 0) return [];
  const { segment, document } = address;
  const views = segment.documents.views(document);
  const read = textReader(address, targets, context + 1);
  const attributesOf = attributeReader(segment, pace);
  pace.charge(views.length * (8 + targets.length));
  return targets.map((target) => {
    const { begin, end, tag } = target;
    const view = views.find((each) => begin <= each.end) ?? { name: INITIAL_VIEW, begin: 0, end };
    const from = Math.max(view.begin, begin - context - 1);
    const around = read(from, Math.min(view.end, end + context + 1));
    pace.charge(20 + (around.length >> 3));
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
    if (tag) Object.assign(match, { tag, attributes: attributesOf(target) });
    return match;
  });
}
