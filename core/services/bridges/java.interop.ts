import { spawn } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { execute, PROGRAM, spanlight } from '../../../testing/cli.ts';
import { folderWith } from '../../../testing/files.ts';
import { compileJava, mavenClasspath, uima2Classpath, uima3Classpath } from '../../../testing/peers.mjs';
import { aggregateOf, casWith, collect } from '../../components/testing/harness.ts';
import { createEngine, createReader } from '../../create.ts';
import { descriptorToXml } from '../../descriptors/write.ts';
import { component, failure } from '../../engine/testing/engines.ts';
import { loadCas } from '../../formats/index.ts';
import { casesOf, judgedByUima2 } from '../../formats/testing/oracle.ts';
import { randomCases } from '../../formats/testing/random.ts';
import { contentOf } from '../../formats/testing/samples.ts';
import { startRun } from '../../run.ts';
import { deploy } from '../../serve.ts';
import { ask, expectGone, guest, here, MARK, marksOf, started, word } from './testing/guests.ts';

const java = (name, more = {}) => guest('org.apache.uima.java', name, `Parts$${name}`, more);
const partsOn = (uima) => compileJava(uima, here('Parts.java'));

describe.each([
  ['UIMA 2', uima2Classpath],
  ['UIMA 3', uima3Classpath],
])('a Java component on %s', (_, uima) => {
  let classPath = [''];
  const engineOf = (descriptor, options = {}) => started(descriptor, { classPath, ...options });

  // While one engine lives, all the tests share its JVM.
  beforeAll(async () => {
    classPath = [partsOn(uima())];
    const keeper = await createEngine(java('Probe'), { classPath });
    return () => keeper.destroy();
  });

  it("sees each of Apache UIMA's test CASes as UIMA reads it, and gives it back unchanged", async () => {
    const [engine, out] = [await engineOf(java('Saver')), folderWith()];
    const rows: string[][] = [];
    for (const folder of casesOf('cas-suite')) {
      const [original, seen] = [join(folder, 'data.xmi'), join(out, `${basename(folder)}.xmi`)];
      const cas = loadCas(original);
      engine.setParameter('Word', seen);
      await engine.reconfigure();
      await engine.process(cas);
      expect(contentOf(cas), folder).toEqual(contentOf(loadCas(original)));
      rows.push([join(folder, 'typesystem.xml'), original, seen]);
    }
    expect(await judgedByUima2(rows)).toBe('82 of 82 equal');
  });

  it('gives back random CASes unchanged, with what XML cannot hold', async () => {
    const engine = await engineOf(java('Saver'));
    for (const cas of randomCases(60)) {
      const before = contentOf(cas);
      await engine.process(cas);
      expect(contentOf(cas)).toEqual(before);
    }
  });

  it("leaves the caller's annotation objects usable", async () => {
    const engine = await engineOf(java('Probe'));
    const cas = casWith(engine, 'pid \ud83d');
    const earlier = cas.annotate('test.Mark', 0, 3, { value: 'mine' });
    await engine.process(cas);
    expect(cas.select('test.Mark')[1]).toBe(earlier);
    expect([earlier.coveredText, cas.documentText]).toEqual(['pid', 'pid \ud83d']);
  });

  it('gets parameters through overrides, groups and external settings', async () => {
    const probe = java('Probe', {
      parameters: [
        { name: 'Word', type: 'String' },
        { name: 'Sizes', type: 'Float', multiValued: true, externalOverrideName: 'sizes' },
      ],
      ...word('own'),
    });
    const parameters = [{ name: 'Outer', type: 'String', overrides: ['A/Word'] }];
    const both = aggregateOf({ A: probe, B: probe }, { parameters, settings: [{ name: 'Outer', value: 'a <&> b' }] });
    const engine = await engineOf(both, { externalSettings: { sizes: '[1, 2.5]', site: 'größe' } });
    expect(await ask(engine, 'parameter Word')).toEqual(['a <&> b', 'own']);
    expect(await ask(engine, 'parameter Sizes')).toEqual(['[1.0, 2.5]', '[1.0, 2.5]']);
    expect(await ask(engine, 'setting site')).toEqual(['größe', 'größe']);

    const grouped = java('Probe', {
      parameters: undefined,
      groups: [{ names: ['en', 'de'], parameters: [{ name: 'Word', type: 'String' }] }],
      searchStrategy: 'language_fallback',
      groupSettings: [{ group: 'de', ...word('Wort') }],
    });
    expect(await ask(await engineOf(grouped), 'parameter Word de-AT')).toEqual(['Wort']);
  });

  it('shares a resource with those that are bound to it, and only with those', async () => {
    const folder = folderWith({ 'one.txt': 'one', 'two.txt': 'two' });
    const probe = java('Probe', { resourceDependencies: [{ key: 'Table', interfaceName: 'Parts$Counter' }] });
    const resourceConfiguration = {
      resources: ['one', 'two'].map((name) => ({
        name,
        specifier: { kind: 'fileResource', url: `file:${name}.txt` },
        implementation: 'Parts$Counter',
      })),
      bindings: Object.entries({ A: 'one', B: 'two', C: 'one' }).map(([key, resource]) => ({
        key: `${key}/Table`,
        resource,
      })),
    };
    const aggregate = aggregateOf({ A: probe, B: probe, C: probe }, { resourceConfiguration });
    expect(await ask(await engineOf(aggregate, { dataPath: [folder] }), 'resource')).toEqual(['one1', 'two1', 'one2']);
  });

  it('works on the views that are mapped to it', async () => {
    const sofaMappings = [
      { component: 'A', aggregateSofa: 'German' },
      { component: 'A', componentSofa: 'target', aggregateSofa: 'English' },
    ];
    const engine = await engineOf(aggregateOf({ A: java('Probe') }, { sofaMappings }));
    const cas = engine.newCas();
    cas.createView('German').documentText = 'translate';
    await engine.process(cas);
    expect(marksOf(cas.view('German'))).toEqual(['German']);
    expect(cas.views().map(({ viewName }) => viewName)).toEqual(['_InitialView', 'German', 'English']);
    expect(cas.view('English').documentText).toBe('translated');
  });

  it('is told which results are wanted', async () => {
    const outputs = [{ name: 'test.Mark' }, { name: 'test.Other' }];
    const types = [MARK, { name: 'test.Other' }];
    const engine = await engineOf(
      java('Probe', { typeSystem: { types }, capabilities: [{ outputs, languages: ['en'] }] }),
    );
    expect(await ask(engine, 'wants test.Other')).toEqual(['true']);
    expect(await ask(engine, 'wants test.Other', { results: ['test.Mark'] })).toEqual(['false']);
    expect(await ask(engine, 'wants test.Other')).toEqual(['true']);
  });

  it.each([
    ['test.Mark', 'uima.tcas.DocumentAnnotation'],
    ['uima.tcas.DocumentAnnotation', 'test.Mark'],
  ])("has the aggregate's indexes, and its type priority of %s", async (...types) => {
    const indexes = [{ label: 'down', type: 'test.Mark', kind: 'sorted', keys: [{ feature: 'value', reverse: true }] }];
    const declared = { typePriorities: { lists: [{ types }] }, indexCollection: { indexes } };
    const engine = await engineOf(aggregateOf({ A: java('Probe') }, declared));
    for (const [text, expected] of Object.entries({ first: types[0], 'index down': 'true' })) {
      const cas = casWith(engine, text);
      for (const value of ['ant', 'zebra']) cas.annotate('test.Mark', 0, text.length, { value });
      await engine.process(cas);
      expect(marksOf(cas)).toEqual(['ant', 'zebra', expected]);
    }
  });

  it('multiplies, with the delegates after it in the same JVM', async () => {
    const engine = await engineOf(
      aggregateOf({ A: java('Splitter', { outputsNewCases: true }), B: java('Probe') }, { outputsNewCases: true }),
    );
    const cas = casWith(engine, 'pid|parameter Word');
    cas.origin = { name: 'a.txt' };
    const [pid] = await ask(await engineOf(java('Probe')), 'pid');
    expect((await collect(engine.outputs(cas))).map((output) => [output.origin, marksOf(output)])).toEqual([
      [{ name: 'a.txt', part: '1' }, [pid, 'split']],
      [{ name: 'a.txt', part: '2' }, ['null', 'split']],
    ]);
  });

  it('controls the flow through delegates in any language', async () => {
    const marker = (value) =>
      component(value, { process: (cas) => void cas.annotate('test.Mark', 0, 0, { value }) }, { types: [MARK] });
    const broken = component('Broken', { process: () => JSON.parse('') });
    const flowController = java('Backwards', { kind: 'flowController' });
    const delegates = { A: marker('a'), B: marker('b'), C: broken, D: java('Probe', word('d')) };
    expect(await ask(await engineOf(aggregateOf(delegates, { flowController })), 'parameter Word')).toEqual(['d', 'b']);

    const split = { A: marker('a'), B: marker('b'), C: java('Splitter', { outputsNewCases: true }) };
    const engine = await engineOf(aggregateOf(split, { flowController, outputsNewCases: true }));
    const cas = casWith(engine, 'x|y');
    expect((await collect(engine.outputs(cas))).map(marksOf)).toEqual([
      ['split', 'b'],
      ['split', 'b'],
    ]);
    expect(marksOf(cas)).toEqual(['b', 'a']);
  });

  it('may print, and its lines are logged', async () => {
    const log: string[] = [];
    const engine = await engineOf(java('Probe'), { log: ({ message }) => log.push(message) });
    expect(await ask(engine, 'print')).toEqual(['printed']);
    await expect.poll(() => log).toContain('größe\0');
  });

  it("fails with the root message and the document's name, and leaves the CAS as it was", async () => {
    const engine = await engineOf(java('Probe'));
    const cas = casWith(engine, 'throw');
    cas.origin = { name: 'a.txt' };
    await expect(engine.process(cas)).rejects.toThrow(
      /a\.txt: IllegalStateException: no such luck \(Parts\.java:\d+\)/,
    );
    expect(marksOf(cas)).toEqual([]);
  });

  it('is explained when its class is missing', async () => {
    await expect(engineOf(java('Nobody'))).rejects.toEqual(
      failure('java-class-not-found', { message: expect.stringContaining('Parts$Nobody is not on the class path') }),
    );
  });

  async function collected(source, sofaMappings = []) {
    const seen = join(folderWith(), 'seen.txt');
    const processors = [
      { name: 'Collector', descriptor: java('Collector', { kind: 'casConsumer', ...word(seen) }), sofaMappings },
    ];
    const result = await startRun({ kind: 'cpe', ...source, processors }, { classPath, threads: 2 }).result;
    expect(result).toMatchObject({ status: 'completed', failed: 0 });
    return readFileSync(seen, 'utf8').trim().split(/\r?\n/);
  }

  const numbers = (more = {}) => java('Numbers', { kind: 'collectionReader', ...more });
  const prefixer = java('Prefixer', { kind: 'casInitializer', ...word('No.') });

  it('reads and consumes in a run, and closes the reader', async () => {
    const note = join(folderWith(), 'note.txt');
    const reader = { descriptor: numbers(word(note)) };
    expect(await collected({ reader })).toEqual(['number 1', 'number 2', 'number 3']);
    expect(readFileSync(note, 'utf8')).toBe('closed after 3');
  });

  it("initializes CASes from a Java reader's own objects", async () => {
    const source = { reader: { descriptor: numbers() }, initializer: { descriptor: prefixer } };
    expect(await collected(source)).toEqual(['No. 1', 'No. 2', 'No. 3']);
  });

  it('initializes CASes from the bytes of any other reader, and none but Java serves a Java reader', async () => {
    class Texts {
      documents = () => [{ name: 'a', text: 'größe 😀' }];
    }
    class Empty {
      initializeCas() {}
    }
    const own = (kind, implementation) => ({ kind, name: implementation, framework: 'spanlight.js', implementation });
    const options = { classPath, components: { Texts: async () => Texts, Empty: async () => Empty } };
    const reader = await createReader(own('collectionReader', 'Texts'), { ...options, initializer: prefixer });
    onTestFinished(() => reader.destroy());
    const cas = reader.newCas();
    for await (const document of reader.documents()) await reader.fill(document, cas);
    expect([cas.documentText, cas.origin?.name, ...marksOf(cas)]).toEqual(['No. größe 😀', 'a', 'Mark']);
    await expect(createReader(numbers(), { ...options, initializer: own('casInitializer', 'Empty') })).rejects.toEqual(
      failure('not-bridged'),
    );
  });

  it('reads into the view that its initial one is mapped to', async () => {
    const reader = { descriptor: numbers(), sofaMappings: [{ cpeSofa: 'raw' }] };
    expect(await collected({ reader }, reader.sofaMappings)).toEqual(['number 1', 'number 2', 'number 3']);
  });
});

