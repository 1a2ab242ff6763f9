// CAS files for the tests of the viewer, in the host and in the window.
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { createCas } from '../../../core/cas/index.ts';
import { saveCas, saveTypeSystem } from '../../../core/formats/index.ts';

const ANNOTATION = 'uima.tcas.Annotation';

function type(name, supertype, features = {}) {
  const declared = Object.entries(features).map(([name, range]) => ({ name, range }));
  return { name: `demo.${name}`, supertype, features: declared };
}

export const TYPES = {
  types: [
    type('Token', ANNOTATION, { stem: 'uima.cas.String' }),
    type('Sentence', ANNOTATION),
    type('Person', ANNOTATION, { age: 'uima.cas.Integer', entity: 'demo.Entity' }),
    type('Author', 'demo.Person'),
    type('Place', ANNOTATION, { kind: 'uima.cas.String' }),
    type('Pause', ANNOTATION),
    type('Pronoun', ANNOTATION, { antecedent: ANNOTATION }),
    type('Visit', ANNOTATION, { guests: 'uima.cas.FSArray', place: 'demo.Place', weight: 'uima.cas.Float' }),
    type('Dependency', ANNOTATION, { Governor: 'demo.Token', Dependent: 'demo.Token', label: 'uima.cas.String' }),
    type('Entity', 'uima.cas.TOP', { names: 'uima.cas.StringList', code: 'uima.cas.Long' }),
  ],
};

export function casOf(text) {
  const cas = createCas(TYPES);
  cas.documentText = text;
  return cas;
}

/** Annotates the first place at which `words` stand. */
export function mark(cas, type, words, features = {}) {
  const begin = cas.documentText.indexOf(words);
  if (begin < 0) throw new Error(`The text lacks "${words}".`);
  return cas.annotate(type, begin, begin + words.length, features);
}

export function save(cas, file, { types = true } = {}) {
  mkdirSync(dirname(file), { recursive: true });
  saveCas(cas, file);
  if (types) saveTypeSystem(cas.typeSystem, dirname(file));
  return file;
}

export const STORY = 'Ada Quill and Bo Marsh visited Port Ellery.\nShe liked the harbour.\n\nBo stayed in Old Ellery.';

export function story() {
  const cas = casOf(STORY);
  const tokens = [...STORY.matchAll(/\w+|\./g)].map((word) =>
    cas.annotate('Token', word.index, word.index + word[0].length),
  );
  for (const line of STORY.split(/\n+/)) mark(cas, 'Sentence', line);
  const entity = cas.create('Entity', { names: ['Ada', 'A. Quill'], code: 2n ** 62n + 1n });
  cas.add(entity);
  const guests = [mark(cas, 'Person', 'Ada Quill', { age: 41, entity }), mark(cas, 'Person', 'Bo Marsh')];
  const place = mark(cas, 'Place', 'Port Ellery', { kind: 'town' });
  mark(cas, 'Place', 'Old Ellery', { kind: 'village' });
  mark(cas, 'Visit', 'Ada Quill and Bo Marsh visited Port Ellery', { guests, place, weight: 0.1 });
  mark(cas, 'Pronoun', 'She', { antecedent: guests[0] });
  cas.annotate('Pause', STORY.indexOf(' in '), STORY.indexOf(' in '));
  for (const [governor, dependent, label] of [
    [10, 9, 'nsubj'],
    [10, 12, 'obj'],
    [12, 11, 'det'],
  ]) {
    const Dependent = tokens[dependent];
    cas.annotate('Dependency', Dependent.begin, Dependent.end, { Governor: tokens[governor], Dependent, label });
  }
  return cas;
}

/** Against the gold, the other lacks "Bo Marsh", adds "harbour" and has another kind for "Port Ellery". */
export function namesIn(isGold) {
  const cas = casOf(STORY);
  mark(cas, 'Person', 'Ada Quill');
  mark(cas, 'Place', 'Port Ellery', { kind: isGold ? 'town' : 'port' });
  mark(cas, 'Place', 'Old Ellery', { kind: 'village' });
  mark(cas, isGold ? 'Person' : 'Place', isGold ? 'Bo Marsh' : 'harbour');
  return cas;
}

export const SCRIPTS =
  'Old Mac\rWindows\r\n👩‍👩‍👧 met\tAda 😀 today\nדנה גרה ב-Port Ellery עם אדם\nزارت ليلى القاهرة أمس\n花子は東京に住んでいます。\n<b>bold</b>\u0007';

export function scripts() {
  const cas = casOf(SCRIPTS);
  for (const name of ['👩‍👩‍👧', 'Ada', 'דנה', 'אדם', 'ليلى', '花子']) mark(cas, 'Person', name);
  for (const name of ['Port Ellery', 'القاهرة', '東京', 'Mac\rWin']) mark(cas, 'Place', name);
  mark(cas, 'Visit', 'גרה ב-Port');
  mark(cas, 'Pronoun', 'أمس', { antecedent: cas.select('Person')[4] });
  return cas;
}

const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

/** Its initial view is empty. */
export function manyViews() {
  const cas = createCas(TYPES);
  const [english, german] = ['English', 'German'].map((name) => cas.createView(name));
  english.documentText = 'Ada is in Munich.';
  german.documentText = 'Sie ist in München.';
  mark(german, 'Pronoun', 'Sie', { antecedent: mark(english, 'Person', 'Ada') });
  cas.createView('Picture').setSofaData({ bytes: new Uint8Array(Buffer.from(PIXEL, 'base64')), mimeType: 'image/png' });
  cas.createView('Recording').setSofaData({ uri: 'file:///recordings/ada.wav', mimeType: 'audio/wav' });
  cas.createView('Signal').setSofaData({ array: cas.createArray('FloatArray', [0.1, -2]) });
  return cas;
}
