import { SOFA } from '../../cas/built-in-types.ts';
import type { Store } from '../../cas/store.ts';
import type { Feature, Type } from '../../cas/type.ts';
import { CasBuilder } from '../../formats/read/builder.ts';
import { XcasReader } from '../../formats/read/xcas.ts';
import type { XmlElement } from '../../formats/read/xml.ts';
import { SourceText } from '../../formats/records.ts';
import { type Cursor, ELEMENT } from '../xtalk/cursor.ts';
import { type Node, readNode } from '../xtalk/frame.ts';
import { ElementPattern } from '../xtalk/pattern.ts';
import { TABLE, Table } from './table.ts';

const NO_TEXT = new SourceText('');

/** The attributes that are no plain features. With `sofa`, an annotation gives its Sofa's number. */
type Role = '_id' | '_indexed' | 'sofa';

/** The pattern that the elements after the one it was taken from mostly repeat, with what its attributes mean. */
interface Shape {
  type: Type;
  pattern: ElementPattern;
  meanings: (Feature | Role)[];
}

function meaningOf(name: string, type: Type): Feature | Role | undefined {
  if (name === '_id' || name === '_indexed' || (name === 'sofa' && type.hasSofa)) return name;
  const refers = name.startsWith('_ref_');
  const feature = type.findFeature(refers ? name.slice('_ref_'.length) : name);
  return feature?.range.isPrimitive === refers ? undefined : feature;
}

/** The features of a table's columns, unless one is unknown here, of another kind, or there twice. */
function featuresOf(names: string[], type: Type | undefined, fits: (feature: Feature) => boolean) {
  const meanings = names.map((name) => type && meaningOf(name, type));
  const features = meanings.filter((each) => typeof each === 'object').filter((each) => each.offset !== SOFA);
  return new Set(features.filter(fits)).size === names.length ? features : undefined;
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
    cursor.skipAttributes();
    for (let left = cursor.count(); left > 0; left--) {
      const marker = cursor.marker();
      if (marker === ELEMENT) this.#element();
      else cursor.skip(marker);
    }
    this.#xcas.finish();
    this.#builder.finish();
  }

  #element(): void {
    const cursor = this.#cursor;
    const start = cursor.at;
    let end = this.#shape?.pattern.match(start) ?? 0;
    if (end === 0) {
      if (cursor.string() === TABLE) {
        this.#table(new Table(cursor));
        return;
      }
      cursor.at = start;
      this.#shape = this.#readShape();
      end = this.#shape?.pattern.match(start) ?? 0;
    }
    if (this.#shape && end > 0) {
      this.#structure(this.#shape);
      cursor.at = end;
    } else {
      cursor.at = start;
      this.#xcas.element(asXml(readNode(cursor)));
    }
  }

  #table(table: Table): void {
    const builder = this.#builder;
    const { store, linker } = builder;
    const type = store.typeSystem.find(table.type);
    const numbers = featuresOf(table.numbers, type, ({ range }) => !range.isPrimitive || range.kind === 'integer');
    const texts = featuresOf(table.texts, type, ({ range }) => range.isPrimitive);
    if (!type?.hasSofa || !numbers || !texts) {
      for (let row = 0; row < table.size; row++) this.#xcas.element(table.element(row));
      return;
    }
    const sofa = this.#xcas.sofaId(table.sofaNum);
    for (let row = 0; row < table.size; row++) {
      const address = store.allocate(type);
      for (let i = 0; i < numbers.length; i++) {
        const { range, offset } = numbers[i];
        if (range.isPrimitive) store.cells[address + offset] = table.number(row, i);
        else linker.refer(address + offset, Math.max(0, table.number(row, i)), range, 0);
      }
      for (let i = 0; i < texts.length; i++) {
        const text = table.text(row, i);
        if (text !== null) builder.setFeature(address, texts[i], { name: texts[i].name, form: 'untyped', text });
      }
      const id = table.id(row);
      linker.referToSofa(address, sofa, 0);
      linker.define(id, address, 0);
      this.#xcas.index(id, table.sofaNum, 0);
    }
  }

  #readShape(): Shape | undefined {
    const { typeSystem } = this.#builder.store;
    const pattern = new ElementPattern(this.#cursor);
    const type = typeSystem.find(pattern.name);
    if (!type || type.isPrimitive || type.kind === 'array' || type === typeSystem.sofa) return undefined;
    if (pattern.attributes.length > type.features.length + 2) return undefined;
    const meanings = pattern.attributes.flatMap((name) => meaningOf(name, type) ?? []);
    const isPlain = new Set(meanings).size === pattern.attributes.length && meanings.includes('_id');
    return isPlain ? { type, pattern, meanings } : undefined;
  }

  #structure({ type, pattern, meanings }: Shape): void {
    const { store, linker } = this.#builder;
    const address = store.allocate(type);
    let id = 0;
    let views: number | string = 0;
    for (let i = 0; i < meanings.length; i++) {
      const meaning = meanings[i];
      const natural = pattern.naturals[i];
      if (typeof meaning !== 'string') this.#feature(address, meaning, pattern, i);
      else if (meaning === '_indexed') views = natural < 0 ? pattern.text(i) : natural;
      else {
        const number = natural < 0 ? NO_TEXT.id(pattern.text(i), 0) : natural;
        if (meaning === '_id') id = number;
        else linker.referToSofa(address, this.#xcas.sofaId(number), 0);
      }
    }
    linker.define(id, address, 0);
    this.#xcas.index(id, views, 0);
  }

  #feature(address: number, feature: Feature, pattern: ElementPattern, index: number): void {
    const builder = this.#builder;
    const { name, range, offset } = feature;
    const value = pattern.naturals[index];
    if (value >= 0 && range.kind === 'integer') {
      builder.store.cells[address + offset] = value;
    } else if (range.isPrimitive) {
      builder.setFeature(address, feature, { name, form: 'untyped', text: pattern.text(index) });
    } else if (value < 0) {
      const text = pattern.text(index);
      builder.setFeature(address, feature, { name, form: 'reference', text: text.startsWith('-') ? '0' : text });
    } else if (offset === SOFA && feature.domain.hasSofa) {
      builder.linker.referToSofa(address, value, 0);
    } else {
      builder.linker.refer(address + offset, value, range, 0);
    }
  }
}

/** Fills an empty CAS from the element KEYS, at whose attributes the cursor stands. Unknown types are kept aside. */
export function readKeys(cursor: Cursor, store: Store): void {
  new KeysReader(cursor, store).read();
}
