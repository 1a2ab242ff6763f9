import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../../../testing/files.ts';
import { startRun } from '../../run.ts';
import { filesIn, own } from '../testing/harness.ts';

const component = (name, parameters) => ({
  descriptor: { location: own(name) },
  settings: Object.entries(parameters).map(([parameter, value]) => ({ name: parameter, value })),
});

function cpeOf(InputDirectory, consumer, parameters) {
  return {
    kind: 'cpe',
    reader: component('readers/FileSystemReader', { InputDirectory, AddSourceInformation: false }),
    processors: [{ name: 'Consumer', deployment: 'integrated', ...component(consumer, parameters) }],
  };
}

const NAMES = Array.from({ length: 60 }, (_, number) => `${100 + number}.txt`);
const documents = () => folderWith(Object.fromEntries(NAMES.map((name) => [name, name])));
const LISTING = NAMES.map((name) => `\n\n<++++NEW DOCUMENT++++>\n\nuima.tcas.DocumentAnnotation ${name}\n`).join('');

it.each([1, 3])('prints all documents in order on %i threads', async (threads) => {
  const out = folderWith({ 'list.txt': 'old' });
  await startRun(cpeOf(documents(), 'consumers/AnnotationPrinter', { outputFile: join(out, 'list.txt') }), { threads })
    .result;
  expect(readFileSync(join(out, 'list.txt'), 'utf8')).toBe(LISTING);
  expect(filesIn(out)).toEqual(['list.txt']);
});

it('prints each document once across a stop and a resume', async () => {
  const outputFile = join(folderWith(), 'list.txt');
  const cpe = cpeOf(documents(), 'consumers/AnnotationPrinter', { outputFile });
  const checkpoint = join(folderWith(), 'checkpoint');
  const first = startRun(cpe, { threads: 1, checkpoint });
  first.on('document', () => first.stop());
  await first.result;
  expect((await startRun(cpe, { threads: 2, checkpoint, resume: true }).result).status).toBe('completed');
  expect(readFileSync(outputFile, 'utf8')).toBe(LISTING);
});

it.each([
  ['removed', (out) => rmSync(out, { recursive: true })],
  ['taken over by another run', (_, cpe) => startRun(cpe, { signal: AbortSignal.abort() }).result],
])('is not resumed when what it had printed is %s', async (_, meddle) => {
  const out = join(folderWith(), 'out');
  const cpe = cpeOf(documents(), 'consumers/AnnotationPrinter', { outputFile: join(out, 'list.txt') });
  const checkpoint = join(folderWith(), 'checkpoint');
  await startRun({ ...cpe, numToProcess: 5 }, { checkpoint }).result;
  await meddle(out, cpe);
  expect((await startRun(cpe, { checkpoint, resume: true }).result).error).toMatchObject({ code: 'results-gone' });
});

it('removes what a dead process left half written, and nothing else', async () => {
  const alive = `b.xmi.${process.ppid}-1.tmp`;
  const OutputDirectory = folderWith({ 'x/a.xmi.99999999-1.tmp': '', [alive]: '', 'notes.tmp': '' });
  await startRun(cpeOf(folderWith(), 'consumers/XmiWriter', { OutputDirectory }), { threads: 1 }).result;
  expect(filesIn(OutputDirectory)).toEqual([alive, 'notes.tmp', 'typesystem.xml']);
});

it('keeps the results of documents that are gone, and names them', async () => {
  const OutputDirectory = folderWith({ 'a.txt.xmi': 'old', 'x/gone.txt.xmi': 'old', 'notes.txt': '' });
  const run = startRun(cpeOf(folderWith({ 'a.txt': 'a' }), 'consumers/XmiWriter', { OutputDirectory }), { threads: 1 });
  const warnings = [];
  run.on('log', ({ message }) => warnings.push(message));
  await run.result;
  expect(warnings).toEqual([expect.stringContaining('did not write: x/gone.txt.xmi. ')]);
  expect(filesIn(OutputDirectory)).toContain('x/gone.txt.xmi');
});
