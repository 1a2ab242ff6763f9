// Which terms does a segment have, and where are their postings? Sorted terms in front-coded blocks, of which only
// the first terms are held in memory.
import { ByteWriter } from '../storage/bytes.ts';
import { damaged } from '../storage/faults.ts';
import type { PagedFile, PagedWriter, Region } from '../storage/paged-file.ts';
import { splitsPair } from '../text/fold.ts';
import type { Cache } from './cache.ts';

const BLOCK = 128;

export interface TermEntry {
  term: string;
  /** Deleted ones included. */
  documents: number;
  postings: Region;
}

/** Each block is written right after the postings of its terms. */
export class DictionaryWriter {
  readonly #file: PagedWriter;
  readonly #postings = new ByteWriter();
  readonly #block = new ByteWriter();
  readonly #index = new ByteWriter();
  readonly #columns = Array.from({ length: 4 }, () => new Int32Array(BLOCK));
  #firstTerms: string[] = [];
  #suffixes = '';
  #previous = '';
  #count = 0;

  constructor(file: PagedWriter) {
    this.#file = file;
  }

  /** Terms must come in order, each with its encoded postings between `from` and `to`. */
  add(term: string, documents: number, postings: Buffer, from: number, to: number): void {
    const previous = this.#previous;
    let shared = 0;
    while (shared < previous.length && previous.charCodeAt(shared) === term.charCodeAt(shared)) shared++;
    if (splitsPair(term, shared)) shared--;
    const at = this.#count++;
    const columns = this.#columns;
    columns[0][at] = shared;
    columns[1][at] = term.length - shared;
    columns[2][at] = documents;
    columns[3][at] = to - from;
    this.#postings.copy(postings, from, to);
    if (at === 0) this.#firstTerms.push(term);
    this.#suffixes += term.slice(shared);
    this.#previous = term;
    if (this.#count === BLOCK) this.#flush();
  }

  /** Gives the region of the index of blocks, which follows the last block. */
  finish(): Region {
    if (this.#count > 0) this.#flush();
    const head = new ByteWriter();
    head.text(this.#firstTerms.join('\n'));
    return this.#file.write(Buffer.concat([head.view(), this.#index.view()]));
  }

  #flush(): void {
    const block = this.#block;
    block.varint(this.#count);
    for (const column of this.#columns) block.column(column, this.#count);
    block.text(this.#suffixes);
    for (const part of [this.#postings, block]) {
      this.#file.write(part.view());
      this.#index.varint(part.length);
      part.length = 0;
    }
    this.#suffixes = '';
    this.#previous = '';
    this.#count = 0;
  }
}

interface Block {
  terms: string[];
  documents: Int32Array;
  /** Where each term's postings begin, and the last one's end. */
  offsets: number[];
  /** The length of all the terms together. */
  characters: number;
}

/** The number of texts that sort before `wanted`. Sharing `lowerBound` would slow it down for numbers. */
function countBefore(texts: string[], wanted: string): number {
  let low = 0;
  for (let high = texts.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (texts[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const entryAt = ({ terms, documents, offsets }: Block, at: number): TermEntry => ({
  term: terms[at],
  documents: documents[at],
  postings: [offsets[at], offsets[at + 1] - offsets[at]],
});

export class Dictionary {
  readonly #file: PagedFile<unknown>;
  readonly #firstTerms: string[];
  /** For each block, where its postings and its terms begin; then the end of the last. */
  readonly #offsets: number[];
  readonly #cache: Cache;
  readonly #id: string;

  constructor(file: PagedFile<unknown>, start: number, index: Region, cache: Cache) {
    const input = file.reader(index);
    const firstTerms = input.text();
    this.#file = file;
    this.#cache = cache;
    this.#id = cache.newPrefix();
    this.#firstTerms = firstTerms === '' ? [] : firstTerms.split('\n');
    this.#offsets = [start];
    for (let i = 0; i < 2 * this.#firstTerms.length; i++) this.#offsets.push(this.#offsets[i] + input.varint());
  }

  /** The first entry that does not sort before the text. */
  ceiling(text: string): TermEntry | undefined {
    for (let number = this.#blockFor(text); number < this.#firstTerms.length; number++) {
      const block = this.#block(number);
      const at = countBefore(block.terms, text);
      if (at < block.terms.length) return entryAt(block, at);
    }
    return undefined;
  }

  /** The terms that begin with the prefix, in order, as a stretch of each block that has some. */
  *stretches(prefix: string): Generator<{ block: Block; from: number; to: number }> {
    for (let number = this.#blockFor(prefix); number < this.#firstTerms.length; number++) {
      const block = this.#block(number);
      const from = countBefore(block.terms, prefix);
      // Folded text has no U+FFFF.
      const to = countBefore(block.terms, `${prefix}\uffff`);
      yield { block, from, to };
      if (to < block.terms.length) return;
    }
  }

  *entries(prefix: string): Generator<TermEntry> {
    for (const { block, from, to } of this.stretches(prefix))
      for (let at = from; at < to; at++) yield entryAt(block, at);
  }

  #block(number: number): Block {
    const key = this.#id + number;
    const known = this.#cache.get<Block>(key);
    if (known) return known;
    const block = this.#decode(number);
    return this.#cache.set(key, block, 80 * BLOCK + 2 * block.characters);
  }

  #blockFor(text: string): number {
    const next = countBefore(this.#firstTerms, text);
    return this.#firstTerms[next] === text ? next : Math.max(0, next - 1);
  }

  #decode(number: number): Block {
    const [postings, begin, end] = this.#offsets.slice(2 * number, 2 * number + 3);
    const input = this.#file.reader([begin, end - begin]);
    const count = input.varint();
    if (count > BLOCK) throw damaged(input.file, 'a block has too many terms');
    const [shared, lengths, documents, sizes] = [0, 1, 2, 3].map(() => input.column(count));
    const suffixes = input.text();
    const terms: string[] = [];
    const offsets = [postings];
    let characters = 0;
    for (let i = 0, at = 0, term = ''; i < count; at += lengths[i++]) {
      term = term.slice(0, shared[i]) + suffixes.slice(at, at + lengths[i]);
      terms.push(term);
      characters += term.length;
      offsets.push(offsets[i] + sizes[i]);
    }
    return { terms, documents, offsets, characters };
  }
}
