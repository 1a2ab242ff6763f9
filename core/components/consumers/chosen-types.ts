import type { Annotation, Cas, Type } from '../../cas/index.ts';
import type { Context } from '../../engine/index.ts';
import { annotationTypes } from '../parameters.ts';
import { FIELD, SOURCE_INFORMATION } from '../source-information.ts';

/** The types that the parameter `Types` names, with their subtypes. If it names none, all that are findings. */
export function chosenTypes(context: Context): Set<Type> {
  const { types, documentAnnotation } = context.typeSystem;
  const named = annotationTypes(context, 'Types');
  const groundwork = types.filter(
    (type) =>
      type === documentAnnotation ||
      [FIELD, SOURCE_INFORMATION].includes(type.name) ||
      ['Token', 'Sentence'].includes(type.shortName),
  );
  const isUnder = (above: Type[], type: Type) => above.some((each) => each.subsumes(type));
  return new Set(
    types.filter((type) => (named.length > 0 ? isUnder(named, type) : type.isAnnotation && !isUnder(groundwork, type))),
  );
}

/** In the order of the text, and of the types' names where spans are equal. */
export function annotationsOf(view: Cas, types: Set<Type>): Annotation[] {
  // By name, since the CAS may have a larger type system than the engine.
  const names = new Set([...types].map(({ name }) => name));
  return [...types]
    .filter(({ supertype }) => !supertype || !types.has(supertype))
    .flatMap((type) => view.select(type))
    .filter(({ type }) => names.has(type.name))
    .sort(
      (a, b) =>
        a.begin - b.begin || b.end - a.end || Number(a.type.name > b.type.name) - Number(a.type.name < b.type.name),
    );
}
