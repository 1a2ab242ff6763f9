// Indexing and searching the mail corpus beside Lucene 9, and then at 30 times its size.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { IndexWriter, openIndex } from '../dist/index.js';
import { root } from '../scripts/project.mjs';
import { compileJava, mavenClasspath } from '../testing/peers.mjs';
import { measureProcess, median, printTable, target } from './measure.mjs';
import { annotatedMails, writeForLucene } from './search-corpus.mjs';

const LUCENE = '9.12.1';
const QUERIES = ['linux', '"of the"', '<Name>bush</Name>', '<DateAnnot>aug</DateAnnot>', '<Sentence>the</Sentence>'];
const ROUNDS = 3;
const QUERY_MS = 800;
const COPIES = 30;
const TOP_TEN = { matchesPerHit: 0 };

const ms = (value) => (value < 10 ? value.toPrecision(2) : String(Math.round(value)));
const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** The median of the later half of the calls that fit into the time, as the peer takes it. */
async function warm(action) {
  const times = [];
  for (const until = performance.now() + QUERY_MS; performance.now() < until; ) times.push(await timed(action));
  return median(times.slice(Math.floor(times.length / 2)));
}

function build(directory, mails, copies) {
  const writer = new IndexWriter(directory, { mode: 'replace' });
  for (let copy = 0; copy < copies; copy++) {
    for (const cas of mails) writer.add(cas, copies > 1 ? { name: `${copy}/${cas.origin.name}` } : {});
  }
  writer.commit();
  writer.close();
}

async function timeQueries(directory) {
  const index = openIndex(directory);
  const results = [];
  for (const query of QUERIES) {
    const firstTimes = [];
    for (let round = 0; round < 9; round++) {
      const fresh = openIndex(directory);
      firstTimes.push(await timed(() => fresh.search(query, TOP_TEN)));
      fresh.close();
    }
    results.push({
      total: (await index.search(query, TOP_TEN)).total,
      ms: await warm(() => index.search(query, TOP_TEN)),
      snippets: await warm(() => index.search(query, { matchesPerHit: 3 })),
      first: median(firstTimes),
    });
  }
  index.close();
  return results;
}

function runLucene(work, mails, tags) {
  const corpus = join(work, 'corpus.bin');
  writeForLucene(corpus, mails, tags);
  const libraries = mavenClasspath(...['core', 'queries'].map((name) => `org.apache.lucene:lucene-${name}:${LUCENE}`));
  const classpath = compileJava(libraries, join(root, 'bench/peers/LuceneSearch.java'));
  const args = ['-cp', classpath, 'LuceneSearch', corpus, join(work, 'lucene'), ROUNDS, QUERY_MS, ...QUERIES];
  return JSON.parse(execFileSync('java', args.map(String), { encoding: 'utf8' }));
}

async function besideLucene(work) {
  const mails = await annotatedMails();
  const directory = join(work, 'index');
  const seconds = [];
  const cpuSeconds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const before = process.cpuUsage();
    seconds.push((await timed(() => build(directory, mails, 1))) / 1000);
    const { user, system } = process.cpuUsage(before);
    cpuSeconds.push((user + system) / 1e6);
  }
  const index = openIndex(directory);
  const tags = index.tags().flatMap(({ name, count }) => (count > 0 ? [name] : []));
  const { bytes, textBytes, terms } = index.info;
  index.close();
  const passes = [await timeQueries(directory), await timeQueries(directory)];
  const ours = passes[0].map((first, at) => (first.ms < passes[1][at].ms ? first : passes[1][at]));
  const lucene = runLucene(work, mails, tags);

  console.log(`${mails.length} documents, ${terms} tokens, tags: ${tags.join(', ')}.\n`);
  const times = (side) => [side.seconds[0], Math.min(...side.seconds), Math.min(...side.cpuSeconds)].map(ms);
  printTable([
    ['', 'indexing, first (s)', 'best (s)', 'least CPU time (s)', 'index (MB)', 'stored text (MB)'],
    ['Spanlight', ...times({ seconds, cpuSeconds }), megabytes(bytes - textBytes), megabytes(textBytes)],
    [`Lucene ${LUCENE}`, ...times(lucene), megabytes(lucene.bytes), 'none'],
  ]);
  const ratios = ours.map((our, at) => lucene.queries[at].ms / our.ms);
  printTable([
    [
      'query',
      'documents',
      'by Lucene',
      'Lucene (ms)',
      'Spanlight (ms)',
      'ratio',
      'with snippets (ms)',
      'first use (ms)',
    ],
    ...ours.map((our, at) => {
      const peer = lucene.queries[at];
      return [
        `\`${QUERIES[at]}\``,
        our.total,
        peer.total,
        ...[peer.ms, our.ms, ratios[at], our.snippets, our.first].map(ms),
      ];
    }),
  ]);
  const indexing = Math.min(...lucene.seconds) / Math.min(...seconds);
  const size = (bytes - textBytes) / lucene.bytes;
  target(
    'both find the same number of documents',
    ours.every(({ total }, at) => total === lucene.queries[at].total),
  );
  target(`queries at least as fast as Lucene: ${ms(geometricMean(ratios))} times`, geometricMean(ratios) >= 1);
  target(`indexing at least as fast as Lucene: ${ms(indexing)} times`, indexing >= 1);
  target(`an index of at most 1.5 times Lucene's size: ${ms(size)} times`, size <= 1.5);
  return ours.map(({ total }) => total);
}

