// Messages as trees, for all but the CAS.
import type { XmlNode } from '../../descriptors/xml/print.ts';
import { Cursor, ELEMENT, TEXT } from './cursor.ts';
import { messageBytes, type XTalkOutput } from './output.ts';

export const COMMAND = 'vinci:COMMAND';
export const ERROR = 'vinci:ERROR';

export interface Node extends XmlNode {
  attributes: Record<string, string>;
  children: Node[];
}

/** The children of a message's root. */
export type Frame = XmlNode[];

/** Reads the element at whose name the cursor stands. */
export function readNode(cursor: Cursor): Node {
  const node: Node = { name: cursor.string(), attributes: Object.create(null), children: [] };
  for (let left = cursor.count(); left > 0; left--) node.attributes[cursor.string()] = cursor.string();
  for (let left = cursor.count(); left > 0; left--) {
    const marker = cursor.marker();
    if (marker === ELEMENT) node.children.push(readNode(cursor));
    else if (marker === TEXT) node.text = (node.text ?? '') + cursor.string();
    else cursor.skip(marker);
  }
  return node;
}

/** Like `readNode`, but builds nothing for the elements inside, however many there are. */
export function readLeaf(cursor: Cursor): XmlNode {
  const leaf = { name: cursor.string(), text: '' };
  cursor.skipAttributes();
  for (let left = cursor.count(); left > 0; left--) {
    const marker = cursor.marker();
    if (marker === TEXT) leaf.text += cursor.string();
    else cursor.skip(marker);
  }
  return leaf;
}

export const decodeFrame = (bytes: Buffer): Node[] => readNode(new Cursor(bytes)).children;

function writeNode(out: XTalkOutput, { name, attributes = {}, children = [], text }: XmlNode): void {
  const isLeaf = children.length === 0 && text !== undefined;
  out.element(name, isLeaf ? 1 : children.length, Object.entries(attributes));
  if (isLeaf) out.text(text);
  for (const child of children) writeNode(out, child);
}

export function encodeFrame(frame: Frame): Buffer {
  return messageBytes(frame.length, (out) => {
    for (const node of frame) writeNode(out, node);
  });
}

export function leaves(values: Record<string, string | number | boolean | undefined>): Frame {
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : [{ name, text: String(value) }],
  );
}

export const textIn = (frame: Frame | undefined, name: string) => frame?.find((node) => node.name === name)?.text;

/** The content of each child of that name. */
export function framesIn(frame: Frame, name: string): Frame[] {
  return frame.filter((node) => node.name === name).map(({ children = [] }) => children);
}
