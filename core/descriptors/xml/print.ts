import { SpanlightError } from '../../errors.ts';

/** An element to be written. It has text or children, not both. */
export interface XmlNode {
  name: string;
  attributes?: Record<string, string>;
  /** The attributes whose values are only defaults. */
  defaulted?: string[];
  children?: XmlNode[];
  text?: string;
  /** Siblings with the same `list` are the items of one list. */
  list?: string;
  /** For an item that was read from a text: where it stood there. */
  id?: string;
}

export interface Layout {
  /** A line break and the indentation of the element at hand. */
  margin: string;
  /** One level of indentation. */
  step: string;
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };
const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

function escapeMatches(text: string, special: RegExp): string {
  const refused = NOT_IN_XML.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  if (refused) {
    const value = JSON.stringify(text.slice(0, 60));
    throw new SpanlightError('not-xml-text', `${value} holds the character U+${refused}, which a descriptor cannot.`);
  }
  return text.replace(special, (character) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);
}

export const escapeText = (text: string): string => escapeMatches(text, /[&<>\r]/g);

export const escapeAttribute = (text: string, quote = '"'): string =>
  escapeMatches(text, quote === '"' ? /[&<"\t\n\r]/g : /[&<'\t\n\r]/g);

export function printNode(node: XmlNode, { margin, step }: Layout): string {
  const attributes = Object.entries(node.attributes ?? {}).map(([key, value]) => ` ${key}="${escapeAttribute(value)}"`);
  const tag = node.name + attributes.join('');
  if (node.text) return `<${tag}>${escapeText(node.text)}</${node.name}>`;
  if (!node.children?.length) return `<${tag}/>`;
  const inner = { margin: margin + step, step };
  const children = node.children.map((child) => inner.margin + printNode(child, inner));
  return `<${tag}>${children.join('')}${margin}</${node.name}>`;
}

export function printDocument(root: XmlNode): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${printNode(root, { margin: '\n', step: '  ' })}\n`;
}
