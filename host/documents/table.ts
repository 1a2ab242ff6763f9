import { ownFeatures } from '../../core/compare/structures.ts';
import type { TablePage, TableQuery } from '../contract/documents.ts';
import { briefFeatures, briefValue, coveredText, shorten } from './details.ts';
import type { HeldDocument } from './held.ts';

const LONGEST_CELL = 200;
const SPAN_COLUMNS = ['$begin', '$end', '$text'];

function columnsOf(held: HeldDocument, { view, types }: TableQuery): string[] {
  const [first] = types.length === 1 ? held.ids(view, types[0]) : [];
  if (!first) return ['$type', ...SPAN_COLUMNS, '$features'];
  const type = held.typeOf(first);
  return ['$type', ...(type.isAnnotation ? SPAN_COLUMNS : []), ...ownFeatures(type).map(({ name }) => name)];
}

function cellOf(held: HeldDocument, id: number, column: string): string {
  const type = held.typeOf(id);
  if (column === '$type') return type.shortName;
  if (column === '$features') return briefFeatures(held, id);
  if (!SPAN_COLUMNS.includes(column)) {
    const feature = type.findFeature(column);
    return feature ? briefValue(held, id, feature) : '';
  }
  if (!type.isAnnotation) return '';
  return column === '$text' ? coveredText(held, id) : String(column === '$begin' ? held.begin(id) : held.end(id));
}

function inDocumentOrder(held: HeldDocument, { view, types }: TableQuery): number[] {
  const layers = types.map((type) => Array.from(held.ids(view, type))).filter((ids) => ids.length > 0);
  const of = (annotations: boolean) =>
    ([] as number[]).concat(...layers.filter(([first]) => held.typeOf(first).isAnnotation === annotations));
  return of(true).sort(held.order).concat(of(false));
}

/** A column that holds only numbers is sorted by their size. */
function sorted(held: HeldDocument, ids: number[], { column, descending }: NonNullable<TableQuery['sort']>): number[] {
  const cells = ids.map((id) => cellOf(held, id, column).slice(0, LONGEST_CELL).toLowerCase());
  const keys: (string | number)[] = cells.some((cell) => Number.isNaN(Number(cell))) ? cells : cells.map(Number);
  const sign = descending ? -1 : 1;
  const positions = ids.map((_, i) => i).sort((a, b) => (keys[a] < keys[b] ? -sign : keys[a] > keys[b] ? sign : 0));
  return positions.map((i) => ids[i]);
}

function select(held: HeldDocument, query: TableQuery): number[] {
  const wanted = query.filter.trim().toLowerCase();
  const searched = columnsOf(held, query).filter((column) => column !== '$begin' && column !== '$end');
  let ids = inDocumentOrder(held, query);
  if (query.onlyDifferences) ids = ids.filter((id) => held.status(id) !== 'same');
  if (wanted)
    ids = ids.filter((id) => searched.some((column) => cellOf(held, id, column).toLowerCase().includes(wanted)));
  return query.sort ? sorted(held, ids, query.sort) : ids;
}

const latest = new WeakMap<HeldDocument, { key: string; ids: Int32Array }>();

/** The rows of the latest query are kept, since its pages are asked for one by one. */
export function tableRows(held: HeldDocument, query: TableQuery): Int32Array {
  const key = JSON.stringify([query.view, query.types, query.filter, query.onlyDifferences, query.sort]);
  let rows = latest.get(held);
  if (rows?.key !== key) rows = { key, ids: Int32Array.from(select(held, query)) };
  latest.set(held, rows);
  return rows.ids;
}

export function tablePage(held: HeldDocument, query: TableQuery, offset: number, count: number): TablePage {
  const ids = tableRows(held, query);
  const columns = columnsOf(held, query);
  const rows = Array.from(ids.subarray(offset, offset + count), (id) => ({
    id,
    type: held.typeOf(id).name,
    status: held.status(id),
    cells: columns.map((column) => shorten(cellOf(held, id, column), LONGEST_CELL)),
  }));
  return { columns, total: ids.length, offset, rows };
}
