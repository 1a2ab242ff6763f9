import type { Span } from '../cas/selection.ts';

/** One side's spans that have begun and have no partner yet. */
class OpenSpans {
  /** The earliest begin is last. */
  readonly #coming: Span[];
  /** The earliest end is last. */
  readonly #open: Span[] = [];

  constructor(spans: Span[]) {
    this.#coming = spans.toSorted((a, b) => b.begin - a.begin);
  }

  /** Takes out the span that ends first, of those that begin before `offset` and are not `done`. */
  take(offset: number, done: Set<Span>): Span | undefined {
    while ((this.#coming.at(-1)?.begin ?? offset) < offset) this.#insert(this.#coming.splice(-1)[0]);
    let span = this.#open.pop();
    while (span && done.has(span)) span = this.#open.pop();
    return span;
  }

  #insert(span: Span): void {
    let [low, high] = [0, this.#open.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#open[middle].end < span.end) high = middle;
      else low = middle + 1;
    }
    this.#open.splice(low, 0, span);
  }
}

/**
 * The most pairs of a gold and a found span that share a character, with no span in two pairs. The span that ends
 * first takes the partner that ends first, which is the one of least use to the spans that are left.
 */
export function countOverlaps(gold: Span[], found: Span[]): number {
  const sides = [gold, found].map((spans) => spans.filter(({ begin, end }) => begin < end));
  const open = sides.map((spans) => new OpenSpans(spans));
  const turns = sides.flatMap((spans, side) => spans.map((span) => ({ span, others: open[1 - side] })));
  const done = new Set<Span>();
  let pairs = 0;
  for (const { span, others } of turns.sort((a, b) => a.span.end - b.span.end)) {
    if (done.has(span)) continue;
    const partner = others.take(span.end, done);
    done.add(span);
    if (!partner) continue;
    done.add(partner);
    pairs++;
  }
  return pairs;
}
