import type { Store } from '../../cas/store.ts';
import type { Type } from '../../cas/type.ts';
import { appendTo } from '../../formats/aside.ts';
import { primitiveText } from '../../formats/primitives.ts';
import type { CasRecord } from '../../formats/records.ts';
import { Graph } from '../../formats/write/graph.ts';
import { Template } from '../../formats/write/output.ts';
import { recordAt } from '../../formats/write/records.ts';
import { ELEMENT } from '../xtalk/cursor.ts';
import { bytesOf, type XTalkOutput } from '../xtalk/output.ts';

/** The fixed bytes of a type's elements. */
interface Layout {
  head: Template;
  /** By the feature's position. */
  names: Template[];
}

const layouts = new WeakMap<Type, Layout>();

function layoutOf(type: Type): Layout {
  let layout = layouts.get(type);
  if (!layout) {
    const head = bytesOf((out) => {
      out.marker(ELEMENT);
      out.string(type.name);
    });
    const names = type.features.map(({ name, range }) => fixed(range.isPrimitive ? name : `_ref_${name}`));
    layout = { head: new Template(head), names };
    layouts.set(type, layout);
  }
  return layout;
}

const fixed = (name: string) => new Template(bytesOf((out) => out.string(name)));

const INDEXED = fixed('_indexed');
const ID = fixed('_id');

/** For what is rare: arrays, and whatever was kept aside. */
function writeRecord(out: XTalkOutput, { type, id = -1, fields }: CasRecord, views?: string): void {
  const attributes: [string, string][] = views === undefined ? [] : [['_indexed', views]];
  let items: (string | null)[] = [];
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

function writeStructure(out: XTalkOutput, graph: Graph, address: number, views?: string): void {
  const { store } = graph;
  const type = store.typeAt(address);
  if (type.kind === 'array' || graph.aside?.fields.has(address)) {
    writeRecord(out, recordAt(graph, address), views);
    return;
  }
  const { head, names } = layoutOf(type);
  out.template(head);
  const place = out.count(0);
  let count = views === undefined ? 1 : 2;
  if (views !== undefined) {
    out.template(INDEXED);
    out.string(views);
  }
  out.template(ID);
  out.digits(graph.idOf(address));
  for (let i = 0; i < names.length; i++) {
    const { range, offset } = type.features[i];
    const value = range.isPrimitive ? store.read(range.kind, address + offset) : graph.idIn(address + offset) || null;
    if (value === null) continue;
    count++;
    out.template(names[i]);
    if (range.kind === 'integer' || !range.isPrimitive) out.digits(value as number);
    else out.string(primitiveText(range.kind, value));
  }
  out.recount(place, count);
  out.count(0);
}

/** The Sofa numbers of the views that index each structure which is not bound to one view, by its id. */
function viewsOfUnbound(graph: Graph): Map<number | undefined, number[]> {
  const views = new Map<number | undefined, number[]>();
  for (const { bags, name, sofaNum } of graph.store.views) {
    for (const bag of bags.filter(({ type }) => !type.hasSofa))
      for (const address of bag.addresses()) appendTo(views, graph.idOf(address), sofaNum);
    for (const id of graph.aside?.members.get(name) ?? []) appendTo(views, id, sofaNum);
  }
  return views;
}

/** Writes the element KEYS, which is an XCAS under another name. */
export function writeKeys(out: XTalkOutput, store: Store): void {
  const graph = new Graph(store, false);
  const { sofas, runs, others } = graph;
  const aside = graph.aside?.structures ?? [];
  const views = viewsOfUnbound(graph);
  const count = [sofas, ...runs, others, aside].reduce((sum, { length }) => sum + length, 0);
  out.element('KEYS', count, [['version', '2']]);
  for (const sofa of sofas) writeStructure(out, graph, sofa, '0');
  for (const run of runs) {
    const view = String(store.viewOf(run[0]).sofaNum);
    for (let i = 0; i < run.length; i++) writeStructure(out, graph, run[i], view);
  }
  for (const address of others) writeStructure(out, graph, address, views.get(graph.idOf(address))?.join(' '));
  for (const record of aside) writeRecord(out, record, views.get(record.id)?.join(' '));
}
