import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Cas } from '../../cas/cas.ts';
import type { TypeSystem } from '../../cas/type-system.ts';
import type { IndexBuildItem } from '../../descriptors/model.ts';
import { SpanlightError } from '../../errors.ts';
import { VIEW_GAP, type ViewLayout } from '../segment/layout.ts';
import { SegmentWriter } from '../segment/segment-writer.ts';
import { type DeclaredTag, mergeTags } from '../storage/manifest.ts';
import { newSegmentName } from './own-files.ts';
import { Rules, type Warn } from './rules.ts';
import { TagCollector } from './tag-collector.ts';
import { TermCollector } from './term-collector.ts';

const DOCUMENTS_PER_SEGMENT = 100_000;

/** What a thread needs to write segments for a writer in another: plain data. */
export interface IndexShare {
  directory: string;
  specification?: IndexBuildItem[];
  bufferedSpans: number;
}

export interface AddOptions {
  /** The document's name, in place of `cas.origin.name`. */
  name?: string;
  /** Where the CAS is saved. */
  casFile?: string;
}

/** The source file that the CAS names: by its origin, or else by a SourceDocumentInformation. */
function originalOf(cas: Cas, casFile: string | undefined): string | undefined {
  if (cas.origin?.file && cas.origin.file !== casFile) return cas.origin.file;
  const type = cas.typeSystem.find('org.apache.uima.examples.SourceDocumentInformation');
  const uri =
    type?.findFeature('uri') &&
    cas
      .views()
      .flatMap((view) => view.select(type, { limit: 1 }))[0]
      ?.get('uri');
  try {
    return typeof uri === 'string' ? fileURLToPath(uri) : undefined;
  } catch {
    return undefined;
  }
}

/** Turns CASes into segment files, which become part of an index when its writer adopts them. */
export class IndexFeeder {
  readonly #share: IndexShare;
  readonly #warn: Warn;
  readonly #rules = new WeakMap<TypeSystem, Rules>();
  readonly #terms = new TermCollector();
  readonly #tags = new TagCollector();
  /** The rules that the open segment has used. */
  readonly #used = new Set<Rules>();
  #open: { name: string; writer: SegmentWriter } | undefined;
  #finished: string[] = [];
  #failure: unknown;

  constructor(share: IndexShare, onWarning: Warn = () => {}) {
    this.#share = share;
    this.#warn = onWarning;
  }

  /** Checks the specification against a type system before the first document comes, and gives its tags. */
  prepare(typeSystem: TypeSystem): DeclaredTag[] {
    return this.#rulesFor(typeSystem).declared;
  }

  add(cas: Cas, { name = cas.origin?.name, casFile }: AddOptions = {}): void {
    if (!name) {
      const hint = 'Set cas.origin, or pass a name.';
      throw new SpanlightError('unnamed-document', 'a document needs a name to be indexed.', { hint });
    }
    const rules = this.#rulesFor(cas.typeSystem);
    const files = { casFile, originalFile: originalOf(cas, casFile) };
    this.#guarded(() => {
      const writer = this.#writer();
      this.#used.add(rules);
      writer.addDocument({
        source: name,
        part: cas.origin?.part,
        ...files,
        ...this.#collect(cas, rules, writer.documents),
      });
      const spans = this.#terms.rows.count + this.#tags.rows.count;
      if (spans >= this.#share.bufferedSpans || writer.documents >= DOCUMENTS_PER_SEGMENT) this.#finishSegment();
    });
  }

  /** Writes out what is in memory, and gives the segments that were finished since the last call. */
  flush(): string[] {
    this.#guarded(() => this.#finishSegment());
    const finished = this.#finished;
    this.#finished = [];
    return finished;
  }

  /** Drops what has not been flushed. */
  close(): void {
    this.#open?.writer.abandon();
    this.#open = undefined;
    this.#clear();
  }

  /** A failed write loses the earlier documents of its segment too, so it must fail all that follows. */
  #guarded(action: () => void): void {
    if (this.#failure) throw this.#failure;
    try {
      action();
    } catch (error) {
      this.#failure = error;
      this.close();
      throw error;
    }
  }

  #rulesFor(typeSystem: TypeSystem): Rules {
    const rules = this.#rules.get(typeSystem) ?? new Rules(typeSystem, this.#share.specification, this.#warn);
    this.#rules.set(typeSystem, rules);
    return rules;
  }

  #writer(): SegmentWriter {
    if (!this.#open) {
      const name = newSegmentName();
      this.#open = { name, writer: new SegmentWriter(join(this.#share.directory, name)) };
    }
    return this.#open.writer;
  }

  #collect({ store }: Cas, rules: Rules, document: number): { terms: number; views: ViewLayout; text: string } {
    const views: ViewLayout = [];
    const texts: string[] = [];
    let offset = 0;
    let terms = 0;
    for (const view of store.views) {
      const { text } = view;
      if (text === null) continue;
      const placed = { store, view, text, document, offset, rank: terms + views.length * VIEW_GAP };
      const termBegins = this.#terms.add(placed, rules);
      this.#tags.add(placed, rules, termBegins);
      views.push([view.name, text.length]);
      texts.push(text);
      offset += text.length + 1;
      terms += termBegins.length;
    }
    return { terms, views, text: texts.join('\n') };
  }

  #finishSegment(): void {
    if (!this.#open) return;
    const { name, writer } = this.#open;
    this.#terms.writeTo(writer);
    this.#tags.writeTo(writer);
    const declared = [...this.#used].flatMap((rules) => rules.declared);
    const metadata = new Set(declared.filter((tag) => tag.metadata).map((tag) => tag.name));
    const seen = this.#tags.seen().filter((tag) => !metadata.has(tag.name));
    writer.finish(this.#terms.joints, mergeTags([...declared, ...seen]));
    this.#finished.push(name);
    this.#open = undefined;
    this.#clear();
  }

  #clear(): void {
    this.#terms.clear();
    this.#tags.clear();
    this.#used.clear();
  }
}
