import { type Problem, toProblem } from '../../errors.ts';
import { suggest } from '../../suggest.ts';
import { readFilter } from '../index-filter.ts';
import type { IndexBuildItem, IndexBuildSpecification, IndexStyle } from '../model.ts';
import { error, warning } from './findings.ts';

const ATTRIBUTES = new Map([
  ['Term', ['lemma']],
  ['Breaking', []],
  ['Annotation', ['fixedName', 'nameFeature']],
]);

function checkStyle({ name, attributes = [], place }: IndexStyle): Problem[] {
  const known = ATTRIBUTES.get(name);
  if (!known)
    return [
      warning('unknown-style', `there is no style "${name}".`, place, suggest(name, ATTRIBUTES.keys(), 'styles')),
    ];
  const given = new Set(attributes.map((attribute) => attribute.name));
  if (given.has('fixedName') && given.has('nameFeature')) {
    return [error('invalid-style', 'a style can have fixedName or nameFeature, but not both.', place)];
  }
  return attributes
    .filter((attribute) => !known.includes(attribute.name))
    .map((attribute) => {
      const message = `the style ${name} has no attribute "${attribute.name}".`;
      return warning('unknown-attribute', message, attribute.place, suggest(attribute.name, known, 'attributes'));
    });
}

function checkFilter(item: IndexBuildItem): Problem[] {
  try {
    readFilter(item);
    return [];
  } catch (fault) {
    return [toProblem(fault)];
  }
}

export function checkIndexSpecification({ items = [] }: IndexBuildSpecification): Problem[] {
  return items.flatMap((item) => [...(item.styles ?? []).flatMap(checkStyle), ...checkFilter(item)]);
}
