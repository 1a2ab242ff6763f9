import { suggest } from '../../suggest.ts';
import type { DeclaredTag } from '../storage/manifest.ts';
import { allItems, type Item, QueryError, type Tag } from './items.ts';
import { valueTest } from './values.ts';

function checkTag({ name, nameRange, attributes }: Tag, tags: Map<string, DeclaredTag>): QueryError[] {
  const known = tags.get(name)?.attributes;
  if (!known) {
    const names = [...tags.values()].sort((a, b) => Number(a.metadata) - Number(b.metadata)).map((tag) => tag.name);
    return [new QueryError('unknown-tag', `the index has no tag "${name}".`, nameRange, suggest(name, names, 'tags'))];
  }
  return attributes.flatMap((attribute) => {
    if (!known.includes(attribute.name)) {
      const message = `the tag ${name} has no attribute "${attribute.name}".`;
      return [new QueryError('unknown-attribute', message, attribute, suggest(attribute.name, known, 'attributes'))];
    }
    try {
      valueTest(attribute);
      return [];
    } catch (error) {
      if (error instanceof QueryError) return [error];
      throw error;
    }
  });
}

/** The names in a parsed query that the index does not know, and the values that make no sense, from left to right. */
export function checkNames(query: Item, tags: Map<string, DeclaredTag>): QueryError[] {
  return allItems(query, true)
    .flatMap((item) => (item.kind === 'tag' ? checkTag(item, tags) : []))
    .sort((a, b) => a.range.begin - b.range.begin);
}
