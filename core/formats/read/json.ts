// JSON CAS 0.4, as Apache UIMA and dkpro-cassis write it.
import type { FeatureDeclaration, TypeDeclaration } from '../../cas/declarations.ts';
import {
  type CasRecord,
  type Field,
  quoted,
  type RecordSink,
  type RecordSource,
  SOFA_TYPE,
  type SourceText,
  textOf,
} from '../records.ts';
import { type Json, JsonNumber, JsonObject, parseJson } from './json-tree.ts';

const PRIMITIVE = /^uima\.cas\.(Boolean|Byte|Short|Integer|Long|Float|Double|String)$/;

const utf8Length = (code: number) => (code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4);

/** For each offset encoding but UTF-16, the number of units that a code point takes. */
const OFFSET_UNITS = new Map<string, (code: number) => number>([
  ['UTF-8', utf8Length],
  ['UTF-32', () => 1],
]);

/** For each offset in the other encoding the one in UTF-16, and -1 inside a character. */
function offsetTable(text: string, unitsOf: (code: number) => number): number[] {
  const table = [0];
  let offset = 0;
  for (const character of text) {
    for (let units = unitsOf(character.codePointAt(0) ?? 0); units > 1; units--) table.push(-1);
    offset += character.length;
    table.push(offset);
  }
  return table;
}

/** `X[]` is the array of X. */
function arrayType(name: string): { range: string; elementType?: string } {
  if (!name.endsWith('[]')) return { range: name };
  const element = name.slice(0, -2);
  if (PRIMITIVE.test(element)) return { range: `${element}Array` };
  return { range: 'uima.cas.FSArray', elementType: element === 'uima.cas.TOP' ? undefined : element };
}

class JsonReader {
  readonly #source: SourceText;
  readonly #root: JsonObject;

  constructor(source: SourceText) {
    this.#source = source;
    const root = parseJson(source);
    if (!(root instanceof JsonObject) || !['%TYPES', '%FEATURE_STRUCTURES', '%VIEWS'].some((key) => root.has(key))) {
      const old = root instanceof JsonObject && (root.has('_views') || root.has('_context'));
      const hint = old
        ? "The JSON of UIMA's JsonCasSerializer cannot be read back. Use XMI or JSON CAS 0.4."
        : undefined;
      throw source.error(0, 'not-a-cas', 'this JSON is not a CAS: it has no "%FEATURE_STRUCTURES".', hint);
    }
    this.#root = root;
  }

