import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { folderWith } from '../../../testing/files.ts';
import { IndexWriter, openIndex } from '../index.ts';
import { casFrom, indexOf } from '../testing/build.ts';

it('says what is wrong with an argument or an option', async () => {
  const index = indexOf({ a: 'x' });
  const writer = new IndexWriter(folderWith());
  onTestFinished(() => writer.close());
  for (const [call, code, message] of [
    [() => openIndex(pathToFileURL(index.info.directory)), 'wrong-value', 'must be a path'],
    [() => index.search(), 'wrong-value', 'the query must be a string'],
    [() => index.complete(5), 'wrong-value', 'the query must be a string'],
    [() => index.matches('x', { limit: 1 }), 'wrong-value', 'the name must be a string'],
    [() => index.search('x', null), 'invalid-option', 'must be an object'],
    [() => index.search('x', { limt: 1 }), 'invalid-option', 'no option "limt"'],
    [() => index.group('x', { sort: 'left' }), 'invalid-option', 'no option "sort"'],
    [() => index.concordance('x', { signal: new AbortController() }), 'invalid-option', 'must be an AbortSignal'],
    [() => index.export('x'), 'invalid-option', 'must be an object'],
    [() => new IndexWriter(), 'wrong-value', 'must be a path'],
    [() => new IndexWriter(folderWith(), { mode: 'create' }), 'invalid-option', '"replace" or "update"'],
    [() => new IndexWriter(folderWith(), { specification: 'spec.xml' }), 'invalid-option', 'specification'],
    [() => writer.add('text'), 'wrong-value', 'must be a CAS'],
    [() => writer.add(casFrom('x'), { name: 7 }), 'invalid-option', 'name must be a string'],
    [() => writer.commit(true), 'invalid-option', 'must be an object'],
  ]) {
    await expect(async () => call()).rejects.toMatchObject({ code, message: expect.stringContaining(message) });
  }
});
