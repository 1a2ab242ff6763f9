import { createRequire } from 'node:module';
import type { SaxesParser } from 'saxes';
import type { SourceText } from '../records.ts';

/** An element of a CAS file: the root, a feature structure below it, or a value below that. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  text: string;
  selfClosing: boolean;
  at: number;
}

const MOST_DEPTH = 100;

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
  readonly #parser: SaxesParser<{ xmlns: false }>;
  readonly #open: XmlElement[] = [];

  constructor(source: SourceText, onChild: (child: XmlElement, root: XmlElement) => void) {
    saxes ??= createRequire(import.meta.url)('saxes') as typeof import('saxes');
    const parser = new saxes.SaxesParser({ xmlns: false });
    const open = this.#open;
    const addText = (text: string) => {
      if (open.length > 1) open[open.length - 1].text += text;
    };
    parser.on('error', (error) => {
      throw explain(source, parser.position, error.message.replace(/^\d+:\d+: /, ''));
    });
    parser.on('opentag', ({ name, attributes, isSelfClosing }) => {
      const at = source.content.lastIndexOf('<', parser.position - 1);
      if (open.length === MOST_DEPTH)
        throw source.error(at, 'limit-exceeded', `elements are nested more than ${MOST_DEPTH} deep.`);
      this.#opened({ name, attributes, children: [], text: '', selfClosing: isSelfClosing, at });
    });
    parser.on('text', addText);
    parser.on('cdata', addText);
    parser.on('closetag', () => {
      const element = open.pop();
      this.reachedTopLevel = open.length === 1;
      if (element && this.reachedTopLevel) onChild(element, open[0]);
    });
    this.#parser = parser;
  }

  write(piece: string): void {
    this.reachedTopLevel = false;
    this.#parser.write(piece);
  }

  end(piece: string): void {
    this.#parser.write(piece).close();
  }

  #opened(element: XmlElement): void {
    const open = this.#open;
    this.root ??= element;
    if (open.length > 1) open[open.length - 1].children.push(element);
    this.reachedTopLevel = open.push(element) === 1;
  }
}

/** The text of an element that holds one value. */
export function valueText(source: SourceText, element: XmlElement): string {
  const [child] = element.children;
  if (child) throw source.error(child.at, 'malformed-cas', `<${element.name}> must hold text, not <${child.name}>.`);
  return element.text;
}
