import { SpanlightError } from '../errors.ts';
import { SOFA, SOFA_ID } from './built-in-types.ts';
import { LENGTH, type RawValue } from './heap.ts';
import type { Store } from './store.ts';
import type { Type } from './type.ts';
import type { View } from './view.ts';

/**
 * Copies structures and all that they refer to. Shared references and cycles stay as they are. Annotations of the view
 * of the first root go to `home`; others go to the view with their own view's name.
 */
export function copyStructures(source: Store, roots: number[], target: Store, home: View): number[] {
  const anchor = roots.find((address) => source.typeAt(address).hasSofa);
  const homeSofa = anchor === undefined ? 0 : source.cells[anchor + SOFA];
  const copies = new Map<number, number>();

  const copyOf = (address: number): number => {
    if (address === 0) return 0;
    if (source.typeAt(address) === source.typeSystem.sofa) {
      return (address === homeSofa ? home : target.ensureView(`${source.stringAt(address + SOFA_ID)}`)).ensureSofa();
    }
    let copy = copies.get(address);
    if (copy === undefined) {
      const type = target.typeSystem.type(source.typeAt(address));
      copy = type.kind === 'array' ? target.allocateArray(type, source.cells[address + LENGTH]) : target.allocate(type);
      copies.set(address, copy);
    }
    return copy;
  };
  const carried = (range: Type | undefined, value: RawValue) => (range?.isPrimitive ? value : copyOf(value as number));

  const result = roots.map(copyOf);
  // The loop also visits what is added to the map on the way, so a long chain needs no recursion.
  for (const [address, copy] of copies) {
    const type = source.typeAt(address);
    for (let i = 0; type.kind === 'array' && i < source.cells[address + LENGTH]; i++) {
      target.writeElement(copy, i, carried(type.elementType, source.readElement(address, i)));
    }
    for (const { name, range, offset } of type.features) {
      const feature = target.typeAt(copy).feature(name);
      if (feature.range.kind !== range.kind) {
        const message = `${type}:${name} is a ${range} in one CAS, but a ${feature.range} in the other.`;
        throw new SpanlightError('type-conflict', message);
      }
      target.write(range.kind, copy + feature.offset, carried(range, source.read(range.kind, address + offset)));
    }
  }
  return result;
}
