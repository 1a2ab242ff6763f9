import { SpanlightError } from '../../errors.ts';
import { Pace } from '../cursors/pace.ts';
import { withoutBooleans } from '../query/boolean.ts';
import { checkNames } from '../query/check.ts';
import { QueryError } from '../query/items.ts';
import { parseQuery } from '../query/parse.ts';
import type { Hit, MatchOptions, SearchIndex } from '../types.ts';
import { countOption } from './best.ts';
import { type Address, Commit, nameOf } from './commit.ts';
import { complete } from './completion.ts';
import { concordance } from './concordance.ts';
import { exportMatches } from './export.ts';
import { checkGroupKey, groupCounts, targetAttributes } from './groups.ts';
import { Listing } from './listing.ts';
import { toMatches } from './matches.ts';
import { rank } from './rank.ts';
import { didYouMean } from './spelling.ts';
import { describeTags } from './vocabulary.ts';

function prepare(commit: Commit, source: string, options: MatchOptions) {
  const started = performance.now();
  commit.checkOpen();
  const pace = new Pace(commit.info.bytes, options.signal);
  const query = parseQuery(source, options.any);
  const [fault] = checkNames(query, commit.tags);
  if (fault) throw fault;
  return {
    query,
    pace,
    listing: new Listing(commit, query, pace),
    context: countOption('context', options.context, 60),
    tookMs: () => Math.round(1000 * (performance.now() - started)) / 1000,
  };
}

function find(commit: Commit, name: string): Address {
  commit.checkOpen();
  const address = commit.byName().get(name);
  if (address) return address;
  const place = { file: commit.info.directory };
  throw new SpanlightError('unknown-document', `the index has no document "${name}".`, { place });
}

/** It passes over options that it does not know, so a command or a screen can hand on its whole request. */
export function openIndex(directory: string): SearchIndex {
  const commit = new Commit(directory);
  return {
    info: commit.info,

    async search(source, options = {}) {
      const { query, pace, listing, context, tookMs } = prepare(commit, source, options);
      const listed = countOption('matchesPerHit', options.matchesPerHit, Number.POSITIVE_INFINITY);
      const { total, hits: best } = await rank(commit, query, options, pace);
      const hits: Hit[] = [];
      for (const address of best) {
        const hit: Hit = { document: nameOf(address), score: address.score, matches: [] };
        hits.push(hit);
        if (listed === 0) continue;
        const targets = await listing.targetsIn(address);
        hit.matches = toMatches(address, targets.slice(0, listed), context, pace);
        hit.matchCount = targets.length;
      }
      return { total, tookMs: tookMs(), hits };
    },

    async concordance(source, options = {}) {
      const { listing, context, tookMs } = prepare(commit, source, options);
      const { lines, ...counts } = await concordance(listing, options, context);
      return { ...counts, tookMs: tookMs(), lines };
    },

    async group(source, options = {}) {
      const { query, listing, tookMs } = prepare(commit, source, options);
      checkGroupKey(commit, query, options.by);
      const { groups, ...counts } = await groupCounts(listing, source, query, options);
      return { ...counts, tookMs: tookMs(), groups };
    },

    async matches(source, name, options = {}) {
      const { listing, context, pace } = prepare(commit, source, options);
      const address = find(commit, name);
      return toMatches(address, await listing.targetsIn(address), context, pace);
    },

    async *export(source, options) {
      const { query, listing, context } = prepare(commit, source, options);
      yield* exportMatches(listing, options.format, targetAttributes(commit, query), context);
    },

    check(source) {
      try {
        return checkNames(parseQuery(source), commit.tags).map((error) => error.toQueryProblem());
      } catch (error) {
        if (error instanceof QueryError) return [error.toQueryProblem()];
        throw error;
      }
    },

    complete: (source, cursor) =>
      complete(commit, source, Math.min(source.length, countOption('cursor', cursor, source.length))),

    async didYouMean(source, options = {}) {
      const { query, pace } = prepare(commit, source, options);
      return withoutBooleans(source, options.any) ?? didYouMean(commit, source, query, pace);
    },

    tags: () => describeTags(commit),

    document(name) {
      const { segment, document } = find(commit, name);
      const { documents } = segment;
      const views = documents
        .views(document)
        .map((view) => ({ name: view.name, text: documents.text(document, view.begin, view.end) }));
      return { name, views, ...documents.files(document) };
    },

    isCurrent: () => commit.isCurrent(),

    verify: () => commit.verify(),

    close: () => commit.close(),
  };
}
