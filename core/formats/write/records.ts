// XCAS and JSON CAS both write every structure by itself, arrays and lists included.
import { elementKind, LENGTH } from '../../cas/heap.ts';
import type { Feature } from '../../cas/type.ts';
import { primitiveText } from '../primitives.ts';
import type { CasRecord, Field } from '../records.ts';
import type { Graph } from './graph.ts';

function elementsField(graph: Graph, array: number): Field {
  const { store } = graph;
  const kind = elementKind(store.typeAt(array));
  if (kind === 'structure') {
    const items = graph.elementCells(array).map((cell) => (graph.idIn(cell) === 0 ? null : String(graph.idIn(cell))));
    return { name: 'elements', form: 'references', items };
  }
  const items = Array.from({ length: store.cells[array + LENGTH] }, (_, index) => {
    const value = store.readElement(array, index);
    return value === null ? null : primitiveText(kind, value);
  });
  return { name: 'elements', form: 'items', items };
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

/** All that is saved. UIMA's readers need a Sofa before its annotations; `first` goes even before the Sofas. */
export function* recordsOf(graph: Graph, first: ReadonlySet<number> = new Set()): Iterable<CasRecord> {
  for (const address of first) yield recordAt(graph, address);
  for (const addresses of [graph.sofas, ...graph.runs, graph.others])
    for (const address of addresses) if (!first.has(address)) yield recordAt(graph, address);
  yield* graph.aside?.structures ?? [];
}
