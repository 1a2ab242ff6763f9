// A run on a Redis queue: how it scales with its workers, what limits its coordinator, and what Redis holds.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { saveDescriptor } from '../dist/index.js';
import { root } from '../scripts/project.mjs';
import { startRedis } from '../testing/redis.mjs';
import { mailCorpus } from '../testing/shared.mjs';
import { measureProcess, printTable, target } from './measure.mjs';

const PROGRAM = join(root, 'dist/spanlight.js');
const work = mkdtempSync(join(tmpdir(), 'spanlight-bench-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));
const corpus = mailCorpus();
const MAILS = readdirSync(corpus).length;

const PARTS = join(work, 'parts.mjs');
writeFileSync(
  PARTS,
  `import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
const corpus = ${JSON.stringify(corpus)};
export class Repeater {
  initialize(context) { this.rounds = context.parameter('Rounds'); }
  count() { return this.rounds * ${MAILS}; }
  *documents() {
    const mails = readdirSync(corpus);
    for (let round = 0; round < this.rounds; round++)
      for (const mail of mails) yield { name: round + '/' + mail, file: join(corpus, mail) };
  }
  fill({ file }, cas) { cas.documentText = readFileSync(file, 'utf8'); }
}
export class Waiter { process() { return new Promise((resolve) => setTimeout(resolve, 20)); } }
export class Idler { process() {} }`,
);

const own = (name, rest) => ({
  name,
  descriptor: { kind: 'analysisEngine', name, implementation: `${PARTS}#${name}`, ...rest },
});

const builtIn = (name, values = {}) => ({
  name: name.split('/')[1],
  descriptor: { location: join(root, 'descriptors', `${name}.xml`) },
  settings: Object.entries(values).map(([name, value]) => ({ name, value })),
});

const out = join(work, 'out');
const WRITER = builtIn('consumers/XmiWriter', { OutputDirectory: join(out, 'xmi') });
const INDEXER = builtIn('consumers/SemanticSearchIndexer', { IndexDirectory: join(out, 'index') });
const TOKENS = builtIn('annotators/TokensAndSentences');

async function startWorker(url) {
  const worker = spawn(process.execPath, [PROGRAM, 'worker', '--queue', url, '--threads', '1'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  await once(worker.stdout, 'data');
  return worker;
}

/** One run over the corpus, `rounds` times over, on a new Redis whose workers wait already. */
async function measure({ processors, workers, rounds = 1, sharedDisk = false }) {
  const { descriptor } = own('Repeater', {
    kind: 'collectionReader',
    parameters: [{ name: 'Rounds', type: 'Integer' }],
    settings: [{ name: 'Rounds', value: rounds }],
  });
  const cpe = join(work, 'cpe.xml');
  await saveDescriptor({ kind: 'cpe', threads: 1, reader: { descriptor }, processors }, cpe);
  const redis = await startRedis();
  const client = new Redis(redis.url);
  const children = await Promise.all(Array.from({ length: workers }, () => startWorker(redis.url)));
  try {
    const flags = ['--queue', redis.url, '--json', ...(sharedDisk ? ['--shared-disk'] : [])];
    const run = measureProcess([process.execPath, PROGRAM, 'run', cpe, ...flags], { SPANLIGHT_HOME: work });
    const documents = rounds * MAILS;
    if (run.code !== 0 || JSON.parse(run.stdout).processed !== documents) throw new Error(run.stderr);
    const info = await client.info();
    const figure = (name) => Number(new RegExp(`^${name}:(.*)`, 'm').exec(info)[1]);
    return {
      ...{ ...run, documents, rate: documents / run.seconds },
      redisMb: figure('used_memory_peak') / 2 ** 20,
      redisSeconds: figure('used_cpu_sys') + figure('used_cpu_user'),
      redisBytes: figure('total_net_input_bytes'),
    };
  } finally {
    for (const child of children) child.kill('SIGKILL');
    client.disconnect();
    await redis.close();
    rmSync(out, { recursive: true, force: true });
  }
}

async function scaling() {
  const processors = [own('Waiter'), WRITER];
  const runs = [];
  for (const workers of [1, 8]) runs.push({ workers, ...(await measure({ processors, workers })) });
  printTable([
    ['Workers', 'Time (s)', 'Documents/s'],
    ...runs.map(({ workers, seconds, rate }) => [workers, seconds.toFixed(1), rate.toFixed(0)]),
  ]);
  const ratio = runs[1].rate / runs[0].rate;
  target(`8 workers give at least 6.5 times the rate of one: ${ratio.toFixed(2)}\n`, ratio >= 6.5);
}

const CEILINGS = [
  { name: 'Text to the workers, no consumer', processors: [own('Idler')], sizes: [5, 25] },
  { name: 'The same with a shared disk', processors: [own('Idler')], sizes: [5, 25], sharedDisk: true },
  { name: 'Tokens, XMI and an index', processors: [TOKENS, WRITER, INDEXER], sizes: [1, 4] },
  { name: 'The same with a shared disk', processors: [TOKENS, WRITER, INDEXER], sizes: [1, 4], sharedDisk: true },
];

/** The difference between two sizes leaves the start out. The workers share the cores, so time alone would not do. */
async function ceilings() {
  const rows = [];
  let growth = 0;
  for (const { name, sizes, ...setup } of CEILINGS) {
    const small = await measure({ ...setup, workers: 2, rounds: sizes[0] });
    const large = await measure({ ...setup, workers: 2, rounds: sizes[1] });
    const per = (key) => (large.documents - small.documents) / (large[key] - small[key]);
    const both = (key, digits = 0) => `${small[key].toFixed(digits)}, ${large[key].toFixed(digits)}`;
    const rates = [large.rate, per('cpuSeconds'), per('redisSeconds'), 1 / per('redisBytes')];
    rows.push([name, both('documents'), ...rates.map(Math.round), both('peakMb'), both('redisMb', 1)]);
    growth = Math.max(growth, large.redisMb / small.redisMb);
  }
  const rates = ['Reached (documents/s)', "Coordinator's ceiling", "Redis's ceiling", 'Bytes a document'];
  printTable([['Pipeline', 'Documents', ...rates, "Coordinator's peak (MB)", "Redis's peak (MB)"], ...rows]);
  target(
    `Redis's peak is at most 1.5 times as high with 4 or 5 times the documents: ${growth.toFixed(2)}`,
    growth <= 1.5,
  );
}

const [part] = process.argv.slice(2);
if (part !== 'ceilings') await scaling();
if (part !== 'scaling') await ceilings();
