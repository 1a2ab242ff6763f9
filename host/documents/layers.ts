import { IntList } from '../../core/cas/int-list.ts';
import type { Feature } from '../../core/cas/type.ts';
import { primitiveText } from '../../core/formats/primitives.ts';
import { type Layer, STATUSES } from '../contract/documents.ts';
import type { HeldDocument } from './held.ts';
import { forEachTarget, referenceFeatures } from './references.ts';
import { relationEnds } from './views.ts';

const LONGEST_LABEL = 40;

/** The value of the feature that labels a structure, or else its type's short name. */
export function labelOf(held: HeldDocument, id: number, name: string | undefined): string {
  const type = held.typeOf(id);
  const feature = name === undefined ? undefined : type.findFeature(name);
  if (!feature?.range.isPrimitive) return type.shortName;
  const value = held.storeOf(id).read(feature.range.kind, Math.abs(id) + feature.offset);
  const label = primitiveText(feature.range.kind, value ?? '').slice(0, LONGEST_LABEL);
  return label.replace(/\s+/g, ' ').trim() || type.shortName;
}

class LayerBuilder {
  readonly #held: HeldDocument;
  readonly #view: string;
  readonly #length: number;
  readonly #words = new Map<string, number>();
  readonly #links = new IntList();

  constructor(held: HeldDocument, view: string) {
    this.#held = held;
    this.#view = view;
    this.#length = held.textOf(view).length;
  }

  build(type: string, label: string | undefined): Layer {
    const held = this.#held;
    const ids = held.ids(this.#view, type).slice();
    const sample = ids.length > 0 ? held.typeOf(ids[0]) : undefined;
    const begins = new Int32Array(ids.length);
    const ends = new Int32Array(ids.length);
    for (let i = 0; sample?.isAnnotation && i < ids.length; i++) {
      begins[i] = this.#inText(held.begin(ids[i]));
      ends[i] = Math.max(begins[i], this.#inText(held.end(ids[i])));
    }
    const relation = sample && relationEnds(held, this.#view, sample);
    if (relation) ids.forEach((id, owner) => void this.#relate(owner, id, relation, labelOf(held, id, label)));
    else if (sample?.isAnnotation && referenceFeatures(sample).length > 0) {
      ids.forEach((id, owner) => void this.#refer(owner, id));
    }
    const labels = label ? ids.map((id) => this.#word(labelOf(held, id, label))) : undefined;
    const statuses = held.isCompared
      ? Uint8Array.from(ids, (id) => STATUSES.indexOf(held.status(id) ?? 'same'))
      : undefined;
    return { type, ids, begins, ends, labels, statuses, links: this.#links.view(), words: [...this.#words.keys()] };
  }

  #relate(owner: number, id: number, ends: Feature[], label: string): void {
    const [from, to] = ends.map(({ name }) => {
      const feature = this.#held.typeOf(id).findFeature(name);
      return feature?.range.isAnnotation
        ? Math.sign(id) * this.#held.storeOf(id).cells[Math.abs(id) + feature.offset]
        : 0;
    });
    if (this.#isInView(from) && this.#isInView(to)) this.#link(owner, label, from, to);
  }

  #refer(owner: number, id: number): void {
    forEachTarget(this.#held.storeOf(id), Math.abs(id), (address, feature) => {
      const target = Math.sign(id) * address;
      if (this.#isInView(target)) this.#link(owner, feature.name, id, target);
    });
  }

  #isInView(id: number): boolean {
    const held = this.#held;
    return id !== 0 && held.typeOf(id).isAnnotation && held.storeOf(id).viewOf(Math.abs(id)).name === this.#view;
  }

  /** In the order of `LINK`. */
  #link(owner: number, label: string, from: number, to: number): void {
    const [fromBegin, toBegin] = [this.#inText(this.#held.begin(from)), this.#inText(this.#held.begin(to))];
    const toType = this.#word(this.#held.typeOf(to).name);
    for (const value of [owner, this.#word(label), from, fromBegin, to, toBegin, toType]) this.#links.push(value);
  }

  #inText(offset: number): number {
    return Math.max(0, Math.min(offset, this.#length));
  }

  #word(word: string): number {
    const position = this.#words.get(word) ?? this.#words.size;
    this.#words.set(word, position);
    return position;
  }
}

export function buildLayer(held: HeldDocument, view: string, type: string, label?: string): Layer {
  return new LayerBuilder(held, view).build(type, label);
}
