import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createEngine } from '../create.ts';
import { validateFile } from '../descriptors/validate.ts';
import { installedFile } from '../io/installation.ts';
import { builtInComponents } from './registry.ts';
import { aggregateOf, analyze, described, filesIn, own, textsOf } from './testing/harness.ts';

const DESCRIPTORS = filesIn(installedFile('descriptors')).filter((name) => name.endsWith('.xml'));

it.each(DESCRIPTORS)('%s has no fault but values that are left to the user', (name) => {
  const problems = validateFile(installedFile('descriptors', name), {});
  expect(problems.filter(({ code, severity }) => code !== 'unset-parameter' || severity === 'error')).toEqual([]);
});

it('has a class behind every implementation name', async () => {
  for (const load of Object.values(builtInComponents)) expect(await load()).toBeTypeOf('function');
});

describe('the sample documents', async () => {
  const parts = { Detector: described(own('annotators/MeetingDetector')), People: described(own('annotators/People')) };
  const engine = await createEngine(aggregateOf(parts));
  const samples = new Map();
  for (const name of filesIn(installedFile('assets/samples'))) {
    samples.set(name, await analyze(engine, readFileSync(installedFile('assets/samples', name), 'utf8')));
  }
  const having = (type, word) =>
    [...samples].filter(([, cas]) => textsOf(cas, type).some((text) => text.includes(word))).map(([name]) => name);

  it('have meetings about UIMA, and others that only mention it nearby', () => {
    expect(having('Meeting', 'UIMA')).toEqual([
      'uima-annotator-workshop.txt',
      'uima-for-beginners.txt',
      'uima-reading-group.txt',
      'uima-scaling-clinic.txt',
      'uima-summer-school.txt',
      'visitors-from-kyoto.txt',
    ]);
    expect(having('Meeting', '')).toContain('archive-project-kickoff.txt');
  });

  it('have a Mr. Bush who is a person, and bushes that are not', () => {
    expect(having('Person', 'Bush')).toEqual([
      'bush-letter-to-the-editor.txt',
      'bush-opens-footbridge.txt',
      'bush-wins-marrow-prize.txt',
      'council-minutes.txt',
      'garden-committee.txt',
    ]);
    expect(having('DocumentAnnotation', 'bush')).toContain('pruning-roses.txt');
  });
});
