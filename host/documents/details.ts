import { elementKind, type RawValue } from '../../core/cas/heap.ts';
import type { Feature, Type, TypeKind } from '../../core/cas/type.ts';
import { elementsOf, isReference, ownFeatures } from '../../core/compare/structures.ts';
import { SpanlightError } from '../../core/errors.ts';
import { primitiveText } from '../../core/formats/primitives.ts';
import type { Details, Reference, Value } from '../contract/documents.ts';
import type { HeldDocument } from './held.ts';
import { forEachTarget } from './references.ts';

const EXCERPT = 80;
const LONGEST_TEXT = 2000;
const MOST_ELEMENTS = 1000;
const MOST_REFERRERS = 50;

export function shorten(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

export function coveredText(held: HeldDocument, id: number): string {
  const text = held.storeOf(id).viewOf(Math.abs(id)).text ?? '';
  return text.slice(Math.max(0, held.begin(id)), Math.max(0, held.end(id)));
}

/** A feature's value in one line. It is empty where the feature is not set. */
export function briefValue(held: HeldDocument, id: number, { range, offset }: Feature): string {
  const store = held.storeOf(id);
  const brief = (kind: TypeKind, value: RawValue, isElement: boolean): string => {
    if (!isReference(kind)) return primitiveText(kind, value ?? '');
    if (value === 0) return isElement ? 'null' : '';
    const type = store.typeAt(Number(value));
    if (type.isAnnotation) return shorten(coveredText(held, Math.sign(id) * Number(value)), EXCERPT) || type.shortName;
    if (!type.elementType || isElement) return type.shortName;
    const elements: string[] = [];
    for (const element of elementsOf(store, Number(value))) {
      if (elements.push(elements.length < 10 ? brief(elementKind(type), element, true) : '…') > 10) break;
    }
    return `[${elements.join(', ')}]`;
  };
  return brief(range.kind, store.read(range.kind, Math.abs(id) + offset), false);
}

export function briefFeatures(held: HeldDocument, id: number): string {
  const values = ownFeatures(held.typeOf(id)).map((feature) => [feature.name, briefValue(held, id, feature)]);
  return values.flatMap(([name, value]) => (value ? `${name}: ${shorten(value, EXCERPT)}` : [])).join(', ');
}

function referenceTo(held: HeldDocument, id: number, most = EXCERPT): Reference {
  const type = held.typeOf(id);
  if (!type.isAnnotation) return { id, type: type.name, excerpt: shorten(briefFeatures(held, id), most) };
  const span = { view: held.storeOf(id).viewOf(Math.abs(id)).name, begin: held.begin(id), end: held.end(id) };
  return { id, type: type.name, excerpt: shorten(coveredText(held, id), most), span };
}

/** `sign` tells on which side of a comparison the value lies. */
function fullValue(held: HeldDocument, sign: number, kind: TypeKind, raw: RawValue, expand: boolean): Value {
  if (raw === null || (isReference(kind) && raw === 0)) return null;
  if (!isReference(kind))
    return { primitive: shorten(primitiveText(kind, raw), LONGEST_TEXT), isString: kind === 'string' };
  const id = sign * Number(raw);
  const type = held.typeOf(id);
  if (!type.elementType || !expand) return { reference: referenceTo(held, id) };
  const elements: Value[] = [];
  let length = 0;
  for (const element of elementsOf(held.storeOf(id), Number(raw))) {
    if (length++ < MOST_ELEMENTS) elements.push(fullValue(held, sign, elementKind(type), element, false));
  }
  return { collection: type.shortName, length, elements };
}

function featuresOf(held: HeldDocument, id: number): Details['features'] {
  const type = held.typeOf(id);
  const [sign, address] = [Math.sign(id), Math.abs(id)];
  if (type.elementType)
    return [{ name: 'elements', range: type.name, value: fullValue(held, sign, type.kind, address, true) }];
  const gold = held.goldValues(id);
  return ownFeatures(type).map(({ name, range, offset, description }) => {
    const value = fullValue(held, sign, range.kind, held.storeOf(id).read(range.kind, address + offset), true);
    return {
      name,
      range: range.name,
      description,
      value,
      gold: gold.has(name) ? shorten(gold.get(name) ?? '', LONGEST_TEXT) : undefined,
    };
  });
}

function referrersOf(held: HeldDocument, id: number): Details['referrers'] {
  const store = held.storeOf(id);
  const referrers: Details['referrers'] = { count: 0, first: [] };
  let address = 1;
  const visit = (target: number, { name }: Feature) => {
    if (target !== Math.abs(id) || referrers.count++ >= MOST_REFERRERS) return;
    referrers.first.push({ feature: name, from: referenceTo(held, Math.sign(id) * address) });
  };
  for (; address < store.size; address += store.sizeAt(address)) {
    if (store.typeAt(address).kind === 'structure') forEachTarget(store, address, visit);
  }
  return referrers;
}

function supertypesOf({ supertype }: Type): string[] {
  return supertype ? [supertype.name, ...supertypesOf(supertype)] : [];
}

export function detailsOf(held: HeldDocument, view: string, structure: number | string): Details {
  const id = typeof structure === 'string' ? held.ids(view, structure)[0] : structure;
  if (!id || Math.abs(id) >= held.storeOf(id).size || !held.typeOf(id)) {
    throw new SpanlightError('unknown-structure', `the document has no structure ${structure}.`);
  }
  const type = held.typeOf(id);
  const reference = referenceTo(held, id, LONGEST_TEXT);
  const ids = held.ids(reference.span?.view ?? view, type.name);
  const position = ids.indexOf(id);
  const [previous, next] = [-1, 1].map((step) => ids[(position + step + ids.length) % ids.length]);
  return {
    ...reference,
    supertypes: supertypesOf(type),
    description: type.description,
    features: featuresOf(held, id),
    status: held.status(id),
    among: position < 0 ? undefined : { position, count: ids.length, previous, next },
    referrers: referrersOf(held, id),
  };
}
