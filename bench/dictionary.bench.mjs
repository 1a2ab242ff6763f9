// How the dictionary annotator's speed depends on the number of entries. Each size finds the same matches.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createEngine, loadDescriptor, setParameter } from '../dist/index.js';
import { root } from '../scripts/project.mjs';
import { median, printTable, target } from './measure.mjs';

const SIZES = [500, 50_000, 500_000];
const ROUNDS = 21;

let seed = 1;
function random() {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed / 2_147_483_647;
}
const several = (count, make) => Array.from({ length: count }, make);
const letter = () => String.fromCharCode(97 + 26 * random());
const vocabulary = several(100_000, (_, rank) => several(2 + Math.log10(rank + 1) * (0.5 + random()), letter).join(''));
/** By Zipf's law, as in a language. */
const usualWord = () => vocabulary[Math.floor(vocabulary.length ** random()) - 1];
const anyWord = () => vocabulary[Math.floor(vocabulary.length * random())];

const present = several(SIZES[0], (_, index) => `${anyWord()} n${index}`);
// These begin with words of the text, so the search has to follow them, and end with one that it lacks.
const absent = several(SIZES.at(-1), (_, index) => [...several(index % 3, anyWord), `x${index}`].join(' '));
const documents = several(1000, () =>
  several(800, (_, index) => (index % 100 ? usualWord() : present[Math.floor(present.length * random())])).join(' '),
);
const megabytes = documents.join('').length / 1e6;

async function cpuSeconds(work) {
  const start = process.cpuUsage();
  await work();
  return process.cpuUsage(start).user / 1e6;
}

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');
async function bytesHeld() {
  for (let i = 0; i < 3; i++) await setTimeout(20, collect());
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function writeDictionary(file, size) {
  const terms = [...present, ...absent.slice(0, size - present.length)];
  writeFileSync(file, `term,category\n${terms.map((term, index) => `${term},c${index % 50}`).join('\n')}`);
}

async function start(size, folder) {
  const file = join(folder, `${size}.csv`);
  writeDictionary(file, size);
  const descriptor = await loadDescriptor(join(root, 'descriptors/annotators/Dictionary.xml'));
  setParameter(descriptor, 'DictionaryFile', file);
  const trial = { size, seconds: [] };
  const before = await bytesHeld();
  trial.loading = await cpuSeconds(async () => {
    trial.engine = await createEngine(descriptor);
  });
  trial.held = ((await bytesHeld()) - before) / 1e6;
  return trial;
}

async function annotateAll(trial) {
  const cas = trial.engine.newCas();
  trial.matches = 0;
  for (const text of documents) {
    cas.reset();
    cas.documentText = text;
    await trial.engine.process(cas);
    trial.matches += cas.count('example.Term');
  }
}

const folder = mkdtempSync(join(tmpdir(), 'spanlight-dictionary-'));
const trials = [];
try {
  for (const size of SIZES) trials.push(await start(size, folder));
} finally {
  rmSync(folder, { recursive: true });
}
for (let round = 0; round < ROUNDS; round++) {
  for (const trial of trials) trial.seconds.push(await cpuSeconds(() => annotateAll(trial)));
}

const speedOf = ({ seconds }) => megabytes / median(seconds);
/** Each round is compared with itself, since the machine's speed drifts. */
const ratioOf = ({ seconds }) => median(seconds.map((own, round) => trials[0].seconds[round] / own));
printTable([
  ['entries', 'loading (CPU s)', 'MB held', 'matches', 'MB a CPU second', 'against the smallest'],
  ...trials.map((trial) => [
    trial.size,
    trial.loading.toFixed(2),
    trial.held.toFixed(0),
    trial.matches,
    speedOf(trial).toFixed(1),
    ratioOf(trial).toFixed(2),
  ]),
]);
target(
  'every size finds the same matches',
  trials.every(({ matches }) => matches === trials[0].matches && matches > 0),
);
target('500,000 entries keep 90% of the speed of 500', ratioOf(trials.at(-1)) >= 0.9);
