import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { part, pipeline } from '../../core/cpe/testing/pipelines.ts';
import { saveDescriptor } from '../../core/descriptors/index.ts';
import { loadCas } from '../../core/formats/index.ts';
import { installedFile } from '../../core/io/installation.ts';
import { PROGRAM, spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';

const TOKENS = installedFile('descriptors/annotators/TokensAndSentences.xml');
const PATIENT = { timeout: 40_000, interval: 20 };

const builtIn = (name, values = {}) => ({
  descriptor: { location: installedFile('descriptors', `${name}.xml`) },
  settings: Object.entries(values).map(([name, value]) => ({ name, value })),
});

/** A folder with `in/`, `faulty.xml`, and `cpe.xml`, which analyses the one with the other into `out/` and `index/`. */
async function project(documents) {
  const cwd = folderWith(Object.fromEntries(Object.entries(documents).map(([name, text]) => [`in/${name}`, text])));
  await saveDescriptor(part('Faulty', cwd), join(cwd, 'faulty.xml'));
  const processors = [
    { name: 'Tokens', ...builtIn('annotators/TokensAndSentences') },
    { name: 'Faulty', descriptor: { location: join(cwd, 'faulty.xml') } },
    { name: 'Writer', ...builtIn('consumers/XmiWriter', { OutputDirectory: 'out' }) },
    { name: 'Indexer', ...builtIn('consumers/SemanticSearchIndexer', { IndexDirectory: 'index' }) },
  ];
  const reader = builtIn('readers/FileSystemReader', { InputDirectory: 'in', BrowseSubdirectories: true });
  await saveDescriptor({ kind: 'cpe', threads: 2, reader, processors }, join(cwd, 'cpe.xml'));
  const env = { SPANLIGHT_HOME: join(cwd, 'home') };
  const read = (file) => (existsSync(join(cwd, file)) ? readFileSync(join(cwd, file), 'utf8') : '');
  const command = (...args) => spanlight(args, { cwd, env });
  return {
    cwd,
    read,
    command,
    json: async (...args) => JSON.parse((await command(...args, '--json')).stdout),
    files: (folder) =>
      readdirSync(join(cwd, folder), { recursive: true })
        .map((file) => file.replaceAll('\\', '/'))
        .filter((file) => file.includes('.'))
        .sort(),
    release: () => writeFileSync(join(cwd, 'go'), ''),
    start(...args) {
      const child = spawn(process.execPath, [PROGRAM, ...args], { cwd, env: { ...process.env, ...env } });
      const output = { stdout: '', stderr: '' };
      for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (output[stream] += text));
      onTestFinished(() => void child.kill('SIGKILL'));
      return { child, output, ended: once(child, 'close') };
    },
  };
}

const numbered = (count, textOf) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`${String(n).padStart(2, '0')}.txt`, textOf(n)]));

