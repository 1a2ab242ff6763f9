import { formatPlace, type Place, SpanlightError } from '../errors.ts';
import { suggest } from '../suggest.ts';
import { ANNOTATION, BUILT_IN_TYPES, DOCUMENT_ANNOTATION, STRING, TOP } from './built-in-types.ts';
import type { FeatureDeclaration, TypeDeclaration } from './declarations.ts';

/** Takes each fault that is found. If it returns, the work goes on without the faulty part. */
export type Report = (error: SpanlightError) => void;

type Declarations = Map<string, TypeDeclaration>;

const MAX_DEPTH = 1000;
const IDENTIFIER = /^\p{L}[\p{L}\p{M}\p{N}_]*$/u;
const NAME_RULE = 'A name starts with a letter and goes on with letters, digits and underscores.';

/** This is thrown even where other faults are collected. */
export function overLimit(message: string, place?: Place): SpanlightError {
  return new SpanlightError('limit-exceeded', message, { place });
}

export function sourceOf({ place }: { place?: Place }): string {
  return place ? formatPlace(place) : 'a built-in or programmed declaration';
}

export function conflict(subject: string, ...sides: [value: string, source: { place?: Place }][]): SpanlightError {
  const [[first, firstSource], [second, secondSource]] = sides;
  const message = `${subject} ${first} in ${sourceOf(firstSource)}, but ${second} in ${sourceOf(secondSource)}.`;
  return new SpanlightError('type-conflict', message, {
    place: secondSource.place ?? firstSource.place,
    hint: 'Make the two declarations agree, or rename one.',
  });
}

/** Merges all declarations of each type into one. The result holds the built-in types too. */
export function mergeDeclarations(declarations: TypeDeclaration[], report: Report): Declarations {
  const groups = new Map<string, TypeDeclaration[]>([...BUILT_IN_TYPES].map(([name, type]) => [name, [type]]));
  for (const declaration of declarations) {
    const { name, place } = declaration;
    if (name.split('.').every((part) => IDENTIFIER.test(part))) {
      const supertype = name === TOP ? undefined : (declaration.supertype ?? defaultSupertype(declaration));
      const group = groups.get(name) ?? [];
      group.push({ ...declaration, supertype });
      groups.set(name, group);
    } else {
      report(new SpanlightError('invalid-name', `"${name}" cannot name a type.`, { place, hint: NAME_RULE }));
    }
  }
  const merged = new Map<string, TypeDeclaration>();
  for (const [name, group] of groups) {
    const { supertype, place } = mostSpecific(group, groups, report);
    merged.set(name, {
      name,
      supertype,
      place,
      description: group.find((type) => type.description)?.description,
      features: mergeFeatures(group, report),
      allowedValues: mergeAllowedValues(group, report),
    });
  }
  const disown = (type: TypeDeclaration, fault: SpanlightError) => {
    report(fault);
    type.supertype = ANNOTATION;
  };
  const depths = new Map([[TOP, 0]]);
  for (const type of merged.values()) {
    const fault = BUILT_IN_TYPES.has(type.name) ? undefined : supertypeFault(type, merged);
    if (fault) disown(type, fault);
    const circle = findCircle(type, merged, depths);
    if (!circle) continue;
    disown(
      circle,
      new SpanlightError('invalid-supertype', `${circle.name} descends from itself.`, { place: circle.place }),
    );
  }
  return merged;
}

function defaultSupertype({ name, allowedValues }: TypeDeclaration): string {
  return BUILT_IN_TYPES.get(name)?.supertype ?? (allowedValues?.length ? STRING : ANNOTATION);
}

/** Declarations may name different supertypes if these lie on one line of descent. The lowest wins. */
function mostSpecific(group: TypeDeclaration[], groups: Map<string, TypeDeclaration[]>, report: Report) {
  const descendsFrom = (name = TOP, ancestor = TOP) => {
    const line = new Set([name]);
    for (const member of line) for (const type of groups.get(member) ?? []) line.add(type.supertype ?? TOP);
    return line.has(ancestor);
  };
  return group.reduce((best, next) => {
    if (next.supertype === best.supertype || descendsFrom(best.supertype, next.supertype)) return best;
    if (!BUILT_IN_TYPES.has(best.name) && descendsFrom(next.supertype, best.supertype)) return next;
    report(conflict(`the type ${best.name} extends`, [`${best.supertype}`, best], [`${next.supertype}`, next]));
    return best;
  });
}

