import { BEGIN, END } from '../../cas/built-in-types.ts';
import { IntList } from '../../cas/int-list.ts';
import type { Store } from '../../cas/store.ts';
import type { View } from '../../cas/view.ts';
import { Joints } from '../segment/joints.ts';
import { PostingsWriter } from '../segment/postings.ts';
import type { SegmentWriter } from '../segment/segment-writer.ts';
import { ByteWriter } from '../storage/bytes.ts';
import { forEachPiece } from '../text/pieces.ts';
import type { Rules, TermRule } from './rules.ts';
import { TermRows } from './term-rows.ts';
import { NO_TERM, TermTable } from './term-table.ts';

/** One view of a document, and where it lies in the document's offsets and ranks. */
export interface PlacedView {
  store: Store;
  view: View;
  text: string;
  document: number;
  offset: number;
  rank: number;
}

/** Turns views into the rows of a segment's terms. */
export class TermCollector {
  joints = new Joints();
  #table = new TermTable();
  readonly rows = new TermRows();
  /** The current view's Terms, as triples of begin, end and term. */
  readonly #found = new IntList();
  readonly #begins = new IntList();
  /** The end and the term of each span that a later one may touch. */
  readonly #open = new IntList();

  /** Gives the distinct offsets at which the view's Terms begin, valid until the next call. */
  add(placed: PlacedView, rules: Rules): Int32Array {
    const { store, view, text } = placed;
    this.#found.clear();
    let tokenized = false;
    for (const bag of view.bags) {
      for (const rule of rules.byType[bag.type.code]?.terms ?? []) {
        tokenized ||= bag.size > 0;
        this.#gather(store, bag.addresses(), text, rule);
      }
    }
    if (!tokenized) {
      forEachPiece(text, 0, text.length, (begin, end, isWord) => {
        if (isWord) this.#keep(begin, end, this.#table.intern(text, begin, end));
      });
    }
    const terms = inOrder(this.#found.view());
    this.#begins.clear();
    for (let i = 0; i < terms.length; i += 3) if (i === 0 || terms[i] !== terms[i - 3]) this.#begins.push(terms[i]);
    this.#emitAll(placed, terms, this.#begins.view());
    return this.#begins.view();
  }

  writeTo({ dictionary }: SegmentWriter): void {
    const { size } = this.#table;
    const encoder = new PostingsWriter();
    const out = new ByteWriter();
    // For each term: its documents, and where its encoded postings begin and end.
    const entries = new Int32Array(3 * size);
    this.rows.forEach(size, (term, sorted, key) => {
      entries[3 * term + 1] = out.length;
      entries[3 * term] = encoder.write(out, sorted, key);
      entries[3 * term + 2] = out.length;
    });
    const postings = out.view();
    this.#table.inOrder((text, term) =>
      dictionary.add(text, entries[3 * term], postings, entries[3 * term + 1], entries[3 * term + 2]),
    );
  }

  clear(): void {
    this.rows.clear();
    this.joints = new Joints();
    this.#table = new TermTable();
  }

  #gather(store: Store, addresses: Int32Array, text: string, { filter, lemma }: TermRule): void {
    const { cells } = store;
    const table = this.#table;
    for (let i = 0; i < addresses.length; i++) {
      const address = addresses[i];
      const begin = Math.max(0, cells[address + BEGIN]);
      const end = Math.min(text.length, cells[address + END]);
      if (begin >= end || filter?.(store, address) === false) continue;
      const value = lemma?.(store, address);
      this.#keep(begin, end, value ? table.intern(value, 0, value.length) : table.intern(text, begin, end));
    }
  }

  #keep(begin: number, end: number, term: number): void {
    if (term === NO_TERM) return;
    const found = this.#found;
    found.reserve(3);
    found.items[found.length++] = begin;
    found.items[found.length++] = end;
    found.items[found.length++] = term;
  }

  #emitAll(placed: PlacedView, terms: Int32Array, begins: Int32Array): void {
    const { text } = placed;
    this.#open.clear();
    let covered = 0;
    for (let i = 0, first = 0; i < terms.length; i += 3) {
      const begin = terms[i];
      const end = terms[i + 1];
      if (begins[first] < begin) first++;
      while (covered < begin && text.charCodeAt(covered) <= 32) covered++;
      if (covered < begin) this.#emitPunctuation(placed, covered, begin, first);
      let last = first + 1;
      while (last < begins.length && begins[last] < end) last++;
      this.#emit(placed, terms[i + 2], begin, end, first, last);
      if (end > covered) covered = end;
    }
    this.#emitPunctuation(placed, covered, text.length, begins.length);
  }

  /** Marks that no Term covers are indexed without a rank: `C++` is found as typed, and phrases pass over them. */
  #emitPunctuation(placed: PlacedView, from: number, to: number, rank: number): void {
    forEachPiece(placed.text, from, to, (begin, end, isWord) => {
      const term = isWord ? NO_TERM : this.#table.intern(placed.text, begin, end);
      if (term !== NO_TERM) this.#emit(placed, term, begin, end, rank, rank);
    });
  }

  #emit(
    { document, offset, rank }: PlacedView,
    term: number,
    begin: number,
    end: number,
    first: number,
    last: number,
  ): void {
    this.rows.push(term, document, offset + begin, offset + end, rank + first, rank + last);
    const open = this.#open;
    open.reserve(2);
    const { items } = open;
    let kept = 0;
    for (let i = 0; i < open.length; i += 2) {
      if (items[i] === begin)
        this.joints.add(this.#table.lastCharacter(items[i + 1]), this.#table.firstCharacter(term));
      if (items[i] < begin) continue;
      items[kept++] = items[i];
      items[kept++] = items[i + 1];
    }
    items[kept] = end;
    items[kept + 1] = term;
    open.length = kept + 2;
  }
}

/** Sorts triples and drops repeats. A tokenizer's own output needs neither. */
function inOrder(triples: Int32Array): Int32Array {
  const compare = (a: number, b: number) =>
    triples[a] - triples[b] || triples[a + 1] - triples[b + 1] || triples[a + 2] - triples[b + 2];
  let ordered = 3;
  while (ordered < triples.length && compare(ordered - 3, ordered) < 0) ordered += 3;
  if (ordered >= triples.length) return triples;
  const order = Array.from({ length: triples.length / 3 }, (_, i) => 3 * i)
    .sort(compare)
    .filter((at, i, all) => i === 0 || compare(all[i - 1], at) !== 0);
  const sorted = new Int32Array(3 * order.length);
  for (let i = 0; i < sorted.length; i++) sorted[i] = triples[order[Math.floor(i / 3)] + (i % 3)];
  return sorted;
}
