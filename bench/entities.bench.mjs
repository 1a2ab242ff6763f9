// Precision, recall and speed of the default pipeline's names, beside compromise's and wink-nlp's, on labelled text:
//   node bench/entities.bench.mjs FILE.iob2… [--errors]      (or UNER_FILES, with the system's path delimiter)
// A file has Universal NER's format. With --errors, each wrong or missed name of the default pipeline is listed.
import { readFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import compromise from 'compromise';
import english from 'wink-eng-lite-web-model';
import winkNLP from 'wink-nlp';
import { createEngine } from '../dist/index.js';
import { root } from '../scripts/project.mjs';
import { printTable, target } from './measure.mjs';

const TYPES = { PER: 'Person', ORG: 'Organization', LOC: 'Location' };
const listsErrors = process.argv.includes('--errors');
const named = process.argv.slice(2).filter((argument) => argument !== '--errors');
const files = named.length > 0 ? named : (process.env.UNER_FILES?.split(delimiter) ?? []);

/** Documents with their text as it was written, a sentence to a paragraph, and their labelled names. */
function readDocuments(file) {
  const documents = [];
  let at = 0;
  for (const line of readFileSync(file, 'utf8').split(/\r?\n/)) {
    if (line.startsWith('# newdoc')) documents.push({ text: '', names: [] });
    const document = documents.at(-1);
    if (line.startsWith('# text = ')) {
      at = document.text.length;
      document.text += `${line.slice('# text = '.length)}\n\n`;
    }
    if (!/^\d+\t/.test(line)) continue;
    const [, word, label] = line.split('\t');
    const begin = document.text.indexOf(word, at);
    if (begin < 0) continue;
    at = begin + word.length;
    const type = TYPES[label.slice(2)];
    if (type && label.startsWith('B')) document.names.push({ type, begin, end: at });
    else if (type) document.names.at(-1).end = at;
  }
  return documents;
}

const engine = await createEngine(join(root, 'descriptors/annotators/Default.xml'));
const cas = engine.newCas();
async function bySpanlight(text) {
  cas.reset();
  cas.documentText = text;
  await engine.process(cas);
  return Object.values(TYPES).flatMap((type) => cas.select(type).map(({ begin, end }) => ({ type, begin, end })));
}

/** Titles, possessives and punctuation are taken off, since the labels leave them out. */
function byCompromise(text) {
  const document = compromise(text);
  const found = {
    Person: document.people().not('#Honorific'),
    Organization: document.organizations(),
    Location: document.places(),
  };
  return Object.entries(found).flatMap(([type, matches]) =>
    matches.json({ offset: true }).map(({ terms }) => {
      const last = terms.at(-1);
      return { type, begin: terms[0].offset.start, end: last.offset.start + last.text.replace(/['’]s$/, '').length };
    }),
  );
}

/** wink-nlp has no such entities. Its runs of proper nouns can be scored only as names of any type. */
const wink = winkNLP(english, ['pos']);
function byWink(text) {
  const tokens = wink.readDoc(text).tokens();
  const tags = tokens.out(wink.its.pos);
  const names = [];
  let at = 0;
  for (const [index, word] of tokens.out().entries()) {
    const begin = text.indexOf(word, at);
    if (begin < 0) continue;
    at = begin + word.length;
    if (tags[index] === 'PROPN' && tags[index - 1] === 'PROPN' && names.length > 0) names.at(-1).end = at;
    else if (tags[index] === 'PROPN') names.push({ begin, end: at });
  }
  return names;
}

const typed = ({ type, begin, end }) => `${type} ${begin} ${end}`;
const untyped = ({ begin, end }) => `${begin} ${end}`;

/** A name is right only if both of its ends are. */
function score(documents, found, keyOf, only) {
  const keys = (lists) =>
    new Set(
      lists.flatMap((names, index) =>
        names.filter(({ type }) => !only || type === only).map((name) => `${index} ${keyOf(name)}`),
      ),
    );
  const [gold, given] = [keys(documents.map(({ names }) => names)), keys(found)];
  const right = [...given].filter((key) => gold.has(key)).length;
  return [right / given.size, right / gold.size, (2 * right) / (given.size + gold.size)];
}

function listErrors(documents, found) {
  for (const [index, { text, names }] of documents.entries()) {
    for (const [fault, these, those] of [
      ['wrong', found[index], names],
      ['missed', names, found[index]],
    ]) {
      for (const { type, begin, end } of these.filter((name) => !those.some((other) => typed(other) === typed(name)))) {
        const around = `${text.slice(Math.max(0, begin - 20), begin)}[${text.slice(begin, end)}]${text.slice(end, end + 15)}`;
        console.log(`${fault} ${type}: ${around.replace(/\n+/g, '¶')}`);
      }
    }
  }
}

async function evaluate(documents, find) {
  for (const { text } of documents.slice(0, 50)) await find(text);
  const start = process.cpuUsage();
  const found = [];
  for (const { text } of documents) found.push(await find(text));
  const characters = documents.reduce((sum, { text }) => sum + text.length, 0);
  return { found, speed: Math.round((1000 * characters) / process.cpuUsage(start).user) };
}

if (files.length === 0) console.log('Skipped: name Universal NER files as arguments, or in UNER_FILES.');
for (const file of files) {
  const documents = readDocuments(file);
  if (listsErrors) {
    listErrors(documents, (await evaluate(documents, bySpanlight)).found);
    continue;
  }
  console.log(
    `${basename(file)}: ${documents.flatMap(({ names }) => names).length} names. Precision / recall / F1, in percent.\n`,
  );
  const rows = [['', ...Object.values(TYPES), 'all three', 'any type', 'thousand characters a CPU second']];
  const overall = {};
  for (const [name, find] of Object.entries({ Spanlight: bySpanlight, compromise: byCompromise, 'wink-nlp': byWink })) {
    const { found, speed } = await evaluate(documents, find);
    const scores = [...Object.values(TYPES), undefined].map((type) => score(documents, found, typed, type));
    const cell = (figures) => figures.map((figure) => Math.round(100 * figure)).join(' / ');
    rows.push([
      name,
      ...scores.map((each) => (find === byWink ? '' : cell(each))),
      cell(score(documents, found, untyped)),
      speed,
    ]);
    overall[name] = scores.at(-1)[2];
  }
  printTable(rows);
  target("a higher F1 than compromise's", overall.Spanlight > overall.compromise);
}
