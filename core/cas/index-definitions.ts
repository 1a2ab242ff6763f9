import { SpanlightError } from '../errors.ts';
import { suggest } from '../suggest.ts';
import type { IndexDeclaration } from './declarations.ts';
import { conflict, type Report } from './merge.ts';
import type { Feature, Type } from './type.ts';

/** A key without a feature stands for the type priority. */
export interface ResolvedKey {
  feature?: Feature;
  reverse?: boolean;
}

export interface IndexDefinition {
  type: Type;
  kind: IndexDeclaration['kind'];
  keys: ResolvedKey[];
}

function describe({ kind, type, keys = [] }: IndexDeclaration): string {
  const names = keys.map((key) => ('feature' in key ? `${key.feature}${key.reverse ? ' reversed' : ''}` : 'priority'));
  return `a ${kind} index of ${type}${kind !== 'bag' && names.length > 0 ? ` by ${names.join(', ')}` : ''}`;
}

function resolveKeys({ label, kind, keys = [], place }: IndexDeclaration, type: Type, report: Report): ResolvedKey[] {
  return (kind === 'bag' ? [] : keys).flatMap((key): ResolvedKey[] => {
    if (!('feature' in key)) return [{}];
    const feature = type.findFeature(key.feature);
    if (feature?.range.isPrimitive) {
      feature.isKey = true;
      return [{ feature, reverse: key.reverse }];
    }
    const names = type.features.filter(({ range }) => range.isPrimitive).map(({ name }) => name);
    const message = `the key "${key.feature}" of the index "${label}" is not a primitive feature of ${type}.`;
    report(new SpanlightError('invalid-index-key', message, { place, hint: suggest(key.feature, names, 'features') }));
    return [];
  });
}

export function defineIndexes(
  declarations: IndexDeclaration[],
  typeOf: (declaration: IndexDeclaration) => Type | undefined,
  report: Report,
): Map<string, IndexDefinition> {
  const definitions = new Map<string, IndexDefinition>();
  const firsts = new Map(declarations.toReversed().map((declaration) => [declaration.label, declaration]));
  for (const declaration of declarations) {
    const { label, kind } = declaration;
    const first = firsts.get(label) ?? declaration;
    if (describe(first) !== describe(declaration)) {
      report(conflict(`"${label}" is`, [describe(first), first], [describe(declaration), declaration]));
    } else if (first === declaration) {
      const type = typeOf(declaration);
      if (type) definitions.set(label, { type, kind, keys: resolveKeys(declaration, type, report) });
    }
  }
  return definitions;
}
