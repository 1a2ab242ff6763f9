import { onTestFinished } from 'vitest';
import { folderWith } from '../../../testing/files.ts';
import { createCas, TypeSystem } from '../../cas/index.ts';
import { IndexWriter, openIndex } from '../index.ts';

const feature = (name, range = 'String') => ({ name, range: range.includes('.') ? range : `uima.cas.${range}` });

export const typeSystem = new TypeSystem({
  types: [
    { name: 'text.Token' },
    { name: 'text.Word', features: [feature('lemma'), feature('pos'), feature('stem', 'text.Stem')] },
    { name: 'text.Stem', supertype: 'uima.cas.TOP', features: [feature('value')] },
    { name: 'text.Sentence' },
    { name: 'acme.Entity', features: [feature('kind'), feature('score', 'Float'), feature('aliases', 'StringArray')] },
    { name: 'acme.Person', supertype: 'acme.Entity' },
    { name: 'acme.Room', features: [feature('building'), feature('serial', 'Long'), feature('free', 'Boolean')] },
  ],
});

/** A CAS from text in which `[Type feature=value|covered text]` marks an annotation. `_` in a value is a space. */
export function casFrom(marked, tokens = /[\p{L}\p{N}\p{M}]+|\S/gu) {
  const open = [];
  const annotations = [];
  let text = '';
  for (const [piece, head] of marked.matchAll(/\[([^|]*)\||\]|[^[\]]+/g)) {
    if (head) open.push({ head, begin: text.length });
    else if (piece === ']') annotations.push({ ...open.pop(), end: text.length });
    else text += piece;
  }
  const cas = createCas(typeSystem);
  cas.documentText = text;
  for (const { 0: token, index } of tokens ? text.matchAll(tokens) : [])
    cas.annotate('Token', index, index + token.length);
  for (const { head, begin, end } of annotations) {
    const [type, ...pairs] = head.split(' ');
    const annotation = cas.annotate(type, begin, end);
    for (const [name, value] of pairs.map((pair) => pair.split(/=(.*)/))) {
      const convert = { float: Number, long: BigInt, boolean: JSON.parse }[annotation.type.feature(name).range.kind];
      annotation.set(name, convert ? convert(value) : value.replaceAll('_', ' '));
    }
  }
  return cas;
}

/** `documents` maps names to CASes or to marked text. `items` are those of a specification. */
export function write(directory, documents, { items, ...options } = {}) {
  const specification = items && { kind: 'indexBuildSpecification', items };
  const writer = new IndexWriter(directory, { specification, ...options });
  try {
    for (const [name, cas] of Object.entries(documents))
      writer.add(typeof cas === 'string' ? casFrom(cas) : cas, { name });
    writer.commit();
  } finally {
    writer.close();
  }
  return directory;
}

export function open(directory) {
  const index = openIndex(directory);
  onTestFinished(() => index.close());
  return index;
}

export const indexOf = (documents, options) => open(write(folderWith(), documents, options));

export async function namesFound(index, query, options) {
  return (await index.search(query, { limit: 1000, ...options })).hits.map(({ document }) => document).sort();
}

export async function textsFound(index, query, options) {
  return (await index.concordance(query, options)).lines.map(({ text }) => text);
}
