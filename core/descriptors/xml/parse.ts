import { createRequire } from 'node:module';
import { type Place, SpanlightError } from '../../errors.ts';
import { checkLimit } from '../limits.ts';

/** An element of a parsed text. The offsets let a part of that text be replaced while the rest stays as it is. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  /** The text before each child, and then the text after the last. */
  texts: string[];
  start: number;
  contentStart: number;
  /** In `<empty/>`, the content starts and ends at `end`. */
  contentEnd: number;
  end: number;
  place: Place;
}

/** Turns offsets into places. It reads the text once, so the offsets must not decrease. */
function placeFinder(text: string, file?: string): (offset: number) => Place {
  const lineBreak = /\r\n?|\n/g;
  let line = 1;
  let lineStart = text.startsWith('\ufeff') ? 1 : 0;
  let next = lineBreak.exec(text);
  return (offset) => {
    for (; next && next.index < offset; next = lineBreak.exec(text)) {
      line++;
      lineStart = lineBreak.lastIndex;
    }
    return { ...(file !== undefined && { file }), line, column: Math.max(1, offset - lineStart + 1) };
  };
}

function malformed(cause: string, place: Place, hint?: string): SpanlightError {
  return new SpanlightError('malformed-xml', `the XML is malformed: ${cause.replace(/\.?$/, '.')}`, { place, hint });
}

function hintFor(cause: string): string | undefined {
  if (!/entity/.test(cause)) return undefined;
  return 'Write "&" as "&amp;". Entities that a DOCTYPE declares are never expanded.';
}

/** The parser takes all that follows a bare `&` for an entity's name, and so fails far from the cause. */
function bareAmpersand(text: string, from: number, to: number): number | undefined {
  const found = text.slice(from, to).matchAll(/<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|&(?!#?\w+;)/gs);
  for (const match of found) if (match[0] === '&') return from + match.index;
  return undefined;
}

/** Parses a whole document. Nothing outside the text is ever read, and no declared entity is expanded. */
export function parseXml(text: string, file?: string): XmlElement {
  const { SaxesParser }: typeof import('saxes') = createRequire(import.meta.url)('saxes');
  const parser = new SaxesParser({ position: false, xmlns: false });
  const placeAt = placeFinder(text, file);
  const open: XmlElement[] = [];
  let closed: XmlElement | undefined;
  let lastTagEnd = 0;
  let count = 0;
  const tagStart = () => text.lastIndexOf('<', parser.position - 1);
  const addText = (part: string) => {
    const texts = open.at(-1)?.texts;
    if (texts) texts[texts.length - 1] += part;
  };

  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    const start = tagStart();
    const end = parser.position;
    const place = placeAt(start);
    checkLimit('nesting', open.length + 1, place);
    checkLimit('elements', ++count, place);
    const offsets = { start, contentStart: end, contentEnd: end, end };
    const element: XmlElement = { name, attributes, children: [], texts: [''], ...offsets, place };
    open.at(-1)?.children.push(element);
    open.at(-1)?.texts.push('');
    open.push(element);
    lastTagEnd = end;
  });
  parser.on('closetag', ({ isSelfClosing }) => {
    closed = open.pop();
    lastTagEnd = parser.position;
    if (closed && !isSelfClosing) Object.assign(closed, { contentEnd: tagStart(), end: parser.position });
  });
  parser.on('error', ({ message }) => {
    const ampersand = open.length > 0 ? bareAmpersand(text, lastTagEnd, parser.position) : undefined;
    if (ampersand !== undefined) throw malformed('"&" starts no entity', placeAt(ampersand), hintFor('entity'));
    if (message.includes('unexpected close tag') && closed) {
      const found = text.slice(closed.contentEnd, closed.end);
      const cause = `found ${found}, but <${closed.name}> from line ${closed.place.line} is still open`;
      throw malformed(cause, placeAt(closed.contentEnd));
    }
    throw malformed(message, placeAt(Math.min(parser.position, text.length) - 1), hintFor(message));
  });
  if (!/^\s*</.test(text)) throw malformed(text.trim() ? 'it does not start with a tag' : 'it is empty', placeAt(0));
  parser.write(text).close();
  if (!closed) throw malformed('it has no element', placeAt(0));
  return closed;
}
