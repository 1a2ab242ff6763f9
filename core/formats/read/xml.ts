import { createRequire } from 'node:module';
import type { SaxesParser, SaxesTagPlain } from 'saxes';
import type { SourceText } from '../records.ts';
import { limitAttributes, limitChildren, limitDepth, limitName } from './limits.ts';

/** An element of a CAS file: the root, a feature structure below it, or a value below that. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  text: string;
  selfClosing: boolean;
  at: number;
}

const NO_ATTRIBUTES = {};
const NO_CHILDREN: XmlElement[] = [];
/** saxes quotes a wrong name, however long it is. */
const LONGEST_REASON = 300;
const SLICE = 1 << 23;

/**
 * A string that is joined from parts stays a tree of them, with 32 bytes for each line end or entity in it, until
 * something needs it in one piece.
 */
function flatten(text: string): void {
  if (text.length > 12) /^/.test(text);
}

/** All that the readers ask of a value's attributes. A structure can have millions of values. */
function valueAttributes({ href, 'xmi:idref': idref, 'xsi:nil': nil }: Record<string, string>) {
  return (href ?? idref ?? nil) === undefined ? NO_ATTRIBUTES : { href, 'xmi:idref': idref, 'xsi:nil': nil };
}

/** Loaded on first use, because most threads only write. */
let saxes: typeof import('saxes') | undefined;

function explain(source: SourceText, position: number, reason: string): Error {
  const at = Math.max(0, position - 1);
  if (reason.startsWith('undefined entity'))
    return source.error(
      at,
      'xml-entity',
      'this entity is not one of the five that XML itself defines.',
      'Entities that a DOCTYPE declares are never expanded. Write the text itself, and "&" as "&amp;".',
    );
  const cutOff = position >= source.content.length && /unclosed|unexpected end/.test(reason);
  const hint = cutOff ? 'The file seems to be cut off.' : undefined;
  return source.error(at, 'malformed-xml', `the XML is not well-formed: ${reason.replace(/\.$/, '')}.`, hint);
}

/** Hands over each child of the root when it is complete, so that no whole tree is built. */
export class XmlStream {
  /** Known as soon as it opens. */
  root: XmlElement | undefined;
  /** Whether the last piece that was written opened the root, or closed one of its children. */
  reachedTopLevel = false;
  readonly #source: SourceText;
  readonly #parser: SaxesParser<{ xmlns: false }>;
  readonly #open: XmlElement[] = [];
  /** Of the tag in hand. */
  #attributes = 0;
  /** The elements inside the structure in hand, and the further pieces of their texts. */
  #parts = 0;
  #sinceFlattening = 0;

  constructor(source: SourceText, onChild: (child: XmlElement, root: XmlElement) => void) {
    saxes ??= createRequire(import.meta.url)('saxes') as typeof import('saxes');
    const parser = new saxes.SaxesParser({ xmlns: false });
    const open = this.#open;
    parser.on('error', (error) => {
      throw explain(source, parser.position, error.message.slice(0, LONGEST_REASON).replace(/^\d+:\d+: /, ''));
    });
    parser.on('attribute', ({ name, value }) => this.#attribute(name, value));
    parser.on('opentag', (tag) => this.#opened(tag));
    parser.on('text', (text) => this.#text(text));
    parser.on('cdata', (text) => this.#text(text));
    parser.on('closetag', () => {
      const element = open.pop();
      flatten(element?.text ?? '');
      this.reachedTopLevel = open.length === 1;
      if (element && this.reachedTopLevel) onChild(element, open[0]);
    });
    this.#source = source;
    this.#parser = parser;
  }

  write(piece: string): void {
    this.reachedTopLevel = false;
    for (let at = 0; at < piece.length; at += SLICE) {
      this.#parser.write(piece.slice(at, at + SLICE));
      this.#sinceFlattening += Math.min(SLICE, piece.length - at);
      if (this.#sinceFlattening < SLICE) continue;
      this.#sinceFlattening = 0;
      // What saxes has collected of an unfinished value.
      for (const name of ['text', 'entity']) flatten(Reflect.get(this.#parser, name));
    }
  }

  end(piece: string): void {
    this.write(piece);
    this.#parser.close();
  }

  #attribute(name: string, value: string): void {
    const at = this.#parser.position - 1;
    limitAttributes(++this.#attributes, this.#source, at);
    limitName(name.length, this.#source, at);
    if (value.length <= 12) return;
    if (name.startsWith('xmlns')) limitName(value.length, this.#source, at);
    flatten(value);
  }

  #opened({ name, attributes, isSelfClosing: selfClosing }: SaxesTagPlain): void {
    const open = this.#open;
    const source = this.#source;
    const at = source.content.lastIndexOf('<', this.#parser.position - 1);
    limitDepth(open.length + 1, source, at);
    limitName(name.length, source, at);
    const element: XmlElement = { name, attributes, children: NO_CHILDREN, text: '', selfClosing, at };
    this.root ??= element;
    this.#attributes = 0;
    if (open.length > 1) {
      const parent = open[open.length - 1];
      limitChildren(++this.#parts, source, open[1].at);
      element.attributes = valueAttributes(attributes);
      if (parent.children === NO_CHILDREN) parent.children = [element];
      else parent.children.push(element);
    } else {
      this.#parts = 0;
    }
    this.reachedTopLevel = open.push(element) === 1;
  }

  /** Beside elements, text means nothing. */
  #text(text: string): void {
    const open = this.#open;
    const element = open[open.length - 1];
    if (open.length < 2 || element.children !== NO_CHILDREN) return;
    if (element.text !== '') limitChildren(++this.#parts, this.#source, open[1].at);
    flatten(text);
    element.text += text;
  }
}

/** The text of an element that holds one value. */
export function valueText(source: SourceText, element: XmlElement): string {
  const [child] = element.children;
  if (child) throw source.error(child.at, 'malformed-cas', `<${element.name}> must hold text, not <${child.name}>.`);
  return element.text;
}
