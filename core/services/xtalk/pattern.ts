import type { Cursor } from './cursor.ts';

/** Whether `length` bytes, at least four, are the same in both places. */
function repeats(view: DataView, at: number, model: number, length: number): boolean {
  const last = length - 4;
  for (let i = 0; i < last; i += 4) if (view.getInt32(at + i, true) !== view.getInt32(model + i, true)) return false;
  return view.getInt32(at + last, true) === view.getInt32(model + last, true);
}

/** -1 unless the bytes are one to nine digits. */
function naturalAt(view: DataView, at: number, length: number): number {
  if (length < 1 || length > 9) return -1;
  let value = 0;
  for (let i = 0; i < length; i++) {
    const digit = view.getUint8(at + i) - 0x30;
    if (digit >>> 0 > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** An element's name and the names of its attributes. It reads other elements of the message that have the same. */
export class ElementPattern {
  readonly name: string;
  readonly attributes: string[] = [];
  /** For each attribute of the last match: its value if that is a natural number, and else -1. */
  readonly naturals: number[] = [];
  readonly #cursor: Cursor;
  readonly #valuesAt: number[] = [];
  /** The place and length of the name with the count after it, and then of each attribute's name. */
  readonly #models: number[] = [];

  /** Takes the pattern from the element at whose name the cursor stands. */
  constructor(cursor: Cursor) {
    const start = cursor.at;
    this.#cursor = cursor;
    this.name = cursor.string();
    const count = cursor.count();
    this.#models.push(start, cursor.at - start);
    for (let i = 0; i < count; i++) {
      const { at } = cursor;
      this.attributes.push(cursor.string());
      this.#models.push(at, cursor.at - at);
      this.naturals.push(-1);
      this.#valuesAt.push(0);
      cursor.skipString();
    }
  }

  /** The end of the element whose name is at `start`, or 0 if it differs or has children. */
  match(start: number): number {
    const { view } = this.#cursor;
    const { naturals } = this;
    const models = this.#models;
    // A string starts with its length, so a comparison stops at a difference before it could leave the message.
    if (!repeats(view, start, models[0], models[1])) return 0;
    let at = start + models[1];
    for (let i = 0; i < naturals.length; i++) {
      if (!repeats(view, at, models[2 * i + 2], models[2 * i + 3])) return 0;
      at += models[2 * i + 3];
      const length = view.getInt32(at);
      this.#valuesAt[i] = at;
      naturals[i] = naturalAt(view, at + 4, length);
      at += 4 + length;
    }
    return view.getInt32(at) === 0 ? at + 4 : 0;
  }

  /** An attribute's value in the last match. It moves the cursor. */
  text(index: number): string {
    this.#cursor.at = this.#valuesAt[index];
    return this.#cursor.string();
  }
}