/** The first type on the way up that descends from itself. `depths` counts the supertypes of those found sound. */
function findCircle(type: TypeDeclaration, types: Declarations, depths: Map<string, number>) {
  const line = new Set<string>();
  let above = type.name;
  for (; !depths.has(above) && !line.has(above); above = types.get(above)?.supertype ?? TOP) {
    if (line.add(above).size > MAX_DEPTH) break;
  }
  let depth = line.size + (depths.get(above) ?? 0);
  if (depth > MAX_DEPTH) throw overLimit(`${type.name} has more than 1,000 supertypes.`, type.place);
  if (!depths.has(above)) return types.get(above);
  for (const name of line) depths.set(name, depth--);
  return undefined;
}

function supertypeFault(type: TypeDeclaration, types: Declarations): SpanlightError | undefined {
  const { name, supertype = TOP, place } = type;
  const parent = types.get(supertype);
  if (!parent) {
    const hint = suggest(supertype, types.keys(), 'types');
    return new SpanlightError('unknown-type', `${name} extends "${supertype}", which is not declared.`, {
      place,
      hint,
    });
  }
  const builtIn = BUILT_IN_TYPES.get(supertype);
  if (builtIn ? !builtIn.extensible : parent.supertype === STRING) {
    return new SpanlightError('invalid-supertype', `${name} extends ${supertype}, which allows no subtypes.`, {
      place,
    });
  }
  if (supertype === STRING ? type.features?.length : type.allowedValues) {
    const rule = 'a subtype of uima.cas.String has no features, and no other type has allowed values';
    return new SpanlightError('invalid-supertype', `${name} extends ${supertype}, but ${rule}.`, { place });
  }
  return undefined;
}

function mergeAllowedValues(group: TypeDeclaration[], report: Report): TypeDeclaration['allowedValues'] {
  const [first, ...others] = group.filter((type) => type.allowedValues?.length);
  const listed = ({ allowedValues = [] }: TypeDeclaration) =>
    [...new Set(allowedValues.map(({ value }) => JSON.stringify(value)))].sort().join(', ');
  for (const other of others) {
    if (listed(other) === listed(first)) continue;
    report(conflict(`the type ${first.name} allows`, [listed(first), first], [listed(other), other]));
  }
  return first?.allowedValues;
}

function mergeFeatures(group: TypeDeclaration[], report: Report): FeatureDeclaration[] {
  const features = new Map<string, FeatureDeclaration>();
  for (const type of group) {
    const closed = type !== group[0] && BUILT_IN_TYPES.has(type.name) && type.name !== DOCUMENT_ANNOTATION;
    for (const declared of type.features ?? []) {
      const feature = normalized(declared, type);
      const { name, place } = feature;
      const earlier = features.get(name);
      if (!IDENTIFIER.test(name)) {
        report(new SpanlightError('invalid-name', `"${name}" cannot name a feature.`, { place, hint: NAME_RULE }));
      } else if (closed && !earlier) {
        const message = `the feature "${name}" cannot be added to the built-in type ${type.name}.`;
        report(new SpanlightError('type-conflict', message, { place, hint: 'Declare a subtype that has it.' }));
      } else if (!earlier) {
        features.set(name, feature);
      } else if (closed ? earlier.range !== feature.range : shapeOf(earlier) !== shapeOf(feature)) {
        report(
          conflict(`the feature ${type.name}:${name} is`, [shapeOf(earlier), earlier], [shapeOf(feature), feature]),
        );
      }
    }
  }
  return [...features.values()];
}

/** UIMA 3 writes an FSArray of Tokens as `Token[]`. */
function normalized(feature: FeatureDeclaration, type: TypeDeclaration): FeatureDeclaration {
  const place = feature.place ?? type.place;
  if (!feature.range.endsWith('[]')) return { ...feature, place };
  const element = feature.range.slice(0, -2);
  if (BUILT_IN_TYPES.has(`${element}Array`)) return { ...feature, place, range: `${element}Array` };
  return { ...feature, place, range: 'uima.cas.FSArray', elementType: element };
}

function shapeOf({ range, elementType = TOP, multipleReferencesAllowed }: FeatureDeclaration): string {
  const elements = elementType !== TOP && range.startsWith('uima.cas.FS') ? ` of ${elementType}` : '';
  const shared = multipleReferencesAllowed && BUILT_IN_TYPES.get(range)?.elementType;
  return `${range}${elements}${shared ? ' with multiple references allowed' : ''}`;
}
