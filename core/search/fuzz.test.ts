import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { fuzz } from '../../testing/fuzz.ts';
import { IndexWriter, openIndex } from './index.ts';
import { PagedFile, PagedWriter } from './storage/paged-file.ts';
import { writeRecord } from './storage/records.ts';
import { casOf, print, query, specification, views } from './testing/arbitraries.ts';
import { open, write } from './testing/build.ts';

const seed = Number(process.env.SPANLIGHT_SEED ?? 7);

function randomIndex() {
  const documents = fc.sample(views, { seed, numRuns: 12 }).map((each, at) => [`d${at}`, casOf(each)]);
  return write(folderWith(), Object.fromEntries(documents), { specification, bufferedSpans: 200 });
}

it('answers a mutated query, or points at a place in it', async () => {
  const index = open(randomIndex());
  const attempt = async (source, { random }) => {
    const [problem] = index.check(source);
    const { begin, end } = problem ?? index.complete(source, random(source.length + 1));
    expect(0 <= begin && begin <= end && end <= source.length, source).toBe(true);
    if (problem) {
      await expect(index.search(source)).rejects.toMatchObject({ code: problem.code });
      expect(index.complete(source).end).toBe(source.length);
      return 'refused';
    }
    const [group] = (await index.group(source)).groups;
    expect((await index.search(source)).total).toBeGreaterThanOrEqual(group?.documents ?? 0);
    expect(index.check(group?.query ?? (await index.didYouMean(source)) ?? source), source).toEqual([]);
    return 'answered';
  };
  const queries = fc.sample(query, { seed, numRuns: 300 }).map(print);
  const words = [...'+?~\u00ad\ufdd0', '</>', '..', '<.or>', '<.near distance=9>', '<.phrase>', '<#A>'];
  const { answered, refused, ...others } = await fuzz(queries, attempt, { runs: 1500, words });
  expect(Math.min(answered, refused)).toBeGreaterThan(200);
  expect(others).toEqual({});
});

it('names the file for any changed byte, and never gives a wrong answer', async () => {
  const directory = randomIndex();
  const ask = async () => {
    const index = openIndex(directory);
    try {
      const { hits } = await index.search('a "a b" <A n=1/> b*', { any: true });
      return [hits, index.tags(), index.document('d1')];
    } finally {
      index.close();
    }
  };
  expect((await ask())[0].length).toBeGreaterThan(0);
  const files = readdirSync(directory).map((name) => join(directory, name));
  const change = fc.tuple(fc.constantFrom(...files), fc.oneof(fc.nat(), fc.integer({ min: -20, max: -2 })), fc.nat(7));
  for (const [file, at, bit] of fc.sample(change, { seed, numRuns: 300 })) {
    const bytes = readFileSync(file);
    const changed = Buffer.from(bytes);
    changed[at < 0 ? bytes.length + at : at % (bytes.length - 1)] ^= 1 << bit;
    writeFileSync(file, changed);
    await expect(ask()).rejects.toMatchObject({
      code: expect.stringMatching(/^(index-damaged|newer-format)$/),
      place: { file },
    });
    writeFileSync(file, bytes);
  }
});

/** An index of one segment in parts, and the means to put it together again with a changed part and right checksums. */
function takenApart() {
  const documents = fc.sample(views, { seed, numRuns: 8 }).map((each, at) => [`d${at}`, casOf(each)]);
  const directory = write(folderWith(), Object.fromEntries(documents), { specification });
  const manifest = JSON.parse(readFileSync(join(directory, 'spanlight-index.json'), 'utf8')).content;
  const file = join(directory, manifest.segments[0].file);
  const segment = new PagedFile(file, () => true);
  const { footer } = segment;
  const data = segment.read([0, footer.locations[0] + footer.locations[1]]);
  segment.close();
  const regions = [
    ...Array(4).fill([footer.textBytes, footer.dictionary[0] - footer.textBytes]),
    ...['dictionary', 'numbers', 'names', 'views', 'locations'].map((part) => footer[part]),
    ...footer.tags.flatMap(({ postings, attributes }) => [postings, ...attributes.map(([, region]) => region)]),
  ];
  const forge = (changed) => {
    for (const name of readdirSync(directory)) rmSync(join(directory, name));
    const writer = new PagedWriter(file);
    writer.write(changed.data ?? data);
    writer.finish(changed.footer ?? footer);
    const checksum = readFileSync(file).subarray(-8).readUInt32LE();
    const content = changed.manifest ?? { ...manifest, segments: [{ ...manifest.segments[0], checksum }] };
    writeRecord(join(directory, 'spanlight-index.json'), content);
    return directory;
  };
  return { manifest, footer, data, regions, forge, cas: documents[0][1] };
}

async function useInEveryWay(directory, cas, random) {
  const index = openIndex(directory);
  try {
    index.tags();
    for (const source of ['a "a b" <A n=1/> b* ab~1', '<Sentence><.near>a <#A s=x/></.near></Sentence>', '-<C/> a-b']) {
      const { hits } = await index.search(source, { any: true });
      for (const { document } of hits) index.document(document);
      await index.concordance(source, { any: true, sort: 'left' });
      await index.group(source, { any: true });
    }
    for (const typed of ['a', '<A s="']) index.complete(typed);
  } finally {
    index.close();
  }
  if (random(4) > 0) return;
  const writer = new IndexWriter(directory);
  try {
    writer.add(cas, { name: 'd1' });
    writer.commit({ compact: true });
  } finally {
    writer.close();
  }
}

it('searches and updates an index with mutated data and right checksums, or refuses it', async () => {
  const { data, regions, forge, cas } = takenApart();
  const attempt = (part, { index, random }) => {
    const changed = Buffer.from(data);
    part.copy(changed, regions[index][0], 0, regions[index][1]);
    return useInEveryWay(forge({ data: changed }), cas, random);
  };
  const parts = regions.map(([offset, size]) => data.subarray(offset, offset + size));
  const outcomes = await fuzz(parts, attempt, { runs: 150 });
  expect(Math.min(outcomes.ok, outcomes['index-damaged'])).toBeGreaterThan(10);
});

it('does the same with a mutated footer or manifest', async () => {
  const { footer, manifest, forge, cas } = takenApart();
  const attempt = (json, { index, random }) => {
    const changed = {};
    try {
      changed[index === 0 ? 'footer' : 'manifest'] = JSON.parse(json);
    } catch {
      return 'not JSON';
    }
    return useInEveryWay(forge(changed), cas, random);
  };
  const samples = [footer, manifest].map((part) => JSON.stringify(part));
  const outcomes = await fuzz(samples, attempt, { runs: 250, words: ['[]', '{}', '[null]', '""', '"\\u0000"'] });
  expect(Math.min(outcomes.ok, outcomes['index-damaged'])).toBeGreaterThan(10);
});

it.each([
  ['two billion documents', () => ({ documents: 2 ** 31 })],
  ['fewer documents than its postings have', () => ({ documents: 1 })],
  ['a part of four gigabytes', () => ({ names: [0, 2 ** 32] })],
  ['texts where its names are', ({ textBytes }) => ({ names: [0, textBytes] })],
  ['no list of tags', () => ({ tags: null })],
])('names a segment whose footer claims %s', async (_, change) => {
  const { footer, forge, cas } = takenApart();
  const directory = forge({ footer: { ...footer, ...change(footer) } });
  await expect(useInEveryWay(directory, cas, () => 1)).rejects.toMatchObject({
    code: 'index-damaged',
    place: { file: expect.stringMatching(/\.segment$/) },
  });
});
