import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { fuzz } from '../../testing/fuzz.ts';
import { Checkpoint } from './checkpoint.ts';

const PIPELINE = { parts: 'abc' };

it('refuses a mutated checkpoint, or goes on from it and keeps what is added', async () => {
  const file = join(folderWith(), 'run.checkpoint');
  const resumeWith = (...batches) => {
    const checkpoint = new Checkpoint(file, PIPELINE, true);
    checkpoint.open();
    for (const batch of batches) checkpoint.record(batch);
    checkpoint.close();
  };
  resumeWith(['a.txt', 'ü/2.txt'], ['c.txt']);
  const attempt = (bytes) => {
    writeFileSync(file, bytes);
    resumeWith(['later']);
    expect(new Checkpoint(file, PIPELINE, true).take('later')).toBe(true);
  };
  const outcomes = await fuzz([readFileSync(file)], attempt, {
    runs: 300,
    words: ['[]', '{"valueOf":1,"toString":1}'],
  });
  expect(Object.keys(outcomes)).toEqual(expect.arrayContaining(['ok', 'damaged-checkpoint', 'not-a-checkpoint']));
});
