import type { Store } from '../../cas/store.ts';
import { SpanlightError } from '../../errors.ts';
import { MOST_CHILDREN } from '../read/limits.ts';
import type { CasRecord, Items } from '../records.ts';
import { Graph } from './graph.ts';
import { recordAt } from './records.ts';
import type { XmlOutput } from './xml-output.ts';

function writeItems(out: XmlOutput, items: Items): void {
  if (items.length > MOST_CHILDREN) {
    const message = 'an array has more than 10,000,000 elements, so its XCAS could not be read again.';
    throw new SpanlightError('limit-exceeded', message, { hint: 'Save it as JSON, or numbers and bytes also as XMI.' });
  }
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
  const views = graph.viewsOfUnbound();
  out.write('<CAS version="2">\n');
  // UIMA's reader needs a Sofa before its annotations.
  for (const sofa of graph.sofas) writeRecord(out, recordAt(graph, sofa), [0]);
  for (const run of graph.runs) {
    const view = [store.viewOf(run[0]).sofaNum];
    for (const address of run) writeRecord(out, recordAt(graph, address), view);
  }
  for (const address of graph.others) writeRecord(out, recordAt(graph, address), views.get(graph.idOf(address)));
  for (const record of graph.aside?.structures ?? []) writeRecord(out, record, views.get(record.id));
  out.write('</CAS>\n');
}
