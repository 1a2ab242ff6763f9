import type { Type } from '../cas/index.ts';
import type { Context } from '../engine/index.ts';
import { SpanlightError } from '../errors.ts';

/** `fault` completes "the parameter NAME …". */
export function parameterError(name: string, fault: string, hint?: string): SpanlightError {
  return new SpanlightError('invalid-parameter', `the parameter "${name}" ${fault}.`, { hint });
}

/** Without the spaces around it, and undefined where it is empty. */
export const optionalText = (context: Context, name: string) => context.parameter<string>(name)?.trim() || undefined;

/** A parameter that the component cannot do without, even where a descriptor calls it optional. */
export function requiredText(context: Context, name: string): string {
  const value = optionalText(context, name);
  if (!value) throw parameterError(name, 'needs a value');
  return value;
}

/** The type that a parameter names. For a parameter with several values, `name` is one of them. */
export function annotationType(context: Context, parameter: string, name = requiredText(context, parameter)): Type {
  const type = context.typeSystem.type(name.trim());
  if (type.isAnnotation) return type;
  throw parameterError(parameter, `names ${type.name}, which is not an annotation type`);
}

export function wholeNumber(context: Context, name: string, least: number, fallback?: number): number {
  const value = Number(context.parameter(name) ?? fallback);
  if (Number.isInteger(value) && value >= least) return value;
  throw parameterError(name, `must be a whole number of at least ${least}`);
}

export const textList = (context: Context, name: string): string[] => [context.parameter<string[]>(name) ?? []].flat();

/** The values of two parameters that correspond one to one. */
export function pairs(context: Context, first: string, second: string): [string, string][] {
  const [left, right] = [textList(context, first), textList(context, second)];
  if (right.length >= left.length) return left.map((value, index) => [value, right[index]]);
  throw parameterError(
    second,
    `has ${right.length} values, but needs one for each of the ${left.length} in "${first}"`,
  );
}

/** The types that a parameter with any number of values names. A blank value names none. */
export const annotationTypes = (context: Context, parameter: string): Type[] =>
  textList(context, parameter).flatMap((name) => (name.trim() ? annotationType(context, parameter, name) : []));
