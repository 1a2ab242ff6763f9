import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  BOOLEAN,
  checkArgument,
  checkOptions,
  expected,
  FUNCTION,
  isData,
  NUMBER,
  PATH,
  TEXT,
} from '../../arguments.ts';
import { CAS, type Cas } from '../../cas/cas.ts';
import { TYPE_SYSTEM, type TypeSystem } from '../../cas/type-system.ts';
import type { IndexBuildItem, IndexBuildSpecification } from '../../descriptors/model.ts';
import { type Problem, SpanlightError } from '../../errors.ts';
import { fileError } from '../../io/files.ts';
import { removePath } from '../../io/move.ts';
import { closeAll, openSegments, type Segment } from '../segment/segment.ts';
import { portable, relocate } from '../storage/locations.ts';
import { lockIndex } from '../storage/lock.ts';
import { DRAFT, type Locations, MANIFEST, type Manifest, mergeTags, readManifest } from '../storage/manifest.ts';
import { writeRecord } from '../storage/records.ts';
import { type AddOptions, IndexFeeder, type IndexShare } from './feeder.ts';
import { sweep } from './own-files.ts';
import { checkSpecification } from './rules.ts';
import { SegmentSet } from './segment-set.ts';

export interface IndexWriterOptions {
  /** `replace` starts empty, and the old index stays until the commit. `update`, the default, starts from the last commit. */
  mode?: 'replace' | 'update';
  /** @internal An update starts from what an unfinished run has saved, where there is such a draft. */
  resume?: boolean;
  /** @internal The id of the collection run that begins the index. */
  run?: string;
  /** Without one, an update keeps the index's own, and a new index takes the default. */
  specification?: IndexBuildSpecification;
  /** Checks the specification at once, and makes its tags known even if no document comes. */
  typeSystem?: TypeSystem;
  /** Where the CAS files and their type system are. They are only recorded, and an update keeps the index's own. */
  casDirectory?: string;
  typeSystemFile?: string;
  /** @internal How many words and annotations are gathered for a segment, at about 30 bytes each: 4,000,000 unless set. */
  bufferedSpans?: number;
  onWarning?(problem: Problem): void;
}

const OPTIONS = {
  mode: expected('"replace" or "update"', (value) => value === 'replace' || value === 'update'),
  resume: BOOLEAN,
  run: TEXT,
  specification: expected(
    'an index build specification',
    (value) => isData(value) && value.kind === 'indexBuildSpecification',
  ),
  typeSystem: TYPE_SYSTEM,
  casDirectory: PATH,
  typeSystemFile: PATH,
  bufferedSpans: NUMBER,
  onWarning: FUNCTION,
};

interface Draft extends Manifest {
  /** Whether it holds all that the last commit does. */
  extendsCommit: boolean;
}

const withoutPlaces = (items?: IndexBuildItem[]): IndexBuildItem[] | undefined =>
  items && JSON.parse(JSON.stringify(items, (key, value) => (key === 'place' ? undefined : value)));

/** The folder below which a document's original has the document's name. */
function originalsDirectoryOf([segment]: Segment[]): string | undefined {
  if (!segment) return undefined;
  const [document] = segment.live();
  const { originalFile } = segment.documents.files(document);
  const depth = segment.documents.origin(document).source.split('/').length;
  return originalFile && resolve(originalFile, '../'.repeat(depth));
}

/** The one writer of an index. Nothing that it does is seen by a search before `commit`. */
export class IndexWriter {
  readonly directory: string;
  /** @internal Pass this to `new IndexFeeder` on other threads, and what they flush to `checkpoint`. */
  readonly share: IndexShare;
  /** @internal */
  readonly run: string | undefined;
  readonly #release: () => void;
  readonly #feeder: IndexFeeder;
  readonly #set: SegmentSet;
  readonly #locations: Locations;
  /** The names in the feeder that the set has not seen. */
  readonly #buffered = new Set<string | undefined>();
  #tags: Manifest['tags'];
  #committed: Manifest | undefined;
  #draft: Draft | undefined;
  #ownsDraft: boolean;
  #extendsCommit: boolean;
  /** A manifest that cannot be read may yet be restored, so its segments stay until a commit replaces it. */
  #unreadable = false;
  #closed = false;

