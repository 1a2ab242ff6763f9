import type { Problem } from '../../errors.ts';
import { suggest } from '../../suggest.ts';
import type { IndexBuildItem, IndexBuildSpecification, IndexStyle } from '../model.ts';
import { error, warning } from './findings.ts';

const ATTRIBUTES = new Map([
  ['Term', ['lemma']],
  ['Breaking', []],
  ['Annotation', ['fixedName', 'nameFeature']],
]);

const FEATURE_VALUE = /^[^\s!<=>"]+\s*(?:[!<>]?=|[<>])\s*(?:"(?:[^"\\]|\\.)*"|true|false|[+-]?\.?\d[\d.e+-]*)$/is;

function checkStyle({ name, attributes = [], place }: IndexStyle): Problem[] {
  const known = ATTRIBUTES.get(name);
  if (!known)
    return [error('unknown-style', `there is no style "${name}".`, place, suggest(name, ATTRIBUTES.keys(), 'styles'))];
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

function checkFilter({ filter }: IndexBuildItem): Problem[] {
  if (!filter) return [];
  const { syntax, expression, place } = filter;
  if (syntax !== 'FeatureValue')
    return [error('invalid-filter', `the filter syntax "${syntax}" is not known.`, place, 'Use FeatureValue.')];
  const hint = 'Compare a feature with a number or a quoted text, as in: building = "Yorktown". ';
  return FEATURE_VALUE.test(expression)
    ? []
    : [error('invalid-filter', `the filter ${expression} is malformed.`, place, hint)];
}

export function checkIndexSpecification({ items = [] }: IndexBuildSpecification): Problem[] {
  return items.flatMap((item) => [...(item.styles ?? []).flatMap(checkStyle), ...checkFilter(item)]);
}
