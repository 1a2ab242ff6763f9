import { BEGIN, END, LANGUAGE, SOFA_ARRAY, SOFA_MIME_TYPE, SOFA_URI } from '../../core/cas/built-in-types.ts';
import { elementKind, LENGTH } from '../../core/cas/heap.ts';
import type { Store } from '../../core/cas/store.ts';
import type { Feature, Type } from '../../core/cas/type.ts';
import type { View } from '../../core/cas/view.ts';
import { descendsFrom, isAboutTheDocument } from '../../core/compare/compare.ts';
import { ownFeatures } from '../../core/compare/structures.ts';
import { primitiveText } from '../../core/formats/primitives.ts';
import type { OtherData, TypeSummary, ViewContent } from '../contract/documents.ts';
import type { HeldDocument } from './held.ts';

/** Types that cover nearly all of a text, by their usual short names. */
const NOISY = ['Token', 'Sentence', 'Paragraph', 'Lemma', 'Stem', 'POS', 'MorphologicalFeatures'];
const LABEL_FEATURES = /^(label|value|tag|category|PosValue|DependencyType|relation|relationType)$/i;
const RELATION_SAMPLE = 50;
const MOST_BYTES = 32 << 20;
const MOST_VALUES = 2000;

const isNoisy = (type: Type) =>
  descendsFrom(type, NOISY) || /^(\w+Token|(Token|Sentence)Annotation)$/.test(type.shortName);

/** A relation's two features, the source first. One that is an annotation lies on one of its ends, as in INCEpTION. */
export function relationEnds(held: HeldDocument, view: string, type: Type): Feature[] | undefined {
  const ends = ownFeatures(type).filter(({ range }) => range.isAnnotation);
  if (ends.length !== 2 || (type.isAnnotation && ends[0].range !== ends[1].range)) return undefined;
  const liesOnAnEnd = (id: number) =>
    ends.some(({ name }) => {
      const { cells } = held.storeOf(id);
      const end = cells[Math.abs(id) + (held.typeOf(id).findFeature(name)?.offset ?? Number.NaN)];
      return end > 0 && cells[end + BEGIN] === held.begin(id) && cells[end + END] === held.end(id);
    });
  if (type.isAnnotation && !held.ids(view, type.name).subarray(0, RELATION_SAMPLE).every(liesOnAnEnd)) return undefined;
  return /^(dependent|target|to|child|object)$/i.test(ends[0].name) ? ends.reverse() : ends;
}

function summarize(held: HeldDocument, view: string): TypeSummary[] {
  const isOfInterest = (type: Type) =>
    type.isAnnotation && !type.name.startsWith('uima.') && !isAboutTheDocument(type) && !isNoisy(type);
  const hasMore = held.cas.typeSystem.types.some(isOfInterest);
  return held.typesIn(view).map(({ type, count }) => {
    const labels = ownFeatures(type).filter(({ range }) => range.isPrimitive);
    return {
      name: type.name,
      description: type.description,
      count,
      isAnnotation: type.isAnnotation,
      drawn: relationEnds(held, view, type) ? 'relation' : type.isAnnotation ? 'span' : 'not',
      isNoisy: isAboutTheDocument(type) || (hasMore && isNoisy(type)),
      labelFeatures: labels.map(({ name }) => name),
      usualLabel: labels.find(({ name, range }) => range.kind === 'string' && LABEL_FEATURES.test(name))?.name,
    };
  });
}

function legendOrder(a: TypeSummary, b: TypeSummary): number {
  const rank = ({ drawn, isNoisy, count }: TypeSummary) =>
    drawn === 'not' ? 3 : isNoisy ? 1 + Number(count === 1) : 0;
  const key = ({ name }: TypeSummary) => name.slice(name.lastIndexOf('.') + 1);
  return rank(a) - rank(b) || key(a).localeCompare(key(b), 'en');
}

function otherData(store: Store, { sofa, text }: View): OtherData | undefined {
  if (sofa === 0 || text !== null) return undefined;
  const mimeType = store.stringAt(sofa + SOFA_MIME_TYPE) ?? undefined;
  const uri = store.stringAt(sofa + SOFA_URI);
  const array = store.cells[sofa + SOFA_ARRAY];
  if (array === 0 || store.typeAt(array).kind !== 'array') return uri === null ? undefined : { mimeType, uri };
  const length = store.cells[array + LENGTH];
  const kind = elementKind(store.typeAt(array));
  if (kind === 'byte') return { mimeType, length, bytes: store.bytesOf(array).slice(0, MOST_BYTES) };
  const value = (_: unknown, i: number) => primitiveText(kind, store.readElement(array, i));
  return { mimeType, length, values: Array.from({ length: Math.min(length, MOST_VALUES) }, value) };
}

export function viewContent(held: HeldDocument, name: string, before?: number): ViewContent {
  const store = held.storeWith(name);
  const view = store.findView(name) ?? held.cas.view(name).indexes;
  const [about] = view.members(store.typeSystem.documentAnnotation);
  const language = about ? store.stringAt(about + LANGUAGE) : null;
  return {
    name,
    language: language && language !== 'x-unspecified' ? language : undefined,
    text: view.text?.slice(0, before) ?? '',
    data: otherData(store, view),
    types: summarize(held, name).sort(legendOrder),
  };
}

export const isBareView = (held: HeldDocument, name: string) =>
  held.typesIn(name).every(({ type }) => isAboutTheDocument(type));

export function isEmptyView(held: HeldDocument, name: string): boolean {
  const store = held.storeWith(name);
  const sofa = store.findView(name)?.sofa ?? 0;
  const hasData =
    held.textOf(name) !== '' || (sofa > 0 && (store.cells[sofa + SOFA_ARRAY] || store.cells[sofa + SOFA_URI]));
  return !hasData && isBareView(held, name);
}
