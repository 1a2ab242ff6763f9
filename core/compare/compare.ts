import { BEGIN, END } from '../cas/built-in-types.ts';
import type { Cas } from '../cas/cas.ts';
import type { Span } from '../cas/selection.ts';
import type { Store } from '../cas/store.ts';
import type { Type } from '../cas/type.ts';
import type { View } from '../cas/view.ts';
import { SpanlightError } from '../errors.ts';
import { countOverlaps } from './overlaps.ts';
import type { TypeCounts } from './scores.ts';
import { addressesOf, featureText, ownFeatures } from './structures.ts';

export interface CompareOptions {
  /** Full or short names, each with its subtypes. The default is all but the annotations of the whole document. */
  types?: string[];
  /** The features that must agree for an annotation to be correct: all that both sides declare, or the named ones. */
  features?: boolean | string[];
}

/** `gold` and `found` are addresses in the two CASes, or 0. */
export interface Difference {
  kind: 'missing' | 'spurious' | 'changed';
  type: string;
  view: string;
  gold: number;
  found: number;
}

export interface Comparison {
  /** One entry for each view and type. */
  counts: TypeCounts[];
  differences: Difference[];
}

/** By name, since inferred types have lost their supertypes. */
const ABOUT_THE_DOCUMENT = ['DocumentAnnotation', 'SourceDocumentInformation', 'DocumentMetaData'];

export function descendsFrom(type: Type | undefined, names: readonly string[]): boolean {
  if (!type) return false;
  return names.includes(type.name) || names.includes(type.shortName) || descendsFrom(type.supertype, names);
}

export const isAboutTheDocument = (type: Type) => descendsFrom(type, ABOUT_THE_DOCUMENT);

function comparedFeatures(gold: Type | undefined, found: Type | undefined, { features }: CompareOptions): string[] {
  if (Array.isArray(features)) return features;
  return (gold ? ownFeatures(gold) : []).map(({ name }) => name).filter((name) => found?.findFeature(name));
}

/** The compared features in which a pair differs, with the value on each side. */
export function changedFeatures(gold: Store, found: Store, pair: Difference, options: CompareOptions) {
  return comparedFeatures(gold.typeAt(pair.gold), found.typeAt(pair.found), options)
    .map((name) => ({ name, gold: featureText(gold, pair.gold, name), found: featureText(found, pair.found, name) }))
    .filter((feature) => feature.gold !== feature.found);
}

/** Walks one side's annotations of a type, a span at a time. */
class Side {
  readonly type: Type | undefined;
  readonly addresses: Int32Array;
  readonly #store: Store;
  #next = 0;

  constructor(store: Store, view: string, type: string) {
    this.#store = store;
    this.type = store.typeSystem.find(type);
    this.addresses = addressesOf(store, store.findView(view), this.type?.isAnnotation ? this.type : undefined);
  }

  get begin(): number {
    return this.#next < this.addresses.length ? this.#store.cells[this.addresses[this.#next] + BEGIN] : Infinity;
  }

  get end(): number {
    return this.#store.cells[this.addresses[this.#next] + END];
  }

