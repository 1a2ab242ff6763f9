// Reads the XMI of the annotated mail corpus back: whole process against whole process, one thread each.
import { execFileSync } from 'node:child_process';
import { linkSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createCas, createEngine, saveCas, saveTypeSystem } from '../dist/index.js';
import { compileJava, pythonWith, uima2Classpath, uima3Classpath } from '../testing/peers.mjs';
import { mailCorpus, stock, stockResources } from '../testing/shared.mjs';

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

function measure([program, ...args], folder) {
  const start = performance.now();
  const annotations = Number(execFileSync(program, [...args, folder], { encoding: 'utf8' }));
  return { seconds: (performance.now() - start) / 1000, annotations };
}

/** Prints each reader's best of several rounds, and tells whether every peer takes `factor` times as long. */
function compare(folder, peers, factor) {
  const readers = Object.entries({ Spanlight: [process.execPath, peer('read-xmi.mjs')], ...peers });
  const rounds = Array.from({ length: ROUNDS }, () => readers.map(([, command]) => measure(command, folder)));
  const [{ annotations }] = rounds[0];
  if (rounds.flat().some((run) => run.annotations !== annotations))
    throw new Error(`The readers found different numbers of annotations: ${JSON.stringify(rounds[0])}`);
  const files = readdirSync(folder).filter((name) => name.endsWith('.xmi'));
  const megabytes = files.reduce((sum, name) => sum + statSync(join(folder, name)).size, 0) / 1e6;
  console.log(`Reading ${files.length} XMI files, ${megabytes.toFixed(0)} MB, ${annotations} annotations`);
  const best = readers.map((_, index) => Math.min(...rounds.map((round) => round[index].seconds)));
  for (const [index, [name]] of readers.entries()) {
    const ratio = index === 0 ? '' : `  ${(best[index] / best[0]).toFixed(1)} times as long (target: ${factor})`;
    console.log(`  ${name.padEnd(18)}${best[index].toFixed(2).padStart(7)} s${ratio}`);
  }
  return best.slice(1).every((seconds) => seconds >= factor * best[0]);
}

const java = (classpath) => ['java', '-cp', compileJava(classpath, peer('ReadXmi.java')), 'ReadXmi'];
const uima = { 'UIMA 2.10': java(uima2Classpath()), 'UIMA 3.6': java(uima3Classpath()) };
const cassis = { 'dkpro-cassis 0.12': [pythonWith('dkpro-cassis==0.12.0'), peer('read_xmi.py')] };

const scratch = mkdtempSync(join(tmpdir(), 'spanlight-bench-'));
try {
  const [all, sample] = [join(scratch, 'all'), join(scratch, 'sample')];
  await writeCorpus(all, sample);
  const met = [compare(all, uima, 1), compare(sample, cassis, 5)];
  if (met.includes(false)) process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
