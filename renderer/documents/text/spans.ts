import { type Layer, LINK } from '../../../host/contract/documents.ts';

export interface Spans {
  /** In ascending order. */
  begins: Int32Array;
  ends: Int32Array;
}

const BLOCK = 256;

/** The first position below `count` at which `test` holds, given that it holds from there on. */
export function firstWhere(count: number, test: (position: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Makes a key's value on first need, and keeps it for as long as the key lives. */
export function once<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Value;
  };
}

/** The farthest end in each block lets a search skip it, even where one long span lies among a million short ones. */
const reachOf = once(({ ends }: Spans) => {
  const reach = new Int32Array(Math.ceil(ends.length / BLOCK));
  for (let i = 0; i < ends.length; i++) {
    const block = Math.floor(i / BLOCK);
    if (ends[i] > reach[block]) reach[block] = ends[i];
  }
  return reach;
});

/** The positions of the spans that share a character with a range or lie in it with no width. */
export function overlapping(spans: Spans, begin: number, end: number): number[] {
  const { begins, ends } = spans;
  const reach = reachOf(spans);
  const stop = firstWhere(begins.length, (i) => begins[i] >= end);
  const found: number[] = [];
  for (let block = 0; block * BLOCK < stop; block++) {
    if (reach[block] < begin) continue;
    for (let i = block * BLOCK; i < Math.min(stop, (block + 1) * BLOCK); i++) {
      if (ends[i] > begin || begins[i] >= begin) found.push(i);
    }
  }
  return found;
}

/** Each link twice, at the offset of either end, packed as `offset * count + link` so that a native sort will do. */
const linkEnds = once((links: Int32Array) => {
  const count = links.length / LINK.size;
  const keys = new Float64Array(2 * count);
  for (let link = 0; link < count; link++) {
    keys[2 * link] = links[link * LINK.size + LINK.fromBegin] * count + link;
    keys[2 * link + 1] = links[link * LINK.size + LINK.toBegin] * count + link;
  }
  return keys.sort();
});

/** The links with an end that begins in a range, each as its numbers. */
export function linksAt({ links }: Pick<Layer, 'links'>, begin: number, end: number): Int32Array[] {
  const keys = linkEnds(links);
  const count = keys.length / 2;
  const [first, stop] = [begin, end].map((offset) => firstWhere(keys.length, (i) => keys[i] >= offset * count));
  const found = new Set(keys.subarray(first, stop).map((key) => key % count));
  return Array.from(found, (link) => links.subarray(link * LINK.size, (link + 1) * LINK.size));
}
