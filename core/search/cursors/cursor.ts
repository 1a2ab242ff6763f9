import { lowerBound, type Postings } from '../segment/postings.ts';
import type { Pace } from './pace.ts';
import { type Scope, Spans } from './spans.ts';

/** Later than every document and every offset. */
export const END = 0x3fffffff;

/** What sets one kind of item apart. Apart from `seek`, each is asked only about a document that `seek` has given. */
export interface Matcher {
  /** The first document, from this one on, that may match. */
  seek(document: number): number;
  fill(document: number, out: Spans): void;
  /** Where it can be told without the spans: the number of matches, or for a combination 1 if it holds. */
  count?(document: number): number;
  /** Where the matches depend on the enclosing annotation. */
  scope?(document: number): Scope;
  /** Where the matches are just these. */
  postings?: Postings;
}

/**
 * The matches of one item of a query in one segment. It may be asked about documents in any order, and by several
 * parents, and is quickest going forward. There is one class for all items, so that V8 sees one shape.
 */
export class Cursor {
  readonly postings: Postings | undefined;
  readonly #seek: Matcher['seek'];
  readonly #fill: Matcher['fill'];
  readonly #count: Matcher['count'];
  readonly #scope: Matcher['scope'];
  readonly #pace: Pace;
  readonly #spans: Spans;
  /** There is no candidate from `#sought` up to `#found`. */
  #sought = 0;
  #found = -1;
  #filled = -1;

  constructor(pace: Pace, { seek, fill, count, scope, postings }: Matcher) {
    this.postings = postings;
    this.#pace = pace;
    this.#spans = new Spans(pace);
    this.#seek = seek;
    this.#fill = fill;
    this.#count = count;
    this.#scope = scope;
  }

  /** Whether its matches are the same in every scope. */
  get isPlain(): boolean {
    return !this.#scope;
  }

  /** The first document, from this one on, that may match, or `END`. */
  next(document: number): number {
    this.#pace.spend(2);
    if (document < this.#sought || document > this.#found) {
      this.#found = this.#seek(document);
      this.#sought = document;
    }
    return this.#found;
  }

  /** Valid until this is called for another document. */
  spans(document: number): Spans {
    const spans = this.#spans;
    if (document !== this.#filled) {
      this.#filled = document;
      spans.clear();
      if (this.next(document) === document) this.#fill(document, spans);
      this.#pace.spend(4 + spans.to - spans.from);
    }
    return spans;
  }

  count(document: number): number {
    if (!this.#count) return this.spans(document).size;
    return this.next(document) === document ? this.#count(document) : 0;
  }

  scope(document: number): Scope {
    return this.#scope && this.next(document) === document ? this.#scope(document) : this.spans(document);
  }
}

export function postingsCursor(pace: Pace, postings: Postings | undefined, ranked: boolean): Cursor {
  if (!postings) return new Cursor(pace, { seek: () => END, fill() {} });
  const { documents, starts } = postings;
  const { length } = documents;
  let at = 0;
  return new Cursor(pace, {
    postings,
    seek(document) {
      if (at > 0 && documents[at - 1] >= document) at = lowerBound(documents, document, 0, at);
      else if (at + 8 < length && documents[at + 8] < document) at = lowerBound(documents, document, at + 9, length);
      else while (at < length && documents[at] < document) at++;
      return at < length ? documents[at] : END;
    },
    fill: (_, out) => out.show(postings.columns(ranked), starts[at], starts[at + 1]),
    count: () => starts[at + 1] - starts[at],
  });
}

/** Seeks the documents where all may match. */
export function seekAll(cursors: Cursor[]): Matcher['seek'] {
  return (from) => {
    let document = from;
    for (let agreed = 0, i = 0; agreed < cursors.length && document !== END; i = i + 1 === cursors.length ? 0 : i + 1) {
      const next = cursors[i].next(document);
      agreed = next === document ? agreed + 1 : 1;
      document = next;
    }
    return document;
  };
}

/** Seeks the documents where any may match. */
export function seekAny(cursors: Cursor[]): Matcher['seek'] {
  return (from) => {
    let document = END;
    for (const cursor of cursors) document = Math.min(document, cursor.next(from));
    return document;
  };
}

export function unionCursor(pace: Pace, cursors: Cursor[]): Cursor {
  if (cursors.length === 1) return cursors[0];
  return new Cursor(pace, {
    seek: seekAny(cursors),
    fill(document, out) {
      for (const cursor of cursors) out.pushAll(cursor.spans(document));
      out.normalize();
    },
  });
}