describe('run', () => {
  it('gives the same files at any thread count, and keeps namesakes apart', async () => {
    const { command, json, files, read, cwd } = await project({
      'a/x.txt': 'apples here',
      'b/x.txt': 'pears here',
      'x.txt': 'plums',
    });
    const { code, stdout } = await command('run', 'cpe.xml', '--threads', '1');
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/^Component +CASes.*\nTokens +3 .*3 documents processed\.\n$/s),
    ]);
    expect(files('out')).toEqual(['a/x.txt.xmi', 'b/x.txt.xmi', 'typesystem.xml', 'x.txt.xmi']);
    await command('run', 'cpe.xml', '--threads', '3', '--set', 'Writer/OutputDirectory=other');
    expect(files('other').map((file) => read(`other/${file}`))).toEqual(
      files('out').map((file) => read(`out/${file}`)),
    );
    expect(await json('search', 'index', 'pears')).toMatchObject({ total: 1, hits: [{ document: 'b/x.txt' }] });
    const { openIndex } = await import('../../core/search/index.ts');
    const index = openIndex(join(cwd, 'index'));
    onTestFinished(() => index.close());
    expect(index.info.casDirectory).toBe(join(cwd, 'other'));
  });

  it('reports a failed document, exits with 1, and keeps what components print out of the JSON', async () => {
    const { command, json } = await project({ 'a.txt': 'print word', 'b.txt': 'exit word', 'c.txt': 'word' });
    const { code, stdout, stderr } = await command('run', 'cpe.xml', '--json', '--threads', '1');
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'completed',
      processed: 2,
      failed: 1,
      failures: [{ document: 'b.txt', component: 'Faulty' }],
    });
    expect([code, stderr]).toEqual([1, expect.stringContaining('b.txt: error: Faulty: it ended its thread')]);
    expect((await json('search', 'index', 'word')).total).toBe(3);
  });

  it('loses nothing and indexes nothing twice when it is killed and resumed', async () => {
    const { start, read, release, json, command, files, cwd } = await project(
      numbered(40, (n) => (n === 20 ? 'hold word' : 'wait 60 word')),
    );
    const { child, ended } = start('run', 'cpe.xml', '--checkpoint', 'state');
    await vi.waitFor(() => expect(read('state')).toContain('.txt'), PATIENT);
    child.kill('SIGKILL');
    await ended;
    release();
    const resume = ['run', 'cpe.xml', '--checkpoint', 'state', '--resume'];
    expect(await command(...resume, '--set', 'Faulty/Mode=other')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('different pipeline'),
    });
    const { status, processed, skipped } = await json(...resume);
    expect([status, processed + skipped, skipped > 0]).toEqual(['completed', 40, true]);
    expect(
      files('out')
        .filter((file) => file !== 'typesystem.xml')
        .map((file) => loadCas(join(cwd, 'out', file)).count('Mark')),
    ).toEqual(Array(40).fill(1));
    expect((await json('search', 'index', 'word')).total).toBe(40);
  });

  // Windows has no way to send Ctrl-C to one process.
  it.skipIf(process.platform === 'win32')(
    'finishes the document in hand on Ctrl-C, and resumes with no file named',
    async () => {
      const { start, read, release, json, files } = await project(numbered(6, (n) => (n === 2 ? 'hold word' : 'word')));
      const { child, output, ended } = start('run', 'cpe.xml', '--threads', '1', '--json');
      await vi.waitFor(() => expect(read('tries.log')).toContain('02.txt'), PATIENT);
      child.kill('SIGINT');
      await vi.waitFor(() => expect(output.stderr).toContain('Finishing'), PATIENT);
      release();
      expect((await ended)[0]).toBe(1);
      expect(JSON.parse(output.stdout)).toMatchObject({ status: 'stopped', processed: 3 });
      expect(await json('run', 'cpe.xml', '--resume')).toMatchObject({ status: 'completed', processed: 3, skipped: 3 });
      expect((await json('search', 'index', 'word')).total).toBe(6);
      expect(files('home')).toEqual([]);
    },
  );

  it.each([
    ['exit in listing', /^error: the program was ended before/],
    ['stray in listing', /^error: .*no connection\n {2}A reader/],
  ])('fails plainly when the reader does "%s"', async (text, message) => {
    const { cpe, folder: cwd } = pipeline(['fine', text], ['Recorder']);
    await saveDescriptor(cpe, join(cwd, 'cpe.xml'));
    const outcome = await spanlight(['run', 'cpe.xml', '--checkpoint', 'done'], { cwd });
    expect(outcome).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  });

  it('serves live metrics', async () => {
    const { start, release } = await project({ 'a.txt': 'word', 'b.txt': 'hold' });
    const { output, ended } = start('run', 'cpe.xml', '--metrics-port', '0');
    await vi.waitFor(async () => {
      const response = await fetch(output.stderr.match(/http:\/\/127\.0\.0\.1\S+/)[0]);
      expect(await response.text()).toContain('spanlight_cases_processed_total{component="Writer"} 1\n');
    }, PATIENT);
    release();
    expect((await ended)[0]).toBe(0);
  });

  it.each([
    [['nothing.xml'], 1, /nothing\.xml: error: .*no such file/],
    [['faulty.xml'], 1, /faulty\.xml.*error: /],
    [['cpe.xml', '--set', 'reader/InputDirectory=gone'], 1, /gone: error: .*no such file or folder/],
    [['cpe.xml', '--set', 'Writr/Xml10=true'], 1, /Did you mean "Writer"/],
    [['cpe.xml', '--checkpoint', 'in/a.txt'], 1, /not a checkpoint/],
    [['cpe.xml', '--set', 'nothing'], 2, /Give a name/],
    [['cpe.xml', '--threads', '0'], 2, /whole number/],
  ])('explains %j without a stack trace, and writes nothing', async (args, code, message) => {
    const { command, cwd } = await project({ 'a.txt': 'word' });
    const result = await command('run', ...args);
    expect(result).toEqual({ code, stdout: '', stderr: expect.stringMatching(message) });
    expect([/\n\s+at /.test(result.stderr), existsSync(join(cwd, 'out'))]).toEqual([false, false]);
  });
});

