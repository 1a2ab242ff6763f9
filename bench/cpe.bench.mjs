// One CPE descriptor under Spanlight and under Apache UIMA, whole process against whole process.
import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/project.mjs';
import { compileJava, mavenClasspath } from '../testing/peers.mjs';
import { mailCorpus, shared, stockResources } from '../testing/shared.mjs';
import { measureProcess, median, printTable, target } from './measure.mjs';

const ROUNDS = 3;
const THREADS = [1, 2];
const MEGABYTE = 1e6;

const work = mkdtempSync(join(tmpdir(), 'spanlight-bench-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));
const corpus = mailCorpus();
const mails = readdirSync(corpus).sort();

// The stock annotators were last published with UIMA 3.4.1. They run unchanged on 3.6.
const uima3 = compileJava(
  mavenClasspath(
    ...['uimaj-core', 'uimaj-cpe', 'uimaj-document-annotation'].map((artifact) => `org.apache.uima:${artifact}:3.6.0`),
    'org.apache.uima:uimaj-examples:3.4.1',
    'org.slf4j:slf4j-nop:1.7.36',
  ),
  shared('tools/java/Oracle.java'),
  shared('tools/java/XmiWriterCasConsumer.java'),
);
const dataPath = `-Duima.datapath=${stockResources()}`;
const PROGRAMS = {
  Spanlight: (cpe) => [process.execPath, join(root, 'dist/spanlight.js'), 'run', cpe, '--json'],
  'UIMA 2.10': (cpe) => [shared('tools/uima-oracle'), 'run', cpe],
  'UIMA 3.6': (cpe) => ['java', '-Dfile.encoding=UTF-8', dataPath, '-cp', uima3, 'Oracle', 'run', cpe],
};

function runOnce({ program, input, threads }) {
  const out = mkdtempSync(join(work, 'out-'));
  const cpe = join(work, 'cpe.xml');
  const steps = ['analysis_engine/UIMA_Analysis_Example.xml', 'tutorial/ex4/MeetingDetectorTAE.xml'];
  const writer = `cas_consumer/XmiWriterCasConsumer.xml,OutputDirectory=${out}`;
  writeFileSync(cpe, execFileSync(shared('tools/make-cpe'), [input, String(threads), ...steps, writer]));
  // What the last run wrote is not to be flushed in this one's time.
  execFileSync('sync');
  const env = { UIMA_DATAPATH: stockResources(), JAVA_OPTS: dataPath, SPANLIGHT_HOME: work };
  const { stdout, stderr, ...figures } = measureProcess(PROGRAMS[program](cpe), env);
  const files = readdirSync(out).filter((file) => file.endsWith('.xmi'));
  const bytes = files.reduce((sum, file) => sum + statSync(join(out, file)).size, 0);
  const { failed } = JSON.parse(stdout.match(/^\{.*\}$/m)?.[0] ?? '{}');
  if (failed === undefined || (program === 'Spanlight' && figures.code !== 0))
    throw new Error(`${program} failed:\n${stderr}`);
  return { ...figures, failed, files: files.length, xmiMb: bytes / MEGABYTE, out };
}

/** The cases take turns, so that a slow minute of the machine falls on all of them. */
function measure(cases) {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const round = cases.map(runOnce);
    for (const { out } of round) rmSync(out, { recursive: true });
    return round;
  });
  const results = cases.map((each, index) => {
    const fields = ['seconds', 'cpuSeconds', 'peakMb', 'failed', 'files', 'xmiMb'];
    return {
      ...each,
      ...Object.fromEntries(fields.map((field) => [field, median(rounds.map((round) => round[index][field]))])),
    };
  });
  printTable([
    ['Program', 'Input', 'Threads', 'Time (s)', 'CPU (s)', 'Peak (MB)', 'XMI files', 'XMI (MB)', 'Errors'],
    ...results.map(({ program, label, threads, seconds, cpuSeconds, peakMb, files, xmiMb, failed }) => [
      program,
      label,
      threads,
      seconds.toFixed(2),
      cpuSeconds.toFixed(2),
      peakMb.toFixed(0),
      files,
      xmiMb.toFixed(0),
      failed,
    ]),
  ]);
  return results;
}

function folderOf(name, fill) {
  const folder = join(work, name);
  mkdirSync(folder);
  fill(folder);
  return folder;
}

function repeatedCorpus(times) {
  return folderOf(`mail-${times}`, (folder) => {
    for (let copy = 0; copy < times; copy++) {
      for (const mail of mails) copyFileSync(join(corpus, mail), join(folder, `${copy}-${mail}`));
    }
  });
}

/** Mails from all over the corpus, so that a small document is of the same stuff as a large one. */
function oneDocument(megabytes) {
  const parts = [];
  for (let index = 0, size = 0; size < megabytes * MEGABYTE; index += 7) {
    parts.push(readFileSync(join(corpus, mails[index % mails.length])));
    size += parts.at(-1).length;
  }
  return folderOf(`one-${megabytes}`, (folder) => writeFileSync(join(folder, 'all.txt'), Buffer.concat(parts)));
}

const fastest = (results) => results.toSorted((a, b) => a.seconds - b.seconds)[0];
const times = (ratio) => `${ratio.toFixed(1)} times`;
const ours = (label, input, threads) => ({ program: 'Spanlight', label, input, threads });

const compared = measure(
  Object.keys(PROGRAMS).flatMap((program) =>
    THREADS.map((threads) => ({ program, label: 'mail', input: corpus, threads })),
  ),
);
const best = fastest(compared.filter(({ program }) => program === 'Spanlight'));
const peers = compared.filter(({ program }) => program !== 'Spanlight');
const peer = fastest(peers);
const [once, tenfold, small, large] = measure([
  ours('mail', corpus, best.threads),
  ours('mail x 10', repeatedCorpus(10), best.threads),
  ours('one of 5 MB', oneDocument(5), 1),
  ours('one of 50 MB', oneDocument(50), 1),
]);

const speed = peer.seconds / best.seconds;
const leanest = Math.min(...peers.map(({ peakMb }) => peakMb));
target(`${times(speed)} as fast as ${peer.program} at its best (at least 4)`, speed >= 4);
target(
  `${((100 * best.peakMb) / leanest).toFixed(0)}% of UIMA's lowest peak memory (under 100%)`,
  best.peakMb < leanest,
);
for (const [what, ratio, most] of [
  ['ten times the documents: time', tenfold.seconds / once.seconds, 11],
  ['ten times the documents: memory', tenfold.peakMb / once.peakMb, 1.5],
  ['a document ten times as large: time', large.seconds / small.seconds, 11],
]) {
  target(`${what} ${times(ratio)} (at most ${most})`, ratio <= most);
}
