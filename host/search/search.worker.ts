import { isDeepStrictEqual } from 'node:util';
import { csvHead, csvRow } from '../../core/io/csv.ts';
import { saveBytes, savePieces } from '../../core/io/save.ts';
import { withoutBooleans } from '../../core/search/query/boolean.ts';
import type { GroupKey, SearchIndex } from '../../core/search/types.ts';
import type { Query, RankedHits, SearchChannels } from '../contract/search.ts';
import { serveThread } from '../thread.ts';
import { continuations } from './completion.ts';
import { locateDocument } from './locate.ts';
import { PASSAGE_CONTEXT, passagesOf, shorten } from './passages.ts';
import { groupKeysOf, wordsOf } from './query.ts';
import { cancel, superseding, withIndex } from './running.ts';
import { startersOf } from './starters.ts';

type VerbOf<Channel> = Channel extends `search.${infer Name}` ? Name : never;
type Verb = VerbOf<keyof SearchChannels>;
type Request<Name extends Verb> = Parameters<SearchChannels[`search.${Name}`]>[0];

/** The matches of a document among which its best passages are sought. */
const MATCHES_CONSIDERED = 50;
const CONCORDANCE_CONTEXT = 120;

function run<Result>(
  verb: Verb,
  { index, asker, any }: Query,
  work: (index: SearchIndex, options: { any: boolean; signal: AbortSignal }) => Promise<Result>,
): Promise<Result> {
  return superseding(`${verb} ${asker}`, (signal) => withIndex(index, (opened) => work(opened, { any, signal })));
}

function hits(request: Request<'hits'>): Promise<RankedHits> {
  const { query, offset, limit } = request;
  return run('hits', request, async (index, options) => {
    const listing = { offset, limit, context: PASSAGE_CONTEXT, matchesPerHit: MATCHES_CONSIDERED };
    const found = await index.search(query, { ...options, ...listing });
    return {
      ...found,
      hits: found.hits.map(({ matches, matchCount = 0, ...hit }, at) => ({
        ...hit,
        rank: offset + at + 1,
        matchCount,
        passages: passagesOf(matches),
      })),
      words: wordsOf(query),
      didYouMean: found.total === 0 ? await index.didYouMean(query, options) : withoutBooleans(query, options.any),
    };
  });
}

/** The key that is wanted, or the text where that does not suit the query. */
const suitableKey = (keys: GroupKey[], wanted: GroupKey) =>
  keys.find((key) => isDeepStrictEqual(key, wanted)) ?? 'text';

function exportCounts(request: Request<'exportCounts'>): Promise<void> {
  return run('export', request, async (index, options) => {
    const by = suitableKey(groupKeysOf(index, request.query), request.by);
    const { groups } = await index.group(request.query, { ...options, by, limit: Infinity });
    const head = csvHead([typeof by === 'string' ? by : `tag.${by.attribute}`, 'matches', 'documents']);
    const rows = groups.map(({ value, count, documents }) => csvRow([value, count, documents]));
    saveBytes(request.file, Buffer.from(head + rows.join('')));
  });
}

const functions = {
  open: ({ index }: Request<'open'>) => withIndex(index, (opened) => ({ info: opened.info, tags: opened.tags() })),
  check: ({ index, query }: Request<'check'>) =>
    withIndex(index, (opened) => ({ query, problems: opened.check(query) })),
  starters: (request: Request<'starters'>) => run('starters', request, startersOf),
  complete: ({ index, query, cursor }: Request<'complete'>) =>
    withIndex(index, (opened) => ({ query, items: continuations(opened, query, cursor) })),
  hits,
  concordance: (request: Request<'concordance'>) =>
    run('concordance', request, async (index, options) => {
      const found = await index.concordance(request.query, { ...request, ...options, context: CONCORDANCE_CONTEXT });
      const lines = found.lines.map((line) => ({ ...line, text: shorten(line.text) }));
      return { ...found, lines, didYouMean: withoutBooleans(request.query, options.any) };
    }),
  groups: (request: Request<'groups'>) =>
    run('groups', request, async (index, options) => {
      const keys = groupKeysOf(index, request.query);
      const by = suitableKey(keys, request.by);
      const found = await index.group(request.query, { ...request, ...options, by });
      return {
        ...found,
        by,
        keys,
        groups: found.groups.map((group) => ({
          ...group,
          value: by === 'document' ? group.value : shorten(group.value),
        })),
      };
    }),
  locate: (request: Request<'locate'>) =>
    run('locate', request, async (index, options) => {
      const matches = await index.matches(request.query, request.document, { ...options, context: 0 });
      return locateDocument(index.info, index.document(request.document), matches, request);
    }),
  export: (request: Request<'export'>) =>
    run('export', request, (index, options) =>
      savePieces(request.file, index.export(request.query, { ...options, format: request.format })),
    ),
  exportCounts,
  stop({ asker }: Request<'stop'>) {
    for (const verb of ['hits', 'concordance', 'groups'] satisfies Verb[]) cancel(`${verb} ${asker}`);
  },
  stopExport: ({ asker }: Request<'stopExport'>) => cancel(`export ${asker}`),
};

export type SearchThread = typeof functions;

serveThread(functions);
