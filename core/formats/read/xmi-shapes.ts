// Nearly all of an XMI file is elements that differ only in their values. A shape is what such elements have in common.
import { SOFA } from '../../cas/built-in-types.ts';
import type { Feature, Type } from '../../cas/type.ts';
import type { TypeSystem } from '../../cas/type-system.ts';
import { isInline } from '../inline.ts';
import { typeOfElement, VIEW } from './xmi.ts';
import type { XmlElement } from './xml.ts';

// What an attribute holds. Those before STRING are a run of digits.
export const ID = 0;
export const CELL = 1;
export const REFERENCE = 2;
/** Any string is a good value. */
export const STRING = 3;
export const TEXT = 4;
export const MEMBERS = 5;

export const MOST_SLOTS = 128;
const MOST_SHAPES = 256;

/** An attribute of a shape. */
export interface Slot {
  role: number;
  feature: Feature | undefined;
  offset: number;
}

export interface Shape {
  key: string;
  /** A view has none. */
  type: Type | undefined;
  slots: Slot[];
  /**
   * For each slot: its role, and the length of the bytes between the previous value and its own. Then these bytes, four
   * at a time, where the last four may overlap those before.
   */
  pattern: Int32Array;
}

function roleOf(name: string, type: Type | undefined): number | undefined {
  if (!type) return name === 'sofa' ? ID : name === 'members' ? MEMBERS : undefined;
  if (name === 'xmi:id') return ID;
  const feature = name === 'xmlns' ? undefined : type.findFeature(name);
  if (!feature) return undefined;
  const { range, offset } = feature;
  if (range.kind === 'integer' || (type.hasSofa && offset === SOFA)) return CELL;
  if (range.kind === 'string' && !range.allowedValues) return STRING;
  return range.isPrimitive || isInline(feature) ? TEXT : REFERENCE;
}

function shapeOf(element: XmlElement, key: string, type: Type | undefined): Shape | undefined {
  const slots: Slot[] = [];
  const pattern: number[] = [];
  for (const name in element.attributes) {
    const role = roleOf(name, type);
    if (role === undefined || slots.length === MOST_SLOTS) return undefined;
    const literal = Buffer.from(`${slots.length === 0 ? `<${element.name}` : '"'} ${name}="`);
    pattern.push(role, literal.length);
    for (let at = 0; at < literal.length; at += 4) pattern.push(literal.readInt32LE(Math.min(at, literal.length - 4)));
    const feature = type?.findFeature(name);
    slots.push({ role, feature, offset: feature?.offset ?? 0 });
  }
  return slots.length > 0 ? { key, type, slots, pattern: Int32Array.from(pattern) } : undefined;
}

/** Adds the shape of an element that saxes has parsed, if it has one. */
export function learnShape(shapes: Shape[], typeSystem: TypeSystem, element: XmlElement, root: XmlElement): void {
  if (!element.selfClosing || shapes.length === MOST_SHAPES) return;
  const name = typeOfElement(element, root) ?? '';
  const type = typeSystem.find(name);
  if (type ? type === typeSystem.sofa || type.kind === 'array' || name === VIEW : name !== VIEW) return;
  const key = [element.name, ...Object.keys(element.attributes)].join(' ');
  const shape = shapes.some((known) => known.key === key) ? undefined : shapeOf(element, key, type);
  if (shape) shapes.push(shape);
}

/** The files of a collection have the same root, and so the same meaning for each prefix. */
const learnt = new WeakMap<TypeSystem, { root: string; shapes: Shape[] }>();

/** The shapes that are known before a file's first element. */
export function shapesFor(typeSystem: TypeSystem, root: XmlElement): Shape[] {
  const key = JSON.stringify(root.attributes);
  const known = learnt.get(typeSystem);
  if (known?.root === key) return known.shapes;
  const shapes: Shape[] = [];
  learnt.set(typeSystem, { root: key, shapes });
  // A file has one view as a rule, and that can list millions of members: too late to learn from.
  for (const attributes of [
    { sofa: '', members: '' },
    { members: '', sofa: '' },
  ])
    learnShape(shapes, typeSystem, { ...root, name: 'cas:View', attributes, selfClosing: true }, root);
  return shapes;
}
