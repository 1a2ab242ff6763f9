import { IntList } from '../../cas/int-list.ts';
import type { AttributeColumn } from './layout.ts';

/** Gathers an attribute's values, annotation by annotation. */
export class AttributeBuilder {
  readonly #codeOf = new Map<string, number>();
  readonly #codes = new IntList();

  /** Annotations must come in order. Those that are skipped have no value. */
  set(annotation: number, value: string): void {
    const code = this.#codeOf.get(value) ?? this.#codeOf.size + 1;
    // A value that was cut from a document's text would otherwise keep all that text in memory.
    if (code > this.#codeOf.size) this.#codeOf.set(structuredClone(value), code);
    this.#fillTo(annotation + 1);
    this.#codes.items[annotation] = code;
  }

  build(annotations: number): AttributeColumn {
    this.#fillTo(annotations);
    return { values: [...this.#codeOf.keys()], codes: this.#codes.view() };
  }

  #fillTo(length: number): void {
    while (this.#codes.length < length) this.#codes.push(0);
  }
}
