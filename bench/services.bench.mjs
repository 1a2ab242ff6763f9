// One engine behind Spanlight's Vinci service and behind Apache UIMA's, called by the same client.
// For one short case: node bench/services.bench.mjs --engine meetings --client replay --service spanlight --every 8
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parseArgs, promisify } from 'node:util';
import { javaArguments, SERVICE_CLASS, UIMA_VERSIONS, uimaClasspath } from '../core/services/testing/java.mjs';
import { descriptorToXml, listServices, startNameService } from '../dist/index.js';
import { root } from '../scripts/project.mjs';
import { mailCorpus, stock, stockResources } from '../testing/shared.mjs';
import { printTable, target } from './measure.mjs';

/** The first pass warms both sides up, and does not count. */
const PASSES = 3;
const PEERS = ['UimaClient', 'VinciMessage', 'ReplayingClient', 'RememberingService'];

const choice = { type: 'string', multiple: true };
const { values: flags } = parseArgs({
  options: { engine: choice, client: choice, service: choice, every: { type: 'string', default: '1' } },
});

/** The entries that the flag names, or all of them. */
function chosen(flag, all) {
  const unknown = flags[flag]?.find((name) => !(name in all));
  if (unknown) throw new Error(`--${flag} takes ${Object.keys(all).join(', ')}, not ${unknown}`);
  return Object.entries(all).filter(([name]) => flags[flag]?.includes(name) ?? true);
}

const work = mkdtempSync(join(tmpdir(), 'spanlight-bench-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));
const corpus = join(work, 'mail');
const mails = mailCorpus();
const sample = readdirSync(mails).filter((_, index) => index % Number(flags.every) === 0);
for (const name of sample) cpSync(join(mails, name), join(corpus, name));
const vns = await startNameService({ port: 0, log: () => {} });
const env = { ...process.env, VNS_HOST: vns.host, VNS_PORT: String(vns.port), UIMA_DATAPATH: stockResources() };

function java(version, ...args) {
  const sources = PEERS.map((name) => join(root, `bench/peers/${name}.java`));
  return ['java', ...javaArguments(uimaClasspath(version, ...sources), vns), ...args];
}

function saved(name, descriptor) {
  writeFileSync(join(work, name), descriptorToXml(descriptor));
  return join(work, name);
}

const specifierOf = ({ name }) =>
  saved('client.xml', { kind: 'uriSpecifier', resourceType: 'AnalysisEngine', protocol: 'Vinci', uri: name });

const engines = chosen('engine', {
  meetings: 'tutorial/ex4/MeetingDetectorTAE.xml',
  tokens: 'analysis_engine/UIMA_Analysis_Example.xml',
});
const services = chosen('service', {
  spanlight: [process.execPath, join(root, 'dist/spanlight.js'), 'serve'],
  ...Object.fromEntries(UIMA_VERSIONS.map((version) => [`uima-${version}`, java(version, SERVICE_CLASS)])),
});
const clients = chosen('client', {
  spanlight: { command: (entry) => [process.execPath, join(root, 'bench/peers/vinci-client.mjs'), specifierOf(entry)] },
  'uima-3.6': { command: (entry) => java('3.6', 'UimaClient', specifierOf(entry)) },
  replay: { command: ({ port }) => java('3.6', 'ReplayingClient', 1, port) },
  'replay-4-callers': { command: ({ port }) => java('3.6', 'ReplayingClient', 4, port), instances: 2 },
});

function accepts({ host, port }) {
  const socket = connect(port, host);
  return once(socket, 'connect').then(
    () => socket.destroy(),
    () => false,
  );
}

/** Starts a service, and gives its entry in the name service to `use`. */
async function withService(name, [program, ...args], use) {
  const service = spawn(program, args, { env, stdio: 'ignore' });
  const exited = once(service, 'exit');
  try {
    while (service.exitCode === null) {
      const entry = (await listServices(vns)).find((each) => each.name === name);
      if (entry && (await accepts(entry))) return await use(entry);
      await setTimeout(100);
    }
    throw new Error(`the service ${name} did not start`);
  } finally {
    service.kill('SIGKILL');
    await exited;
  }
}

async function call([program, ...args]) {
  const { stdout } = await promisify(execFile)(program, [...args, corpus, PASSES], { env });
  const lines = stdout.trim().split('\n');
  const passes = lines.slice(1 - PASSES).map((line) => line.split(' ').map(Number));
  const seconds = passes.reduce((sum, [each]) => sum + each, 0);
  const [, annotations, bytes] = passes[0];
  return { perSecond: sample.length / (seconds / passes.length), annotations, bytes };
}

/** A client's rate when the service's replies cost nothing. No service can be faster for that client. */
function ceilingOf({ command }, entry) {
  const name = `${entry.name}.Remembered`;
  return withService(name, java('3.6', 'RememberingService', name, entry.name), (each) => call(command(each)));
}

let started = 0;

/** The results by client. The clients that need as many instances share a service. */
async function measure(engine, [serviceName, serve]) {
  const results = {};
  for (const count of new Set(clients.map(([, { instances = 1 }]) => instances))) {
    const name = `bench.Service${++started}`;
    const parameters = [
      { name: 'resourceSpecifierPath', value: stock(engine) },
      { name: 'numInstances', value: String(count) },
    ];
    const deployment = saved('deploy.xml', { kind: 'vinciDeployment', services: [{ name, parameters }] });
    await withService(name, [...serve, deployment], async (entry) => {
      for (const [title, client] of clients.filter(([, { instances = 1 }]) => instances === count)) {
        results[title] = await call(client.command(entry));
        if (serviceName === 'spanlight' && !title.startsWith('replay'))
          results[title].ceiling = (await ceilingOf(client, entry)).perSecond;
      }
    });
  }
  return results;
}

const rows = [];
const sizes = [];
const verdicts = [];
for (const [title, engine] of engines) {
  const byService = [];
  for (const service of services) byService.push(await measure(engine, service));
  for (const [client, { instances }] of clients) {
    const results = byService.map((byClient) => byClient[client]);
    const [ours, ...javas] = services[0][0] === 'spanlight' ? results : [];
    const ratio = javas.length > 0 && ours.perSecond / Math.max(...javas.map(({ perSecond }) => perSecond));
    const rates = results.map(({ perSecond }) => perSecond.toFixed(0));
    rows.push([title, client, ...rates, ratio ? ratio.toFixed(1) : '', ours?.ceiling?.toFixed(0) ?? '']);
    if (client === 'replay') sizes.push([title, ...results.map(({ bytes }) => (bytes / sample.length).toFixed(0))]);
    // The instances of UIMA's example tokenizer share one BreakIterator, so only one at a time gives the right count.
    const counts = byService.map((byClient) => ((instances && byClient.replay) || byClient[client]).annotations);
    const agrees = ratio && counts.slice(1).every((count) => Math.abs(count / ours.annotations - 1) < 0.01);
    const goal = `${title}, client ${client}: twice the faster Java service, with as many annotations to 1%`;
    if (ratio) verdicts.push([goal, ratio >= 2 && agrees]);
  }
}
await vns.close();

const columns = services.map(([name]) => `service ${name}`);
console.log(`Documents a second, over ${sample.length} mails:\n`);
printTable([['engine', 'client', ...columns, 'ratio', "client's ceiling"], ...rows]);
if (sizes.length > 0) printTable([['bytes in a reply', ...columns], ...sizes]);
for (const verdict of verdicts) target(...verdict);
