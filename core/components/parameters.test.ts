import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { analyze, casWith, engineOf, textsOf } from './testing/harness.ts';

it.each([
  ['annotators/Patterns', { ContainingAnnotationTypes: ['uima.cas.TOP'] }],
  ['annotators/PersonTitles', { ContainingAnnotationType: 'uima.cas.TOP' }],
  ['multipliers/Merger', { AnnotationTypesToCopy: ['uima.cas.TOP'] }],
])('%s refuses a type that is no annotation, at the start', async (name, parameters) => {
  await expect(engineOf(name, parameters)).rejects.toThrow('not an annotation type');
});

it.each([
  ['', ['Herr Civilian', 'Rat Government']],
  ['uima.tcas.DocumentAnnotation', ['Herr Civilian', 'Rat Government']],
  ['example.PersonTitle', []],
])('finds the given titles inside the type "%s"', async (ContainingAnnotationType, found) => {
  const parameters = { CivilianTitles: ['Herr'], GovernmentTitles: ['Rat'], ContainingAnnotationType };
  const cas = await analyze(await engineOf('annotators/PersonTitles', parameters), 'Herr Rat, Mr. Li');
  expect(cas.select('PersonTitle').map((title) => `${title.coveredText} ${title.get('Kind')}`)).toEqual(found);
});

it('says that a dictionary file takes the place of the entries', async () => {
  const DictionaryFile = join(folderWith({ 'a.txt': 'oak' }), 'a.txt');
  const warnings = [];
  const log = ({ message }) => warnings.push(message);
  const engine = await engineOf('annotators/Dictionary', { DictionaryFile, Entries: ['elm'] }, { log });
  expect(textsOf(await analyze(engine, 'oak elm'), 'Term')).toEqual(['oak']);
  expect(warnings).toEqual([expect.stringContaining('Entries are left out')]);
});

it('writes CoNLL with the types that are named as token and sentence', async () => {
  const OutputFile = join(folderWith(), 'a.conll');
  const parameters = { OutputFile, TokenType: 'uima.tcas.DocumentAnnotation', SentenceType: '' };
  const engine = await engineOf('consumers/ConllWriter', parameters);
  await engine.process(casWith(engine, 'a b'));
  expect(readFileSync(OutputFile, 'utf8')).toBe('-DOCSTART-\tO\n\na_b\tO\n\n');
});
