import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { LINK } from '../contract/documents.ts';
import { testHost } from '../testing/host.ts';
import { casOf, manyViews, mark, namesIn, STORY, save, story } from './testing/samples.ts';

async function opened(source, view = '_InitialView') {
  const { ask } = testHost();
  const { id, ...document } = await ask('documents.open', source);
  const table = (types, more = {}) =>
    ask('documents.table', { id, view, types, filter: '', onlyDifferences: false, offset: 0, count: 100, ...more });
  return {
    ...{ ask, id, document, table },
    view: (name = view) => ask('documents.view', { id, view: name }),
    layer: async (name, label = undefined) =>
      (await ask('documents.layers', { id, view, types: [{ name, label }] }))[0],
    details: async (type, row = 0) =>
      ask('documents.details', { id, view, structure: (await table([type])).rows[row].id }),
  };
}

const saved = (cas, name = 'a.xmi', options = {}) => save(cas, join(folderWith(), name), options);

function arcsOf({ links, words }, text) {
  const wordAt = (offset) => /\w+/.exec(text.slice(offset))[0];
  return Array.from({ length: links.length / LINK.size }, (_, i) => {
    const link = links.subarray(i * LINK.size);
    return `${wordAt(link[LINK.fromBegin])} ${words[link[LINK.label]]} ${wordAt(link[LINK.toBegin])}`;
  });
}

describe('opening a document', () => {
  it.each(['a.xmi', 'a.xcas', 'a.json', 'a.xmi.gz', 'a.zip'])('sorts out the types of %s', async (name) => {
    const { text, types } = await (await opened({ file: saved(story(), name) })).view();
    expect(text).toBe(STORY);
    expect(types.map(({ name, count, drawn, isNoisy }) => `${name} ${count} ${isNoisy ? 'noisy' : drawn}`)).toEqual([
      ...['demo.Dependency 3 relation', 'demo.Pause 1 span', 'demo.Person 2 span', 'demo.Place 2 span'],
      ...['demo.Pronoun 1 span', 'demo.Visit 1 span', 'demo.Sentence 3 noisy', 'demo.Token 20 noisy'],
      ...['uima.tcas.DocumentAnnotation 1 noisy', 'demo.Entity 1 not'],
    ]);
  });

  it('warns that it has inferred the types, and still finds the spans', async () => {
    const { document, layer } = await opened({ file: saved(story(), 'a.xmi', { types: false }) });
    expect(document.warnings).toMatchObject([{ code: 'types-inferred' }]);
    expect([...(await layer('demo.Person')).ends]).toEqual([9, 22]);
  });

  it('shows any other file as text, in its own encoding', async () => {
    const folder = folderWith({ 'a.txt': Buffer.from('\ufeffGrüße\r\n', 'utf16le') });
    expect(await (await opened({ file: join(folder, 'a.txt') })).view()).toMatchObject({
      text: 'Grüße\r\n',
      types: [],
    });
  });

  it('gives the data of views that are no text', async () => {
    const { view, document } = await opened({ file: saved(manyViews()) });
    expect(document.views.filter(({ isEmpty }) => isEmpty)).toMatchObject([{ name: '_InitialView' }]);
    expect((await view('Signal')).data).toMatchObject({ length: 2, values: ['0.1', '-2.0'] });
    expect((await view('Recording')).data).toEqual({ mimeType: 'audio/wav', uri: 'file:///recordings/ada.wav' });
    expect([...(await view('Picture')).data.bytes.slice(1, 4)]).toEqual([...Buffer.from('PNG')]);
  });

  it('cuts offsets to the text for drawing, and reports them as they are', async () => {
    const cas = casOf('short');
    cas.add(cas.create('Place', { begin: -3, end: 99 }));
    cas.add(cas.create('Place', { begin: 4, end: 2 }));
    const { layer, details } = await opened({ file: saved(cas) });
    expect(await layer('demo.Place')).toMatchObject({ begins: Int32Array.of(0, 4), ends: Int32Array.of(5, 4) });
    expect((await details('demo.Place')).span).toMatchObject({ begin: -3, end: 99 });
  });

  it('lets go of a closed document, and of the least used where windows forget theirs', async () => {
    const file = saved(story());
    const { ask, view } = await opened({ file });
    const others = [];
    for (let i = 0; i < 8; i++) {
      others.push((await ask('documents.open', { file })).id);
      await view();
    }
    await ask('documents.close', { id: others[7] });
    for (const id of [others[0], others[7]]) {
      await expect(ask('documents.view', { id, view: '_InitialView' })).rejects.toMatchObject({
        code: 'document-closed',
      });
    }
  });
});

