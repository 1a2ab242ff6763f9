import { type DeclaredTag, isDeclaredTag } from '../storage/manifest.ts';
import type { Region } from '../storage/paged-file.ts';
import { isCount, isText, listOf, objectOf, pairOf, type Shape } from '../storage/shapes.ts';

/** The boundaries of Breaking annotations are kept as the zero-width spans of a tag with this name. */
export const BREAKS = '';

/** The ranks of Terms jump by this from one view to the next, so that no phrase or <.near> reaches across. */
export const VIEW_GAP = 1001;

/** A document's views lie end to end in one text, with one character between them. */
export type ViewLayout = [name: string, length: number][];

export interface DocumentRecord {
  /** The name of its source. */
  source: string;
  /** Which of the source's CASes it is, where a multiplier made several. */
  part?: string;
  terms: number;
  views: ViewLayout;
  text: string;
  casFile?: string;
  originalFile?: string;
}

export interface StoredTag {
  name: string;
  postings: Region;
  attributes: [name: string, region: Region][];
}

export interface Footer {
  documents: number;
  terms: number;
  spans: number;
  /** The texts come first in the file, and the postings of the terms right after them. */
  textBytes: number;
  dictionary: Region;
  joints: Region;
  /** Columns of each document's number of Terms, length, bytes for a character, and bytes of its name. */
  numbers: Region;
  /** Each document's source, and its part if it has one, as one JSON value after another. */
  names: Region;
  /** Only for the documents that have more or less than the initial view. */
  views: Region;
  locations: Region;
  tags: StoredTag[];
  declared: DeclaredTag[];
  home: string;
}

const isRegion = pairOf(isCount, isCount);

export const isFooter = objectOf({
  documents: isCount,
  terms: isCount,
  spans: isCount,
  textBytes: isCount,
  dictionary: isRegion,
  joints: isRegion,
  numbers: isRegion,
  names: isRegion,
  views: isRegion,
  locations: isRegion,
  tags: listOf(objectOf({ name: isText, postings: isRegion, attributes: listOf(pairOf(isText, isRegion)) })),
  declared: listOf(isDeclaredTag),
  home: isText,
} satisfies Record<keyof Footer, Shape>);

/** An attribute's distinct values, and for each annotation of its tag the position of its value, from 1, or 0. */
export interface AttributeColumn {
  values: string[];
  codes: Int32Array;
}