describe('the JVM', () => {
  function analysis(texts, classPath = partsOn(uima2Classpath())) {
    const files = Object.entries(texts).map(([name, text]) => [`in/${name}`, text]);
    const cwd = folderWith({ ...Object.fromEntries(files), 'probe.xml': descriptorToXml(java('Probe')) });
    const args = ['analyze', 'probe.xml', 'in', '--out', 'out', '--threads', '1', '--json', '--classpath', classPath];
    return { cwd, args };
  }

  it('is one for each instance of an engine, and ends with it', async () => {
    const engine = await started(aggregateOf({ A: java('Probe'), B: java('Probe') }), {
      classPath: [partsOn(uima2Classpath())],
      instances: 2,
    });
    const answers = await Promise.all([ask(engine, 'pid'), ask(engine, 'pid')]);
    expect(answers.map((pids) => new Set(pids).size)).toEqual([1, 1]);
    expect(answers[0][0]).not.toBe(answers[1][0]);
    await engine.destroy();
    for (const [pid] of answers) await expectGone(pid);
  });

  it('costs only its document when it throws, dies or hangs', async () => {
    const { cwd, args } = analysis({ a: 'pid', b: 'exit', c: 'pid', d: 'hang', e: 'throw', f: 'pid' });
    const { stdout, stderr } = await spanlight([...args, '--timeout', '15000'], { cwd });
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'completed',
      processed: 3,
      failures: [
        { document: 'b', message: expect.stringContaining('the JVM ended with exit code 3') },
        { document: 'd', message: expect.stringContaining('15') },
        { document: 'e', message: expect.stringContaining('IllegalStateException: no such luck') },
      ],
    });
    await expectGone(/hanging (\d+)/.exec(stderr)?.[1] ?? process.pid);
  });

  it('ends when Spanlight is killed, even while it hangs', async () => {
    const { cwd, args } = analysis({ a: 'hang' });
    const child = spawn(process.execPath, [PROGRAM, ...args], { cwd });
    let printed = '';
    child.stderr.on('data', (part) => (printed += part));
    await expect.poll(() => printed, { timeout: 120_000 }).toMatch(/hanging \d+\s/);
    child.kill('SIGKILL');
    await expectGone(/hanging (\d+)/.exec(printed)?.[1]);
  });

  it('serves, with the class path that the deployment is given', async () => {
    const classPath = [partsOn(uima2Classpath())];
    const value = join(folderWith({ 'probe.xml': descriptorToXml(java('Probe', word('served'))) }), 'probe.xml');
    const services = [{ name: 'probe', parameters: [{ name: 'resourceSpecifierPath', value }] }];
    const deployment = await deploy({ kind: 'soapDeployment', services }, { port: 0, classPath });
    onTestFinished(() => deployment.close());
    const client = await started({ kind: 'uriSpecifier', protocol: 'SOAP', uri: deployment.services[0].uri }, {});
    expect(await ask(client, 'parameter Word')).toEqual(['served']);
  });

  it("runs a PEAR package with the package's own classes, data path and properties", async () => {
    const [own] = partsOn(uima2Classpath()).split(delimiter);
    const variables = {
      CLASSPATH: '$main_root/bin',
      'uima.datapath': '$main_root/metadata',
      'acme.key': 'in $main_root',
    };
    const actions = Object.entries(variables).map(
      ([name, value]) => `<PROCESS><ACTION>set_env_variable</ACTION>
        <PARAMETERS><VAR_NAME>${name}</VAR_NAME><VAR_VALUE>${value}</VAR_VALUE></PARAMETERS></PROCESS>`,
    );
    const manifest = `<COMPONENT_INSTALLATION_DESCRIPTOR>
      <SUBMITTED_COMPONENT><DESC>$main_root/probe.xml</DESC></SUBMITTED_COMPONENT>
      <INSTALLATION>${actions.join('')}</INSTALLATION></COMPONENT_INSTALLATION_DESCRIPTOR>`;
    const descriptor = descriptorToXml(java('Probe', word('packed')));
    const path = folderWith({ 'metadata/install.xml': manifest, 'probe.xml': descriptor });
    cpSync(own, join(path, 'bin'), { recursive: true });
    const components = { Parts$Probe: () => Promise.reject(new Error('a built-in has taken its place')) };
    const engine = await started({ kind: 'pearSpecifier', path }, { classPath: [uima2Classpath()], components });
    expect(await ask(engine, 'parameter Word')).toEqual(['packed']);
    expect(await ask(engine, 'datapath')).toEqual([join(path, 'metadata')]);
    expect(await ask(engine, 'property acme.key')).toEqual([`in ${path}`]);
  });

  it("runs on a JRE with Eclipse's compiler on the class path, and says so without it", async () => {
    const env = { JAVA_HOME: join(folderWith(), 'jre'), SPANLIGHT_HOME: folderWith() };
    expect(await execute('jlink', ['--add-modules', 'java.se', '--output', env.JAVA_HOME])).toMatchObject({ code: 0 });
    const { cwd, args } = analysis({ a: 'pid' });
    const outcome = async (...more) => JSON.parse((await spanlight([...args, ...more], { cwd, env })).stdout);
    expect((await outcome()).error).toMatchObject({ code: 'jdk-not-found', hint: expect.stringContaining('ecj') });
    expect(await outcome('--classpath', mavenClasspath('org.eclipse.jdt:ecj:3.33.0'))).toMatchObject({ processed: 1 });
  });

  it('is explained when UIMA is not on the class path', async () => {
    const [own] = partsOn(uima2Classpath()).split(delimiter);
    const { cwd, args } = analysis({ a: 'pid' }, `${own}${delimiter}lbi/*`);
    expect(JSON.parse((await spanlight(args, { cwd })).stdout).error).toMatchObject({
      code: 'uima-not-found',
      hint: expect.stringContaining(join(cwd, 'lbi', '*')),
    });
  });
});
