import { NO_NAMESPACE, typeNameOf, XMI_NAMESPACE } from '../namespaces.ts';
import { type CasRecord, type Field, itemsOf, type RecordSink, type SourceText, textOf } from '../records.ts';
import { limitAttributes } from './limits.ts';
import { valueText, type XmlElement, XmlStream } from './xml.ts';

export const VIEW = 'uima.cas.View';

const MOST_REMEMBERED = 10_000;
const DELTA = ['added_members', 'deleted_members', 'reindexed_members'];

/** The attribute that gives a name its namespace. */
const declarationFor = (name: string) => (name.includes(':') ? `xmlns:${name.slice(0, name.indexOf(':'))}` : 'xmlns');

function namespaceOfName(name: string, element: XmlElement, root: XmlElement): string {
  const colon = name.indexOf(':');
  const declaration = declarationFor(name);
  const declared = element.attributes[declaration] ?? root.attributes[declaration];
  if (declared) return declared;
  if (colon < 0) return NO_NAMESPACE;
  return declaration === 'xmlns:xmi' ? XMI_NAMESPACE : `http:///${name.slice(0, colon)}.ecore`;
}

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** Values that are child elements: texts, or references in the form `<feature href="#7"/>`. */
function childFields(source: SourceText, element: XmlElement): Iterable<Field> {
  const fields = new Map<string, Field & { items: (string | null)[] }>();
  for (const child of element.children) {
    if (child.name.startsWith('xmi:')) continue;
    const { href, 'xmi:idref': idref, 'xsi:nil': nil } = child.attributes;
    if (href !== undefined && !href.startsWith('#'))
      throw source.error(child.at, 'external-reference', 'a reference into another file cannot be followed.');
    const reference = href?.slice(1) ?? idref;
    const field = fields.get(child.name) ?? { name: child.name, form: reference ? 'references' : 'items', items: [] };
    field.items.push(reference ?? (nil === 'true' ? null : valueText(source, child)));
    limitAttributes(fields.set(child.name, field).size, source, element.at);
  }
  return fields.values();
}

function toRecord(source: SourceText, type: string, element: XmlElement, root: XmlElement): CasRecord {
  const record: CasRecord = { type, id: undefined, fields: [], at: element.at };
  for (const name in element.attributes) {
    const text = element.attributes[name];
    if (!name.includes(':')) {
      if (name !== 'xmlns') record.fields.push({ name, form: 'untyped', text });
    } else if (name === 'xmi:id' || (name.endsWith(':id') && namespaceOfName(name, element, root) === XMI_NAMESPACE)) {
      record.id = source.id(text, element.at);
    }
  }
  if (element.children.length > 0) for (const field of childFields(source, element)) record.fields.push(field);
  return record;
}

function readView(source: SourceText, record: CasRecord, sink: RecordSink): void {
  const { fields, at } = record;
  if (fields.some(({ name }) => DELTA.includes(name)))
    throw source.error(at, 'delta-cas', 'this is a delta CAS: it holds only the changes to another CAS.');
  const sofaText = textOf(record, 'sofa');
  const sofa = sofaText ? source.id(sofaText, at) : undefined;
  const lists = fields.filter(({ name }) => name === 'members').map(itemsOf);
  for (const items of lists.length > 0 ? lists : [[]]) sink.view({ sofa, members: source.ids(items, at), at });
}

/** The name of the type that an element stands for. XMI's own elements, such as its documentation, stand for none. */
export function typeOfElement(element: XmlElement, root: XmlElement): string | undefined {
  const namespace = namespaceOfName(element.name, element, root);
  if (namespace === XMI_NAMESPACE || element.name.startsWith('xmi:')) return undefined;
  return typeNameOf(namespace, localName(element.name));
}

/** Gives a function that takes each child of one root. */
export function elementReader(source: SourceText, sink: RecordSink): (element: XmlElement, root: XmlElement) => void {
  const known = new Map<string, { declaration: string; type: string | undefined }>();
  const typeOf = (element: XmlElement, root: XmlElement) => {
    const usual = known.get(element.name);
    const declaration = usual?.declaration ?? declarationFor(element.name);
    const hasOwnNamespace = declaration in element.attributes;
    if (usual && !hasOwnNamespace) return usual.type;
    const type = typeOfElement(element, root);
    if (!hasOwnNamespace && known.size < MOST_REMEMBERED) known.set(element.name, { declaration, type });
    return type;
  };
  return (element, root) => {
    const type = typeOf(element, root);
    if (type === undefined || type === 'uima.cas.NULL') return;
    const record = toRecord(source, type, element, root);
    if (type === VIEW) readView(source, record, sink);
    else sink.structure(record);
  };
}

export function readXmi(source: SourceText, sink: RecordSink): void {
  new XmlStream(source, elementReader(source, sink)).end(source.content);
}
