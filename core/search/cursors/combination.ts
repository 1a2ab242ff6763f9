import type { Documents } from '../segment/documents.ts';
import { Cursor, END, seekAll, seekAny } from './cursor.ts';
import type { Pace } from './pace.ts';
import { NO_TARGET, type Scope, Spans } from './spans.ts';
import { pushEnclosing } from './targets.ts';

export interface Parts<Part> {
  required: Part[];
  optional: Part[];
  excluded: Part[];
}

function satisfies<Part>({ required, optional, excluded }: Parts<Part>, isThere: (part: Part) => boolean): boolean {
  const wanted = required.length > 0 || optional.length === 0 ? required.every(isThere) : optional.some(isThere);
  return wanted && !excluded.some(isThere);
}

class CombinedScope implements Scope {
  readonly #parts: Parts<Scope>;
  readonly #pace: Pace;

  constructor(pace: Pace, { required, optional, excluded }: Parts<Cursor>, document: number) {
    pace.spend(20);
    this.#pace = pace;
    const scope = (cursor: Cursor) => cursor.scope(document);
    this.#parts = { required: required.map(scope), optional: optional.map(scope), excluded: excluded.map(scope) };
  }

  hasInside(begin: number, end: number): boolean {
    this.#pace.spend(6);
    return satisfies(this.#parts, (part) => part.hasInside(begin, end));
  }

  copyInside(begin: number, end: number, out: Spans): void {
    if (!this.hasInside(begin, end)) return;
    for (const part of this.#parts.required) part.copyInside(begin, end, out);
    for (const part of this.#parts.optional) part.copyInside(begin, end, out);
  }
}

/** "And", "or" and "not", in a document or in an enclosing annotation. Its matches are those of its parts. */
export function combinationCursor(pace: Pace, parts: Parts<Cursor>, documents: number): Cursor {
  const { required, optional, excluded } = parts;
  if (required.length + optional.length === 1 && excluded.length === 0) return required[0] ?? optional[0];
  const everyDocument = (document: number) => (document < documents ? document : END);
  return new Cursor(pace, {
    seek: required.length > 0 ? seekAll(required) : optional.length > 0 ? seekAny(optional) : everyDocument,
    count: (document) => Number(satisfies(parts, (part) => part.count(document) > 0)),
    scope: (document) => new CombinedScope(pace, parts, document),
    fill(document, out) {
      new CombinedScope(pace, parts, document).copyInside(0, END, out);
      out.normalize();
    },
  });
}

/** The shortest stretches that hold a match of each part. This is what "and" means inside a phrase. */
export function stretchCursor(pace: Pace, parts: Cursor[], documents: Documents): Cursor {
  const tagged = new Spans(pace);
  const stretch = new Spans(pace);
  const inner = new Spans(pace);
  return new Cursor(pace, {
    seek: seekAll(parts),
    fill(document, out) {
      const lists = parts.map((part) => part.spans(document));
      tagged.clear();
      for (const [part, list] of lists.entries())
        for (let row = list.from; row < list.to; row++) tagged.pushRow(list, row, part);
      tagged.normalize();
      const views = documents.views(document);
      pace.spend((8 + tagged.size) * (8 + parts.length + views.length));
      // Going backwards, each part's earliest end among the matches that begin here or later.
      const ends = parts.map(() => END);
      const lasts = parts.map(() => END);
      for (let row = tagged.to - 1, shortest = END; row >= 0; row--) {
        const part = tagged.target[row];
        const begin = tagged.begin[row];
        ends[part] = Math.min(ends[part], tagged.end[row]);
        lasts[part] = Math.min(lasts[part], tagged.last[row]);
        const end = Math.max(...ends);
        if (end >= shortest || (row > 0 && tagged.begin[row - 1] === begin)) continue;
        shortest = end;
        if (!views.some((view) => view.begin <= begin && end <= view.end)) continue;
        stretch.clear();
        stretch.push(begin, end, tagged.first[row], Math.max(...lasts), NO_TARGET);
        inner.clear();
        for (const list of lists) list.copyInside(begin, end, inner);
        pushEnclosing(stretch, 0, inner, out);
      }
      out.normalize();
    },
  });
}

/** The matches of one cursor that hold no match of some others. */
export function withoutCursor(pace: Pace, wanted: Cursor, excluded: Cursor[]): Cursor {
  if (excluded.length === 0) return wanted;
  return new Cursor(pace, {
    seek: (document) => wanted.next(document),
    fill(document, out) {
      const spans = wanted.spans(document);
      const scopes = excluded.map((cursor) => cursor.scope(document));
      for (let row = spans.from; row < spans.to; row++) {
        if (!scopes.some((scope) => scope.hasInside(spans.begin[row], spans.end[row]))) out.pushRow(spans, row);
      }
    },
  });
}
