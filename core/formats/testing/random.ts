import fc from 'fast-check';
import { createCas, TypeSystem } from '../../cas/index.ts';

const PRIMITIVES = ['Boolean', 'Byte', 'Short', 'Integer', 'Long', 'Float', 'Double', 'String'];
const COLLECTIONS = [
  ...[...PRIMITIVES, 'FS'].map((name) => `${name}Array`),
  ...['FS', 'Float', 'Integer', 'String'].map((name) => `${name}List`),
];
const PACKAGES = ['', 'acme.', 'other.acme.', 'org.cas.', 'a.xmi.', 'xmlish.', 'größe.'];
const FEATURES = ['value', 'size', 'elements', 'href', 'members', 'id', 'größe'];
const AWKWARD = [...'ab <>&"\'\n\r\t\x01\x1f\x7f\x85\xa0é\u2028€\ufeff\ufffd😀', '\r\n', ']]>', '&amp;', '12'];

export const text = fc.array(fc.constantFrom(...AWKWARD), { maxLength: 8 }).map((parts) => parts.join(''));

const VALUES = {
  boolean: fc.boolean(),
  byte: fc.integer({ min: -128, max: 127 }),
  short: fc.integer({ min: -32768, max: 32767 }),
  integer: fc.oneof(fc.integer(), fc.nat(20), fc.nat(1e6)),
  long: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  float: fc.float(),
  double: fc.double(),
  string: fc.option(text),
};

/** Draws a type system and a CAS. `draw` is fast-check's generator. */
function build(draw, values) {
  const upTo = (most) => draw(fc.nat, most);
  const pick = (items) => items[upTo(items.length - 1)];
  const some = (most, make) => Array.from({ length: upTo(most) }, (_, index) => make(index));

  const names = Array.from({ length: 1 + upTo(3) }, (_, index) => `${pick(PACKAGES)}T${index}`);
  const ranges = [...[...PRIMITIVES, ...COLLECTIONS, 'TOP'].map((name) => `uima.cas.${name}`), ...names];
  const featureNames = [...FEATURES];
  const types = names.map((name, index) => ({
    name,
    supertype: pick(['uima.tcas.Annotation', 'uima.cas.AnnotationBase', 'uima.cas.TOP', ...names.slice(0, index)]),
    features: some(5, (number) => ({
      name: featureNames.pop() ?? `f${index}_${number}`,
      range: pick(ranges),
      multipleReferencesAllowed: upTo(2) === 0,
    })),
  }));

  const cas = createCas(new TypeSystem({ types }));
  const views = [cas, ...some(2, (index) => cas.createView(`view ${index} <&>`))];
  for (const view of views) {
    const data = [{ text: draw(() => text) }, { bytes: Uint8Array.from(some(5, () => upTo(255))) }, { uri: 'a:b?c&d' }];
    view.setSofaData({ ...pick([data[0], ...data]), mimeType: 'any/thing' });
  }
  const structures = some(14, () => {
    const view = pick(views);
    const structure = view.create(pick(names));
    for (const holder of structure.type.hasSofa ? [view] : views) if (upTo(3) > 0) holder.add(structure);
    return structure;
  });
  const anyValue = (range) => {
    if (range.isPrimitive) return draw(() => values[range.kind]);
    if (range.elementType) return upTo(4) === 0 ? null : some(3, () => anyValue(range.elementType));
    return pick([null, ...structures.filter(({ type }) => range.subsumes(type))]);
  };
  for (const structure of structures) {
    for (const { name, range } of structure.type.features) {
      if (name !== 'sofa') structure.set(name, name === 'begin' || name === 'end' ? upTo(9) : anyValue(range));
    }
  }
  return cas;
}

/** The same random CASes on every run. `values` replaces the source of some primitive kind. */
export function randomCases(count, values = {}) {
  const cases = [];
  const collect = (draw) => {
    cases.push(build(draw, { ...VALUES, ...values }));
  };
  fc.assert(fc.property(fc.gen(), collect), { seed: 1, numRuns: count, endOnFailure: true });
  return cases;
}
