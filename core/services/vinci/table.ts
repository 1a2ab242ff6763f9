// Between two Spanlights, the annotations of one type and view travel as one element, which is far shorter.
// Its first child is a row of 32-bit numbers for each: the id, then the columns. The other children are the texts.
import { SOFA } from '../../cas/built-in-types.ts';
import { primitiveText } from '../../formats/primitives.ts';
import type { XmlElement } from '../../formats/read/xml.ts';
import type { Graph } from '../../formats/write/graph.ts';
import { type Cursor, malformed, TEXT } from '../xtalk/cursor.ts';
import type { XTalkOutput } from '../xtalk/output.ts';

export const TABLE = 'spanlight:Table1';

export function writeTable(out: XTalkOutput, graph: Graph, run: Int32Array): void {
  const { store } = graph;
  const type = store.typeAt(run[0]);
  const features = type.features.filter(({ offset }) => offset !== SOFA);
  const numbers = features.filter(({ range }) => !range.isPrimitive || range.kind === 'integer');
  const others = features.filter((feature) => !numbers.includes(feature));
  const children = out.element(TABLE, 0, [
    ['type', type.name],
    ['view', String(store.viewOf(run[0]).sofaNum)],
    ['numbers', numbers.map(({ name, range }) => (range.isPrimitive ? name : `_ref_${name}`)).join(' ')],
    ['texts', others.map(({ name }) => name).join(' ')],
  ]);
  const stride = 4 * (1 + features.length);
  out.marker(TEXT);
  out.count(stride * run.length);
  out.reserve(stride * run.length);
  const { view } = out;
  let column = out.length;
  const fill = (value: (address: number) => number) => {
    for (let i = 0, at = column; i < run.length; i++, at += stride) view.setInt32(at, value(run[i]));
    column += 4;
  };
  /** Each with its position from 1, as 0 stands for null. */
  const texts = new Map<string, number>();
  const positionOf = (text: string) => texts.get(text) ?? texts.set(text, texts.size + 1).size;
  fill((address) => graph.idOf(address));
  for (const { range, offset } of numbers)
    fill((address) => (range.isPrimitive ? store.cells[address + offset] : graph.idIn(address + offset)));
  for (const { range, offset } of others) {
    fill((address) => {
      const value = store.read(range.kind, address + offset);
      return value === null ? 0 : positionOf(primitiveText(range.kind, value));
    });
  }
  out.length += stride * run.length;
  for (const text of texts.keys()) out.text(text);
  out.recount(children, 1 + texts.size);
}

/** A table in a message. Its columns go by the names of XCAS attributes. */
export class Table {
  readonly type: string;
  readonly sofaNum: number;
  /** Integers and references. */
  readonly numbers: string[];
  /** All other features, which follow the numbers in a row. */
  readonly texts: string[];
  readonly size: number;
  readonly #view: DataView;
  readonly #start: number;
  readonly #width: number;
  readonly #values: string[] = [];

  /** Reads on from the element's attributes to its end. */
  constructor(cursor: Cursor) {
    const attributes = new Map(Array.from({ length: cursor.count() }, () => [cursor.string(), cursor.string()]));
    const names = (key: string) => attributes.get(key)?.match(/\S+/g) ?? [];
    this.type = attributes.get('type') ?? '';
    this.sofaNum = Number(attributes.get('view'));
    this.numbers = names('numbers');
    this.texts = names('texts');
    this.#width = 1 + this.numbers.length + this.texts.length;
    const children = cursor.count();
    if (children === 0 || cursor.marker() !== TEXT) throw malformed('a table has no rows');
    const length = cursor.count();
    this.size = length / (4 * this.#width);
    if (!Number.isInteger(this.size)) throw malformed("a table's last row is cut off");
    if (!Number.isInteger(this.sofaNum) || this.sofaNum < 1) throw malformed('a table belongs to no view');
    this.#view = cursor.view;
    this.#start = cursor.at;
    cursor.at += length;
    for (let left = children - 1; left > 0; left--) {
      if (cursor.marker() !== TEXT) throw malformed('a table holds more than texts');
      this.#values.push(cursor.string());
    }
  }

  id(row: number): number {
    const id = this.number(row, -1);
    if (id < 0) throw malformed('a table has a negative id');
    return id;
  }

  number(row: number, column: number): number {
    return this.#view.getInt32(this.#start + 4 * (row * this.#width + 1 + column));
  }

  text(row: number, column: number): string | null {
    const position = this.number(row, this.numbers.length + column);
    if (position < 0 || position > this.#values.length) throw malformed('a table names a text that it lacks');
    return position === 0 ? null : this.#values[position - 1];
  }

  /** The row as XCAS would give it. */
  element(row: number): XmlElement {
    const view = String(this.sofaNum);
    const numbers = this.numbers.map((name, column) => [name, String(this.number(row, column))]);
    const texts = this.texts.map((name, column) => [name, this.text(row, column)]);
    const given = [...numbers, ...texts].filter(([name, text]) => text !== (name?.startsWith('_ref_') ? '0' : null));
    const attributes = { ...Object.fromEntries(given), _indexed: view, sofa: view, _id: String(this.id(row)) };
    return { name: this.type, attributes, children: [], text: '', selfClosing: true, at: 0 };
  }
}