  take(begin: number, end: number): number[] {
    const taken: number[] = [];
    while (this.begin === begin && this.end === end) taken.push(this.addresses[this.#next++]);
    return taken;
  }

  values(address: number, features: string[]): string {
    return features.map((name) => featureText(this.#store, address, name)).join('\n');
  }

  spansByValues(addresses: number[], features: string[]): Map<string, Span[]> {
    const { cells } = this.#store;
    const groups = new Map<string, Span[]>();
    for (const address of addresses) {
      const [values, span] = [
        this.values(address, features),
        { begin: cells[address + BEGIN], end: cells[address + END] },
      ];
      if (!groups.get(values)?.push(span)) groups.set(values, [span]);
    }
    return groups;
  }
}

/** Takes out the pairs that agree, and gives what is left on each side. */
function unmatched(gold: Side, found: Side, features: string[]): [gold: number[], found: number[]] {
  const goldLeads = gold.begin < found.begin || (gold.begin === found.begin && gold.end > found.end);
  const { begin, end } = goldLeads ? gold : found;
  const [expected, actual] = [gold.take(begin, end), found.take(begin, end)];
  if (expected.length <= 1 && actual.length <= 1) {
    const agree =
      expected.length === actual.length && gold.values(expected[0], features) === found.values(actual[0], features);
    return agree ? [[], []] : [expected, actual];
  }
  const waiting = new Map<string, number[]>();
  for (const address of expected) {
    const values = gold.values(address, features);
    if (!waiting.get(values)?.push(address)) waiting.set(values, [address]);
  }
  const rest = actual.filter((address) => !waiting.get(found.values(address, features))?.pop());
  const left: number[] = [];
  for (const addresses of waiting.values()) for (const address of addresses) left.push(address);
  return [left, rest];
}

/** How many of the missing annotations can be paired with a spurious one that overlaps it and agrees in `features`. */
function countPartial(gold: Side, found: Side, differences: Difference[], features: string[]): number {
  const missing = differences.flatMap((each) => (each.kind === 'missing' ? each.gold : []));
  const spurious = differences.flatMap((each) => (each.kind === 'spurious' ? each.found : []));
  if (missing.length === 0 || spurious.length === 0) return 0;
  const candidates = found.spansByValues(spurious, features);
  return [...gold.spansByValues(missing, features)].reduce(
    (pairs, [values, spans]) => pairs + countOverlaps(spans, candidates.get(values) ?? []),
    0,
  );
}

function compareType(stores: Store[], view: string, type: string, options: CompareOptions, into: Comparison): void {
  const [gold, found] = stores.map((store) => new Side(store, view, type));
  const features = comparedFeatures(gold.type, found.type, options);
  const tally = { missing: 0, spurious: 0, changed: 0 };
  const first = into.differences.length;
  while (gold.begin < Infinity || found.begin < Infinity) {
    const [goldLeft, foundLeft] = unmatched(gold, found, features);
    for (let i = 0; i < Math.max(goldLeft.length, foundLeft.length); i++) {
      const kind = i >= foundLeft.length ? 'missing' : i >= goldLeft.length ? 'spurious' : 'changed';
      tally[kind]++;
      into.differences.push({ kind, type, view, gold: goldLeft[i] ?? 0, found: foundLeft[i] ?? 0 });
    }
  }
  const correct = gold.addresses.length - tally.missing - (options.features ? tally.changed : 0);
  into.counts.push({
    type,
    gold: gold.addresses.length,
    found: found.addresses.length,
    correct,
    changed: tally.changed,
    partial: countPartial(gold, found, into.differences.slice(first), options.features ? features : []),
  });
}

function checkTexts(gold: View | undefined, found: View | undefined): void {
  const [expected, actual] = [gold?.text, found?.text];
  if (typeof expected !== 'string' || typeof actual !== 'string' || expected === actual) return;
  let offset = 0;
  while (expected[offset] === actual[offset]) offset++;
  const [ours, theirs] = [actual, expected].map((text) => JSON.stringify(text.slice(offset, offset + 20)));
  throw new SpanlightError(
    'texts-differ',
    `the text of the view "${gold?.name}" differs from the gold text at offset ${offset}: ${ours} against ${theirs}.`,
    { hint: 'Offsets can be compared only in the same text. Run the pipeline on the text of the gold files.' },
  );
}

/** Pairs the annotations of two CASes over the same text by view, type and offsets. Their type systems may differ. */
export function compareCas(gold: Cas, found: Cas, options: CompareOptions = {}): Comparison {
  const stores = [gold.store, found.store];
  const isWanted = (type: Type) => (options.types ? descendsFrom(type, options.types) : !isAboutTheDocument(type));
  const comparison: Comparison = { counts: [], differences: [] };
  for (const name of new Set(stores.flatMap(({ views }) => views.map((view) => view.name)))) {
    const views = stores.map((store) => store.findView(name));
    checkTexts(views[0], views[1]);
    const bags = views.flatMap((view) => view?.bags ?? []);
    const compared = bags.filter(({ type, size }) => size > 0 && type.isAnnotation && isWanted(type));
    for (const type of new Set(compared.map((bag) => bag.type.name))) {
      compareType(stores, name, type, options, comparison);
    }
  }
  return comparison;
}
