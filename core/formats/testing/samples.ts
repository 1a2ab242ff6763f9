import { CasArray, CasList, createCas, FeatureStructure, TypeSystem } from '../../cas/index.ts';
import { parseCas, serializeCas } from '../index.ts';

export const FORMATS = ['xmi', 'xcas', 'json'];

const feature = (name, range, more = {}) => ({
  name,
  range: range.includes('.') ? range : `uima.cas.${range}`,
  ...more,
});

export const TYPES = new TypeSystem({
  types: [
    {
      name: 'acme.Word',
      features: [
        feature('label', 'String'),
        feature('count', 'Integer'),
        feature('big', 'Long'),
        feature('score', 'Float'),
        feature('ratio', 'Double'),
        feature('flag', 'Boolean'),
        feature('size', 'acme.Size'),
        feature('next', 'acme.Word'),
        feature('parts', 'FSArray'),
        feature('chain', 'FSList'),
        feature('names', 'StringArray'),
        feature('numbers', 'IntegerArray'),
        feature('bytes', 'ByteArray'),
        feature('shared', 'IntegerArray', { multipleReferencesAllowed: true }),
      ],
    },
    { name: 'acme.Size', allowedValues: [{ value: 'small' }, { value: 'large' }] },
    { name: 'acme.Token' },
    { name: 'Bare' },
  ],
});

export const SOFA =
  '<cas:Sofa xmi:id="1" sofaNum="1" sofaID="_InitialView" mimeType="text" sofaString="one two three"/>';

/** An XMI file with `body` from its second line on. */
export function xmi(body) {
  const namespaces =
    'xmlns:xmi="http://www.omg.org/XMI" xmlns:cas="http:///uima/cas.ecore" xmlns:a="http:///acme.ecore"';
  return Buffer.from(`<?xml version="1.0" encoding="UTF-8"?><xmi:XMI ${namespaces}>\n${body}\n</xmi:XMI>`);
}

export function casWith(text, types = TYPES) {
  const cas = createCas(types);
  cas.documentText = text;
  return cas;
}

export function roundTrip(cas, format, options = {}) {
  return parseCas(serializeCas(cas, { format, ...options }), { typeSystem: cas.typeSystem });
}

export function failure(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

/** All that a CAS holds, through the public API. Structures are numbered as they are met, and collections spelled out. */
export function contentOf(cas) {
  const numbers = new Map();
  const show = (value) => {
    if (value instanceof CasArray || value instanceof CasList) return [value.type.name, ...Array.from(value, show)];
    if (!(value instanceof FeatureStructure)) return value;
    if (!numbers.has(value)) numbers.set(value, numbers.size);
    return { number: numbers.get(value) };
  };
  const byType = (a, b) => a.type.name.localeCompare(b.type.name);
  const views = cas.views().map((view) => ({
    name: view.viewName,
    members: [...new Set(view.select('uima.cas.TOP').map(({ type }) => type))]
      .flatMap((type) => view.select(type).filter((member) => member.type === type))
      .sort(byType)
      .map(show),
    data: view.sofaData,
  }));
  const structures = [];
  for (const structure of numbers.keys()) {
    const values = structure.type.features.map(({ name }) => [name, show(structure.get(name))]);
    structures.push([structure.type.name, Object.fromEntries(values)]);
  }
  return { views, structures };
}
