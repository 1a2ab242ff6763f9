// One engine behind Spanlight's Vinci service and behind Apache UIMA's, called by the same client.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { javaArguments, SERVICE_CLASS, UIMA_VERSIONS, uimaClasspath } from '../core/services/testing/java.mjs';
import { descriptorToXml, listServices, startNameService } from '../dist/index.js';
import { root } from '../scripts/project.mjs';
import { mailCorpus, stock, stockResources } from '../testing/shared.mjs';
import { median, printTable, target } from './measure.mjs';

/** The first pass warms both sides up, and does not count. */
const PASSES = 4;
const ENGINES = {
  Meetings: 'tutorial/ex4/MeetingDetectorTAE.xml',
  'Tokens, names and addresses': 'analysis_engine/UIMA_Analysis_Example.xml',
};

const work = mkdtempSync(join(tmpdir(), 'spanlight-bench-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));
const corpus = join(work, 'mail');
const mails = mailCorpus();
const sample = readdirSync(mails).filter((_, index) => index % 4 === 0);
for (const name of sample) cpSync(join(mails, name), join(corpus, name));
const documents = sample.length;
const vns = await startNameService({ port: 0, log: () => {} });
const env = { ...process.env, VNS_HOST: vns.host, VNS_PORT: String(vns.port), UIMA_DATAPATH: stockResources() };

const java = (version, ...args) => [
  'java',
  ...javaArguments(uimaClasspath(version, join(root, 'bench/peers/VinciClient.java')), vns),
  ...args,
];
const SERVICES = {
  Spanlight: [process.execPath, join(root, 'dist/spanlight.js'), 'serve'],
  ...Object.fromEntries(UIMA_VERSIONS.map((version) => [`UIMA ${version}`, java(version, SERVICE_CLASS)])),
};
const CLIENTS = {
  Spanlight: [process.execPath, join(root, 'bench/peers/vinci-client.mjs')],
  'UIMA 3.6': java('3.6', 'VinciClient'),
};

function saved(name, descriptor) {
  writeFileSync(join(work, name), descriptorToXml(descriptor));
  return join(work, name);
}

function accepts({ host, port }) {
  const socket = connect(port, host);
  return once(socket, 'connect').then(
    () => socket.destroy(),
    () => false,
  );
}

async function untilAnswering(name, service) {
  while (service.exitCode === null) {
    const entry = (await listServices(vns)).find((each) => each.name === name);
    if (entry && (await accepts(entry))) return;
    await setTimeout(100);
  }
  throw new Error(`the service ${name} did not start`);
}

async function callWith([program, ...args], uri) {
  const specifier = saved('client.xml', {
    kind: 'uriSpecifier',
    resourceType: 'AnalysisEngine',
    protocol: 'Vinci',
    uri,
  });
  const { stdout } = await promisify(execFile)(program, [...args, specifier, corpus, String(PASSES)], { env });
  const passes = stdout
    .trim()
    .split('\n')
    .slice(1 - PASSES)
    .map((line) => line.split(' ').map(Number));
  return { perSecond: documents / median(passes.map(([seconds]) => seconds)), annotations: passes[0][1] };
}

let started = 0;

/** By client. */
async function measure([program, ...args], engine) {
  const name = `bench.Service${++started}`;
  const parameters = [
    { name: 'resourceSpecifierPath', value: stock(engine) },
    { name: 'numInstances', value: '1' },
  ];
  const deployment = saved('deploy.xml', { kind: 'vinciDeployment', services: [{ name, parameters }] });
  const service = spawn(program, [...args, deployment], { env, stdio: 'ignore' });
  const exited = once(service, 'exit');
  try {
    await untilAnswering(name, service);
    const results = {};
    for (const [client, command] of Object.entries(CLIENTS)) results[client] = await callWith(command, name);
    return results;
  } finally {
    service.kill('SIGKILL');
    await exited;
  }
}

const rows = [];
const verdicts = [];
for (const [title, engine] of Object.entries(ENGINES)) {
  const byService = [];
  for (const command of Object.values(SERVICES)) byService.push(await measure(command, engine));
  for (const client of Object.keys(CLIENTS)) {
    const [ours, ...javas] = byService.map((results) => results[client]);
    const ratio = ours.perSecond / Math.max(...javas.map(({ perSecond }) => perSecond));
    const agrees = javas.every(({ annotations }) => Math.abs(annotations / ours.annotations - 1) < 0.01);
    rows.push([title, client, ...[ours, ...javas].map(({ perSecond }) => perSecond.toFixed(0)), ratio.toFixed(1)]);
    verdicts.push([
      `${title}, ${client} client: twice the faster Java service, with as many annotations to 1%`,
      ratio >= 2 && agrees,
    ]);
  }
}
await vns.close();

console.log(`Documents a second, over ${documents} mails, one call at a time:\n`);
printTable([['engine', 'client', ...Object.keys(SERVICES).map((name) => `${name} service`), 'ratio'], ...rows]);
for (const verdict of verdicts) target(...verdict);
