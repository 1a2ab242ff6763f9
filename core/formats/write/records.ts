// XCAS and JSON CAS both write every structure by itself, arrays and lists included.
import { ELEMENTS, elementKind, LENGTH } from '../../cas/heap.ts';
import type { Feature } from '../../cas/type.ts';
import { primitiveText } from '../primitives.ts';
import { bytesField, type CasRecord, type Field, itemsBy } from '../records.ts';
import type { Graph } from './graph.ts';

function elementsField(graph: Graph, array: number): Field {
  const { store } = graph;
  const kind = elementKind(store.typeAt(array));
  if (kind === 'byte') return bytesField(store.bytesOf(array));
  const items = itemsBy(store.cells[array + LENGTH], (index) => {
    const value = kind === 'structure' ? graph.idIn(array + ELEMENTS + index) || null : store.readElement(array, index);
    return value === null ? null : primitiveText(kind, value);
  });
  return { name: 'elements', form: kind === 'structure' ? 'references' : 'items', items };
}

function featureField(graph: Graph, address: number, { name, range, offset }: Feature): Field | undefined {
  const { kind, isPrimitive } = range;
  if (!isPrimitive) {
    const id = graph.idIn(address + offset);
    return id === 0 ? undefined : { name, form: 'reference', text: String(id) };
  }
  const value = graph.store.read(kind, address + offset);
  const form = kind === 'string' || kind === 'boolean' ? kind : 'number';
  return value === null ? undefined : { name, form, text: primitiveText(kind, value) };
}

export function recordAt(graph: Graph, address: number): CasRecord {
  const type = graph.store.typeAt(address);
  const fields = type.kind === 'array' ? [elementsField(graph, address)] : [];
  for (const feature of type.features) {
    const field = featureField(graph, address, feature);
    if (field) fields.push(field);
  }
  return {
    type: type.name,
    id: graph.idOf(address),
    fields: fields.concat(graph.aside?.fields.get(address) ?? []),
    at: 0,
  };
}