  types(): TypeDeclaration[] | undefined {
    if ((this.#root.get('%TYPES') ?? null) === null) return undefined;
    return this.#objects(this.#root, '%TYPES')
      .map(([name, type]) => this.#type(this.#string(type, '%NAME') ?? name, type))
      .filter(({ name }) => !name.endsWith('[]') && !/^uima\.(cas\.\w+|tcas\.Annotation)$/.test(name));
  }

  read(sink: RecordSink): void {
    const records = this.#objects(this.#root, '%FEATURE_STRUCTURES').map(([key, json]) => this.#record(json, key));
    this.#convertOffsets(records);
    for (const record of records) sink.structure(record);
    for (const [name, view] of this.#objects(this.#root, '%VIEWS')) {
      const members = this.#items(view, '%MEMBERS').map((member) => this.#source.id(member ?? '', view.at));
      sink.view({ name, members, at: view.at });
    }
  }

  #type(name: string, json: JsonObject): TypeDeclaration {
    const features = [...json]
      .filter(([key]) => !key.startsWith('%'))
      .map(([key, feature]) => this.#feature(key, this.#object(feature, key, json)));
    const supertype = this.#string(json, '%SUPER_TYPE') ?? 'uima.cas.TOP';
    const allowedValues = this.#items(json, '%ALLOWED_VALUES').map((value) => ({ value: value ?? '' }));
    const description = this.#string(json, '%DESCRIPTION');
    const place = { file: this.#source.file };
    return { name, supertype, description, features, ...(allowedValues.length > 0 && { allowedValues }), place };
  }

  #feature(name: string, json: JsonObject): FeatureDeclaration {
    const { range, elementType = this.#string(json, '%ELEMENT_TYPE') } = arrayType(this.#required(json, '%RANGE'));
    const shared = json.get('%MULTIPLE_REFERENCES_ALLOWED');
    return {
      name,
      range,
      description: this.#string(json, '%DESCRIPTION'),
      elementType: /^uima\.cas\.FS(Array|List)$/.test(range) ? elementType : undefined,
      multipleReferencesAllowed: typeof shared === 'boolean' ? shared : undefined,
    };
  }

  #record(json: JsonObject, key: string): CasRecord {
    const type = arrayType(this.#required(json, '%TYPE')).range;
    const id = this.#scalar(json.get('%ID') ?? null, '%ID', json) ?? key;
    const fields: Field[] = json.has('%ELEMENTS') ? [this.#elements(type, json)] : [];
    for (const [name, value] of json)
      if (!name.startsWith('%') && value !== null) fields.push(this.#field(name, value, json));
    return { type, id: id === '' ? undefined : this.#source.id(id, json.at), fields, at: json.at };
  }

  #field(key: string, value: Json, owner: JsonObject): Field {
    const text = this.#scalar(value, key, owner) ?? '';
    if (key.startsWith('@')) return { name: key.slice(1), form: 'reference', text };
    if (key.startsWith('^')) return { name: key.slice(1), form: 'offset', text };
    if (key.startsWith('#')) return { name: key.slice(1), form: 'number', text };
    return {
      name: key,
      form: typeof value === 'string' ? 'string' : typeof value === 'boolean' ? 'boolean' : 'number',
      text,
    };
  }

  #elements(type: string, json: JsonObject): Field {
    const elements = json.get('%ELEMENTS');
    if (type !== 'uima.cas.ByteArray' || typeof elements !== 'string')
      return { name: 'elements', form: 'items', items: this.#items(json, '%ELEMENTS') };
    if (/[^\w\s+/=-]/.test(elements)) throw this.#malformed(json, 'the "%ELEMENTS" of a ByteArray must be Base64.');
    return { name: 'elements', form: 'untyped', text: Buffer.from(elements, 'base64').toString('hex') };
  }

  #convertOffsets(records: CasRecord[]): void {
    const header = this.#object(this.#root.get('%HEADER') ?? new JsonObject(), '%HEADER', this.#root);
    const encoding = this.#string(header, 'offset-encoding') ?? 'UTF-16';
    if (encoding === 'UTF-16') return;
    const unitsOf = OFFSET_UNITS.get(encoding);
    if (!unitsOf)
      throw this.#malformed(header, `the offset encoding ${quoted(encoding)} is not UTF-8, UTF-16 or UTF-32.`);
    const tables = new Map<string | undefined, number[]>();
    for (const sofa of records) {
      const text = sofa.type === SOFA_TYPE ? textOf(sofa, 'sofaString') : undefined;
      if (text !== undefined) tables.set(String(sofa.id), offsetTable(text, unitsOf));
    }
    for (const record of records) {
      const table = tables.get(textOf(record, 'sofa'));
      if (table) this.#convertRecord(record, table, encoding);
    }
  }

  #convertRecord({ fields, at }: CasRecord, table: number[], encoding: string): void {
    for (const field of fields) {
      if (!('text' in field) || !(field.form === 'offset' || field.name === 'begin' || field.name === 'end')) continue;
      const offset = table[Number(field.text)] ?? -1;
      const message = `the ${encoding} offset ${quoted(field.text)} lies inside a character or outside the text.`;
      if (offset < 0) throw this.#source.error(at, 'wrong-value', message);
      field.text = String(offset);
    }
  }

  /** The objects in an array, or in an object by their keys. */
  #objects(owner: JsonObject, key: string): [string, JsonObject][] {
    const value = owner.get(key) ?? [];
    if (Array.isArray(value)) return value.map((item) => ['', this.#object(item, key, owner)]);
    return [...this.#object(value, key, owner)].map(([name, item]) => [name, this.#object(item, name, owner)]);
  }

  #object(value: Json, key: string, owner: JsonObject): JsonObject {
    if (value instanceof JsonObject) return value;
    throw this.#malformed(owner, `an object is expected in ${quoted(key)}.`);
  }

  #items(owner: JsonObject, key: string): (string | null)[] {
    const value = owner.get(key) ?? [];
    if (!Array.isArray(value)) throw this.#malformed(owner, `"${key}" must be an array.`);
    return value.map((item) => this.#scalar(item, key, owner));
  }

  #scalar(value: Json, key: string, owner: JsonObject): string | null {
    if (value instanceof JsonNumber) return value.text;
    if (typeof value !== 'object') return String(value);
    if (value === null) return null;
    throw this.#malformed(owner, `a number, a string or a boolean is expected in ${quoted(key)}.`);
  }

  #string(owner: JsonObject, key: string): string | undefined {
    const value = owner.get(key) ?? undefined;
    if (value === undefined || typeof value === 'string') return value;
    throw this.#malformed(owner, `"${key}" must be a string.`);
  }

  #required(owner: JsonObject, key: string): string {
    const value = this.#string(owner, key);
    if (value === undefined) throw this.#malformed(owner, `"${key}" is missing.`);
    return value;
  }

  #malformed(owner: JsonObject, message: string): Error {
    return this.#source.error(owner.at, 'malformed-cas', message);
  }
}

export function jsonSource(text: SourceText): RecordSource {
  const reader = new JsonReader(text);
  return { format: 'json', text, types: reader.types(), read: (sink) => reader.read(sink) };
}