  constructor(directory: string, options: IndexWriterOptions = {}) {
    checkArgument('the directory', directory, PATH);
    checkOptions(options, OPTIONS);
    const {
      mode = 'update',
      resume = false,
      specification,
      typeSystem,
      bufferedSpans = 4_000_000,
      onWarning = () => {},
    } = options;
    const items = specification && (specification.items ?? []);
    checkSpecification(items ?? [], onWarning);
    this.directory = resolve(directory);
    try {
      mkdirSync(this.directory, { recursive: true });
    } catch (error) {
      throw fileError(error, this.directory, 'made');
    }
    this.#release = lockIndex(this.directory);
    try {
      this.#committed = this.#read(MANIFEST, mode === 'replace');
      this.#draft = this.#read(DRAFT, !resume);
      const resumed = resume ? this.#draft : undefined;
      const base = mode === 'replace' ? undefined : (resumed ?? this.#committed);
      this.run = options.run ?? base?.run;
      this.#ownsDraft = mode === 'replace' || resume;
      this.#extendsCommit =
        resumed?.extendsCommit ?? (mode !== 'replace' || !existsSync(join(this.directory, MANIFEST)));
      this.share = { directory: this.directory, specification: this.#specificationFor(items, base), bufferedSpans };
      this.#feeder = new IndexFeeder(this.share, onWarning);
      this.#tags = mergeTags([...(base?.tags ?? []), ...(typeSystem ? this.#feeder.prepare(typeSystem) : [])]);
      const located = (key: 'casDirectory' | 'typeSystemFile') =>
        (base && relocate(base[key], base.home, this.directory)) ?? options[key];
      this.#locations = { casDirectory: located('casDirectory'), typeSystemFile: located('typeSystemFile') };
      this.#set = new SegmentSet(this.directory, openSegments(this.directory, base?.segments ?? []));
      this.#sweep();
    } catch (error) {
      this.#release();
      throw error;
    }
  }

  /** @internal Whether a commit now would keep every document that the last one has, apart from those deleted on purpose. */
  get extendsCommit(): boolean {
    return this.#extendsCommit;
  }

  /** @internal Whether a commit now would leave the index without documents. */
  get isEmpty(): boolean {
    return this.#buffered.size === 0 && this.#set.segments.every(({ liveCount }) => liveCount === 0);
  }

  /** Adds a document, in place of any with the same name. */
  add(cas: Cas, options: AddOptions = {}): void {
    this.#checkOpen();
    checkArgument('the CAS', cas, CAS);
    checkOptions(options, { name: TEXT, casFile: PATH });
    this.#feeder.add(cas, options);
    this.#buffered.add(options.name ?? cas.origin?.name);
  }

  /** Deletes a document with all its parts, and tells whether it was there. */
  delete(name: string): boolean {
    this.#checkOpen();
    checkArgument('the name', name, TEXT);
    if (this.#buffered.has(name) || this.#buffered.has(name.replace(/#[^#]*$/, ''))) this.#adopt([]);
    return this.#set.delete(name);
  }

  /** @internal Takes in the segments that feeders have flushed, and saves the work so far for `resume`. */
  checkpoint(segments: string[] = []): void {
    this.#save(segments, false, (manifest) => {
      const draft = { ...manifest, extendsCommit: this.#extendsCommit };
      writeRecord(join(this.directory, DRAFT), draft);
      this.#draft = draft;
      this.#ownsDraft = true;
    });
  }

  /** Shows all changes to searches at once, and gives the number of documents. `compact` merges all segments first. */
  commit(options: { compact?: boolean } = {}): number {
    checkOptions(options, { compact: BOOLEAN });
    this.#save([], options.compact ?? false, (manifest) => {
      writeRecord(join(this.directory, MANIFEST), manifest);
      this.#committed = manifest;
      this.#extendsCommit = true;
      this.#unreadable = false;
      if (!this.#ownsDraft) return;
      removePath(join(this.directory, DRAFT));
      this.#draft = undefined;
    });
    this.#set.settle();
    return this.#set.segments.reduce((sum, { liveCount }) => sum + liveCount, 0);
  }

  /** Drops what is in neither a commit nor a checkpoint, and lets the next writer in. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    try {
      this.#feeder.close();
      closeAll(this.#set.segments);
      this.#sweep();
    } finally {
      this.#release();
    }
  }

  #checkOpen(): void {
    if (this.#closed) throw new SpanlightError('index-closed', 'the index writer has been closed.');
  }

  #read<Content extends Manifest>(name: string, dispensable: boolean): Content | undefined {
    try {
      return readManifest<Content>(this.directory, name);
    } catch (error) {
      if (!dispensable || !(error instanceof SpanlightError) || error.code !== 'index-damaged') throw error;
      this.#unreadable = true;
      return undefined;
    }
  }

  #specificationFor(given: IndexBuildItem[] | undefined, base: Manifest | undefined): IndexBuildItem[] | undefined {
    if (!given || !base) return given ?? base?.specification;
    if (JSON.stringify(withoutPlaces(given)) === JSON.stringify(base.specification)) return given;
    throw new SpanlightError('specification-differs', 'the index was built with another specification.', {
      place: { file: this.directory },
      hint: "Leave the specification out to keep the index's own, or build the index afresh.",
    });
  }

  #adopt(others: string[]): void {
    const declared = [...this.#feeder.flush(), ...others].flatMap((name) => this.#set.add(name).file.footer.declared);
    this.#tags = mergeTags([...this.#tags, ...declared]);
    this.#buffered.clear();
  }

  #save(segments: string[], compact: boolean, write: (manifest: Manifest) => void): void {
    this.#checkOpen();
    this.#adopt(segments);
    // Feeders may be writing files that nothing lists yet, so only known ones can go.
    const known = [...this.#listed(), ...this.#set.tidy(compact)];
    const locations = { ...this.#locations, originalsDirectory: originalsDirectoryOf(this.#set.segments) };
    write({
      id: randomBytes(8).toString('hex'),
      committed: new Date().toISOString(),
      run: this.run,
      segments: this.#set.segments.map((segment) => segment.toEntry()),
      tags: this.#tags,
      specification: withoutPlaces(this.share.specification),
      home: portable(this.directory),
      ...Object.fromEntries(Object.entries(locations).map(([key, path]) => [key, path && portable(path)])),
    });
    this.#sweep(known);
  }

  #listed(): string[] {
    return [this.#committed, this.#draft].flatMap((record) => record?.segments.map(({ file }) => file) ?? []);
  }

  #sweep(candidates?: string[]): void {
    if (!this.#unreadable) sweep(this.directory, new Set(this.#listed()), candidates);
  }
}
