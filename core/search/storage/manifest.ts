import { join } from 'node:path';
import type { IndexBuildItem } from '../../descriptors/model.ts';
import { compareText } from '../text/fold.ts';
import { readRecord } from './records.ts';
import { isCount, isFlag, isText, listOf, objectOf, optional, type Shape } from './shapes.ts';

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
  /** The id of the collection run that began the index. Only that run can be resumed into it. */
  run?: string;
  segments: SegmentEntry[];
  tags: DeclaredTag[];
  /** Kept so that an update indexes in the same way. Absent for the default. */
  specification?: IndexBuildItem[];
  /** The index's own folder at the time, against which the other paths are relocated. */
  home: string;
}

export const isDeclaredTag = objectOf({ name: isText, attributes: listOf(isText), metadata: isFlag });

const isStyle = objectOf({
  name: isText,
  attributes: optional(listOf(objectOf({ name: isText, value: isText }))),
  mappings: optional(listOf(objectOf({ feature: isText, indexName: isText }))),
});

const isItem = objectOf({
  name: isText,
  styles: optional(listOf(isStyle)),
  filter: optional(objectOf({ syntax: isText, expression: isText })),
});

const isManifest = objectOf({
  id: isText,
  committed: isText,
  run: optional(isText),
  segments: listOf(objectOf({ file: isText, checksum: isCount, deleted: listOf(isCount) })),
  tags: listOf(isDeclaredTag),
  specification: optional(listOf(isItem)),
  home: isText,
  casDirectory: optional(isText),
  originalsDirectory: optional(isText),
  typeSystemFile: optional(isText),
} satisfies Record<keyof Manifest, Shape>);

export function readManifest<Content extends Manifest>(directory: string, name = MANIFEST): Content | undefined {
  return readRecord<Content>(join(directory, name), isManifest);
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
