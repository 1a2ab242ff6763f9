// A descriptor is malformed for most of the time that it is being typed, and help is needed most then.
// This reads the shape of any text, and leaves what is wrong with it to validation.
import type { Range } from '../contract/descriptors.ts';

const MAX_NESTING = 200;
const MARKUP =
  /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<[?!][^<>]*>?|<(\/?)([\w:.-]*)((?:[^<>"']+|"[^"<]*"|'[^'<]*'|["'])*)(>?)/gs;
const ATTRIBUTE = /([\w:.-]+)(?:(\s*=\s*)(?:"([^"]*)"?|'([^']*)'?)?)?/dg;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export interface Text extends Range {
  /** With its references resolved. */
  text: string;
}

export interface Element extends Range {
  file: string;
  name: string;
  parent?: Element;
  children: Element[];
  attributes: { name: Text; value?: Text }[];
  /** Where the opening tag ends, and whether it has its `>`. */
  tagEnd: number;
  isTagWhole: boolean;
  /** Absent in `<empty/>` and in an unfinished tag. */
  content?: Range;
  /** The content up to the first markup, trimmed. */
  value?: Text;
}

export interface Outline {
  file: string;
  text: string;
  /** In document order. */
  elements: Element[];
  /** Comments, CDATA sections and declarations. */
  asides: Range[];
}

function resolveReference(whole: string, name: string): string {
  const code = name.startsWith('#') ? Number(name.replace('#x', '0x').replace('#', '')) : Number.NaN;
  return code <= 0x10ffff ? String.fromCodePoint(code) : Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : whole;
}

function textAt(raw: string, begin: number): Text {
  return { text: raw.replace(/&(#?\w+);/g, resolveReference), begin, end: begin + raw.length };
}

function attributesIn(inside: string, offset: number): Element['attributes'] {
  return Array.from(inside.matchAll(ATTRIBUTE), (match) => {
    const value = match.indices?.[3] ?? match.indices?.[4];
    return {
      name: textAt(match[1], offset + match.index),
      value: value && textAt(inside.slice(...value), offset + value[0]),
    };
  });
}

function valueFrom(text: string, begin: number): Text {
  const stop = text.indexOf('<', begin);
  const raw = text.slice(begin, stop < 0 ? undefined : stop);
  return textAt(raw.trim(), raw.trim() ? begin + raw.length - raw.trimStart().length : begin);
}

export function outlineOf(text: string, file: string): Outline {
  const outline: Outline = { file, text, elements: [], asides: [] };
  const open: Element[] = [];
  for (const { 0: markup, 1: slash, 2: name, 3: inside, 4: bracket, index: begin } of text.matchAll(MARKUP)) {
    const end = begin + markup.length;
    if (name === undefined) outline.asides.push({ begin, end });
    else if (slash) {
      const depth = open.findLastIndex((element) => element.name === name);
      for (const closed of depth < 0 ? [] : open.splice(depth)) {
        Object.assign(closed, { end, content: { begin: closed.tagEnd, end: begin } });
      }
    } else {
      const attributes = attributesIn(inside, begin + 1 + name.length);
      const tag = { begin, end, tagEnd: end, isTagWhole: bracket === '>' };
      const element: Element = { file, name, parent: open.at(-1), children: [], attributes, ...tag };
      element.parent?.children.push(element);
      outline.elements.push(element);
      if (!name || !bracket || inside.endsWith('/') || open.length >= MAX_NESTING) continue;
      Object.assign(element, {
        end: text.length,
        content: { begin: end, end: text.length },
        value: valueFrom(text, end),
      });
      open.push(element);
    }
  }
  return outline;
}

export const covers = (range: Range | undefined, offset: number) =>
  range !== undefined && range.begin <= offset && offset <= range.end;

/** The element and those around it, the root first. */
export const lineageOf = (element?: Element): Element[] => (element ? [...lineageOf(element.parent), element] : []);

export const childrenOf = (element: Element | undefined, name: string) =>
  element?.children.filter((child) => child.name === name) ?? [];

/** The elements of a name at any depth below one. */
export function descendantsOf(element: Element | undefined, name: string): Element[] {
  return element?.children.flatMap((child) => (child.name === name ? [child] : descendantsOf(child, name))) ?? [];
}

/** The text of a child, where it has one. */
export const textOf = (element: Element | undefined, name: string) =>
  childrenOf(element, name).at(0)?.value?.text || undefined;

export const attributeOf = (element: Element, name: string) =>
  element.attributes.find((attribute) => attribute.name.text === name)?.value;

/** What an offset is in. `element` is the tag's own element, or for an end tag and for text, the one around it. */
export type Spot = Range &
  (
    | { in: 'tag' | 'attribute' | 'end-tag'; element: Element }
    | { in: 'value'; element: Element; attribute: string }
    | { in: 'text'; element?: Element }
  );

function spotInTag(element: Element, offset: number, text: string): Spot | undefined {
  const name = { begin: element.begin + 1, end: element.begin + 1 + element.name.length };
  if (covers(name, offset)) return { in: 'tag', element, ...name };
  for (const { name, value } of element.attributes) {
    if (covers(name, offset)) return { in: 'attribute', element, begin: name.begin, end: name.end };
    if (value && covers(value, offset)) return { in: 'value', element, attribute: name.text, ...value };
  }
  return /\s/.test(text[offset - 1]) ? { in: 'attribute', element, begin: offset, end: offset } : undefined;
}

export function spotAt({ text, elements, asides }: Outline, offset: number): Spot | undefined {
  if (asides.some(({ begin, end }) => begin < offset && offset < end)) return undefined;
  const tag = elements.findLast(({ begin }) => begin < offset);
  if (tag && offset < tag.tagEnd + (tag.isTagWhole ? 0 : 1)) return spotInTag(tag, offset, text);
  const bracket = text.lastIndexOf('<', offset - 1);
  const endTag = /^<\/[\w:.-]*/.exec(text.slice(bracket, bracket + 200))?.[0];
  const isInEndTag = endTag !== undefined && offset > bracket && offset <= bracket + endTag.length;
  const element = elements.findLast(({ content }) => covers(content, isInEndTag ? bracket : offset));
  if (isInEndTag) return element && { in: 'end-tag', element, begin: bracket + 2, end: bracket + endTag.length };
  if (element?.value?.text && covers(element.value, offset)) return { in: 'text', element, ...element.value };
  const word = /[\w:.-]*$/.exec(text.slice(Math.max(0, offset - 200), offset))?.[0] ?? '';
  return { in: 'text', element, begin: offset - word.length, end: offset };
}
