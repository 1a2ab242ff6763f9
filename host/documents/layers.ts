import { IntList } from '../../core/cas/int-list.ts';
import type { Feature, Type } from '../../core/cas/type.ts';
import { primitiveText } from '../../core/formats/primitives.ts';
import { type Layer, LINK, STATUSES } from '../contract/documents.ts';
import type { HeldDocument } from './held.ts';
import { forEachArc, referenceFeatures } from './references.ts';
import { relationEnds } from './views.ts';

const LONGEST_LABEL = 40;

interface LabelledType {
  name: string;
  label?: string;
}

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

  build({ name: type, label }: LabelledType, before?: number): Layer {
    const held = this.#held;
    const all = held.unsortedIds(this.#view, type);
    const sample = all.length > 0 ? held.typeOf(all[0]) : undefined;
    const ids = sample && before !== undefined ? this.#drawnBefore(all, sample, before) : held.ids(this.#view, type);
    const meanLength = sample?.isAnnotation ? this.#meanLength(all) : 0;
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
    const [links, words] = [this.#links.view().slice(), [...this.#words.keys()]];
    return { type, ids: ids.slice(), begins, ends, meanLength, labels, statuses, links, words };
  }

  /** Those that begin before an offset or refer to something that does, in the order of `HeldDocument.ids`. */
  #drawnBefore(all: Int32Array, type: Type, offset: number): Int32Array {
    const held = this.#held;
    const refers = referenceFeatures(type).length > 0;
    const found: number[] = [];
    let id = 0;
    const visit = (address: number) => {
      const target = Math.sign(id) * address;
      if (held.begin(target) < offset && found.at(-1) !== id && this.#isInView(target)) found.push(id);
    };
    for (let i = 0; i < all.length; i++) {
      id = all[i];
      if (type.isAnnotation && held.begin(id) < offset) found.push(id);
      else if (refers) forEachArc(held.storeOf(id), Math.abs(id), visit);
    }
    return Int32Array.from(type.isAnnotation ? found.sort(held.order) : found);
  }

  #meanLength(ids: Int32Array): number {
    const held = this.#held;
    let total = 0;
    for (let i = 0; i < ids.length; i++)
      total += Math.max(0, this.#inText(held.end(ids[i])) - this.#inText(held.begin(ids[i])));
    return total / ids.length;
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
    forEachArc(this.#held.storeOf(id), Math.abs(id), (address, label) => {
      const target = Math.sign(id) * address;
      if (this.#isInView(target)) this.#link(owner, label.slice(0, LONGEST_LABEL), id, target);
    });
  }

  #isInView(id: number): boolean {
    const held = this.#held;
    return id !== 0 && held.typeOf(id).isAnnotation && held.storeOf(id).viewOf(Math.abs(id)).name === this.#view;
  }

  #link(owner: number, label: string, from: number, to: number): void {
    const links = this.#links;
    links.reserve(LINK.size);
    const { items, length: at } = links;
    items[at + LINK.owner] = owner;
    items[at + LINK.label] = this.#word(label);
    items[at + LINK.from] = from;
    items[at + LINK.fromBegin] = this.#inText(this.#held.begin(from));
    items[at + LINK.to] = to;
    items[at + LINK.toBegin] = this.#inText(this.#held.begin(to));
    items[at + LINK.toType] = this.#word(this.#held.typeOf(to).name);
    links.length += LINK.size;
  }

  #inText(offset: number): number {
    return Math.max(0, Math.min(offset, this.#length));
  }

  #word(word: string): number {
    return this.#words.get(word) ?? this.#words.set(word, this.#words.size).size - 1;
  }
}

export function buildLayer(held: HeldDocument, view: string, type: LabelledType, before?: number): Layer {
  return new LayerBuilder(held, view).build(type, before);
}
