import { BUILT_IN_TYPES, DOCUMENT_ANNOTATION, SOFA_ARRAY } from '../../cas/built-in-types.ts';
import type { FeatureDeclaration, TypeDeclaration } from '../../cas/declarations.ts';
import type { Store } from '../../cas/store.ts';
import type { TypeSystem } from '../../cas/type-system.ts';
import type { CasRecord, Field } from '../records.ts';
import { Graph } from './graph.ts';
import type { Output } from './output.ts';
import { recordsOf } from './records.ts';

const quote = JSON.stringify;
const LITERAL = /^(true|false|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/;

/** NaN and the infinities have no literal. */
const literal = (text: string | null) => (text !== null && LITERAL.test(text) ? text : quote(text));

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

function fieldJson(type: string, field: Field): string {
  if ('items' in field) {
    if (type === 'uima.cas.ByteArray')
      return `"%ELEMENTS":"${Buffer.from(field.items.map(Number)).toString('base64')}"`;
    return `"%ELEMENTS":${type === 'uima.cas.StringArray' ? quote(field.items) : `[${field.items.map(literal)}]`}`;
  }
  const { name, form, text } = field;
  if (form === 'string') return `${quote(name)}:${quote(text)}`;
  const marker = form === 'reference' ? '@' : form === 'offset' ? '^' : LITERAL.test(text) ? '' : '#';
  return `${quote(marker + name)}:${literal(text)}`;
}

function recordJson({ type, id, fields }: CasRecord): string {
  const head = `${id === undefined ? '' : `"%ID":${id},`}"%TYPE":${quote(type)}`;
  return `{${[head, ...fields.map((field) => fieldJson(type, field))]}}`;
}

export function writeJson(store: Store, out: Output): void {
  const graph = new Graph(store, false);
  // UIMA's reader needs a Sofa's array before the Sofa.
  const sofaArrays = new Set(graph.sofas.map((sofa) => store.cells[sofa + SOFA_ARRAY]).filter((array) => array !== 0));
  out.write(`{"%TYPES":{${typeSection(store.typeSystem)}\n},"%FEATURE_STRUCTURES":[`);
  let separator = '\n';
  for (const record of recordsOf(graph, sofaArrays)) {
    out.write(separator + recordJson(record));
    separator = ',\n';
  }
  // A Sofa is enough to make its view, and dkpro-cassis fails on any entry but the initial view's.
  const listed = store.views.filter((view, index) => index === 0 || graph.memberIds(view).length > 0);
  const views = listed.map((view) => {
    const sofa = view.sofa === 0 ? '' : `"%SOFA":${graph.idOf(view.sofa)},`;
    return `\n${quote(view.name)}:{${sofa}"%MEMBERS":[${graph.memberIds(view)}]}`;
  });
  out.write(`\n],"%VIEWS":{${views}\n}}\n`);
}
