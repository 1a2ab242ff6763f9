import type { Cas, Type } from '../cas/index.ts';

/** The same types without those that another one includes, so that selecting each finds no annotation twice. */
export function outermost(types: Type[]): Type[] {
  return [...new Set(types)].filter((type) => !types.some((other) => other !== type && other.subsumes(type)));
}

/** Visits the text of each annotation of these types, or the whole text if there are no types. */
export function forEachRange(cas: Cas, types: Type[], visit: (text: string, begin: number) => void): void {
  const text = cas.documentText;
  if (types.length === 0) visit(text, 0);
  // All spans are taken first, since a visit may add annotations of these very types.
  for (const spans of types.map((type) => cas.spans(type))) {
    for (let i = 0; i < spans.length; i += 2) visit(text.slice(spans[i], spans[i + 1]), spans[i]);
  }
}

/** The index of the first item that passes a test which all later items pass too, or else the length. */
export function firstIndex<Item>(sorted: Item[], passes: (item: Item) => boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(sorted[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}
