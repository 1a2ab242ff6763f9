import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { SpanlightError } from '../../errors.ts';
import { fileError } from '../../io/files.ts';
import { Cache, lazy } from '../segment/cache.ts';
import { closeAll, openSegments, type Segment } from '../segment/segment.ts';
import { relocate } from '../storage/locations.ts';
import { type DeclaredTag, MANIFEST, type Manifest, readManifest } from '../storage/manifest.ts';
import type { IndexInfo } from '../types.ts';

const CACHE_BYTES = 384 << 20;
/** Checking this much takes a few milliseconds, so damage in a small index shows at once. */
const VERIFIED_ON_OPENING = 4 << 20;

/** A live document. */
export interface Address {
  segment: Segment;
  document: number;
}

export const nameOf = ({ segment, document }: Address) => segment.documents.name(document);

/** People give the results' folder that holds the index, or a file inside the index. */
function hintFor(path: string): string {
  const meant = [join(path, 'index'), join(path, '..')].find((folder) => existsSync(join(folder, MANIFEST)));
  if (meant) return `Did you mean "${meant}"?`;
  return 'Build one with "spanlight index" or "spanlight analyze --index". A build shows only when it has ended.';
}

function requireManifest(directory: string): Manifest {
  const manifest = readManifest(directory);
  if (manifest) return manifest;
  let isFolder: boolean;
  try {
    isFolder = statSync(directory).isDirectory();
  } catch (error) {
    throw fileError(error, directory, 'opened as an index');
  }
  const message = isFolder ? `this folder holds no index: it has no ${MANIFEST}.` : 'an index is a folder, not a file.';
  throw new SpanlightError('not-an-index', message, { place: { file: directory }, hint: hintFor(directory) });
}

function openLatest(directory: string, cache: Cache): { manifest: Manifest; segments: Segment[] } {
  for (;;) {
    const manifest = requireManifest(directory);
    try {
      return { manifest, segments: openSegments(directory, manifest.segments, cache) };
    } catch (error) {
      // A writer deletes a segment as soon as it has committed without it.
      if (requireManifest(directory).id === manifest.id) throw error;
    }
  }
}

const sum = (segments: Segment[], of: (segment: Segment) => number) =>
  segments.reduce((total, segment) => total + of(segment), 0);

function liveTerms({ deletedCount, deleted, documents, file }: Segment): number {
  if (deletedCount === 0) return file.footer.terms;
  return documents.terms().reduce((total, terms, document) => (deleted[document] ? total : total + terms), 0);
}

/** The open files of one commit. They stay readable whatever a writer does later. */
export class Commit {
  readonly segments: Segment[];
  readonly tags: Map<string, DeclaredTag>;
  readonly info: IndexInfo;
  readonly #id: string;
  readonly #cache = new Cache(CACHE_BYTES);
  #closed = false;

  readonly byName = lazy(() => {
    const addresses = this.segments.flatMap((segment) => segment.live().map((document) => ({ segment, document })));
    return new Map(addresses.map((address): [string, Address] => [nameOf(address), address]));
  });

  constructor(folder: string) {
    const directory = resolve(folder);
    const { manifest, segments } = openLatest(directory, this.#cache);
    this.#id = manifest.id;
    this.segments = segments;
    this.tags = new Map(manifest.tags.map((tag) => [tag.name, tag]));
    try {
      this.info = {
        directory,
        documents: sum(segments, ({ liveCount }) => liveCount),
        terms: sum(segments, liveTerms),
        segments: segments.length,
        bytes: sum(segments, ({ file }) => file.size),
        textBytes: sum(segments, ({ file }) => file.footer.textBytes),
        committed: manifest.committed,
      };
      if (this.info.bytes <= VERIFIED_ON_OPENING) this.verify();
    } catch (error) {
      this.close();
      throw error;
    }
    for (const key of ['casDirectory', 'originalsDirectory', 'typeSystemFile'] as const) {
      if (manifest[key]) this.info[key] = relocate(manifest[key], manifest.home, directory);
    }
  }

  checkOpen(): void {
    if (this.#closed) throw new SpanlightError('index-closed', 'the index has been closed.');
  }

  verify(): void {
    for (const { file } of this.segments) file.verify();
  }

  isCurrent(): boolean {
    return readManifest(this.info.directory)?.id === this.#id;
  }

  close(): void {
    this.#closed = true;
    closeAll(this.segments);
    this.#cache.clear();
  }
}
