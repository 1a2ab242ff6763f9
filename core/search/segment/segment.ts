import { basename, join } from 'node:path';
import { damaged } from '../storage/faults.ts';
import type { SegmentEntry } from '../storage/manifest.ts';
import { PagedFile, type Region } from '../storage/paged-file.ts';
import { isText, listOf, parseShaped } from '../storage/shapes.ts';
import { Cache, lazy } from './cache.ts';
import { Dictionary } from './dictionary.ts';
import { Documents } from './documents.ts';
import { Joints } from './joints.ts';
import { type AttributeColumn, type Footer, isFooter, type StoredTag } from './layout.ts';
import { type Postings, StoredPostings, spanCount } from './postings.ts';

/** The memory of postings once they are wholly decoded, with the pages that they were read from. */
export const postingsBytes = (postings: Postings) => 8 * postings.starts.length + 20 * spanCount(postings) + 8192;

/** One immutable file of documents, with the marks of those that a commit has deleted. */
export class Segment {
  readonly file: PagedFile<Footer>;
  readonly documents: Documents;
  /** 1 for each deleted document. */
  readonly deleted: Uint8Array;
  deletedCount = 0;
  readonly tags: Map<string, StoredTag>;
  readonly #cache: Cache;
  readonly #id: string;

  readonly dictionary = lazy(() => {
    const { textBytes, dictionary } = this.file.footer;
    return new Dictionary(this.file, textBytes, dictionary, this.#cache);
  });
  readonly joints = lazy(() => new Joints(this.file.read(this.file.footer.joints)));

  constructor(file: string, cache = new Cache(0)) {
    this.file = new PagedFile<Footer>(file, isFooter);
    if (this.file.footer.documents > this.file.size) {
      this.file.close();
      throw damaged(file, 'it claims more documents than it has bytes');
    }
    this.documents = new Documents(this.file);
    this.deleted = new Uint8Array(this.documents.count);
    this.tags = new Map(this.file.footer.tags.map((tag) => [tag.name, tag]));
    this.#cache = cache;
    this.#id = cache.newPrefix();
  }

  get liveCount(): number {
    return this.documents.count - this.deletedCount;
  }

  /** The documents that are not deleted. */
  live(): number[] {
    return [...this.deleted.keys()].filter((document) => this.deleted[document] === 0);
  }

  delete(document: number): void {
    this.deletedCount += 1 - this.deleted[document];
    this.deleted[document] = 1;
  }

  toEntry(): SegmentEntry {
    const deleted = [...this.deleted.keys()].filter((document) => this.deleted[document] === 1);
    return { file: basename(this.file.file), checksum: this.file.checksum, deleted };
  }

  /** Keeps something that is derived from this segment in the index's cache. */
  cached<Value>(key: string, make: () => Value, bytesOf: (value: Value) => number): Value {
    const known = this.recall<Value>(key);
    if (known) return known;
    const value = make();
    return this.remember(key, value, bytesOf(value));
  }

  recall<Value>(key: string): Value | undefined {
    return this.#cache.get(this.#id + key);
  }

  remember<Value>(key: string, value: Value, bytes: number): Value {
    return this.#cache.set(this.#id + key, value, bytes);
  }

  hasPrefix(prefix: string): boolean {
    return this.dictionary().ceiling(prefix)?.term.startsWith(prefix) ?? false;
  }

  readPostings(region: Region): Postings {
    return new StoredPostings(this.file.reader(region), this.documents.count);
  }

  termPostings(term: string): Postings | undefined {
    const known = this.recall<Postings>(`term ${term}`);
    if (known) return known;
    const entry = this.dictionary().ceiling(term);
    if (entry?.term !== term) return undefined;
    const postings = this.readPostings(entry.postings);
    return this.remember(`term ${term}`, postings, postingsBytes(postings));
  }

  tagPostings(name: string): Postings | undefined {
    const tag = this.tags.get(name);
    return tag && this.cached(`tag ${name}`, () => this.readPostings(tag.postings), postingsBytes);
  }

  attribute(tag: string, name: string): AttributeColumn | undefined {
    const region = this.tags.get(tag)?.attributes.find(([each]) => each === name)?.[1];
    if (!region) return undefined;
    const read = (): AttributeColumn => {
      const input = this.file.reader(region);
      const values = parseShaped<string[]>(input.text(), listOf(isText), input.file, 'a list of values');
      return { values, codes: input.column(input.varint()) };
    };
    return this.cached(`attribute ${tag} ${name}`, read, ({ codes }) => 4 * (codes.length + region[1]));
  }

  /** How many live documents have the postings, and how many spans they hold. */
  countLive(postings: Postings): { documents: number; spans: number } {
    const { documents, starts } = postings;
    const live = { documents: documents.length, spans: spanCount(postings) };
    if (this.deletedCount === 0) return live;
    for (let i = 0; i < documents.length; i++) {
      live.documents -= this.deleted[documents[i]];
      live.spans -= this.deleted[documents[i]] * (starts[i + 1] - starts[i]);
    }
    return live;
  }
}

export function closeAll(segments: Segment[]): void {
  for (const segment of segments) segment.file.close();
}

/** Opens all the segments of a commit, or none. */
export function openSegments(directory: string, entries: SegmentEntry[], cache?: Cache): Segment[] {
  const segments: Segment[] = [];
  try {
    for (const { file, checksum, deleted } of entries) {
      const segment = new Segment(join(directory, basename(file)), cache);
      segments.push(segment);
      if (segment.file.checksum !== checksum) throw damaged(segment.file.file, 'it is not the one that was committed');
      if (deleted.some((document) => document >= segment.documents.count))
        throw damaged(segment.file.file, 'it lacks a document that was deleted from it');
      for (const document of deleted) segment.delete(document);
    }
    return segments;
  } catch (error) {
    closeAll(segments);
    throw error;
  }
}
