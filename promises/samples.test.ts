import { readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { IndexWriter, loadCas, openIndex } from '../core/index.ts';
import { installedFile } from '../core/io/installation.ts';
import { testHost } from '../host/testing/host.ts';
import { spanlight } from '../testing/cli.ts';
import { folderWith } from '../testing/files.ts';
import { restore, SAMPLE_SETS } from './samples.ts';

function indexIn(folder) {
  const index = openIndex(join(folder, 'results/index'));
  onTestFinished(() => index.close());
  return index;
}

async function found(index, query) {
  const { hits } = await index.search(query);
  return hits
    .flatMap(({ document, matches }) => matches.map(({ begin, text }) => `${document} ${begin} ${text}`))
    .sort();
}

const INVOICES = ['a.txt 10 INV-2021', 'a.txt 36 INV-2024', 'b.txt 13 INV-2023'];

describe.each(SAMPLE_SETS)('what %s stored', (set) => {
  const project = () => restore(set, folderWith());

  it('opens the index whole, without its deleted document', async () => {
    const folder = project();
    const index = indexIn(folder);
    index.verify();
    expect(await found(index, '<Invoice/>')).toEqual(INVOICES);
    expect(await found(index, '<Invoice year=">=2024"/>')).toEqual(['a.txt 36 INV-2024']);
    expect(await found(index, '<Sentence>birch <#Invoice/></Sentence>')).toEqual(['a.txt 36 INV-2024']);
    expect(await found(index, 'inv-2023')).toEqual(['b.txt 13 INV-2023']);
    expect(await found(index, 'ŻÓŁW')).toEqual(['b.txt 0 Żółw']);
    expect(await found(index, '"late birch"')).toEqual([]);
    expect(await found(index, '"w149 w0"')).toEqual(['c.txt 635 w149 w0']);
    expect((await index.concordance('w*')).total).toBe(300);
    for (const name of ['a.txt', 'b.txt', 'c.txt']) {
      expect(index.document(name)).toMatchObject({
        views: [{ text: readFileSync(join(folder, 'texts', name), 'utf8') }],
        casFile: join(folder, 'results/documents', `${name}.xmi`),
        originalFile: join(folder, 'texts', name),
      });
    }
  });

  it('adds to the index and merges it', async () => {
    const folder = project();
    const writer = new IndexWriter(join(folder, 'results/index'));
    writer.add(loadCas(join(folder, 'results/documents/z.txt.xmi')), { name: 'z.txt' });
    writer.commit({ compact: true });
    writer.close();
    expect(await found(indexIn(folder), '<Invoice/>')).toEqual([...INVOICES, 'z.txt 10 INV-2025']);
  });

  it("resumes the unfinished run from its checkpoint and the index's draft", async () => {
    const cwd = project();
    const args = ['run', 'cpe.xml', '--checkpoint', 'results/checkpoint', '--resume', '--json'];
    const { stdout } = await spanlight(args, { cwd, env: { SPANLIGHT_HOME: join(cwd, 'home') } });
    expect(JSON.parse(stdout)).toMatchObject({ status: 'completed', processed: 1, skipped: 3 });
    expect(await found(indexIn(cwd), '<Invoice/>')).toEqual([...INVOICES, 'z.txt 10 INV-2025']);
  });

  it.each(['documents/b.txt.xmi', 'b.xcas', 'b.json'])('loads %s', (name) => {
    const cas = loadCas(join(project(), 'results', name));
    expect(cas.select('Token').map((token) => token.coveredText)).toEqual(['Żółw', 'paid', 'INV', '2023']);
    expect(cas.select('Invoice').map((invoice) => invoice.get('year'))).toEqual([2023]);
  });

  it("opens the workbench's settings and its earlier run", async () => {
    const folder = project();
    const { ask } = testHost(join(folder, 'home'));
    const { problems, recent } = await ask('app.session');
    expect([problems, recent.map(({ kind }) => kind).sort()]).toEqual([[], ['descriptor', 'index', 'pipeline']]);
    expect(recent.map(({ path }) => path)).toContain(installedFile('descriptors/annotators/Rooms.xml'));
    const [{ id, ...run }] = await ask('runs.list');
    expect(run).toMatchObject({ state: 'completed', progress: { processed: 4 } });
    expect((await ask('runs.measures', { id })).annotations['acme.Invoice']).toBe(4);
    expect((await ask('runs.pipeline', { id })).processors.map(({ name }) => name)).toEqual([
      'Marks',
      'Writer',
      'Indexer',
    ]);
    const path = join(folder, 'results/documents');
    // Git keeps no times, and the run knows the older file by its time.
    utimesSync(join(path, 'old.xcas'), 0, 0);
    expect(await ask('documents.list', { path })).toMatchObject({ leftovers: 1 });
  });
});
