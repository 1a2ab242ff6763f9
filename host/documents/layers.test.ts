import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createCas } from '../../core/cas/index.ts';
import { LINK } from '../contract/documents.ts';
import { HeldDocument } from './held.ts';
import { buildLayer } from './layers.ts';
import { casOf } from './testing/samples.ts';

const LENGTH = 60;
const annotations = fc.array(fc.tuple(fc.nat(LENGTH), fc.nat(15), fc.nat(), fc.nat()), { maxLength: 30, size: 'max' });

/** In no order, with references and relations that lead forwards and backwards by any distance. */
function documentOf(drawn) {
  const cas = casOf('x'.repeat(LENGTH + 15));
  const tokens = drawn.map(([begin, length]) => cas.annotate('Token', begin, begin + length));
  for (const [begin, length, a, b] of drawn) {
    const [Governor, Dependent] = [tokens[a % tokens.length], tokens[b % tokens.length]];
    cas.annotate('Pronoun', begin, begin + length, { antecedent: Governor });
    cas.annotate('Visit', begin, begin + length, { guests: [Governor, null, Dependent] });
    cas.annotate('Dependency', Dependent.begin, Dependent.end, { Governor, Dependent, label: `r${a % 3}` });
  }
  return cas;
}

/** All of a layer that bears on the text before an offset, in the order in which it is drawn. */
function drawnBefore({ ids, begins, ends, labels, statuses, links, words, meanLength }, offset) {
  const spans = Array.from(ids, (id, i) => [begins[i], ends[i], id, labels && words[labels[i]], statuses?.[i]]);
  const arcs = Array.from({ length: links.length / LINK.size }, (_, i) => links.subarray(i * LINK.size))
    .filter((link) => Math.min(link[LINK.fromBegin], link[LINK.toBegin]) < offset)
    .map((link) => [ids[link[LINK.owner]], words[link[LINK.label]], link[LINK.from], link[LINK.to]]);
  return { meanLength, spans: spans.filter(([begin]) => begin < offset), arcs };
}

it('gives the start of a layer all that the whole layer draws there', () => {
  const agrees = (drawn, gold, before) => {
    const held = new HeldDocument(documentOf(drawn), gold && documentOf(gold));
    for (const name of ['Token', 'Pronoun', 'Visit', 'Dependency']) {
      const type = { name: `demo.${name}`, label: name === 'Dependency' ? 'label' : undefined };
      const [start, whole] = [before, undefined].map((offset) => buildLayer(held, '_InitialView', type, offset));
      expect(drawnBefore(start, before)).toEqual(drawnBefore(whole, before));
      if (name === 'Token') expect(start.begins.filter((begin) => begin >= before)).toHaveLength(0);
    }
  };
  const golds = fc.option(annotations, { nil: undefined, freq: 2 });
  fc.assert(fc.property(annotations, golds, fc.nat(LENGTH), agrees), { seed: 6, numRuns: 100 });
});

it('draws a filled slot as an arc to its filler, named by its role or else by the feature', () => {
  const typeOf = (name, supertype, ranges) => ({
    name,
    supertype,
    features: Object.entries(ranges).map(([name, range]) => ({ name, range })),
  });
  const cas = createCas({
    types: [
      typeOf('demo.Event', 'uima.tcas.Annotation', { slots: 'uima.cas.FSArray' }),
      typeOf('demo.Slot', 'uima.cas.TOP', { role: 'uima.cas.String', target: 'uima.tcas.Annotation' }),
    ],
  });
  cas.documentText = 'Ada met Bo';
  const [ada, bo] = [cas.annotate('Annotation', 0, 3), cas.annotate('Annotation', 8, 10)];
  const slots = [{ role: 'agent', target: ada }, { role: 'place' }, { target: bo }];
  cas.annotate('Event', 4, 7, { slots: slots.map((slot) => cas.create('Slot', slot)) });
  const { links, words } = buildLayer(new HeldDocument(cas), '_InitialView', { name: 'demo.Event' });
  expect(links).toHaveLength(2 * LINK.size);
  expect([0, LINK.size].map((at) => [words[links[at + LINK.label]], links[at + LINK.toBegin]])).toEqual([
    ['agent', 0],
    ['slots', 8],
  ]);
});
