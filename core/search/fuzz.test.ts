import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { fuzz } from '../../testing/fuzz.ts';
import { openIndex } from './index.ts';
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
