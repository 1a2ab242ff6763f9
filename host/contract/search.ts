import type {
  Completion,
  Concordance,
  ConcordanceOptions,
  ExportOptions,
  GroupedCounts,
  GroupKey,
  IndexInfo,
  QueryProblem,
  TagInfo,
} from '../../core/search/types.ts';

export type { ConcordanceLine, Group, GroupKey, QueryProblem, TagInfo } from '../../core/search/types.ts';

export interface OpenedIndex {
  info: IndexInfo;
  tags: TagInfo[];
}

/** Where an index's documents are. What is set wins over what the index records. */
export type Sources = Pick<IndexInfo, 'casDirectory' | 'originalsDirectory' | 'typeSystemFile'>;

export interface Query {
  index: string;
  query: string;
  any: boolean;
  /** Names the window. A call cancels that window's unanswered call on the same channel. */
  asker: string;
}

/** A way to go on with a query that is being typed. */
export interface Continuation extends Pick<Completion, 'label' | 'count'> {
  /** A `form` is a whole tag, such as `<Meeting>…</Meeting>`. */
  kind: Completion['kind'] | 'form';
  /** The whole query once this is taken, and the cursor in it. */
  query: string;
  cursor: number;
  /** There is more to choose from at that cursor. */
  goesOn?: boolean;
}

export interface Starter {
  query: string;
  meaning: string;
}

export interface Page {
  offset: number;
  limit: number;
}

export interface MatchPlace {
  begin: number;
  view?: string;
}

/** A stretch of text around one or more matches. */
export interface Passage {
  /** Its first match. */
  at: MatchPlace;
  parts: { text: string; isMatch?: boolean; tag?: string; attributes?: Record<string, string> }[];
}

export interface RankedHits {
  total: number;
  tookMs: number;
  hits: { rank: number; document: string; score: number; matchCount: number; passages: Passage[] }[];
  /** The query's words, to stress inside a matching annotation. */
  words: string[];
  /** The query without AND, OR and NOT, or else a respelled one where this one finds nothing. */
  didYouMean?: string;
}

export type ConcordanceOrder = Required<Pick<ConcordanceOptions, 'sort' | 'descending'>>;

export interface DocumentRequest extends Query {
  document: string;
  wanted: 'analysis' | 'original';
  sources: Sources;
  /** The match to show, or else the first. */
  at?: MatchPlace;
}

/** What the document viewer needs to show a hit. */
export interface LocatedDocument {
  /** Where the file is, or was looked for. */
  file: string;
  /** The index's copy of the text, where the file is missing or is not plain text. */
  storedText?: string;
  /** The file is there, and the text was taken out of it. */
  isExtracted?: boolean;
  view?: string;
  typeSystem?: string;
  matches: { begin: number; end: number }[];
  match: number;
}

export interface SearchChannels {
  /** Like every call here, it sees the index's latest commit. */
  'search.open': (request: { index: string }) => OpenedIndex;
  'search.check': (request: { index: string; query: string }) => { query: string; problems: QueryProblem[] };
  'search.starters': (request: Query) => Starter[];
  'search.complete': (request: { index: string; query: string; cursor: number }) => {
    query: string;
    items: Continuation[];
  };
  'search.hits': (request: Query & Page) => RankedHits;
  'search.concordance': (request: Query & Page & ConcordanceOrder) => Concordance & Pick<RankedHits, 'didYouMean'>;
  /** Groups by text where `by` is not among the `keys` that suit the query. */
  'search.groups': (request: Query & Page & { by: GroupKey }) => GroupedCounts & { by: GroupKey; keys: GroupKey[] };
  'search.locate': (request: DocumentRequest) => LocatedDocument;
  'search.export': (request: Query & Pick<ExportOptions, 'format'> & { file: string }) => void;
  /** Writes every group as a row of CSV. */
  'search.exportCounts': (request: Query & { by: GroupKey; file: string }) => void;
  /** Cancels the window's unanswered calls for hits, lines and counts. */
  'search.stop': (request: { asker: string }) => void;
  'search.stopExport': (request: { asker: string }) => void;
}
