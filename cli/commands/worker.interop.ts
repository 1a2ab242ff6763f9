import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { saveDescriptor } from '../../core/descriptors/index.ts';
import { installedFile } from '../../core/io/installation.ts';
import { cluster, contentOf, launch, startWorker, until } from '../../core/services/queue/testing/cluster.ts';
import { spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { freePort, startRedis } from '../../testing/redis.mjs';

const COUNT = 300;
const ANNOTATOR = `export default class {
  async initialize(context) { this.word = (await context.resource('Word')).text().trim(); }
  async process(cas) {
    await new Promise((resolve) => setTimeout(resolve, 4));
    const begin = cas.documentText.indexOf(this.word);
    cas.annotate('acme.Found', begin, begin + this.word.length);
  }
}`;

const builtIn = (name, values = {}) => ({
  descriptor: { location: installedFile('descriptors', `${name}.xml`) },
  settings: Object.entries(values).map(([name, value]) => ({ name, value })),
});

/** A folder with `in/`, an engine in `acme/`, and `cpe.xml`, which writes to `out/` and `index/` by relative paths. */
async function project() {
  const documents = Array.from({ length: COUNT }, (_, n) => [
    `in/${n % 3}/${n}.txt`,
    `Invoice ${n} is due. Café n${n}.`,
  ]);
  const cwd = folderWith({ ...Object.fromEntries(documents), 'acme/finder.mjs': ANNOTATOR, 'acme/word.txt': 'due\n' });
  const engine = {
    ...{ kind: 'analysisEngine', name: 'Finder', implementation: './finder.mjs', file: join(cwd, 'acme/finder.xml') },
    typeSystem: { types: [{ name: 'acme.Found', supertype: 'uima.tcas.Annotation' }] },
    resourceDependencies: [{ key: 'Word' }],
    resourceConfiguration: {
      resources: [{ name: 'word', specifier: { kind: 'fileResource', url: 'file:word.txt' } }],
      bindings: [{ key: 'Word', resource: 'word' }],
    },
  };
  await saveDescriptor(engine, engine.file);
  const processors = [
    { name: 'Tokens', ...builtIn('annotators/Tokenizer') },
    { name: 'Finder', descriptor: { location: join(cwd, 'acme/finder.xml') } },
    { name: 'Xmi', ...builtIn('consumers/XmiWriter', { OutputDirectory: 'out/xmi' }) },
    { name: 'Csv', ...builtIn('consumers/CsvWriter', { OutputFile: 'out/all.csv' }) },
    { name: 'Lines', ...builtIn('consumers/JsonLinesWriter', { OutputFile: 'out/all.jsonl' }) },
    { name: 'Conll', ...builtIn('consumers/ConllWriter', { OutputFile: 'out/all.conll' }) },
    { name: 'Indexer', ...builtIn('consumers/SemanticSearchIndexer', { IndexDirectory: 'index' }) },
  ];
  const reader = builtIn('readers/FolderReader', { InputDirectory: 'in' });
  await saveDescriptor({ kind: 'cpe', reader, processors }, join(cwd, 'cpe.xml'));
  const env = { SPANLIGHT_HOME: join(cwd, 'home') };
  return {
    cwd,
    run: (args = [], more = {}) => spanlight(['run', 'cpe.xml', '--json', ...args], { cwd, env: { ...env, ...more } }),
    start: (...args) => launch(['run', 'cpe.xml', ...args], { cwd, env }),
    /** All that a run has made, which is then removed. */
    async takeResults() {
      const { stdout } = await spanlight(['search', 'index', '<Found/> café', '--limit', '1000', '--json'], { cwd });
      const { total, hits } = JSON.parse(stdout);
      const files = contentOf(join(cwd, 'out'));
      for (const folder of ['out', 'index']) rmSync(join(cwd, folder), { recursive: true });
      return { files, total, hits };
    },
  };
}

const recorded = (file) => (existsSync(file) ? (readFileSync(file, 'utf8').match(/\.txt"/g)?.length ?? 0) : 0);

describe('spanlight run --queue', () => {
  it.each([
    ['without', []],
    ['with', ['--shared-disk']],
  ])("gives a local run's files and index %s a shared disk, also when it is killed and resumed", async (_, flags) => {
    const [{ queue, keys }, { cwd, run, start, takeResults }] = await Promise.all([cluster(2), project()]);
    await run();
    const local = await takeResults();
    expect(local.total).toBe(COUNT);

    const { code, stdout } = await run(['--queue', queue, ...flags]);
    expect([code, JSON.parse(stdout).processed]).toEqual([0, COUNT]);
    expect(await takeResults()).toEqual(local);

    const args = ['--queue', queue, ...flags, '--checkpoint', 'progress'];
    // The run cannot end before it is killed, since the last document never does.
    writeFileSync(
      join(cwd, 'acme/finder.mjs'),
      ANNOTATOR.replace(', 4)', ", cas.documentText.includes('n98.') ? 1e6 : 4)"),
    );
    const killed = start(...args);
    await until(() => recorded(join(cwd, 'progress')) > 20);
    killed.child.kill('SIGKILL');
    await killed.exited;
    writeFileSync(join(cwd, 'acme/finder.mjs'), ANNOTATOR);
    const resumed = JSON.parse((await run([...args, '--resume'])).stdout);
    expect(resumed.skipped).toBeGreaterThan(20);
    expect(resumed.skipped + resumed.processed).toBe(COUNT);
    expect(await takeResults()).toEqual(local);
    expect(await keys()).toEqual([]);
  });

  it('leaves only keys that expire when it is killed, and a worker removes them', async () => {
    const [{ queue, client, keys }, { start }] = await Promise.all([cluster(0), project()]);
    const alone = start('--queue', queue);
    await alone.says('no worker');
    await until(async () => (await client.pttl((await client.keys('*:meta'))[0] ?? '')) > 0);
    alone.child.kill('SIGKILL');
    await alone.exited;
    for (const key of await keys()) expect(await client.pttl(key), key).not.toBe(-1);
    const worker = await startWorker(queue);
    expect(await keys()).toEqual([]);
    const joined = start('--queue', queue);
    await joined.says('has joined');
    joined.child.kill('SIGKILL');
    await worker.says('its coordinator is gone');
    await until(async () => (await keys()).length === 0);
  });

  it('ends at once without Redis, and leaves the earlier results alone', async () => {
    const { cwd, run } = await project();
    const url = `redis://127.0.0.1:${await freePort()}`;
    for (const { code, stderr } of [await run(['--queue', url]), await spanlight(['worker', '--queue', url])]) {
      expect([code, stderr]).toEqual([1, expect.stringContaining(`Redis at ${url} cannot be reached`)]);
    }
    expect(existsSync(join(cwd, 'out'))).toBe(false);
  });

  it('logs in over TLS, and neither prints nor saves the password', async () => {
    const folder = folderWith();
    const [key, certificate, port] = [join(folder, 'key.pem'), join(folder, 'certificate.pem'), await freePort()];
    const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
    const files = ['-keyout', key, '-out', certificate];
    execFileSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', ...subject, ...files], { stdio: 'pipe' });
    const password = 'sesame/p@ss:%?';
    const tls = ['--tls-port', `${port}`, '--tls-cert-file', certificate, '--tls-key-file', key];
    const redis = await startRedis([...tls, '--tls-auth-clients', 'no', '--requirepass', password]);
    onTestFinished(() => redis.close());
    const url = (secret) => `rediss://${secret && `:${encodeURIComponent(secret)}@`}127.0.0.1:${port}/2`;
    const env = { NODE_EXTRA_CA_CERTS: certificate, SPANLIGHT_DEBUG: '1', SPANLIGHT_LOG: 'debug' };
    const { cwd, run } = await project();
    const worker = await startWorker(url(''), [], { env: { ...env, SPANLIGHT_QUEUE_PASSWORD: password } });
    const outcomes = [
      await run(['--queue', url(password), '--checkpoint', 'progress'], env),
      await run(['--queue', url('sesame2')], env),
      await run(['--queue', url('')], env),
      await run(['--queue', url(password)]),
      await spanlight(['worker', '--queue', url('sesame2')], { env }),
    ];
    const codes = outcomes.slice(0, 4).map(({ stdout }) => JSON.parse(stdout).error?.code);
    expect(codes).toEqual([undefined, 'queue-login-refused', 'queue-login-refused', 'queue-unreachable']);
    expect(outcomes[3].stderr).toContain('NODE_EXTRA_CA_CERTS');
    expect(JSON.stringify([outcomes, worker.output, contentOf(cwd)])).not.toContain('sesame');
  });
});

describe('spanlight worker', () => {
  it('says what it lacks before it takes work, and finds its own copy in another folder', async () => {
    const [{ queue }, { cwd, start }] = await Promise.all([cluster(0), project()]);
    const run = start('--queue', queue);
    await run.says('no worker');
    const [copy, stale, partial] = [folderWith(), folderWith(), folderWith()];
    for (const folder of [copy, stale, partial]) cpSync(join(cwd, 'acme'), join(folder, 'acme'), { recursive: true });
    writeFileSync(join(stale, 'acme/finder.mjs'), ANNOTATOR.replace('indexOf', 'lastIndexOf'));
    rmSync(join(partial, 'acme/word.txt'));
    rmSync(join(cwd, 'acme'), { recursive: true });
    for (const [folder, complaint] of [
      [folderWith(), 'the module finder.mjs was not found'],
      [stale, "the module finder.mjs differs from the coordinator's"],
      [partial, 'the resource file word.txt was not found'],
    ]) {
      const worker = await startWorker(queue, [], { cwd: folder });
      await Promise.all([worker.says(complaint), run.says(complaint)]);
    }
    await startWorker(queue, ['--datapath', copy]);
    expect(await run.exited).toBe(0);
    expect(run.output.match(/\(refused\) +1 +0 /g)).toHaveLength(3);
    expect(readdirSync(copy)).toEqual(['acme']);
  });

  it("refuses a disk that only looks like the coordinator's, and a newer run", async () => {
    const [{ queue, client }, { cwd, start }] = await Promise.all([cluster(0), project()]);
    const run = start('--queue', queue, '--shared-disk');
    await run.says('no worker');
    for (const name of readdirSync(join(cwd, 'index'))) if (name.startsWith('.')) rmSync(join(cwd, 'index', name));
    const worker = await startWorker(queue);
    await run.says('the folder index is not the one that the coordinator sees');
    await client.set('spanlight:next:offer', '?');
    const beat = { version: 2, release: '9.0.0', run: 'next', title: 'next.xml', state: 'running' };
    await client.publish('spanlight:beats:0', JSON.stringify(beat));
    await worker.says('Spanlight 9.0.0, whose messages have a newer format');
  });

  it('serves analyze too', async () => {
    const [{ queue }, { cwd }] = await Promise.all([cluster(), project()]);
    const args = ['analyze', 'acme/finder.xml', 'in/0', '--out', 'out', '--queue', queue, '--json'];
    const { workers } = JSON.parse((await spanlight(args, { cwd, env: { SPANLIGHT_HOME: cwd } })).stdout);
    expect(workers).toMatchObject([{ documents: COUNT / 3, threads: 1, state: 'left' }]);
  });
});
