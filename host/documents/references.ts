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

/** The feature by which a structure that is no annotation leads to one, if that is all that it refers to. */
function slotTarget(type: Type): Feature | undefined {
  if (type.isAnnotation || type.elementType) return undefined;
  const features = referenceFeatures(type);
  return features.length === 1 && features[0].range.isAnnotation ? features[0] : undefined;
}

/** As `forEachTarget`, but sees through slots, such as INCEpTION's: a structure with one target, named by its `role`. */
export function forEachArc(store: Store, address: number, visit: (target: number, label: string) => void): void {
  forEachTarget(store, address, (target, { name }) => {
    const type = store.typeAt(target);
    const slot = slotTarget(type);
    if (!slot) return visit(target, name);
    const filler = store.cells[target + slot.offset];
    const role = type.findFeature('role');
    const label = role?.range.kind === 'string' && store.read('string', target + role.offset);
    if (filler !== 0) visit(filler, String(label || name));
  });
}
