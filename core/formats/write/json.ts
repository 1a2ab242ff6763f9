import { BUILT_IN_TYPES, DOCUMENT_ANNOTATION, SOFA_ARRAY } from '../../cas/built-in-types.ts';
import type { FeatureDeclaration, TypeDeclaration } from '../../cas/declarations.ts';
import type { Store } from '../../cas/store.ts';
import type { TypeSystem } from '../../cas/type-system.ts';
import { asBuffer } from '../../io/decode.ts';
import type { CasRecord, Field } from '../records.ts';
import { Graph } from './graph.ts';
import type { Output } from './output.ts';
import { recordAt } from './records.ts';

const quote = JSON.stringify;
/** How much is made into one string. It is a multiple of 3, so that pieces of Base64 can be joined. */
const PIECE = 3 << 13;
const LITERAL = /^(true|false|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/;

function featureJson({ name, range, description, elementType, multipleReferencesAllowed }: FeatureDeclaration) {
  const isCollection = BUILT_IN_TYPES.get(range)?.elementType !== undefined;
  return {
    '%NAME': name,
    '%DESCRIPTION': description || undefined,
    '%RANGE': range,
    '%ELEMENT_TYPE': range.startsWith('uima.cas.FS') ? elementType : undefined,
    // JSON has no use for it, but XMI that is made from the JSON does.
    '%MULTIPLE_REFERENCES_ALLOWED': isCollection ? multipleReferencesAllowed === true : undefined,
  };
}

function typeJson({ name, supertype, description, allowedValues, features = [] }: TypeDeclaration): string {
  return quote({
    '%NAME': name,
    '%SUPER_TYPE': supertype,
    '%DESCRIPTION': description || undefined,
    '%ALLOWED_VALUES': allowedValues?.map(({ value }) => value),
    ...Object.fromEntries(features.map((feature) => [feature.name, featureJson(feature)])),
  });
}

const typeSections = new WeakMap<TypeSystem, string>();

function typeSection(typeSystem: TypeSystem): string {
  const section =
    typeSections.get(typeSystem) ??
    typeSystem.definition.types
      .filter(({ name, features = [] }) => name !== DOCUMENT_ANNOTATION || features.length > 1)
      .map((type) => `\n${quote(type.name)}:${typeJson(type)}`)
      .join(',');
  typeSections.set(typeSystem, section);
  return section;
}

class JsonWriter {
  readonly #out: Output;
  readonly #graph: Graph;
  #pending = '';
  #separator = '\n';

  constructor(store: Store, out: Output) {
    this.#out = out;
    this.#graph = new Graph(store, false);
  }

  write(): void {
    const graph = this.#graph;
    const { store, sofas, runs, others, aside } = graph;
    this.#put(`{"%TYPES":{${typeSection(store.typeSystem)}\n},"%FEATURE_STRUCTURES":[`);
    // UIMA's reader needs a Sofa's array before the Sofa, and the Sofa before its annotations.
    const first = new Set(sofas.map((sofa) => store.cells[sofa + SOFA_ARRAY]).filter((array) => array !== 0));
    for (const address of first) this.#record(recordAt(graph, address));
    for (const addresses of [sofas, ...runs, others])
      for (const address of addresses) if (!first.has(address)) this.#record(recordAt(graph, address));
    for (const record of aside?.structures ?? []) this.#record(record);
    this.#put('\n],"%VIEWS":{');
    for (const [index, view] of store.views.entries()) {
      const members = graph.memberIds(view);
      // A Sofa is enough to make its view, and dkpro-cassis fails on any entry but the initial view's.
      if (index > 0 && members.length === 0) continue;
      const sofa = view.sofa === 0 ? '' : `"%SOFA":${graph.idOf(view.sofa)},`;
      this.#put(`${index > 0 ? ',' : ''}\n${quote(view.name)}:{${sofa}"%MEMBERS":`);
      this.#array(members, (id) => this.#put(String(id)));
      this.#put('}');
    }
    this.#out.write(`${this.#pending}\n}}\n`);
  }

  #record({ type, id, fields }: CasRecord): void {
    this.#put(`${this.#separator}{${id === undefined ? '' : `"%ID":${id},`}"%TYPE":${quote(type)}`);
    this.#separator = ',\n';
    for (const field of fields) this.#field(type, field);
    this.#put('}');
  }

  #field(type: string, field: Field): void {
    if ('items' in field) {
      this.#put(',"%ELEMENTS":');
      if (field.bytes) this.#base64(asBuffer(field.bytes));
      else this.#array(field.items, (item) => this.#value(item, type === 'uima.cas.StringArray'));
      return;
    }
    const { name, form, text } = field;
    const isPlain = form === 'string' || LITERAL.test(text);
    const marker = form === 'reference' ? '@' : form === 'offset' ? '^' : isPlain ? '' : '#';
    this.#put(`,${quote(marker + name)}:`);
    this.#value(text, form === 'string');
  }

  #array<Item>(items: Iterable<Item>, write: (item: Item) => void): void {
    let before = '[';
    for (const item of items) {
      this.#put(before);
      before = ',';
      write(item);
    }
    this.#put(before === '[' ? '[]' : ']');
  }

  /** NaN and the infinities have no literal, and are written as strings. */
  #value(text: string | null, isString: boolean): void {
    if (text !== null && !isString && LITERAL.test(text)) this.#put(text);
    else if (text === null || text.length <= PIECE) this.#put(quote(text));
    else this.#longString(text);
  }

  #longString(text: string): void {
    this.#put('"');
    for (let from = 0, to = 0; from < text.length; from = to) {
      to = from + PIECE + Number((text.codePointAt(from + PIECE - 1) ?? 0) > 0xffff);
      this.#put(quote(text.slice(from, to)).slice(1, -1));
    }
    this.#put('"');
  }

  #base64(bytes: Buffer): void {
    this.#put('"');
    for (let at = 0; at < bytes.length; at += PIECE) this.#put(bytes.toString('base64', at, at + PIECE));
    this.#put('"');
  }

  #put(text: string): void {
    this.#pending += text;
    if (this.#pending.length < PIECE) return;
    this.#out.write(this.#pending);
    this.#pending = '';
  }
}

export function writeJson(store: Store, out: Output): void {
  new JsonWriter(store, out).write();
}