describe('analyze', () => {
  it('goes on past any number of failed documents, and writes the others', async () => {
    const bad = Object.fromEntries(Array.from({ length: 110 }, (_, n) => [`bad${n}.txt`, 'throw']));
    const { command, files } = await project({ ...bad, 'spin.txt': 'spin', 'x/good.txt': 'fine' });
    const { code, stdout } = await command(
      'analyze',
      'faulty.xml',
      'in',
      '--out',
      'out',
      '--timeout',
      '1000',
      '--json',
    );
    expect([code, JSON.parse(stdout)]).toMatchObject([1, { status: 'completed', processed: 1, failed: 111 }]);
    expect(files('out')).toEqual(['typesystem.xml', 'x/good.txt.xmi']);
  });

  it('gives the document to an engine under the name of its input Sofa', async () => {
    const { command, cwd } = await project({ 'a.xml': '<a><b>one</b><c>two</c></a>' });
    const detagger = installedFile('descriptors/annotators/XmlDetagger.xml');
    await command('analyze', detagger, 'in', '--out', 'out', '--set', 'XmlTagContainingText=c');
    expect(loadCas(join(cwd, 'out/a.xml.xmi')).view('plainTextDocument').documentText).toBe('two');
  });

  it('refuses an engine with two input Sofas before it reads a document', async () => {
    const { command, cwd } = await project({ 'a.txt': 'word' });
    const capabilities = [{ inputSofas: ['left', 'right'] }];
    await saveDescriptor({ ...part('Faulty', cwd), capabilities }, join(cwd, 'two.xml'));
    expect(await command('analyze', 'two.xml', 'in', '--out', 'out')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^two\.xml: error: the engine reads the Sofas left and right/),
    });
  });

  it('names a missing descriptor as it was typed', async () => {
    const { code, stderr } = await spanlight(['analyze', 'gone.xml', '.', '--out', 'out'], { cwd: folderWith() });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^gone\.xml: error: there is no such file/)]);
  });

  it('does not read its own results when they lie in the input folder', async () => {
    const { json } = await project({ 'a.txt': 'word' });
    const args = ['analyze', TOKENS, 'in', '--out', 'in/out', '--index', 'in/index'];
    await json(...args);
    expect(await json(...args)).toMatchObject({ processed: 1, failed: 0 });
    expect((await json('search', 'in/index', 'word')).total).toBe(1);
  });

  it.each([
    [[], 'en', 1],
    [['--language', 'de', '--no-source-info'], 'de', 0],
  ])('takes a single file, with the flags %j', async (flags, language, sources) => {
    const { command, cwd, read } = await project({ 'a.txt': 'word', 'b.txt': 'other' });
    expect((await command('analyze', TOKENS, 'in/a.txt', '--out', 'out', ...flags)).code).toBe(0);
    expect(loadCas(join(cwd, 'out/a.txt.xmi')).documentLanguage).toBe(language);
    expect(read('out/a.txt.xmi').split(':SourceDocumentInformation ').length - 1).toBe(sources);
  });
});
