import { SpanlightError } from '../errors.ts';
import { suggest } from '../suggest.ts';
import { HEAD, TAIL } from './built-in-types.ts';
import type { FeatureStructure } from './feature-structure.ts';
import type { RawValue } from './heap.ts';
import type { Store } from './store.ts';
import type { Type } from './type.ts';

/** Where a value goes: a feature, or an element of an array or a list. */
export interface Slot {
  readonly range: Type;
  readonly elementType?: Type;
  readonly name: string;
  readonly domain?: Type;
}

const BITS = { byte: 8, short: 16, integer: 32 } as const;

function isStructure(value: unknown): value is FeatureStructure {
  return typeof value === 'object' && value !== null && '$address' in value;
}

function show(value: unknown): string {
  if (isStructure(value)) return `a ${value.type}`;
  if (typeof value === 'string') return `the string ${JSON.stringify(value.slice(0, 60))}`;
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'an array' : 'an object';
  return String(value);
}

const nameOf = ({ domain, name }: Slot) => (domain ? `${domain}:${name}` : name);

function wrongValue(slot: Slot, wanted: string, value: unknown, hint?: string): SpanlightError {
  return new SpanlightError('wrong-value', `${nameOf(slot)} takes ${wanted}, not ${show(value)}.`, { hint });
}

/** The structure's address, after checking that it still exists and lies in this CAS. */
export function addressIn(store: Store, structure: FeatureStructure): number {
  if (!isStructure(structure)) throw new SpanlightError('wrong-value', `${show(structure)} is no feature structure.`);
  if (structure.$store !== store) {
    throw new SpanlightError('foreign-structure', `this ${structure.type} belongs to another CAS.`, {
      hint: 'Bring it over with cas.copy().',
    });
  }
  if (structure.$generation === store.generation) return structure.$address;
  throw new SpanlightError('stale-structure', `this ${structure.type} is gone, because its CAS was reset.`, {
    hint: 'Take out the values that you need before the next document.',
  });
}

/** Checks a user's value and puts it into the heap's form. A JavaScript array becomes an array or a list of the CAS. */
export function toRaw(store: Store, slot: Slot, value: unknown): RawValue {
  const { kind, allowedValues } = slot.range;
  switch (kind) {
    case 'boolean':
      if (typeof value === 'boolean') return value;
      throw wrongValue(slot, 'true or false', value);
    case 'byte':
    case 'short':
    case 'integer': {
      const limit = 2 ** (BITS[kind] - 1);
      if (typeof value === 'number' && Number.isInteger(value) && value >= -limit && value < limit) return value;
      throw wrongValue(slot, `a whole number from ${-limit} to ${limit - 1}`, value);
    }
    case 'long':
      if (typeof value === 'number' && Number.isSafeInteger(value)) return BigInt(value);
      if (typeof value === 'bigint' && BigInt.asIntN(64, value) === value) return value;
      throw wrongValue(slot, 'a bigint of 64 bits or a safe integer', value);
    case 'float':
    case 'double':
      if (typeof value === 'number') return value;
      throw wrongValue(slot, 'a number', value);
    case 'string':
      if (value === null) return null;
      if (typeof value !== 'string') throw wrongValue(slot, 'a string or null', value);
      if (!allowedValues || allowedValues.includes(value)) return value;
      throw wrongValue(slot, `a ${slot.range}`, value, suggest(value, allowedValues, 'allowed values'));
    default:
      return toReference(store, slot, value);
  }
}

function toReference(store: Store, slot: Slot, value: unknown): number {
  if (value === null) return 0;
  if (isStructure(value)) {
    const address = addressIn(store, value);
    if (slot.range.subsumes(value.type)) return address;
  } else if (slot.range.elementType && typeof value === 'object' && Symbol.iterator in value) {
    return createCollection(store, slot, value as Iterable<unknown>);
  }
  throw wrongValue(slot, `a ${slot.range} or null`, value);
}

/** Makes the array or list that the slot's range names. */
export function createCollection(store: Store, slot: Slot, elements: Iterable<unknown>): number {
  const { range } = slot;
  const element = { range: slot.elementType ?? store.typeSystem.top, name: `an element of ${nameOf(slot)}` };
  if (element.range.kind === 'byte' && elements instanceof Uint8Array) {
    const array = store.allocateArray(range, elements.length);
    store.bytesOf(array).set(elements);
    return array;
  }
  const values = Array.from(elements, (value) => toRaw(store, element, value));
  return range.kind === 'list' ? allocateList(store, range, values) : allocateArrayOf(store, range, values);
}

export function allocateArrayOf(store: Store, type: Type, values: readonly RawValue[]): number {
  const array = store.allocateArray(type, values.length);
  for (let i = 0; i < values.length; i++) store.writeElement(array, i, values[i]);
  return array;
}

/** `type` is any of the three types of the list's family, such as FSList, EmptyFSList or NonEmptyFSList. */
export function allocateList(store: Store, type: Type, values: readonly RawValue[]): number {
  const family = type.supertype?.kind === 'list' ? type.supertype : type;
  const [empty, node] = store.typeSystem.types.slice(family.code + 1, family.code + 3);
  const { kind } = node.features[0].range;
  let list = store.allocate(empty);
  for (let i = values.length - 1; i >= 0; i--) {
    const tail = list;
    list = store.allocate(node);
    store.write(kind, list + HEAD, values[i]);
    store.cells[list + TAIL] = tail;
  }
  return list;
}
