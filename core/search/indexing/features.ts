import { BEGIN, END } from '../../cas/built-in-types.ts';
import { LENGTH, type RawValue } from '../../cas/heap.ts';
import type { Store } from '../../cas/store.ts';
import type { Feature, Type, TypeKind } from '../../cas/type.ts';
import { readFilter } from '../../descriptors/index-rules.ts';
import type { IndexBuildItem } from '../../descriptors/model.ts';
import { type Place, SpanlightError } from '../../errors.ts';
import { suggest } from '../../suggest.ts';
import { COMPARISONS, parseNumber } from '../text/numbers.ts';

/** Gives a feature's value as text, or null where it has none. */
export type ValueReader = (store: Store, address: number) => string | null;

export type Filter = (store: Store, address: number) => boolean;

function asText(kind: TypeKind, value: RawValue): string | null {
  if (kind !== 'float' || typeof value !== 'number') return value === null ? null : String(value);
  // As a double, the float 0.1 is 0.10000000149011612, which nobody would search for.
  for (let digits = 1; digits < 10; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

function lastStep({ range, offset }: Feature): ValueReader | undefined {
  const { kind, elementType } = range;
  if (range.isPrimitive) return (store, address) => asText(kind, store.read(kind, address + offset));
  if (kind === 'array' && elementType?.isPrimitive) {
    return through(offset, (store, array) => {
      const element = (_: unknown, index: number) => asText(elementType.kind, store.readElement(array, index));
      return Array.from({ length: store.cells[array + LENGTH] }, element).join(', ');
    });
  }
  if (!range.isAnnotation) return undefined;
  return through(offset, (store, annotation) => {
    const { text } = store.viewOf(annotation);
    return text?.slice(store.cells[annotation + BEGIN], store.cells[annotation + END]) ?? null;
  });
}

function through(offset: number, read: ValueReader): ValueReader {
  return (store, address) => (store.cells[address + offset] === 0 ? null : read(store, store.cells[address + offset]));
}

/** The reader for a feature or a path such as `lemma/value`, or else the error that says why there is none. */
export function valueReader(type: Type, path: string, place?: Place): ValueReader | SpanlightError {
  const [name, ...rest] = path.trim().split('/');
  const feature = type.findFeature(name);
  if (!feature) {
    const hint = suggest(
      name,
      type.features.map((each) => each.name),
      'features',
    );
    return new SpanlightError('unknown-feature', `the type ${type} has no feature "${name}".`, { place, hint });
  }
  const read = rest.length > 0 ? valueReader(feature.range, rest.join('/'), place) : lastStep(feature);
  if (typeof read === 'function') return rest.length > 0 ? through(feature.offset, read) : read;
  const hint = `Name a primitive feature, an array of primitives, an annotation, or a path such as "${name}/value".`;
  return read ?? new SpanlightError('invalid-index-rule', `${type}:${name} has no text to index.`, { place, hint });
}

/** Parses a FeatureValue filter, and gives what binds it to a type. */
export function parseFilter(item: IndexBuildItem): (type: Type) => Filter | SpanlightError | undefined {
  const filter = readFilter(item);
  if (!filter) return () => undefined;
  const { path, operator } = filter;
  const literal = filter.isNumber ? (parseNumber(filter.literal) ?? Number(filter.literal)) : filter.literal;
  const place = item.filter?.place ?? item.place;
  return (type) => {
    const read = valueReader(type, path, place);
    if (typeof read !== 'function') return read;
    return (store, address) => {
      const text = read(store, address);
      const value = text === null || typeof literal === 'string' ? text : parseNumber(text);
      return value === null || value === undefined ? operator === '!=' : COMPARISONS[operator](value, literal);
    };
  };
}
