import { join } from 'node:path';
import type { IndexBuildItem } from '../../descriptors/model.ts';
import { compareText } from '../text/fold.ts';
import { readRecord } from './records.ts';

export const MANIFEST = 'spanlight-index.json';
/** What an unfinished run has kept. It has the manifest's shape, but no search reads it. */
export const DRAFT = 'spanlight-draft.json';

/** A tag that queries may name, whether or not a document has it. */
export interface DeclaredTag {
  name: string;
  attributes: string[];
  metadata: boolean;
}

export interface SegmentEntry {
  file: string;
  checksum: number;
  deleted: number[];
}

export interface Locations {
  casDirectory?: string;
  originalsDirectory?: string;
  typeSystemFile?: string;
}

export interface Manifest extends Locations {
  /** Differs from commit to commit. */
  id: string;
  committed: string;
  segments: SegmentEntry[];
  tags: DeclaredTag[];
  /** Kept so that an update indexes in the same way. Absent for the default. */
  specification?: IndexBuildItem[];
  /** The index's own folder at the time, against which the other paths are relocated. */
  home: string;
}

export function readManifest(directory: string): Manifest | undefined {
  return readRecord<Manifest>(join(directory, MANIFEST));
}

export function mergeTags(tags: Iterable<DeclaredTag>): DeclaredTag[] {
  const merged = new Map<string, DeclaredTag>();
  for (const { name, attributes, metadata } of tags) {
    const known = merged.get(name);
    const all = new Set([...(known?.attributes ?? []), ...attributes]);
    merged.set(name, { name, attributes: [...all].sort(), metadata: metadata && (known?.metadata ?? true) });
  }
  return [...merged.values()].sort((a, b) => compareText(a.name, b.name));
}
