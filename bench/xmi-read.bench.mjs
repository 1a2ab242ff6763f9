// Reads the XMI of the annotated mail corpus back: whole process against whole process, one thread each.
import { linkSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createCas, createEngine, saveCas, saveTypeSystem } from '../dist/index.js';
import { compileJava, pythonWith, uima2Classpath, uima3Classpath } from '../testing/peers.mjs';
import { mailCorpus, stock, stockResources } from '../testing/shared.mjs';
import { measureProcess, median, printTable, target } from './measure.mjs';

const ENGINES = ['analysis_engine/UIMA_Analysis_Example.xml', 'tutorial/ex4/MeetingDetectorTAE.xml'];
const ROUNDS = 3;
/** dkpro-cassis would take minutes on all files, so it is compared on every tenth. */
const SAMPLE_STEP = 10;

const peer = (name) => fileURLToPath(new URL(`peers/${name}`, import.meta.url));

async function writeCorpus(all, sample) {
  const engines = await Promise.all(ENGINES.map((name) => createEngine(stock(name), { dataPath: [stockResources()] })));
  const cas = createCas({ types: engines.flatMap((engine) => engine.newCas().typeSystem.definition.types) });
  for (const folder of [all, sample]) {
    mkdirSync(folder);
    saveTypeSystem(cas.typeSystem, folder);
  }
  const corpus = mailCorpus();
  for (const [index, name] of readdirSync(corpus).entries()) {
    cas.reset();
    cas.documentText = readFileSync(join(corpus, name), 'utf8');
    cas.documentLanguage = 'en';
    for (const engine of engines) await engine.process(cas);
    saveCas(cas, join(all, `${name}.xmi`));
    if (index % SAMPLE_STEP === 0) linkSync(join(all, `${name}.xmi`), join(sample, `${name}.xmi`));
  }
}

/** Prints each reader's medians, and whether every peer takes `factor` times as long as Spanlight. */
function compare(folder, peers, factor) {
  const readers = Object.entries({ Spanlight: [process.execPath, peer('read-xmi.mjs')], ...peers });
  const rounds = Array.from({ length: ROUNDS }, () =>
    readers.map(([, command]) => measureProcess([...command, folder])),
  );
  const annotations = rounds[0][0].stdout.trim();
  const odd = rounds.flat().find(({ code, stdout }) => code !== 0 || stdout.trim() !== annotations);
  if (odd) throw new Error(`A reader did not find ${annotations} annotations: ${odd.stdout}${odd.stderr}`);

  const files = readdirSync(folder).filter((name) => name.endsWith('.xmi'));
  const megabytes = files.reduce((sum, name) => sum + statSync(join(folder, name)).size, 0) / 1e6;
  const figure = (index, key) => median(rounds.map((round) => round[index][key]));
  const ratio = (index) => figure(index, 'seconds') / figure(0, 'seconds');
  console.log(`\nReading ${files.length} XMI files: ${megabytes.toFixed(0)} MB, ${annotations} annotations\n`);
  printTable([
    ['reader', 'seconds', 'CPU seconds', 'peak MB', 'times as long'],
    ...readers.map(([name], index) => [
      name,
      figure(index, 'seconds').toFixed(2),
      figure(index, 'cpuSeconds').toFixed(2),
      figure(index, 'peakMb').toFixed(0),
      ratio(index).toFixed(1),
    ]),
  ]);
  for (const [index, [name]] of readers.entries())
    if (index > 0) target(`${name} takes at least ${factor} times as long`, ratio(index) >= factor);
}

const java = (classpath) => ['java', '-cp', compileJava(classpath, peer('ReadXmi.java')), 'ReadXmi'];
const uima = { 'UIMA 2.10': java(uima2Classpath()), 'UIMA 3.6': java(uima3Classpath()) };
const cassis = { 'dkpro-cassis 0.12': [pythonWith('dkpro-cassis==0.12.0'), peer('read_xmi.py')] };

const scratch = mkdtempSync(join(tmpdir(), 'spanlight-bench-'));
try {
  const [all, sample] = [join(scratch, 'all'), join(scratch, 'sample')];
  await writeCorpus(all, sample);
  compare(all, uima, 1);
  compare(sample, cassis, 5);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
