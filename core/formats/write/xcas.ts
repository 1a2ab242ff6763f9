import type { Store } from '../../cas/store.ts';
import { appendTo } from '../aside.ts';
import { type CasRecord, SOFA_TYPE } from '../records.ts';
import { Graph } from './graph.ts';
import { recordsOf } from './records.ts';
import type { XmlOutput } from './xml-output.ts';

function writeItems(out: XmlOutput, items: (string | null)[]): void {
  for (const item of items) {
    out.write(item === null ? '<i/>' : '<i>');
    if (item === null) continue;
    out.text(item);
    out.write('</i>');
  }
}

function writeRecord(out: XmlOutput, { type, id = -1, fields }: CasRecord, views: number[] | undefined): void {
  out.write(`<${type}${views ? ` _indexed="${views.join(' ')}"` : ''}${id < 0 ? '' : ` _id="${id}"`}`);
  for (const field of fields) {
    if ('items' in field) out.write(` size="${field.items.length}"`);
    else if (field.form === 'content') out.attribute('_content', field.name);
    else out.attribute(field.form === 'reference' ? `_ref_${field.name}` : field.name, field.text);
  }
  const content = fields.find((field) => 'items' in field || field.form === 'content');
  out.write(content ? '>' : '/>\n');
  if (!content) return;
  if ('items' in content) writeItems(out, content.items);
  else out.text(content.text);
  out.write(`</${type}>\n`);
}

export function writeXcas(store: Store, out: XmlOutput): void {
  const graph = new Graph(store, false);
  const viewsById = new Map<number | undefined, number[]>();
  for (const view of store.views) for (const id of graph.memberIds(view)) appendTo(viewsById, id, view.sofaNum);
  out.write('<CAS version="2">\n');
  for (const record of recordsOf(graph))
    writeRecord(out, record, record.type === SOFA_TYPE ? [0] : viewsById.get(record.id));
  out.write('</CAS>\n');
}
