import { INITIAL_VIEW } from '../../cas/built-in-types.ts';
import {
  type CasRecord,
  type Field,
  type RecordSink,
  SOFA_TYPE,
  type SourceText,
  textOf,
  viewName,
  words,
} from '../records.ts';
import { limitViews, Tally } from './limits.ts';
import { valueText, type XmlElement, XmlStream } from './xml.ts';

const REFERENCE = '_ref_';
const RESERVED = ['_id', '_indexed', '_content'];
const ARRAY = /^uima\.cas\.(Boolean|Byte|Short|Integer|Long|Float|Double|String|FS)Array$/;

/** Ids for what needs one and has none. A file's own ids are never negative. */
const FIRST_SPARE_ID = -2;

function typeName(tag: string): string {
  return tag === 'uima.cas.SofA' ? SOFA_TYPE : tag.replaceAll(':', '_colon_').replaceAll('-', '_dash_');
}

export class XcasReader {
  readonly #source: SourceText;
  readonly #sink: RecordSink;
  /** Views are known by their Sofa's number. */
  readonly #sofas = new Map<number, { id: number; name: string }>();
  readonly #members = new Map<number, { ids: number[]; at: number }>();
  readonly #tally: Tally;
  #spareId = FIRST_SPARE_ID;

  constructor(source: SourceText, sink: RecordSink) {
    this.#source = source;
    this.#sink = sink;
    this.#tally = new Tally(source);
  }

  element(element: XmlElement): void {
    const { at, attributes } = element;
    const record = element.name === 'uima.tcas.Document' ? this.#oldDocument(element) : this.#record(element);
    if (record.type === SOFA_TYPE) {
      const name = viewName(textOf(record, 'sofaID') ?? INITIAL_VIEW);
      this.#sofas.set(this.#source.id(textOf(record, 'sofaNum') ?? '1', at), { id: record.id, name });
      limitViews(this.#sofas.size, this.#source);
    } else {
      this.index(record.id, attributes._indexed ?? 0, at);
    }
    this.#sink.structure(record);
  }

  finish(): void {
    for (const [number, { ids, at }] of this.#members) {
      const name = this.#sofas.get(number)?.name ?? (number === 1 ? INITIAL_VIEW : undefined);
      if (name === undefined) throw this.#source.error(at, 'unknown-id', `there is no Sofa with the number ${number}.`);
      this.#sink.view({ name, members: ids, at });
    }
  }

  /** `views` is the value of `_indexed`: Sofa numbers, of which 0 stands for no view. */
  index(id: number, views: string | number, at: number): void {
    if (typeof views === 'string') {
      for (const view of words(views))
        this.index(id, view === 'true' ? 1 : view === 'false' ? 0 : this.#source.id(view, at), at);
    } else if (views !== 0) {
      this.#tally.values(1);
      const members = this.#members.get(views);
      if (members) members.ids.push(id);
      else limitViews(this.#members.set(views, { ids: [id], at }).size, this.#source);
    }
  }

  /** The id of the Sofa with that number, and 0 if none has come yet. */
  sofaId(number: number): number {
    return this.#sofas.get(number)?.id ?? 0;
  }

  /** Before there were Sofas, the text had an element of its own. */
  #oldDocument(element: XmlElement): Required<CasRecord> {
    const values = { sofaID: INITIAL_VIEW, mimeType: 'text', sofaString: valueText(this.#source, element) };
    const fields = Object.entries(values).map(([name, text]): Field => ({ name, form: 'untyped', text }));
    return { type: SOFA_TYPE, id: this.#spareId--, fields, at: element.at };
  }

  #record(element: XmlElement): Required<CasRecord> {
    const { at, attributes } = element;
    const type = typeName(element.name);
    const id = attributes._id === undefined ? this.#spareId-- : this.#source.id(attributes._id, at);
    return { type, id, fields: ARRAY.test(type) ? [this.#elements(type, element)] : this.#features(element), at };
  }

  #features(element: XmlElement): Field[] {
    const { attributes } = element;
    const fields: Field[] = [];
    for (const name in attributes) {
      const text = attributes[name];
      if (name.startsWith(REFERENCE)) fields.push(this.#reference(name.slice(REFERENCE.length), text));
      else if (name === 'sofa' && /^\d+$/.test(text)) fields.push(this.#numberedSofa(Number(text)));
      else if (!RESERVED.includes(name)) fields.push({ name, form: 'untyped', text });
    }
    const content = valueText(this.#source, element);
    if (content.trim()) fields.push({ name: attributes._content ?? 'value', form: 'content', text: content });
    return fields;
  }

  #reference(name: string, text: string): Field {
    // Old files refer to the Sofa of their <uima.tcas.Document> as 1.
    const document = name === 'sofa' && text === '1' && (this.#sofas.get(1)?.id ?? 0) < 0;
    return document ? this.#numberedSofa(1) : { name, form: 'reference', text: text.startsWith('-') ? '0' : text };
  }

  /** Old files give an annotation's Sofa by its number. */
  #numberedSofa(number: number): Field {
    return { name: 'sofa', form: 'reference', text: String(this.sofaId(number)) };
  }

  #elements(type: string, { attributes, children, at }: XmlElement): Field {
    const items = children.map((child) => {
      if (child.name !== 'i')
        throw this.#source.error(child.at, 'malformed-cas', `an array holds <i>, not <${child.name}>.`);
      const text = valueText(this.#source, child);
      return text === '' && (child.selfClosing || type !== 'uima.cas.StringArray') ? null : text;
    });
    const size = Number(attributes.size ?? items.length);
    // Elements at the end may be left out, but a size alone must not be able to claim gigabytes.
    if (!Number.isInteger(size) || size < items.length || size > items.length + 1000)
      throw this.#source.error(at, 'malformed-cas', `the array has ${items.length} elements, which is not its size.`);
    this.#tally.values(size - items.length);
    while (items.length < size) items.push(null);
    return { name: 'elements', form: 'items', items };
  }
}

export function readXcas(source: SourceText, sink: RecordSink): void {
  const reader = new XcasReader(source, sink);
  new XmlStream(source, (element) => reader.element(element)).end(source.content);
  reader.finish();
}
