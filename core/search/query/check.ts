import { suggest } from '../../suggest.ts';
import type { DeclaredTag } from '../storage/manifest.ts';
import { allItems, type Item, QueryError, type Tag } from './items.ts';
import { valueTest } from './values.ts';

/** Finding the near names for each takes time, and nobody reads more. */
const MOST_FAULTS = 10;

function* checkTag({ name, nameRange, attributes }: Tag, tags: Map<string, DeclaredTag>): Generator<QueryError> {
  const known = tags.get(name)?.attributes;
  if (!known) {
    const names = [...tags.values()].sort((a, b) => Number(a.metadata) - Number(b.metadata)).map((tag) => tag.name);
    yield new QueryError('unknown-tag', `the index has no tag "${name}".`, nameRange, suggest(name, names, 'tags'));
    return;
  }
  for (const attribute of attributes) {
    if (!known.includes(attribute.name)) {
      const message = `the tag ${name} has no attribute "${attribute.name}".`;
      yield new QueryError('unknown-attribute', message, attribute, suggest(attribute.name, known, 'attributes'));
      continue;
    }
    try {
      valueTest(attribute);
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      yield error;
    }
  }
}

/** The first names in a parsed query that the index does not know, and values that make no sense, from left to right. */
export function checkNames(query: Item, tags: Map<string, DeclaredTag>): QueryError[] {
  const faults: QueryError[] = [];
  const named = allItems(query, true).filter((item) => item.kind === 'tag');
  for (const tag of named.sort((a, b) => a.begin - b.begin)) {
    for (const fault of checkTag(tag, tags)) if (faults.push(fault) === MOST_FAULTS) return faults;
  }
  return faults;
}
