import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, renameSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { describe, expect, it, onTestFinished } from 'vitest';
import { folderWith } from '../../../testing/files.ts';
import { IndexWriter, openIndex } from '../index.ts';
import { casFrom, namesFound, open, write } from '../testing/build.ts';
import { IndexFeeder } from './feeder.ts';

const LIBRARY = new URL('../../../dist/index.js', import.meta.url).href;

const segmentsIn = (directory) => readdirSync(directory).filter((name) => name.includes('.segment'));
const error = (code, more) => expect.objectContaining({ code, ...more });
const from = (name, part, text) => Object.assign(casFrom(text), { origin: { name, part } });

function writerOf(directory, options) {
  const writer = new IndexWriter(directory, options);
  onTestFinished(() => writer.close());
  return writer;
}

/** A program that starts a build, writes a few segments, says so, and waits. */
const stuckBuild = (directory) => `import(${JSON.stringify(LIBRARY)}).then(({ IndexWriter, createCas }) => {
  const writer = new IndexWriter(${JSON.stringify(directory)}, { mode: 'replace', bufferedSpans: 4 });
  for (const name of 'cde') writer.add(Object.assign(createCas(), { documentText: 'new x' }), { name });
  console.log('ready');
  setInterval(() => {}, 1000);
})`;

describe('a build', () => {
  it('shows only at its commit, and leaves an open index as it was', async () => {
    const directory = write(folderWith(), { a: 'old x' });
    const before = open(directory);
    const writer = writerOf(directory, { mode: 'replace', bufferedSpans: 1 });
    writer.add(casFrom('new x'), { name: 'b' });
    writer.checkpoint();
    expect(await namesFound(open(directory), 'x')).toEqual(['a']);
    expect(before.isCurrent()).toBe(true);
    writer.commit();
    expect([await namesFound(before, 'x'), await namesFound(open(directory), 'x')]).toEqual([['a'], ['b']]);
    expect(before.isCurrent()).toBe(false);
    expect(segmentsIn(directory)).toHaveLength(1);
  });

  it('refuses a second writer until it is killed, and then leaves the old index whole', async () => {
    const directory = write(folderWith(), { a: 'old x' });
    const child = spawn(process.execPath, ['-e', stuckBuild(directory)], { stdio: ['ignore', 'pipe', 'inherit'] });
    onTestFinished(() => child.kill('SIGKILL'));
    await once(child.stdout, 'data');
    expect(() => new IndexWriter(directory)).toThrow(
      error('index-locked', { message: expect.stringContaining(`${child.pid}`) }),
    );
    child.kill('SIGKILL');
    await once(child, 'exit');
    expect(segmentsIn(directory)).toHaveLength(3);
    expect(await namesFound(open(directory), 'x')).toEqual(['a']);
    write(directory, {});
    expect(readdirSync(directory)).toHaveLength(2);
  });

  it('refuses a writer in the same process, unless the thread of the first has gone', async () => {
    const directory = folderWith();
    const worker = new Worker(stuckBuild(directory), { eval: true, stdout: true });
    await once(worker.stdout, 'data');
    expect(() => new IndexWriter(directory)).toThrow(error('index-locked'));
    await worker.terminate();
    expect(writerOf(directory).commit()).toBe(0);
    expect(() => new IndexWriter(directory)).toThrow(error('index-locked'));
  });

  it('deletes no file but its own', () => {
    const others = [
      'notes.txt',
      'a.segment',
      'spanlight-notes.segment',
      'x.tmp',
      'x.lock',
      'sub/spanlight-0123456789abcdef.segment',
    ];
    const directory = folderWith(Object.fromEntries(others.map((name) => [name, name])));
    write(directory, { a: 'a' });
    write(directory, { b: 'b' }, { mode: 'replace' });
    expect(others.map((name) => readFileSync(join(directory, name), 'utf8'))).toEqual(others);
  });

  it('resumes from its last checkpoint, with the segments of other threads', async () => {
    const directory = write(folderWith(), { old: 'x' });
    const feed = (writer, names, text) => {
      const feeder = new IndexFeeder(structuredClone(writer.share));
      for (const name of names) feeder.add(casFrom(text), { name });
      return feeder.flush();
    };
    const first = new IndexWriter(directory, { mode: 'replace' });
    first.checkpoint(feed(first, 'ab', 'x first'));
    feed(first, 'z', 'x lost');
    first.close();
    write(directory, { meanwhile: 'x' });
    const second = writerOf(directory, { resume: true });
    second.checkpoint(feed(second, 'bc', 'x second'));
    second.commit();
    expect(await namesFound(open(directory), 'x')).toEqual(['a', 'b', 'c']);
    expect(await namesFound(open(directory), 'first')).toEqual(['a']);
  });
});

