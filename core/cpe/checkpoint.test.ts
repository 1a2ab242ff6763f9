import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { Checkpoint } from './checkpoint.ts';

const PIPELINE = { parts: 'abc' };

function written(...batches) {
  const file = join(folderWith(), 'run.checkpoint');
  const checkpoint = new Checkpoint(file, PIPELINE, false);
  checkpoint.open();
  for (const batch of batches) checkpoint.record(batch);
  checkpoint.close();
  return file;
}

it('can be resumed and added to wherever a kill cuts it off', () => {
  const names = ['a\nb', 'ü/😀', 'c'];
  const file = written(...names.map((name) => [name]));
  const whole = readFileSync(file);
  for (let length = whole.indexOf('\n'); length <= whole.length; length++) {
    writeFileSync(file, whole.subarray(0, length));
    const resumed = new Checkpoint(file, PIPELINE, true);
    resumed.open();
    resumed.record(['later']);
    resumed.close();
    const kept = whole.toString('utf8', 0, length).split('\n').length - 2;
    const read = new Checkpoint(file, PIPELINE, true);
    expect([...names, 'later'].filter((name) => read.take(name))).toEqual([
      ...names.slice(0, Math.max(0, kept)),
      'later',
    ]);
  }
});

it('answers for a name as often as it was recorded', () => {
  const checkpoint = new Checkpoint(written(['a', 'a']), PIPELINE, true);
  expect([1, 2, 3].map(() => checkpoint.take('a'))).toEqual([true, true, false]);
});

it('starts afresh unless it is resumed', () => {
  expect(new Checkpoint(written(['a']), { parts: 'other' }, false).take('a')).toBe(false);
});

it('reads a file that an editor gave a byte-order mark and CRLF', () => {
  const file = written(['a']);
  writeFileSync(file, `\ufeff${readFileSync(file, 'utf8').replaceAll('\n', '\r\n')}`);
  expect(new Checkpoint(file, PIPELINE, true).take('a')).toBe(true);
});

it.each([
  ['different-pipeline', (text) => text.replace('"abc"', '"xyz"'), true],
  ['newer-format', (text) => text.replace('"version":1', '"version":2'), true],
  ['damaged-checkpoint', (text) => text.replace('["a"]', '["a'), true],
  ['damaged-checkpoint', (text) => text.replace('{"parts":"abc"}', '7'), true],
  ['not-a-checkpoint', () => 'my thesis', false],
])('refuses a file with the code %s', (code, change, resume) => {
  const file = written(['a'], ['b']);
  writeFileSync(file, change(readFileSync(file, 'utf8')));
  expect(() => new Checkpoint(file, PIPELINE, resume)).toThrow(expect.objectContaining({ code }));
});
