import { SOFA } from '../../cas/built-in-types.ts';
import type { Store } from '../../cas/store.ts';
import type { Feature, Type } from '../../cas/type.ts';
import { primitiveText } from '../../formats/primitives.ts';
import type { CasRecord, Items } from '../../formats/records.ts';
import { Graph } from '../../formats/write/graph.ts';
import { putTemplate, Template } from '../../formats/write/output.ts';
import { recordAt } from '../../formats/write/records.ts';
import { ELEMENT } from '../xtalk/cursor.ts';
import { putDigits, XTalkOutput } from '../xtalk/output.ts';
import { writeTable } from './table.ts';

/** The bytes that all elements for the annotations of one type in one view share. */
interface Layout {
  /** Up to the value of `_id`. */
  head: Template;
  /** Where in the head the number of attributes is. */
  countAt: number;
  /** How many attributes the head has. */
  count: number;
  /** Integers and references, each with its attribute's name. */
  numbers: { name: Template; offset: number; refers: boolean }[];
  texts: { name: Template; feature: Feature }[];
  /** The most bytes that the head and the numbers take. */
  room: number;
}

export type Direction = 'request' | 'reply';

/** By type, and then by Sofa number. */
const layouts: Record<Direction, WeakMap<Type, Layout[]>> = { request: new WeakMap(), reply: new WeakMap() };
const scratch = new XTalkOutput();

function template(write: (out: XTalkOutput) => void): Template {
  scratch.length = 0;
  write(scratch);
  return new Template(scratch.content());
}

function makeLayout(type: Type, sofaNum: number, direction: Direction): Layout {
  // XCAS can name a Sofa by its number. That is shorter, and spares UIMA's client a deferred look-up for each annotation.
  const numbersSofa = direction === 'reply' && sofaNum === 1;
  const fixed = ['_indexed', String(sofaNum), ...(numbersSofa ? ['sofa', '1'] : []), '_id'];
  let countAt = 0;
  const head = template((out) => {
    out.marker(ELEMENT);
    out.string(type.name);
    countAt = out.count(0);
    for (const text of fixed) out.string(text);
  });
  const layout: Layout = {
    head,
    countAt,
    count: (fixed.length + 1) / 2,
    numbers: [],
    texts: [],
    room: head.length + 32,
  };
  for (const feature of type.features) {
    if (numbersSofa && feature.offset === SOFA) continue;
    const refers = !feature.range.isPrimitive;
    const name = template((out) => out.string(refers ? `_ref_${feature.name}` : feature.name));
    if (refers || feature.range.kind === 'integer') layout.numbers.push({ name, offset: feature.offset, refers });
    else layout.texts.push({ name, feature });
    layout.room += name.length + 16;
  }
  return layout;
}

function layoutOf(type: Type, sofaNum: number, direction: Direction): Layout {
  const byView = layouts[direction].get(type) ?? [];
  layouts[direction].set(type, byView);
  byView[sofaNum] ??= makeLayout(type, sofaNum, direction);
  return byView[sofaNum];
}

function writeRecord(out: XTalkOutput, { type, id = -1, fields }: CasRecord, views?: number[]): void {
  const attributes: [string, string][] = views ? [['_indexed', views.join(' ')]] : [];
  let items: Items = [];
  if (id >= 0) attributes.push(['_id', String(id)]);
  for (const field of fields) {
    if ('items' in field) items = field.items;
    if ('items' in field) attributes.push(['size', String(items.length)]);
    else attributes.push([field.form === 'reference' ? `_ref_${field.name}` : field.name, field.text]);
  }
  out.element(type, items.length, attributes);
  for (const item of items) {
    if (item === null) out.element('i', 0);
    else out.leaf('i', item);
  }
}

/** Nearly all of a CAS is annotations, so these go from the cells to the bytes with no object in between. */
function writeAnnotation(out: XTalkOutput, graph: Graph, address: number, layout: Layout): void {
  const { head, numbers, texts } = layout;
  const { store } = graph;
  const place = out.length + layout.countAt;
  let { count } = layout;
  out.reserve(layout.room);
  const { view } = out;
  let at = putDigits(view, putTemplate(view, out.length, head), graph.idOf(address));
  for (let i = 0; i < numbers.length; i++) {
    const { name, offset, refers } = numbers[i];
    const value = refers ? graph.idIn(address + offset) : store.cells[address + offset];
    if (refers && value === 0) continue;
    at = putDigits(view, putTemplate(view, at, name), value);
    count++;
  }
  out.length = at;
  for (let i = 0; i < texts.length; i++) {
    const { range, offset } = texts[i].feature;
    const value = store.read(range.kind, address + offset);
    if (value === null) continue;
    out.template(texts[i].name);
    out.string(primitiveText(range.kind, value));
    count++;
  }
  out.recount(place, count);
  out.count(0);
}

function writeRun(out: XTalkOutput, graph: Graph, run: Int32Array, direction: Direction): void {
  const { store, aside } = graph;
  const { sofaNum } = store.viewOf(run[0]);
  const layout = layoutOf(store.typeAt(run[0]), sofaNum, direction);
  for (let i = 0; i < run.length; i++) {
    if (aside?.fields.has(run[i])) writeRecord(out, recordAt(graph, run[i]), [sofaNum]);
    else writeAnnotation(out, graph, run[i], layout);
  }
}

/** Writes the element KEYS, which is an XCAS under another name. */
export function writeKeys(out: XTalkOutput, store: Store, direction: Direction, withTables: boolean): void {
  const graph = new Graph(store, false);
  const { sofas, runs, others } = graph;
  const aside = graph.aside?.structures ?? [];
  const views = graph.viewsOfUnbound();
  const isTable = (run: Int32Array) =>
    withTables && !(graph.aside && run.some((each) => graph.aside?.fields.has(each)));
  const inRuns = runs.reduce((sum, run) => sum + (isTable(run) ? 1 : run.length), 0);
  out.element('KEYS', sofas.length + inRuns + others.length + aside.length, [['version', '2']]);
  for (const sofa of sofas) writeRecord(out, recordAt(graph, sofa), [0]);
  for (const run of runs) {
    if (isTable(run)) writeTable(out, graph, run);
    else writeRun(out, graph, run, direction);
  }
  for (const address of others) writeRecord(out, recordAt(graph, address), views.get(graph.idOf(address)));
  for (const record of aside) writeRecord(out, record, views.get(record.id));
}
