import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { execute, spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { shared, stockResources } from '../../testing/shared.mjs';
import { aggregateFile, expectSameCases, stockTexts } from '../components/testing/stock.ts';
import { readDescriptor } from '../descriptors/load.ts';
import { descriptorToXml } from '../descriptors/write.ts';
import { listServices } from '../serve.ts';
import { javaArguments, SERVICE_CLASS, UIMA_VERSIONS, uimaClasspath, VNS_CLASS } from './testing/java.mjs';
import {
  deployed,
  engineOf,
  eventually,
  nameService,
  project,
  started,
  startedSpanlight,
  vinciClient,
  vnsEnvironment,
  wordsOf,
} from './testing/services.ts';
import { probeService } from './vinci/probe.ts';

const MEETINGS = 'uima.tutorial.MeetingDetectorTAE';
const AWKWARD = 'Caf\u00e9 \u{1f600} meeting in GN-K35\r\non 26 August 2003, 9:00AM-5:00PM <&> \u4f1a\u8b70';

/** A copy of the stock examples with their placeholder paths set, as the guide tells its reader to do. */
function examples(vns, classpath = undefined) {
  const home = join(folderWith(), 'examples');
  for (const part of ['descriptors', 'deploy'])
    cpSync(shared('uima/examples', part), join(home, part), { recursive: true });
  cpSync(stockTexts(), join(home, 'data'), { recursive: true });
  writeFileSync(join(home, 'data/awkward.txt'), AWKWARD);
  const out = folderWith();
  for (const name of readdirSync(home, { recursive: true }).filter((each) => each.endsWith('.xml'))) {
    const xml = readFileSync(join(home, name), 'latin1')
      .replace(/value="src:[^"]*"/, (placeholder) => (classpath ? `value="${classpath}"` : placeholder))
      .replaceAll('C:/Program Files/apache-uima/examples', home)
      .replace(/(<name>OutputDirectory<\/name>\s*<value>\s*<string>)[^<]*/, `$1${out}`)
      .replace('name="vnsPort" value="9000"', `name="vnsPort" value="${vns.port}"`)
      .replace('name="vnsHost" value="localhost"', `name="vnsHost" value="${vns.host}"`);
    writeFileSync(join(home, name), xml, 'latin1');
  }
  const at = (folder) => (name) => join(home, folder, `${name}.xml`);
  return { home, out, data: join(home, 'data'), descriptor: at('descriptors'), deployment: at('deploy/vinci') };
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function succeeds(running) {
  const { code, stdout, stderr } = await running;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

describe.each(UIMA_VERSIONS)('with Apache UIMA %s', (version) => {
  const java = (vns, ...args) => [...javaArguments(uimaClasspath(version), vns), ...args];
  const env = (vns) => ({ ...vnsEnvironment(vns), UIMA_DATAPATH: stockResources(), SPANLIGHT_HOME: folderWith() });

  /** Java's name service hands out ports from 10000 on, free or not, unless its file fixes one. */
  async function javaNameService(name = MEETINGS) {
    const vns = { host: '127.0.0.1', port: await freePort() };
    const port = await freePort();
    const fields = Object.entries({ NAME: name, HOST: vns.host, MINPORT: port, MAXPORT: port, PORT: port });
    const entry = fields.map(([key, value]) => `<${key}>${value}</${key}>`).join('');
    const cwd = folderWith({ 'vns.services': `<CONFIGURATION><SERVICE>${entry}</SERVICE></CONFIGURATION>` });
    await started('java', java(vns, VNS_CLASS, '-b', vns.host, '-p', String(vns.port)), /up and running/, { cwd });
    await eventually(() => listServices(vns));
    return vns;
  }

  const NAME_SERVICES = { Java: javaNameService, Spanlight: () => nameService() };
  const SERVICES = {
    async Java(vns, file, main = SERVICE_CLASS) {
      await started('java', java(vns, main, file), /Starting Server/);
      await eventually(async () => expect((await probeService((await listServices(vns))[0])).alive).toBe(true));
    },
    Spanlight: (vns, file) => startedSpanlight(['serve', file], { env: env(vns) }),
  };
  const CLIENTS = {
    Java: (vns, engine, data, out) => execute('java', java(vns, 'Oracle', 'analyze', engine, data, out)),
    Spanlight: (vns, engine, data, out) =>
      spanlight(['analyze', engine, data, '--out', out, '--no-source-info'], { env: env(vns) }),
  };
  const RUNNERS = {
    Java: (vns, cpe) => execute('java', java(vns, 'Oracle', 'run', cpe), { cwd: folderWith() }),
    Spanlight: (vns, cpe) => spanlight(['run', cpe], { env: env(vns), cwd: folderWith() }),
  };
  const SIDES = ['Java', 'Spanlight'];

  it.each(SIDES.flatMap((a) => SIDES.map((b) => [a, b])))(
    "%s's name service and %s's service give both clients the annotations of a local run",
    async (nameServiceSide, serviceSide) => {
      const vns = await NAME_SERVICES[nameServiceSide]();
      const { data, descriptor, deployment } = examples(vns);
      await SERVICES[serviceSide](vns, deployment('Deploy_MeetingDetectorTAE'));
      // The service knows neither tokens nor sentences, which must come back all the same.
      const first = descriptor('analysis_engine/SimpleTokenAndSentenceAnnotator');
      const local = aggregateFile({ first, second: descriptor('tutorial/ex4/MeetingDetectorTAE') });
      const { capabilities } = readDescriptor(local);
      const remote = aggregateFile(
        { first, second: descriptor('vinciService/MeetingDetectorVinciService') },
        { capabilities },
      );
      for (const analyze of Object.values(CLIENTS)) {
        const [expected, actual] = [folderWith(), folderWith()];
        await Promise.all([
          succeeds(analyze(vns, local, data, expected)),
          succeeds(analyze(vns, remote, data, actual)),
        ]);
        await expectSameCases(expected, actual);
      }
    },
  );

  /** The annotations in each XMI file of a folder, by type. */
  const countsIn = (folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.xmi'))
      .map(
        (name) =>
          readFileSync(join(folder, name), 'utf8').match(
            /(?<=<\w+:)(Meeting|RoomNumber|DateAnnot|TimeAnnot|Token)(?= )/g,
          ) ?? [],
      )
      .map((types) => types.sort().join())
      .sort();

  async function expectLikeIntegrated(vns, run, name, stock) {
    const reference = examples(vns);
    const cpe = (copy, kind) => copy.descriptor(`collection_processing_engine/MeetingFinderCPE_${kind}`);
    const managed = readDescriptor(cpe(reference, 'Managed_Unix'));
    const [tokens, meetings, writer] = managed.processors;
    const engine = { location: encodeURI(reference.descriptor('tutorial/ex4/MeetingDetectorTAE')) };
    managed.processors = [
      tokens,
      { ...meetings, deployment: 'integrated', command: undefined, descriptor: engine },
      writer,
    ];
    writeFileSync(managed.file, descriptorToXml(managed));
    await succeeds(run(vns, managed.file));
    await succeeds(run(vns, cpe(stock, name)));
    expect(countsIn(stock.out).join()).toContain('Meeting');
    expect(countsIn(stock.out)).toEqual(countsIn(reference.out));
  }

  // UIMA 3's own CPE cannot read the answer of any service, its own included, and then hangs.
  const pairs = [['Spanlight', 'Java'], ...(version === '2.10' ? [['Java', 'Spanlight']] : [])];
  it.each(
    pairs.flatMap((pair) => [
      [...pair, 'NonManaged', 'MeetingDetectorTAE'],
      [...pair, 'NonManagedCasConsumer', 'XmiWriterWithTutorialTypeSystem'],
    ]),
  )("%s runs the stock CPE with %s's service: %s", async (runner, serviceSide, cpe, service) => {
    const vns = await nameService();
    const stock = examples(vns);
    await SERVICES[serviceSide](vns, stock.deployment(`Deploy_${service}`));
    await expectLikeIntegrated(vns, RUNNERS[runner], cpe, stock);
  });

  it('Spanlight runs the stock managed CPE, with the service in a JVM', async () => {
    const vns = await nameService();
    await expectLikeIntegrated(vns, RUNNERS.Spanlight, 'Managed_Unix', examples(vns, uimaClasspath(version)));
  });

  if (version === '2.10') {
    it.each(['Managed_Unix', 'Managed_Windows'])('Spanlight stands in for the missing jars of %s', async (name) => {
      const vns = await nameService();
      await expectLikeIntegrated(vns, RUNNERS.Spanlight, name, examples(vns));
    });
  }

  it("keeps a text's control characters, which Java's service replaces", async () => {
    const vns = await nameService();
    await SERVICES.Java(vns, examples(vns).deployment('Deploy_MeetingDetectorTAE'));
    const engine = await engineOf(vinciClient(vns, { uri: MEETINGS }));
    const cas = engine.newCas();
    cas.documentText = 'a\u0001\fb GN-K35';
    await engine.process(cas);
    expect([cas.documentText, cas.select('RoomNumber')[0].coveredText]).toEqual(['a\u0001\fb GN-K35', 'GN-K35']);
  });

  it('serves a client for VinciBinaryCAS in plain Vinci, and tells either side what to change where it cannot', async () => {
    const { file, write, folder } = project();
    const vns = await nameService();
    await deployed(file, { vnsHost: vns.host, vnsPort: vns.port });
    const binary = vinciClient(vns, { protocol: 'VinciBinaryCAS', resourceType: 'AnalysisEngine' });
    expect(await wordsOf(await engineOf(binary), 'a b')).toEqual(['a', 'b']);
    const refused = await CLIENTS.Java(vns, write('binary.xml', binary), stockTexts(), folder);
    expect(refused.stdout + refused.stderr).toContain('Set <protocol> to Vinci');

    const other = await javaNameService();
    const service = SERVICE_CLASS.replace('VinciAnalysis', 'VinciBinaryAnalysis');
    await SERVICES.Java(other, examples(other).deployment('Deploy_MeetingDetectorTAE'), service);
    await expect(engineOf(vinciClient(other, { protocol: 'VinciBinaryCAS', uri: MEETINGS }))).rejects.toMatchObject({
      code: 'unknown-protocol',
      hint: expect.stringContaining('VinciAnalysisEngineService_impl'),
    });
  });

  it("registers a port of its own with Java's name service, and takes its entry away again", async () => {
    const vns = await javaNameService('test.Words');
    const deployment = await deployed(project().file, { vnsHost: vns.host, vnsPort: vns.port, port: 0 });
    expect(await listServices(vns)).toMatchObject([{ port: deployment.services[0].port }]);
    expect(await wordsOf(await engineOf(vinciClient(vns)), 'a')).toEqual(['a']);
    await deployment.close();
    expect(await listServices(vns)).toEqual([]);
  });
});
