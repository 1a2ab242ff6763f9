import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { PROGRAM } from '../../../testing/cli.ts';
import { folderWith } from '../../../testing/files.ts';
import { createEngine } from '../../create.ts';
import { descriptorToXml } from '../../descriptors/write.ts';
import { deploy, startNameService } from '../../serve.ts';

const PARTS = fileURLToPath(new URL('./parts.mjs', import.meta.url));

export const NAME = 'test.Words';
export const WORD = {
  name: 'test.Word',
  supertype: 'uima.tcas.Annotation',
  features: [{ name: 'value', range: 'uima.cas.String' }],
};

export const quiet = () => {};
export const named = (values) => Object.entries(values).map(([name, value]) => ({ name, value: String(value) }));
export const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });

/** A folder with the engine Words.xml and a deployment descriptor for it. It is also the user's data folder. */
export function project({ soap = false, engine = {}, ...parameters } = {}) {
  const folder = folderWith();
  const write = (name, descriptor) => {
    writeFileSync(join(folder, name), descriptorToXml(descriptor));
    return join(folder, name);
  };
  vi.stubEnv('SPANLIGHT_HOME', folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  const engineFile = write('Words.xml', {
    kind: 'analysisEngine',
    name: 'Words',
    implementation: `${PARTS}#Words`,
    parameters: [{ name: 'Folder', type: 'String' }],
    settings: [{ name: 'Folder', value: folder }],
    typeSystem: { types: [WORD] },
    capabilities: [{ outputs: [{ name: WORD.name, allFeatures: true }] }],
    ...engine,
  });
  const file = write(soap ? 'deploy.wsdd' : 'deploy.xml', {
    kind: soap ? 'soapDeployment' : 'vinciDeployment',
    services: [
      { name: soap ? 'urn:Words' : NAME, parameters: named({ resourceSpecifierPath: 'Words.xml', ...parameters }) },
    ],
  });
  const log = join(folder, 'calls.log');
  const calls = () =>
    (existsSync(log) ? readFileSync(log, 'utf8').split('\n').slice(0, -1) : []).map((line) => JSON.parse(line));
  return {
    folder,
    file,
    engineFile,
    write,
    calls,
    callsOf: (what) => calls().filter((call) => call.what === what),
    touch: (name) => writeFileSync(join(folder, name), ''),
  };
}

export async function nameService(options = {}) {
  const vns = await startNameService({ port: 0, log: quiet, ...options });
  onTestFinished(() => vns.close());
  return vns;
}

export async function deployed(file, options) {
  const deployment = await deploy(file, { log: quiet, ...options });
  onTestFinished(() => deployment.close());
  return deployment;
}

export function vinciClient(vns, { uri = NAME, parameters = {}, ...rest } = {}) {
  const where = { VNS_HOST: vns.host, VNS_PORT: vns.port };
  return { kind: 'uriSpecifier', protocol: 'Vinci', uri, parameters: named({ ...where, ...parameters }), ...rest };
}

/** The test engine as a service in this process, with a specifier for its clients. */
export async function served(protocol, parameters = {}) {
  const files = project({ soap: protocol === 'SOAP', ...parameters });
  const vns = protocol === 'Vinci' ? await nameService() : undefined;
  const deployment = await deployed(files.file, vns ? { vnsHost: vns.host, vnsPort: vns.port } : { port: 0 });
  const [service] = deployment.services;
  const specifier = vns ? vinciClient(vns) : { kind: 'uriSpecifier', protocol, uri: service.uri };
  return { ...files, vns, deployment, service, specifier };
}

export async function engineOf(source, options = {}) {
  const engine = await createEngine(source, { log: quiet, ...options });
  onTestFinished(() => engine.destroy());
  return engine;
}

export async function wordsOf(engine, text) {
  const cas = engine.newCas();
  cas.documentText = text;
  await engine.process(cas);
  return cas.select(WORD.name).map((word) => word.get('value'));
}

/** A program that runs until the test ends. It resolves once the program has printed something that matches. */
export async function started(program, args, ready, { env = {}, cwd = undefined } = {}) {
  const child = spawn(program, args, { env: { ...process.env, ...env }, cwd });
  const exited = once(child, 'close');
  let output = '';
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exited;
  });
  const match = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (part) => {
        output += part;
        if (ready.test(output)) resolve(ready.exec(output));
      });
    }
    exited.then(() => reject(new Error(`${program} ended early:\n${output}`)), reject);
  });
  return { child, match, exited, output: () => output };
}

export const startedSpanlight = (args, options = {}) =>
  started(process.execPath, [PROGRAM, ...args], /Serving .*:(\d+)\S*\n/, options);

export const vnsEnvironment = (vns) => ({ VNS_HOST: vns.host, VNS_PORT: String(vns.port) });

/** A bare connection. `received` resolves with all that came before the server closed it. */
export async function rawConnection({ host, port }) {
  const socket = connect(port, host).on('error', quiet);
  const chunks = [];
  socket.on('data', (chunk) => chunks.push(chunk));
  onTestFinished(() => void socket.destroy());
  const received = new Promise((resolve) => socket.on('close', () => resolve(Buffer.concat(chunks))));
  await once(socket, 'connect');
  return { socket, received };
}
