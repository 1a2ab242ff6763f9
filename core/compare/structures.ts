// Reading a CAS by address without trusting it: a file's lists may run in circles, and its references too.
import { BEGIN, END, HEAD, TAIL } from '../cas/built-in-types.ts';
import { elementKind, LENGTH, type RawValue } from '../cas/heap.ts';
import { annotationOrder, SortedIndex } from '../cas/sorted-index.ts';
import type { Store } from '../cas/store.ts';
import type { Feature, Type, TypeKind } from '../cas/type.ts';
import type { View } from '../cas/view.ts';
import { primitiveText } from '../formats/primitives.ts';

const DEEPEST_REFERENCE = 200;

/** What a view indexes of exactly one type. Annotations come by begin, then the longer first. */
export function addressesOf(store: Store, view: View | undefined, type: Type | undefined): Int32Array {
  const bag = type && view?.findBag(type);
  if (!bag) return new Int32Array();
  if (!type.isAnnotation) return bag.addresses();
  return new SortedIndex(store, type, [bag], annotationOrder(store)).addresses();
}

/** All but the Sofa and the offsets. */
export function ownFeatures(type: Type): Feature[] {
  return type.features.slice(type.isAnnotation ? END : Number(type.hasSofa));
}

/** The elements of an array or a list. */
export function* elementsOf(store: Store, collection: number): Generator<RawValue> {
  const type = store.typeAt(collection);
  if (type.kind === 'array') {
    for (let i = 0; i < store.cells[collection + LENGTH]; i++) yield store.readElement(collection, i);
    return;
  }
  const seen = new Set<number>();
  let node = collection;
  while (node !== 0 && store.typeAt(node).size > 1 && !seen.has(node)) {
    seen.add(node);
    yield store.read(elementKind(type), node + HEAD);
    node = store.cells[node + TAIL];
  }
}

export const isReference = (kind: TypeKind) => kind === 'structure' || kind === 'array' || kind === 'list';

/** The structures that a value has led through so far, each with its turn. */
type Seen = Map<number, number>;

/** A value in words that do not depend on addresses. An annotation goes by its type and offsets. */
function valueText(store: Store, kind: TypeKind, value: RawValue, seen: Seen, depth: number): string {
  if (kind === 'string') return JSON.stringify(value);
  if (!isReference(kind)) return primitiveText(kind, value);
  if (value === 0) return 'null';
  const address = Number(value);
  const type = store.typeAt(address);
  if (type.isAnnotation) return `${type.shortName}[${store.cells[address + BEGIN]}, ${store.cells[address + END]}]`;
  if (seen.has(address) || depth > DEEPEST_REFERENCE) return `${type.shortName}#${seen.get(address) ?? ''}`;
  seen.set(address, seen.size + 1);
  const inner = (kind: TypeKind, value: RawValue) => valueText(store, kind, value, seen, depth + 1);
  if (type.elementType)
    return `[${Array.from(elementsOf(store, address), (each) => inner(elementKind(type), each)).join(', ')}]`;
  const features = ownFeatures(type)
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ name, range, offset }) => `${name}: ${inner(range.kind, store.read(range.kind, address + offset))}`);
  return `${type.shortName}(${features.join(', ')})`;
}

/** A feature's value as it is compared. A feature that the type lacks is null. */
export function featureText(store: Store, address: number, name: string): string {
  const feature = store.typeAt(address).findFeature(name);
  if (!feature) return 'null';
  const { kind } = feature.range;
  return valueText(store, kind, store.read(kind, address + feature.offset), new Map(), 0);
}