/** Runs one of `STEPS` in a process of its own. */
function inProcess(...args) {
  const { code, stdout, stderr, peakMb } = measureProcess([
    process.execPath,
    join(root, 'bench/search.bench.mjs'),
    ...args,
  ]);
  if (code !== 0) throw new Error(stderr);
  return { ...JSON.parse(stdout), peakMb };
}

const STEPS = {
  async build(directory) {
    const mails = await annotatedMails();
    return { ms: await timed(() => build(directory, mails, COPIES)) };
  },
  async query(directory, query) {
    const start = performance.now();
    const index = openIndex(directory);
    const open = performance.now() - start;
    const { total, tookMs } = await index.search(query, { matchesPerHit: 3 });
    return {
      open,
      total,
      first: tookMs,
      warm: await warm(() => index.search(query, { matchesPerHit: 3 })),
      ...index.info,
    };
  },
};

function atScale(work, totals) {
  const directory = join(work, 'large');
  const built = inProcess('build', directory);
  const runs = QUERIES.map((query) => [1, 2, 3].map(() => inProcess('query', directory, query)));
  const middle = (key) => runs.map((three) => median(three.map((run) => run[key])));
  const [opens, firsts, warms, peaks] = ['open', 'first', 'warm', 'peakMb'].map(middle);
  const { documents, terms, segments, bytes, textBytes } = runs[0][0];
  const size = `${megabytes(bytes - textBytes)} MB and ${megabytes(textBytes)} MB of text`;
  console.log(
    `\n${documents} documents, ${terms} tokens, ${segments} segments, ${size}, built in ${ms(built.ms / 1000)} s.\n`,
  );
  printTable([
    ['query', 'documents', 'opening (ms)', 'first in a new process (ms)', 'warm (ms)', 'peak memory (MB)'],
    ...QUERIES.map((query, at) => [
      `\`${query}\``,
      runs[at][0].total,
      ...[opens, firsts, warms, peaks].map((each) => ms(each[at])),
    ]),
  ]);
  target(
    `${COPIES} times the documents are found`,
    runs.every(([{ total }], at) => total === COPIES * totals[at]),
  );
  target(`building under 1 GB, with the corpus in memory: ${Math.round(built.peakMb)} MB`, built.peakMb < 1000);
  target(`opening under 200 ms: ${ms(Math.max(...opens))} ms`, Math.max(...opens) < 200);
  target(`warm queries under 150 ms: ${ms(Math.max(...warms))} ms`, Math.max(...warms) < 150);
}

const [step, ...args] = process.argv.slice(2);
if (step) {
  console.log(JSON.stringify(await STEPS[step](...args)));
} else {
  const work = mkdtempSync(join(tmpdir(), 'spanlight-bench-'));
  process.on('exit', () => rmSync(work, { recursive: true, force: true }));
  atScale(work, await besideLucene(work));
}
