import type { TypeCounts } from '../../core/compare/scores.ts';
import type { Problem } from '../../core/errors.ts';

export { type Score, scoreOf, sumByType, type TypeCounts } from '../../core/compare/scores.ts';

export interface DocumentSource {
  file: string;
  typeSystem?: string;
  /** Reads the file as text, or takes `text` in its place. */
  plain?: { encoding?: string; text?: string };
  /** The CAS file to compare with. */
  gold?: string;
}

/** A CAS that the host keeps until it is closed. */
export interface OpenDocument {
  id: number;
  /**
   * `isBare` where nothing is indexed but what describes the whole document, and `isEmpty` where there is no data
   * either. `length` is that of the text.
   */
  views: { name: string; isBare: boolean; isEmpty: boolean; length: number }[];
  warnings: Problem[];
  isCompared: boolean;
}

/** A type of which a view indexes something. Its subtypes are listed apart. */
export interface TypeSummary {
  name: string;
  description?: string;
  count: number;
  isAnnotation: boolean;
  /** A relation is drawn as an arc between the two annotations that it refers to. A structure is not drawn. */
  drawn: 'span' | 'relation' | 'not';
  /** Whether it starts hidden. */
  isNoisy: boolean;
  /** The features that can serve as its label, and the one that does unless the user picks another. */
  labelFeatures: string[];
  usualLabel?: string;
}

export interface OtherData {
  mimeType?: string;
  uri?: string;
  /** The size of the whole, in bytes or elements. `bytes` and `values` may be its start only. */
  length?: number;
  bytes?: Uint8Array;
  values?: string[];
}

export interface ViewContent {
  name: string;
  language?: string;
  text: string;
  /** Only where the Sofa is no text. */
  data?: OtherData;
  /** The usual ones first, then the noisy, then those that are not drawn. */
  types: TypeSummary[];
}

export const STATUSES = ['same', 'missing', 'spurious', 'changed'] as const;

export type Status = (typeof STATUSES)[number];

/** They stand before a label, so that colour alone never tells a difference. */
export const SIGNS: Record<Status, string> = { same: '', missing: '− ', spurious: '+ ', changed: '~ ' };

/** The positions of a link's numbers in `Layer.links`. A label and a type are positions in `Layer.words`. */
export const LINK = { owner: 0, label: 1, from: 2, fromBegin: 3, to: 4, toBegin: 5, toType: 6, size: 7 } as const;

/**
 * The structures of one type in one view, by begin and then the longer first. Offsets are cut to the text.
 * An id names a structure in its document. It is negative for one of the gold file.
 */
export interface Layer {
  type: string;
  ids: Int32Array;
  begins: Int32Array;
  ends: Int32Array;
  /** Of all that the view has of the type. */
  meanLength: number;
  /** Positions in `words`. Without them, all go by the type's name. */
  labels?: Int32Array;
  /** Positions in `STATUSES`. Only in a comparison. */
  statuses?: Uint8Array;
  /** References from annotation to annotation. `owner` is a position in `ids`. */
  links: Int32Array;
  words: string[];
}

/** Enough of a structure to name it and to go to it. */
export interface Reference {
  id: number;
  type: string;
  /** The start of its text, or of its features. */
  excerpt: string;
  /** Only for an annotation. */
  span?: { view: string; begin: number; end: number };
}

export type Value =
  | null
  | { primitive: string; isString: boolean }
  | { reference: Reference }
  /** `elements` may be the first only. */
  | { collection: string; length: number; elements: Value[] };

export interface Details extends Reference {
  supertypes: string[];
  description?: string;
  features: { name: string; range: string; description?: string; value: Value; gold?: string }[];
  status?: Status;
  /** Its place among those of its type, if it is indexed. The steps go round at the ends. */
  among?: { position: number; count: number; previous: number; next: number };
  referrers: { count: number; first: { feature: string; from: Reference }[] };
}

export interface TableQuery {
  id: number;
  view: string;
  types: string[];
  filter: string;
  onlyDifferences: boolean;
  sort?: { column: string; descending: boolean };
}

export interface TablePage {
  /** `$type`, `$begin`, `$end`, `$text` and `$features`, or the names of features where there is one type. */
  columns: string[];
  total: number;
  offset: number;
  rows: { id: number; type: string; status?: Status; cells: string[] }[];
}

export interface ExportedType {
  name: string;
  label?: string;
  /** Its place in the palette. */
  color: number;
}

export interface Listing {
  path: string;
  isFolder: boolean;
  /** Paths below the folder, with `/` in them. */
  names: string[];
  /** How many files the latest listed run into the folder found there, and did not write. */
  leftovers: number;
}

export interface ComparisonRequest {
  gold: string;
  found: string;
  typeSystem?: string;
  features: boolean;
  /** Those of `found`. */
  withLeftovers?: boolean;
}

export interface CollectionComparison {
  counts: TypeCounts[];
  /** Each document that both sides have, with its number of differences by type. */
  documents: { name: string; gold: string; differences: Record<string, number>; problem?: Problem }[];
  onlyGold: string[];
  onlyFound: string[];
}

export interface DocumentsChannels {
  /** Gets ready to open a document quickly. Nothing depends on it. */
  'documents.prepare': () => void;
  'documents.list': (request: { path: string; withLeftovers?: boolean }) => Listing;
  'documents.open': (request: DocumentSource) => OpenDocument;
  'documents.close': (request: { id: number }) => void;
  /** With `before`, the text is cut off at that offset. */
  'documents.view': (request: { id: number; view: string; before?: number }) => ViewContent;
  /** In UTF-8. As a string, a long text would linger in every thread that it passes through. */
  'documents.text': (request: { id: number; view: string }) => Uint8Array;
  /** With `before`, a layer has only what it takes to draw the text up to that offset. */
  'documents.layers': (request: {
    id: number;
    view: string;
    types: { name: string; label?: string }[];
    before?: number;
  }) => Layer[];
  /** `structure` is an id, or a type's name for the first of that type. */
  'documents.details': (request: { id: number; view: string; structure: number | string }) => Details;
  'documents.table': (request: TableQuery & { offset: number; count: number }) => TablePage;
  /** The row of a structure in a table, or -1. */
  'documents.findRow': (request: TableQuery & { structure: number }) => number;
  'documents.export': (request: { id: number; file: string; title: string; types: ExportedType[] }) => void;
  /** A new comparison ends the one that is under way. */
  'documents.compare': (request: ComparisonRequest) => CollectionComparison;
  'documents.stopComparing': () => void;
}
