// What programs pass to an index, checked where no compiler has.
import { BOOLEAN, checkArgument, checkOptions, expected, isData, NUMBER, PATH, SIGNAL, TEXT } from '../../arguments.ts';
import type { SearchIndex } from '../types.ts';
import { openIndex as openUnchecked } from './open.ts';

const QUERY = { any: BOOLEAN, signal: SIGNAL };
const PAGE = { ...QUERY, offset: NUMBER, limit: NUMBER };
const MATCH = { ...QUERY, context: NUMBER };
const SEARCH = { ...PAGE, ...MATCH, matchesPerHit: NUMBER };
const CONCORDANCE = { ...PAGE, ...MATCH, sort: TEXT, descending: BOOLEAN };
const GROUP = { ...PAGE, by: expected('a string or { attribute }', (value) => TEXT.fits(value) || isData(value)) };
const EXPORT = { ...MATCH, format: TEXT };

function checked<Options extends object>(
  options: Options,
  known: Parameters<typeof checkOptions<Options>>[1],
): Options {
  checkOptions(options, known);
  return options;
}

function text(value: string, name = 'the query'): string {
  checkArgument(name, value, TEXT);
  return value;
}

/** Opens the last commit of an index. Of a large one it reads only the footers, and the rest as queries need it. */
export function openIndex(directory: string): SearchIndex {
  checkArgument('the directory', directory, PATH);
  const index = openUnchecked(directory);
  return {
    ...index,
    search: async (query, options = {}) => index.search(text(query), checked(options, SEARCH)),
    concordance: async (query, options = {}) => index.concordance(text(query), checked(options, CONCORDANCE)),
    group: async (query, options = {}) => index.group(text(query), checked(options, GROUP)),
    matches: async (query, name, options = {}) =>
      index.matches(text(query), text(name, 'the name'), checked(options, MATCH)),
    export: (query, options) => index.export(text(query), checked(options, EXPORT)),
    didYouMean: async (query, options = {}) => index.didYouMean(text(query), checked(options, QUERY)),
    check: (query) => index.check(text(query)),
    complete: (query, cursor) => index.complete(text(query), cursor),
    document: (name) => index.document(text(name, 'the name')),
  };
}
