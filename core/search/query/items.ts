import { SpanlightError } from '../../errors.ts';
import { VIEW_GAP } from '../segment/layout.ts';
import type { QueryProblem } from '../types.ts';

/** Offsets into the query. */
export interface Range {
  begin: number;
  end: number;
}

interface Common extends Range {
  /** Its matches are what is listed. */
  target: boolean;
}

/** A word, or a quoted phrase. `text` is folded. */
export interface Words extends Common {
  kind: 'words';
  text: string;
}

export interface Wildcard extends Common {
  kind: 'wildcard';
  pattern: string;
}

export interface Fuzzy extends Common {
  kind: 'fuzzy';
  text: string;
  edits: number;
}

export interface Attribute extends Range {
  name: string;
  /** As typed, without the quotes. */
  value: string;
  valueRange: Range;
}

export interface Tag extends Common {
  kind: 'tag';
  name: string;
  nameRange: Range;
  /** Where the opening tag ends. */
  contentBegin: number;
  attributes: Attribute[];
  content?: Combination;
}

/** Holds in a scope that has all required items and no excluded one. With none required, it needs an optional one. */
export interface Combination extends Common {
  kind: 'combination';
  required: Item[];
  optional: Item[];
  excluded: Item[];
}

export interface Phrase extends Common {
  kind: 'phrase';
  items: Item[];
}

export interface Near extends Common {
  kind: 'near';
  distance: number;
  items: Item[];
  excluded: Item[];
}

export type Item = Words | Wildcard | Fuzzy | Tag | Combination | Phrase | Near;

export const OPERATORS = ['.and', '.near', '.or', '.phrase'];

export const LIMITS = {
  characters: 10_000,
  items: 256,
  depth: 16,
  /** Of one word or quoted phrase. */
  wordCharacters: 1000,
  /** Stored indexes allow no more. */
  distance: VIEW_GAP - 1,
  nearItems: 6,
  /** Terms that a wildcard or a fuzzy word may stand for in one segment. */
  expansion: 100_000,
  /** How many times over the wildcards and fuzzy words of a query may match all of a segment, beyond a million matches. */
  expansionRepeats: 4,
  /** How many times over the listed matches may cover their document, beyond 50 million characters. */
  textRepeats: 20,
  /** Ways to match one item in one document. */
  combinations: 5_000_000,
  /** Ways in which a piece of the query's words is a Term of one segment. Each needs a cursor. */
  pieces: 100_000,
  /** The work of one query, as `Pace` counts it. */
  steps: 100_000_000,
  stepsPerByte: 25,
  /** The steps for one document, term or value, during which a query cannot be cancelled. */
  stepsAtOnce: 500_000_000,
};

/** The items directly inside one that can contribute a match. */
export function positiveParts(item: Item): Item[] {
  if (item.kind === 'combination') return [...item.required, ...item.optional];
  if (item.kind === 'tag') return item.content ? [item.content] : [];
  return 'items' in item ? item.items : [];
}

/** An item and all inside it, with or without what is excluded. */
export function allItems(item: Item, withExcluded: boolean): Item[] {
  const parts = [...positiveParts(item), ...(withExcluded && 'excluded' in item ? item.excluded : [])];
  return [item, ...parts.flatMap((part) => allItems(part, withExcluded))];
}

/** The items that are joined by nothing but "and" and "or". */
export function outermostItems(item: Item): Item[] {
  return item.kind === 'combination' ? positiveParts(item).flatMap(outermostItems) : [item];
}

export function targetsOf(item: Item): Item[] {
  return allItems(item, false).filter(({ target }) => target);
}

export class QueryError extends SpanlightError {
  readonly range: Range;

  constructor(code: string, message: string, { begin, end }: Range, hint?: string) {
    super(code, message, { hint, place: { file: 'query', line: 1, column: begin + 1 } });
    this.range = { begin, end };
  }

  toQueryProblem(): QueryProblem {
    const { code, message, hint, place } = this;
    return { severity: 'error', code, message, ...(hint && { hint }), place, ...this.range };
  }
}