describe('references', () => {
  it("become arcs: a feature's from its owner, and a relation's between its ends", async () => {
    const { layer } = await opened({ file: saved(story()) });
    expect(arcsOf(await layer('demo.Visit'), STORY)).toEqual(['Ada guests Ada', 'Ada guests Bo', 'Ada place Port']);
    expect(arcsOf(await layer('demo.Dependency', 'label'), STORY)).toEqual([
      'liked nsubj She',
      'harbour det the',
      'liked obj harbour',
    ]);
  });

  it('into another view are not drawn, but can be followed', async () => {
    const { layer, details } = await opened({ file: saved(manyViews()) }, 'German');
    expect((await layer('demo.Pronoun')).links).toHaveLength(0);
    expect((await details('demo.Pronoun')).features[0].value.reference).toMatchObject({
      excerpt: 'Ada',
      span: { view: 'English' },
    });
  });

  it('are found backwards too, through arrays', async () => {
    const { referrers } = await (await opened({ file: saved(story()) })).details('demo.Person');
    expect(referrers.first.map(({ feature, from }) => `${from.type}:${feature}`).sort()).toEqual([
      'demo.Pronoun:antecedent',
      'demo.Visit:guests',
    ]);
  });

  it('in a list that runs in a circle come to an end', async () => {
    const cas = casOf('round');
    const node = cas.create('uima.cas.NonEmptyFSList', { head: mark(cas, 'Place', 'round') });
    node.set('tail', node);
    cas.add(node);
    const { features } = await (await opened({ file: saved(cas, 'a.xcas') })).details('uima.cas.NonEmptyFSList');
    expect(features[0].value).toMatchObject({ length: 1, elements: [{ reference: { excerpt: 'round' } }] });
  });
});

describe('the table', () => {
  it('has a column for each feature of one type, with a Long exact', async () => {
    expect(await (await opened({ file: saved(story()) })).table(['demo.Entity'])).toMatchObject({
      columns: ['$type', 'names', 'code'],
      rows: [{ cells: ['Entity', '[Ada, A. Quill]', '4611686018427387905'] }],
    });
  });

  it('filters by features too, and sorts numbers by size', async () => {
    const { table } = await opened({ file: saved(story()) });
    const texts = async (more) => (await table(['demo.Person', 'demo.Place'], more)).rows.map(({ cells }) => cells[3]);
    expect(await texts({ filter: 'VILLAGE' })).toEqual(['Old Ellery']);
    expect(await texts({ sort: { column: '$end', descending: true } })).toEqual([
      'Old Ellery',
      'Port Ellery',
      'Bo Marsh',
      'Ada Quill',
    ]);
  });
});

describe('against a gold file', () => {
  it("sets what is missing among the document's own annotations", async () => {
    const { table, details } = await opened({ file: saved(namesIn(false)), gold: saved(namesIn(true), 'a.json') });
    const { rows } = await table(['demo.Person', 'demo.Place'], { onlyDifferences: true });
    expect(rows.map(({ status, cells }) => `${status} ${cells[3]}`)).toEqual([
      'missing Bo Marsh',
      'changed Port Ellery',
      'spurious harbour',
    ]);
    expect((await details('demo.Place')).features).toMatchObject([{ value: { primitive: 'port' }, gold: '"town"' }]);
  });
});

describe('exporting', () => {
  it('refuses more annotations than a page can hold, and keeps the old file', async () => {
    const cas = casOf('x');
    cas.annotateAll('Token', new Int32Array(2 * 200_001));
    const { ask, id } = await opened({ file: saved(cas) });
    const file = join(folderWith(), 'a.html');
    writeFileSync(file, 'old');
    const request = { id, file, title: 'a', types: [{ name: 'demo.Token', color: 0 }] };
    await expect(ask('documents.export', request)).rejects.toMatchObject({ code: 'limit-exceeded' });
    expect(readFileSync(file, 'utf8')).toBe('old');
  });
});
