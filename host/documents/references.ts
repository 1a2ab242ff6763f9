import { elementKind } from '../../core/cas/heap.ts';
import type { Store } from '../../core/cas/store.ts';
import type { Feature, Type } from '../../core/cas/type.ts';
import { elementsOf, ownFeatures } from '../../core/compare/structures.ts';

const known = new WeakMap<Type, Feature[]>();

/** The features that can lead to other structures, directly or through an array or a list. */
export function referenceFeatures(type: Type): Feature[] {
  let features = known.get(type);
  if (!features) {
    features = ownFeatures(type).filter(({ range }) => !(range.elementType ?? range).isPrimitive);
    known.set(type, features);
  }
  return features;
}

/** Visits what a structure refers to, and in place of an array or a list its elements. */
export function forEachTarget(store: Store, address: number, visit: (target: number, feature: Feature) => void): void {
  for (const feature of referenceFeatures(store.typeAt(address))) {
    const target = store.cells[address + feature.offset];
    if (target === 0) continue;
    const type = store.typeAt(target);
    if (!type.elementType) visit(target, feature);
    else if (elementKind(type) === 'structure') {
      for (const element of elementsOf(store, target)) if (element !== 0) visit(Number(element), feature);
    }
  }
}
