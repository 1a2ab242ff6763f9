import { dirname } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { INITIAL_VIEW } from '../../cas/built-in-types.ts';
import { ByteWriter } from '../storage/bytes.ts';
import { portable } from '../storage/locations.ts';
import type { DeclaredTag } from '../storage/manifest.ts';
import { PagedWriter, type Region } from '../storage/paged-file.ts';
import type { AttributeBuilder } from './attribute-builder.ts';
import { DictionaryWriter } from './dictionary.ts';
import type { Joints } from './joints.ts';
import type { DocumentRecord, Footer, StoredTag, ViewLayout } from './layout.ts';
import { PostingsWriter } from './postings.ts';
import type { SortedRows } from './rows.ts';

/** Serializes one segment. It takes all documents, then the terms in order, then the tags. */
export class SegmentWriter {
  readonly dictionary: DictionaryWriter;
  readonly #file: PagedWriter;
  readonly #encoder = new PostingsWriter();
  readonly #out = new ByteWriter();
  readonly #numbers: number[][] = [[], [], [], []];
  readonly #names: string[] = [];
  readonly #views: [number, ViewLayout][] = [];
  readonly #locations: (string | undefined)[][] = [];
  readonly #tags: StoredTag[] = [];
  #dictionaryIndex: Region | undefined;
  #textBytes = 0;
  #annotations = 0;

  constructor(file: string) {
    this.#file = new PagedWriter(file);
    this.dictionary = new DictionaryWriter(this.#file);
  }

  get documents(): number {
    return this.#names.length;
  }

  addDocument({ source, part, terms, views, text, casFile, originalFile }: DocumentRecord): void {
    // A fixed width lets a snippet be read without the rest of its document.
    const wide = /[^\0-\xff]/.test(text);
    this.#textBytes += this.#file.write(Buffer.from(text, wide ? 'utf16le' : 'latin1'))[1];
    const name = JSON.stringify(part ? [source, part] : source);
    for (const [column, value] of [terms, text.length, wide ? 2 : 1, Buffer.byteLength(name)].entries())
      this.#numbers[column].push(value);
    if (views.length !== 1 || views[0][0] !== INITIAL_VIEW) this.#views.push([this.documents, views]);
    this.#names.push(name);
    this.#locations.push([casFile, originalFile].map((file) => file && portable(file)));
  }

  addTag(name: string, rows: SortedRows, key: number, attributes: Map<string, AttributeBuilder>): void {
    this.#dictionaryIndex ??= this.dictionary.finish();
    const count = rows.starts[key + 1] - rows.starts[key];
    this.#annotations += count;
    this.#encoder.write(this.#out, rows, key);
    const tag: StoredTag = { name, postings: this.#writeOut(), attributes: [] };
    for (const [attribute, builder] of attributes) {
      const { values, codes } = builder.build(count);
      this.#out.text(JSON.stringify(values));
      this.#out.varint(codes.length);
      this.#out.column(codes, codes.length);
      tag.attributes.push([attribute, this.#writeOut()]);
    }
    this.#tags.push(tag);
  }

  finish(joints: Joints, declared: DeclaredTag[]): void {
    const file = this.#file;
    for (const column of this.#numbers) this.#out.column(Int32Array.from(column), column.length);
    const terms = this.#numbers[0].reduce((sum, count) => sum + count, 0);
    const footer: Footer = {
      documents: this.documents,
      terms,
      spans: terms + this.#annotations,
      textBytes: this.#textBytes,
      dictionary: this.#dictionaryIndex ?? this.dictionary.finish(),
      joints: file.write(joints.bytes),
      numbers: this.#writeOut(),
      names: file.write(Buffer.from(this.#names.join(''))),
      views: file.write(Buffer.from(JSON.stringify(this.#views))),
      locations: file.write(deflateRawSync(JSON.stringify(this.#locations), { level: 1 })),
      tags: this.#tags,
      declared,
      home: portable(dirname(file.file)),
    };
    file.finish(footer);
  }

  abandon(): void {
    this.#file.abandon();
  }

  #writeOut(): Region {
    const region = this.#file.write(this.#out.view());
    this.#out.length = 0;
    return region;
  }
}
