import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { inflateRawSync } from 'node:zlib';
import { INITIAL_VIEW } from '../../cas/built-in-types.ts';
import { damaged } from '../storage/faults.ts';
import { relocate } from '../storage/locations.ts';
import type { PagedFile } from '../storage/paged-file.ts';
import { isCount, isText, listOf, optional, pairOf, parseShaped, type Shape } from '../storage/shapes.ts';
import { lazy } from './cache.ts';
import type { DocumentRecord, Footer, ViewLayout } from './layout.ts';

/** For each document: two paths of the greatest length that Linux allows, with room for escapes. */
const LOCATION_BYTES = 1 << 15;
const MOST_LOCATION_BYTES = 500 << 20;

const isName: Shape = (value) => isText(value) || pairOf(isText, isText)(value);
const isViews = listOf(pairOf(isCount, listOf(pairOf(isText, isCount))));
const isLocations = listOf(pairOf(optional(isText), optional(isText)));

/** Where a view lies in its document's text. */
export interface ViewRange {
  name: string;
  begin: number;
  end: number;
}

/** Where each of some things that lie end to end begins, and where the last ends. */
function offsetsOf(lengths: Int32Array, widths?: Int32Array): Float64Array {
  const offsets = new Float64Array(lengths.length + 1);
  for (let i = 0; i < lengths.length; i++) offsets[i + 1] = offsets[i] + lengths[i] * (widths ? widths[i] : 1);
  return offsets;
}

/** What is each document of a segment called, what does it say, and where did it come from? Read part by part. */
export class Documents {
  readonly count: number;
  readonly #file: PagedFile<Footer>;

  readonly #numbers = lazy(() => {
    const input = this.#file.reader(this.#file.footer.numbers);
    const [terms, lengths, widths, nameSizes] = [0, 1, 2, 3].map(() => input.column(this.count));
    return { terms, lengths, widths, nameSizes };
  });
  readonly #textOffsets = lazy(() => offsetsOf(this.#numbers().lengths, this.#numbers().widths));
  readonly #nameOffsets = lazy(() => offsetsOf(this.#numbers().nameSizes));
  readonly #nameBytes = lazy(() => this.#file.read(this.#file.footer.names));
  readonly #names = new Map<number, string>();
  readonly #views = lazy(
    () =>
      new Map<number, ViewLayout>(
        this.#parse<[number, ViewLayout][]>(this.#file.read(this.#file.footer.views), isViews, 'the list of views'),
      ),
  );
  readonly #locations = lazy(() =>
    this.#parse<(string | null)[][]>(this.#inflateLocations(), isLocations, 'the list of files'),
  );

  constructor(file: PagedFile<Footer>) {
    this.#file = file;
    this.count = file.footer.documents;
  }

  /** The number of Terms in each document. */
  terms(): Int32Array {
    return this.#numbers().terms;
  }

  length(document: number): number {
    return this.#numbers().lengths[document];
  }

  origin(document: number): Pick<DocumentRecord, 'source' | 'part'> {
    const offsets = this.#nameOffsets();
    const json = this.#nameBytes().toString('utf8', offsets[document], offsets[document + 1]);
    const name = this.#parse<string | string[]>(json, isName, 'a name');
    return typeof name === 'string' ? { source: name } : { source: name[0], part: name[1] };
  }

  name(document: number): string {
    const known = this.#names.get(document);
    if (known !== undefined) return known;
    const { source, part } = this.origin(document);
    const name = part ? `${source}#${part}` : source;
    this.#names.set(document, name);
    return name;
  }

  views(document: number): ViewRange[] {
    let end = -1;
    return this.#layout(document).map(([name, length]) => {
      end += length + 1;
      return { name, begin: end - length, end };
    });
  }

  text(document: number, begin: number, end: number): string {
    const width = this.#numbers().widths[document];
    const bytes = this.#file.read([this.#textOffsets()[document] + begin * width, (end - begin) * width]);
    return bytes.toString(width === 1 ? 'latin1' : 'utf16le');
  }

  files(document: number): Pick<DocumentRecord, 'casFile' | 'originalFile'> {
    const { file, footer } = this.#file;
    const today = (path: string | null) => relocate(path, footer.home, dirname(file));
    const [cas, original] = this.#locations()[document] ?? [];
    // The indexer names a CAS as the XMI writer would, and cannot know if the XCAS writer has saved it instead.
    const names = ['.xmi', '.xcas', '.xml', ''].map((extension) => cas?.replace(/\.xmi$/, extension) ?? null);
    const casFile = today(names.find((name) => existsSync(today(name) ?? '')) ?? cas);
    const originalFile = today(original);
    return { ...(casFile && { casFile }), ...(originalFile && { originalFile }) };
  }

  record(document: number): DocumentRecord {
    const { terms, lengths } = this.#numbers();
    return {
      ...this.origin(document),
      terms: terms[document],
      views: this.#layout(document),
      text: this.text(document, 0, lengths[document]),
      ...this.files(document),
    };
  }

  #parse<Value>(json: Buffer | string, shape: Shape, what: string): Value {
    return parseShaped(json.toString(), shape, this.#file.file, what);
  }

  #inflateLocations(): Buffer {
    const packed = this.#file.read(this.#file.footer.locations);
    try {
      return inflateRawSync(packed, {
        maxOutputLength: Math.min(MOST_LOCATION_BYTES, LOCATION_BYTES * (this.count + 8)),
      });
    } catch {
      throw damaged(this.#file.file, 'the list of files cannot be unpacked');
    }
  }

  #layout(document: number): ViewLayout {
    return this.#views().get(document) ?? [[INITIAL_VIEW, this.length(document)]];
  }
}
