// What a search takes and gives. Apart from `signal`, all of it is plain data that can cross threads.
import type { Problem } from '../errors.ts';

export interface QueryOptions {
  /** Only items marked `+` are required; the others rank. */
  any?: boolean;
  signal?: AbortSignal;
}

export interface PageOptions {
  /** How many results to skip. */
  offset?: number;
  /** How many results to give: 10 hits, 50 lines or 50 groups unless set. */
  limit?: number;
}

export interface MatchOptions extends QueryOptions {
  /** The most characters in `left` and in `right`: 60 unless set. */
  context?: number;
}

/** A target of the query, or where it has none, a match of one of its outermost items. */
export interface Match {
  /** In UTF-16 units of the view's text, as in the CAS. */
  begin: number;
  end: number;
  text: string;
  /** The text before and after the match. */
  left: string;
  right: string;
  /** Absent for the initial view. */
  view?: string;
  /** Present where the match is an annotation. */
  tag?: string;
  attributes?: Record<string, string>;
}

export interface SearchOptions extends MatchOptions, PageOptions {
  /** How many matches each hit lists: all unless set. */
  matchesPerHit?: number;
}

export interface Hit {
  document: string;
  score: number;
  /** In text order. */
  matches: Match[];
  /** All matches in the document, listed or not. Absent when `matchesPerHit` is 0. */
  matchCount?: number;
}

export interface SearchResult {
  /** The exact number of matching documents. */
  total: number;
  tookMs: number;
  /** Best first, and by name among equal scores. */
  hits: Hit[];
}

export interface ConcordanceOptions extends MatchOptions, PageOptions {
  /** `left` compares the words before the match, nearest first. `document` unless set. */
  sort?: 'document' | 'left' | 'match' | 'right';
  descending?: boolean;
}

export interface ConcordanceLine extends Match {
  document: string;
}

export interface Concordance {
  /** The exact number of matches. */
  total: number;
  /** The number of documents that they are in. */
  documents: number;
  tookMs: number;
  lines: ConcordanceLine[];
}

export type GroupKey = 'text' | 'document' | 'tag' | { attribute: string };

export interface GroupOptions extends QueryOptions, PageOptions {
  /** `text` unless set. Texts that differ only in case, normal form or spacing are one group. */
  by?: GroupKey;
}

export interface Group {
  /** Empty for the matches that lack the attribute or the tag. */
  value: string;
  count: number;
  documents: number;
  /** The query, narrowed to targets with this value, where the query language can say so. */
  query?: string;
}

export interface GroupedCounts {
  /** The exact number of matches. */
  total: number;
  /** The number of groups, listed or not. */
  distinct: number;
  tookMs: number;
  /** Largest first. */
  groups: Group[];
}

export interface ExportOptions extends MatchOptions {
  format: 'csv' | 'jsonl';
}

/** `begin` and `end` are offsets into the query, from 0. */
export interface QueryProblem extends Problem {
  begin: number;
  end: number;
}

export interface Completion {
  kind: 'tag' | 'operator' | 'attribute' | 'value' | 'term';
  label: string;
  /** What to put in place of the range. */
  insert: string;
  /** Annotations for a tag or a value, documents for a term. */
  count?: number;
}

export interface Completions {
  /** The range of the query that a completion replaces. */
  begin: number;
  end: number;
  items: Completion[];
}

export interface TagInfo {
  name: string;
  /** The number of annotations. */
  count: number;
  documents: number;
  /** `count` is the number of annotations that have a value. */
  attributes: { name: string; count: number }[];
  /** The tag describes a document as a whole, as DocumentAnnotation does, so it makes a poor first query. */
  metadata: boolean;
}

/** Paths are absolute. They follow the index where it was moved together with the files. */
export interface IndexInfo {
  directory: string;
  documents: number;
  /** With repeats: the length of all documents together. */
  terms: number;
  segments: number;
  /** The size on disk, and the part of it that is stored text. */
  bytes: number;
  textBytes: number;
  /** The time of the commit, in ISO 8601. */
  committed: string;
  casDirectory?: string;
  originalsDirectory?: string;
  typeSystemFile?: string;
}

export interface IndexedDocument {
  name: string;
  /** The views that have text. */
  views: { name: string; text: string }[];
  casFile?: string;
  originalFile?: string;
}

/** One commit of an index. Later commits do not change what it answers. */
export interface SearchIndex {
  readonly info: IndexInfo;
  /** Ranks the matching documents by BM25. */
  search(query: string, options?: SearchOptions): Promise<SearchResult>;
  concordance(query: string, options?: ConcordanceOptions): Promise<Concordance>;
  group(query: string, options?: GroupOptions): Promise<GroupedCounts>;
  /** All matches in one document. */
  matches(query: string, document: string, options?: MatchOptions): Promise<Match[]>;
  /** All matches, by document name, as the pieces of a file. */
  export(query: string, options: ExportOptions): AsyncIterable<string>;
  /** A syntax error, or the first ten unknown names and wrong values. With none, the query can be run. */
  check(query: string): QueryProblem[];
  /** What could be typed at `cursor`, an offset into the query. */
  complete(query: string, cursor?: number): Completions;
  /** The query without other engines' AND, OR and NOT, or else with a near word for each that is in no document. */
  didYouMean(query: string, options?: QueryOptions): Promise<string | undefined>;
  /** By name, with the metadata tags last. */
  tags(): TagInfo[];
  document(name: string): IndexedDocument;
  /** False once a later commit has been made. Open the index again to see it. */
  isCurrent(): boolean;
  /** Reads every byte, and throws if a file is damaged. */
  verify(): void;
  close(): void;
}
