import { SOFA } from '../../cas/built-in-types.ts';
import type { Store } from '../../cas/store.ts';
import type { Feature, Type } from '../../cas/type.ts';
import { CasBuilder } from '../../formats/read/builder.ts';
import { XcasReader } from '../../formats/read/xcas.ts';
import type { XmlElement } from '../../formats/read/xml.ts';
import { SourceText } from '../../formats/records.ts';
import type { Cursor } from '../xtalk/cursor.ts';
import { type Node, readNode } from '../xtalk/frame.ts';

const NO_TEXT = new SourceText('');

/** An element's name and the names of its attributes, which the elements after it mostly repeat. */
interface Shape {
  type: Type;
  nameAt: number;
  attributes: { nameAt: number; meaning: Feature | '_id' | '_indexed' }[];
}

function asXml({ name, attributes, children, text }: Node): XmlElement {
  const tag = name === 'Detag:DetagContent' ? 'uima.tcas.Document' : name;
  return {
    name: tag,
    attributes,
    children: children.map(asXml),
    text: text ?? '',
    selfClosing: text === undefined,
    at: 0,
  };
}

/** Reads plain structures straight from the bytes, and leaves all others to the reader of XCAS files. */
class KeysReader {
  readonly #cursor: Cursor;
  readonly #builder: CasBuilder;
  readonly #xcas: XcasReader;
  #shape: Shape | undefined;

  constructor(cursor: Cursor, store: Store) {
    this.#cursor = cursor;
    this.#builder = new CasBuilder(store, 'xcas', NO_TEXT, 'lenient');
    this.#xcas = new XcasReader(NO_TEXT, this.#builder);
  }

  read(): void {
    const cursor = this.#cursor;
    for (const _ of cursor.children()) {
      const start = cursor.at;
      if (!this.#shape || !this.#fits(this.#shape)) {
        cursor.at = start;
        this.#shape = this.#readShape();
      }
      cursor.at = start;
      if (this.#shape) this.#structure(this.#shape);
      else this.#xcas.element(asXml(readNode(cursor)));
    }
    this.#xcas.finish();
    this.#builder.finish();
  }

  #fits({ nameAt, attributes }: Shape): boolean {
    const cursor = this.#cursor;
    if (!cursor.repeats(nameAt) || cursor.count() !== attributes.length) return false;
    for (let i = 0; i < attributes.length; i++) {
      if (!cursor.repeats(attributes[i].nameAt)) return false;
      cursor.skipString();
    }
    return cursor.count() === 0;
  }

  #readShape(): Shape | undefined {
    const cursor = this.#cursor;
    const { typeSystem } = this.#builder.store;
    const nameAt = cursor.at;
    const type = typeSystem.find(cursor.string());
    if (!type || type.isPrimitive || type.kind === 'array' || type === typeSystem.sofa) return undefined;
    const attributes: Shape['attributes'] = [];
    for (let left = cursor.count(); left > 0; left--) {
      const at = cursor.at;
      const name = cursor.string();
      const refers = name.startsWith('_ref_');
      const meaning = name === '_id' || name === '_indexed' ? name : type.findFeature(refers ? name.slice(5) : name);
      if (!meaning || (typeof meaning !== 'string' && meaning.range.isPrimitive === refers)) return undefined;
      if (attributes.some((earlier) => earlier.meaning === meaning)) return undefined;
      attributes.push({ nameAt: at, meaning });
      cursor.skipString();
    }
    const isPlain = cursor.count() === 0 && attributes.some(({ meaning }) => meaning === '_id');
    return isPlain ? { type, nameAt, attributes } : undefined;
  }

  #structure({ type, attributes }: Shape): void {
    const cursor = this.#cursor;
    const address = this.#builder.store.allocate(type);
    let id = 0;
    let views: number | string = 0;
    cursor.skipString();
    cursor.count();
    for (let i = 0; i < attributes.length; i++) {
      const { meaning } = attributes[i];
      cursor.skipString();
      if (meaning === '_id') id = this.#id();
      else if (meaning === '_indexed') views = this.#numberOrText();
      else this.#feature(address, meaning);
    }
    cursor.count();
    this.#builder.linker.define(id, address, 0);
    this.#xcas.index(id, views, 0);
  }

  #feature(address: number, feature: Feature): void {
    const builder = this.#builder;
    const { name, range, offset } = feature;
    const value = range.isPrimitive && range.kind !== 'integer' ? this.#cursor.string() : this.#numberOrText();
    if (typeof value === 'string') {
      const text = !range.isPrimitive && value.startsWith('-') ? '0' : value;
      builder.setFeature(address, feature, { name, form: range.isPrimitive ? 'untyped' : 'reference', text });
    } else if (range.isPrimitive) {
      builder.store.cells[address + offset] = value;
    } else if (offset === SOFA && feature.domain.hasSofa) {
      builder.linker.referToSofa(address, value, 0);
    } else {
      builder.linker.refer(address + offset, value, range, 0);
    }
  }

  #numberOrText(): number | string {
    const value = this.#cursor.natural();
    return value < 0 ? this.#cursor.string() : value;
  }

  #id(): number {
    const value = this.#numberOrText();
    return typeof value === 'string' ? NO_TEXT.id(value, 0) : value;
  }
}

/** Fills an empty CAS from the element KEYS, at whose attributes the cursor stands. Unknown types are kept aside. */
export function readKeys(cursor: Cursor, store: Store): void {
  new KeysReader(cursor, store).read();
}
