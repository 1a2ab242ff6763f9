import { SpanlightError } from '../errors.ts';
import { cellsOf, type Type, type TypeKind } from './type.ts';
import type { TypeSystem } from './type-system.ts';

/** A primitive's value, or a feature structure's address (0 for null). */
export type RawValue = boolean | number | bigint | string | null;

// An array's cells, counted from its address.
export const LENGTH = 1;
export const ELEMENTS = 2;

const MAX_CELLS = 2 ** 30;
const KEPT_ON_RESET = 1 << 22;

const scratch = new Int32Array(2);
const asFloat = new Float32Array(scratch.buffer);
const asDouble = new Float64Array(scratch.buffer);
const asLong = new BigInt64Array(scratch.buffer);

/**
 * The feature structures of a CAS. One is a run of cells at its address: the type's code, then each feature at its
 * offset. An array has its length there, then its elements; a ByteArray packs four into a cell. A string's cell holds
 * its position in `strings`. A cell of 0 means null, 0 or false. Nothing is checked at this level.
 */
export class Heap {
  readonly typeSystem: TypeSystem;
  /** Replaced when the heap grows, so read it again after any allocation. */
  cells: Int32Array<ArrayBuffer>;
  /** The first free cell. */
  size = 1;
  strings: (string | null)[] = [null];
  readonly #initialSize: number;

  constructor(typeSystem: TypeSystem, initialSize: number) {
    this.typeSystem = typeSystem;
    this.#initialSize = initialSize;
    this.cells = new Int32Array(initialSize);
  }

  /** Takes `count` zeroed cells and returns the first. */
  take(count: number): number {
    const address = this.size;
    if (address + count > this.cells.length) this.#grow(address + count);
    this.size = address + count;
    return address;
  }

  allocate(type: Type): number {
    const address = this.take(type.size);
    this.cells[address] = type.code;
    return address;
  }

  allocateArray(type: Type, length: number): number {
    const address = this.take(arraySize(type, length));
    this.cells[address] = type.code;
    this.cells[address + LENGTH] = length;
    return address;
  }

  typeAt(address: number): Type {
    return this.typeSystem.types[this.cells[address]];
  }

  /** The cells that the structure takes. The next one starts right after them. */
  sizeAt(address: number): number {
    const type = this.typeAt(address);
    return type.kind === 'array' ? arraySize(type, this.cells[address + LENGTH]) : type.size;
  }

  stringAt(cell: number): string | null {
    return this.strings[this.cells[cell]];
  }

  read(kind: TypeKind, cell: number): RawValue {
    const value = this.cells[cell];
    switch (kind) {
      case 'string':
        return this.strings[value];
      case 'boolean':
        return value !== 0;
      case 'float':
        scratch[0] = value;
        return asFloat[0];
      case 'double':
      case 'long':
        scratch[0] = value;
        scratch[1] = this.cells[cell + 1];
        return kind === 'long' ? asLong[0] : asDouble[0];
      default:
        return value;
    }
  }

  /** `value` must be what `read` gives for the kind: a bigint for a long, for one. */
  write(kind: TypeKind, cell: number, value: RawValue): void {
    switch (kind) {
      case 'string':
        // No two cells share an entry, so a new value can take the old one's.
        if (this.cells[cell] !== 0) this.strings[this.cells[cell]] = value as string | null;
        else if (value !== null) this.cells[cell] = this.strings.push(value as string) - 1;
        return;
      case 'float':
        asFloat[0] = value as number;
        this.cells[cell] = scratch[0];
        return;
      case 'double':
      case 'long':
        if (kind === 'long') asLong[0] = value as bigint;
        else asDouble[0] = value as number;
        this.cells[cell] = scratch[0];
        this.cells[cell + 1] = scratch[1];
        return;
      default:
        this.cells[cell] = Number(value);
    }
  }

  readElement(array: number, index: number): RawValue {
    const kind = elementKind(this.typeAt(array));
    if (kind === 'byte') return (this.bytesOf(array)[index] << 24) >> 24;
    return this.read(kind, array + ELEMENTS + index * cellsOf(kind));
  }

  writeElement(array: number, index: number, value: RawValue): void {
    const kind = elementKind(this.typeAt(array));
    if (kind === 'byte') this.bytesOf(array)[index] = value as number;
    else this.write(kind, array + ELEMENTS + index * cellsOf(kind), value);
  }

  /** A ByteArray's bytes, not copied: valid until the next allocation. */
  bytesOf(array: number): Uint8Array {
    return new Uint8Array(this.cells.buffer, (array + ELEMENTS) * 4, this.cells[array + LENGTH]);
  }

  reset(): void {
    // One huge document must not hold its memory for the rest of a run.
    if (this.cells.length > Math.max(KEPT_ON_RESET, this.#initialSize)) this.cells = new Int32Array(this.#initialSize);
    else this.cells.fill(0, 0, this.size);
    this.size = 1;
    this.strings = [null];
  }

  #grow(needed: number): void {
    if (needed > MAX_CELLS) {
      throw new SpanlightError('limit-exceeded', 'the feature structures of one CAS cannot take more than 4 GB.', {
        hint: 'Split the document into segments.',
      });
    }
    const larger = new Int32Array(Math.min(MAX_CELLS, Math.max(needed, this.cells.length * 2)));
    larger.set(this.cells.subarray(0, this.size));
    this.cells = larger;
  }
}

export function elementKind(collection: Type): TypeKind {
  return collection.elementType?.kind ?? 'structure';
}

function arraySize(type: Type, length: number): number {
  const kind = elementKind(type);
  return ELEMENTS + (kind === 'byte' ? Math.ceil(length / 4) : length * cellsOf(kind));
}
