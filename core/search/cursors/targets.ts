import { compareText } from '../text/fold.ts';
import { Cursor } from './cursor.ts';
import type { Pace } from './pace.ts';
import { NO_TARGET, type Spans } from './spans.ts';

export interface Target {
  begin: number;
  end: number;
  /** Empty where it is no annotation. */
  tag: string;
  /** An annotation's position in its tag's postings. */
  annotation: number;
}

const compareTargets = (a: Target, b: Target) =>
  a.begin - b.begin || a.end - b.end || compareText(a.tag, b.tag) || a.annotation - b.annotation;

/** Numbers the matches of marked items in one document, so that the rows of enclosing matches can carry them. */
export class Targets {
  #all: Target[] = [];
  #document = -1;
  readonly #pace: Pace;

  constructor(pace: Pace) {
    this.#pace = pace;
  }

  add(spans: Spans, row: number, tag = ''): number {
    this.#pace.spend(10);
    return this.#all.push({ begin: spans.begin[row], end: spans.end[row], tag, annotation: tag ? row : 0 });
  }

  /** The targets that take part in a match of the whole query, in order. */
  of(root: Cursor, document: number): Target[] {
    if (document !== this.#document) this.#all = [];
    this.#document = document;
    const spans = root.spans(document);
    this.#pace.charge(20 * spans.size);
    const found: Target[] = [];
    for (let row = spans.from; row < spans.to; row++) {
      if (spans.targetAt(row) !== NO_TARGET) found.push(this.#all[spans.targetAt(row) - 1]);
    }
    // Words that are also listed as an annotation sort just before it, and so do repeats.
    return found.sort(compareTargets).filter((target, at) => {
      const next = found[at + 1];
      if (!next || next.begin !== target.begin || next.end !== target.end) return true;
      return target.tag !== '' && compareTargets(target, next) !== 0;
    });
  }
}

/** Pushes an enclosing match once for each target among the inner rows, or once without. */
export function pushEnclosing(outer: Spans, row: number, inner: Spans, out: Spans): void {
  const before = out.to;
  for (let at = 0; at < inner.to; at++) if (inner.target[at] !== NO_TARGET) out.pushRow(outer, row, inner.target[at]);
  if (out.to === before) out.pushRow(outer, row, NO_TARGET);
}

export function markedCursor(pace: Pace, cursor: Cursor, targets: Targets): Cursor {
  return new Cursor(pace, {
    seek: (document) => cursor.next(document),
    fill(document, out) {
      const spans = cursor.spans(document);
      for (let row = spans.from; row < spans.to; row++) {
        if (spans.targetAt(row) !== NO_TARGET) out.pushRow(spans, row);
        out.pushRow(spans, row, targets.add(spans, row));
      }
    },
  });
}
