// What can be said of an Index Build Specification without a type system.
import { type Problem, SpanlightError, toProblem } from '../errors.ts';
import { suggest } from '../suggest.ts';
import { error, warning } from './checks/findings.ts';
import type { IndexBuildItem, IndexStyle } from './model.ts';

const STYLE_ATTRIBUTES = new Map([
  ['Term', ['lemma']],
  ['Breaking', []],
  ['Annotation', ['fixedName', 'nameFeature']],
]);

const EXPRESSION =
  /^\s*([^\s!<=>"]+)\s*([!<>]?=|[<>])\s*(?:"((?:\\.|[^"\\])*)"|(true|false)|([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?))\s*$/s;

interface FeatureValueFilter {
  path: string;
  operator: string;
  literal: string;
  isNumber: boolean;
}

/** An index build item's FeatureValue filter, if it has a filter. */
export function readFilter({ filter, place: itemPlace }: IndexBuildItem): FeatureValueFilter | undefined {
  if (!filter) return undefined;
  const { syntax, expression, place = itemPlace } = filter;
  if (syntax !== 'FeatureValue') {
    const hint = 'The only syntax is FeatureValue.';
    throw new SpanlightError('invalid-filter', `the filter syntax "${syntax}" is not known.`, { place, hint });
  }
  const [whole, path, operator, inQuotes, flag, number] = EXPRESSION.exec(expression) ?? [];
  if (whole === undefined) {
    const hint = 'Write a feature, one of = != < <= > >=, and a number or a string in double quotes.';
    throw new SpanlightError('invalid-filter', `the filter "${expression.trim()}" is not valid.`, { place, hint });
  }
  return {
    path,
    operator,
    literal: inQuotes?.replace(/\\(.)/gs, '$1') ?? flag ?? number,
    isNumber: number !== undefined,
  };
}

export const styleAttribute = (style: IndexStyle, name: string) =>
  style.attributes?.find((each) => each.name === name && each.value.trim() !== '');

function* checkStyle(style: IndexStyle): Generator<Problem> {
  const known = STYLE_ATTRIBUTES.get(style.name);
  if (!known) {
    const hint = suggest(style.name, STYLE_ATTRIBUTES.keys(), 'styles');
    yield warning('unknown-style', `the style "${style.name}" is not known, and is ignored.`, style.place, hint);
    return;
  }
  for (const { name, place } of style.attributes?.filter((each) => !known.includes(each.name)) ?? []) {
    const message = `the style ${style.name} has no attribute "${name}", so it is ignored.`;
    yield warning('unknown-style', message, place, suggest(name, known, 'attributes'));
  }
  if (style.name !== 'Annotation' && style.mappings?.length) {
    yield warning('unknown-style', `the style ${style.name} has no mappings, so they are ignored.`, style.place);
  }
  if (styleAttribute(style, 'fixedName') && styleAttribute(style, 'nameFeature')) {
    yield error('invalid-index-rule', 'a style cannot have both fixedName and nameFeature.', style.place);
  }
}

export function* checkIndexItems(items: IndexBuildItem[]): Generator<Problem> {
  for (const item of items) {
    try {
      readFilter(item);
    } catch (fault) {
      yield toProblem(fault);
    }
    for (const style of item.styles ?? []) yield* checkStyle(style);
  }
}