describe('an update', () => {
  it("keeps a document's parts side by side, and replaces them all together", async () => {
    const directory = folderWith();
    const writer = writerOf(directory);
    for (const part of ['1', '2', '3', '2']) writer.add(from('a', part, 'x'));
    writer.commit();
    expect(await namesFound(open(directory), 'x')).toEqual(['a#1', 'a#2', 'a#3']);
    for (const part of ['1', '2']) writer.add(from('a', part, 'x'));
    expect(writer.delete('a#1')).toBe(true);
    writer.commit();
    expect(await namesFound(open(directory), 'x')).toEqual(['a#2']);
  });

  it('merges small segments, and frees the room of deleted documents', () => {
    const directory = folderWith();
    const writer = writerOf(directory);
    for (let at = 0; at < 30; at++) {
      writer.add(casFrom('x '.repeat(10)), { name: `d${at}` });
      writer.commit();
      expect(segmentsIn(directory).length).toBeLessThan(9);
    }
    writer.delete('d3');
    writer.commit({ compact: true });
    expect(open(directory).info).toMatchObject({ documents: 29, segments: 1, textBytes: 29 * 20 });
  });

  it("uses the index's own specification, and refuses another", async () => {
    const items = [
      { name: 'acme.Room', styles: [{ name: 'Annotation', attributes: [{ name: 'fixedName', value: 'R' }] }] },
    ];
    const directory = write(write(folderWith(), { a: '[Room|a]' }, { items }), { b: '[Room|b]' });
    expect(await namesFound(open(directory), '<R/>')).toEqual(['a', 'b']);
    expect(() => write(directory, {}, { items: [] })).toThrow(error('specification-differs'));
    expect(() => write(directory, {}, { items })).not.toThrow();
  });
});

it('finds the CASes and originals after the index has moved, with them or alone', () => {
  const top = folderWith({ 'one/in/x/a.txt': 'a', 'one/xmi/x/a.txt.xmi': '', 'one/xmi/typesystem.xml': '' });
  const locations = (root) => ({
    casDirectory: join(top, root, 'xmi'),
    typeSystemFile: join(top, root, 'xmi/typesystem.xml'),
  });
  const files = (root) => ({
    casFile: join(top, root, 'xmi/x/a.txt.xmi'),
    originalFile: join(top, root, 'in/x/a.txt'),
  });
  const writer = new IndexWriter(join(top, 'one/index'), locations('one'));
  writer.add(Object.assign(casFrom('a'), { origin: { name: 'x/a.txt', file: files('one').originalFile } }), {
    casFile: files('one').casFile,
  });
  writer.commit();
  writer.close();
  for (const [before, after, directory, root] of [
    ['one/index', 'alone', 'alone', 'one'],
    ['alone', 'one/index', 'one/index', 'one'],
    ['one', 'two', 'two/index', 'two'],
  ]) {
    renameSync(join(top, before), join(top, after));
    const index = openIndex(join(top, directory));
    expect(index.info).toMatchObject({ ...locations(root), originalsDirectory: join(top, root, 'in') });
    expect(index.document('x/a.txt')).toMatchObject(files(root));
    index.close();
  }
});

describe('a damaged index', () => {
  const build = (spaces = 20_000) => write(folderWith(), { a: casFrom(`first${' '.repeat(spaces)} last`, null) });
  const naming = (file) => error('index-damaged', { place: { file } });

  it('names a segment whose damage only a later read meets', async () => {
    const directory = build(5_000_000);
    const file = join(directory, segmentsIn(directory)[0]);
    writeFileSync(file, readFileSync(file).fill(0, 2, 3));
    const index = open(directory);
    expect(await namesFound(index, 'last')).toEqual(['a']);
    await expect(index.search('first')).rejects.toEqual(naming(file));
    expect(() => index.verify()).toThrow(naming(file));
  });

  it.each([
    ['cut short', (file) => truncateSync(file, 9000)],
    ['emptied', (file) => truncateSync(file, 0)],
    ['deleted', (file) => rmSync(file)],
    [
      'swapped for another',
      (file, other = write(folderWith(), { b: 'b' })) => renameSync(join(other, segmentsIn(other)[0]), file),
    ],
  ])('names a segment that was %s, and can be built again', async (_, damage) => {
    const directory = build();
    const file = join(directory, segmentsIn(directory)[0]);
    damage(file);
    expect(() => openIndex(directory)).toThrow(naming(file));
    expect(() => new IndexWriter(directory)).toThrow(naming(file));
    expect(await namesFound(open(write(directory, { c: 'c' }, { mode: 'replace' })), 'c')).toEqual(['c']);
  });

  it('names an edited manifest, and refuses a newer one even to a fresh build', () => {
    const directory = build();
    const file = join(directory, 'spanlight-index.json');
    const text = readFileSync(file, 'utf8');
    writeFileSync(file, text.replace('"deleted":[]', '"deleted":[0]'));
    expect(() => openIndex(directory)).toThrow(naming(file));
    writeFileSync(file, text.replace('"version":1', '"version":2'));
    expect(() => openIndex(directory)).toThrow(error('newer-format'));
    expect(() => new IndexWriter(directory, { mode: 'replace' })).toThrow(error('newer-format'));
  });

  it('is told from a folder that holds none', () => {
    const folder = folderWith({ 'a.txt': '' });
    expect(() => openIndex(folder)).toThrow(error('not-an-index'));
    expect(() => openIndex(join(folder, 'a.txt'))).toThrow(error('not-an-index'));
    expect(() => openIndex(join(folder, 'none'))).toThrow(error('not-found'));
  });

  it('is pointed out to one who gives the folder around it, or a file in it', () => {
    const results = folderWith();
    const index = join(results, 'index');
    const writer = new IndexWriter(index);
    writer.commit();
    writer.close();
    for (const near of [results, join(index, 'spanlight-index.json')])
      expect(() => openIndex(near)).toThrow(expect.objectContaining({ hint: `Did you mean "${index}"?` }));
  });
});
