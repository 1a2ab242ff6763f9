import { Annotation, type Cas, CasArray, CasList, type Feature, type Type } from '../../cas/index.ts';
import type { Context } from '../../engine/index.ts';
import { csvHead, csvRow } from '../../io/index.ts';
import { textList } from '../parameters.ts';
import { FIELD, sourceUri } from '../source-information.ts';
import { annotationsOf, chosenTypes } from './chosen-types.ts';
import { shortestFloat } from './floats.ts';
import { JoiningWriter, type Layout } from './joining-writer.ts';

type Value = string | number | boolean | null | Value[];

const COLUMNS = ['document', 'view', 'type', 'begin', 'end', 'text'] as const;

/** The features whose values can be spelled out: primitives, annotations, and arrays and lists. */
const featuresOf = ({ features }: Type) =>
  features.filter(
    ({ domain, range }) =>
      domain.isAnnotation && domain.supertype?.isAnnotation && (range.kind !== 'structure' || range.isAnnotation),
  );

function single(value: unknown, isFloat: boolean): Value {
  if (value instanceof Annotation) return value.coveredText;
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  // JSON has no numbers for these, and its readers round long ones.
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value !== 'number') return null;
  return !Number.isFinite(value) ? String(value) : isFloat ? shortestFloat(value) : value;
}

function plainValue(annotation: Annotation, { name, range }: Feature): Value {
  const value: unknown = annotation.get(name);
  const isFloat = range.name.startsWith('uima.cas.Float');
  const isMany = value instanceof CasArray || value instanceof CasList;
  return isMany ? [...value].map((element) => single(element, isFloat)) : single(value, isFloat);
}

function nameOf(cas: Cas): string {
  const { name = sourceUri(cas) ?? '', part = undefined } = cas.origin ?? {};
  return part === undefined ? name : `${name}#${part}`;
}

function fieldsOf(cas: Cas, names: string[]): Map<string, Value[]> {
  const type = cas.typeSystem.find(FIELD);
  const fields = type && names.length > 0 ? cas.views().flatMap((view) => view.select(type)) : [];
  const valuesOf = (name: string) =>
    fields
      .filter((field) => String(field.get('name')).toLowerCase() === name.toLowerCase())
      .map((field) => String(field.get('value')));
  return new Map(names.map((name) => [name, valuesOf(name)]));
}

/** One for each chosen annotation, in all views. */
function recordsOf(cas: Cas, types: Set<Type>) {
  const document = nameOf(cas);
  return cas.views().flatMap((view) =>
    annotationsOf(view, types).map((annotation) => {
      const { type, begin, end, coveredText: text } = annotation;
      const features = new Map(featuresOf(type).map((feature) => [feature.name, plainValue(annotation, feature)]));
      return { document, view: view.viewName, type: type.name, begin, end, text, features };
    }),
  );
}

const fieldNames = (context: Context) => textList(context, 'Fields').flatMap((name) => name.trim() || []);

const cellOf = (value: Value = null) => [value].flat().join('; ');

export class CsvWriter extends JoiningWriter {
  protected layout(context: Context): Layout {
    const [types, fields] = [chosenTypes(context), fieldNames(context)];
    const features = [...new Set([...types].flatMap(featuresOf).map(({ name }) => name))].sort();
    const headings = features.map((name) => (COLUMNS.some((column) => column === name) ? `feature.${name}` : name));
    return {
      head: csvHead([...COLUMNS, ...headings, ...fields.map((name) => `field.${name}`)]),
      entryOf(cas) {
        const values = fieldsOf(cas, fields);
        const fieldCells = fields.map((name) => cellOf(values.get(name)));
        const rows = recordsOf(cas, types).map((record) => [
          ...COLUMNS.map((column) => record[column]),
          ...features.map((name) => cellOf(record.features.get(name))),
          ...fieldCells,
        ]);
        return rows.map(csvRow).join('');
      },
    };
  }
}

export class JsonLinesWriter extends JoiningWriter {
  protected layout(context: Context): Layout {
    const [types, names] = [chosenTypes(context), fieldNames(context)];
    return {
      head: '',
      entryOf(cas) {
        const fields = names.length > 0 ? Object.fromEntries(fieldsOf(cas, names)) : undefined;
        return recordsOf(cas, types)
          .map((record) => `${JSON.stringify({ ...record, features: Object.fromEntries(record.features), fields })}\n`)
          .join('');
      },
    };
  }
}
