// JSON CAS 0.4, as Apache UIMA and dkpro-cassis write it.
import type { FeatureDeclaration, TypeDeclaration } from '../../cas/declarations.ts';
import {
  bytesField,
  type CasRecord,
  type Field,
  type Items,
  quoted,
  type RecordSink,
  type RecordSource,
  type SourceText,
} from '../records.ts';
import { OFFSET_UNITS, offsetConverter } from './json-offsets.ts';
import { type Json, JsonNumber, JsonObject, parseJson, Unread } from './json-parser.ts';
import { limitDeclarations, limitName, limitTypeSection } from './limits.ts';

const PRIMITIVE = /^uima\.cas\.(Boolean|Byte|Short|Integer|Long|Float|Double|String)$/;
const BUILT_IN = /^uima\.(cas\.\w+|tcas\.Annotation)$/;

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
  #declarations = 0;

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
    const section = this.#root.get('%TYPES') ?? null;
    if (section === null) return undefined;
    if (section instanceof Unread) limitTypeSection(section.end - section.at, this.#source, section.at);
    const types: TypeDeclaration[] = [];
    for (const [key, json] of this.#objects('%TYPES')) {
      const name = this.#string(json, '%NAME') ?? key;
      limitName(name.length, this.#source, json.at);
      if (!name.endsWith('[]') && !BUILT_IN.test(name)) types.push(this.#type(name, json));
    }
    return types;
  }

  read(sink: RecordSink): void {
    const convertOffsets = this.#offsetConverter();
    for (const record of this.#records()) {
      convertOffsets?.(record);
      sink.structure(record);
    }
    for (const [name, view] of this.#objects('%VIEWS'))
      sink.view({ name, members: this.#source.ids(this.#items(view, '%MEMBERS'), view.at), at: view.at });
  }

  *#records(): Generator<CasRecord> {
    for (const [key, json] of this.#objects('%FEATURE_STRUCTURES')) yield this.#record(json, key);
  }

  #type(name: string, json: JsonObject): TypeDeclaration {
    const features = [...json]
      .filter(([key]) => !key.startsWith('%'))
      .map(([key, feature]) => this.#feature(key, this.#object(feature, key, json)));
    const supertype = this.#string(json, '%SUPER_TYPE') ?? 'uima.cas.TOP';
    const values = this.#items(json, '%ALLOWED_VALUES');
    this.#declarations += 1 + features.length + values.length;
    limitDeclarations(this.#declarations, this.#source);
    const allowedValues = Array.from(values, (value) => ({ value: value ?? '' }));
    const description = this.#string(json, '%DESCRIPTION');
    const place = { file: this.#source.file };
    return { name, supertype, description, features, ...(allowedValues.length > 0 && { allowedValues }), place };
  }

  #feature(name: string, json: JsonObject): FeatureDeclaration {
    const { range, elementType = this.#string(json, '%ELEMENT_TYPE') } = arrayType(this.#typeName(json, '%RANGE'));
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
    const type = arrayType(this.#typeName(json, '%TYPE')).range;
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
    return bytesField(Buffer.from(elements, 'base64'));
  }

  #offsetConverter(): ((record: CasRecord) => void) | undefined {
    const header = this.#object(this.#root.get('%HEADER') ?? new JsonObject(), '%HEADER', this.#root);
    const encoding = this.#string(header, 'offset-encoding') ?? 'UTF-16';
    if (encoding === 'UTF-16') return undefined;
    const unitsOf = OFFSET_UNITS.get(encoding);
    if (unitsOf) return offsetConverter(this.#source, this.#records(), encoding, unitsOf);
    throw this.#malformed(header, `the offset encoding ${quoted(encoding)} is not UTF-8, UTF-16 or UTF-32.`);
  }

  /** The objects of a section, which is an array or has them under keys. */
  *#objects(section: string): Generator<[key: string, object: JsonObject]> {
    const root = this.#root;
    const value = root.get(section) ?? null;
    if (value === null) return;
    if (!(value instanceof Unread)) throw this.#malformed(root, `an object is expected in ${quoted(section)}.`);
    for (const [key, item] of value.entries()) yield [key, this.#object(item, key || section, root)];
  }

  #object(value: Json, key: string, owner: JsonObject): JsonObject {
    const read = value instanceof Unread ? value.read() : value;
    if (read instanceof JsonObject) return read;
    throw this.#malformed(owner, `an object is expected in ${quoted(key)}.`);
  }

  #items(owner: JsonObject, key: string): Items {
    const value = owner.get(key) ?? null;
    if (value === null) return [];
    if (!(value instanceof Unread && value.isArray)) throw this.#malformed(owner, `"${key}" must be an array.`);
    return { length: value.length, [Symbol.iterator]: () => this.#scalars(value, key, owner) };
  }

  *#scalars(array: Unread, key: string, owner: JsonObject): Generator<string | null> {
    for (const [, item] of array.entries()) yield this.#scalar(item, key, owner);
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

  /** The name of a type. */
  #typeName(owner: JsonObject, key: string): string {
    const value = this.#string(owner, key);
    if (value === undefined) throw this.#malformed(owner, `"${key}" is missing.`);
    limitName(value.length, this.#source, owner.at);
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
