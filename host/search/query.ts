import { allItems, targetsOf } from '../../core/search/query/items.ts';
import { parseQuery } from '../../core/search/query/parse.ts';
import type { GroupKey, SearchIndex } from '../../core/search/types.ts';

/** What a query's matches can be grouped by. Only the tags among its targets have attributes to offer. */
export function groupKeysOf(index: SearchIndex, query: string): GroupKey[] {
  const targets = new Set(targetsOf(parseQuery(query)).flatMap((item) => (item.kind === 'tag' ? item.name : [])));
  const tags = index.tags().filter(({ name }) => targets.has(name));
  const attributes = new Set(tags.flatMap((tag) => tag.attributes.map(({ name }) => name)));
  return [
    'text',
    'document',
    ...(tags.length > 1 ? (['tag'] as const) : []),
    ...Array.from(attributes, (attribute) => ({ attribute })),
  ];
}

/** The words and phrases that a query asks for, folded. */
export function wordsOf(query: string): string[] {
  return allItems(parseQuery(query), false).flatMap((item) => (item.kind === 'words' ? item.text : []));
}
