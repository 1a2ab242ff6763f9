import { SpanlightError } from '../errors.ts';
import type { IndexBuildItem } from './model.ts';

const EXPRESSION =
  /^\s*([^\s!<=>"]+)\s*([!<>]?=|[<>])\s*(?:"((?:\\.|[^"\\])*)"|(true|false)|([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?))\s*$/s;

export interface FeatureValueFilter {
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
