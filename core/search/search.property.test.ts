import fc from 'fast-check';
import { expect, it } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { IndexWriter, openIndex } from './index.ts';
import { casOf, print, query, specification, typeSystem, views } from './testing/arbitraries.ts';
import { analyse, scan } from './testing/model.ts';

const seed = Number(process.env.SPANLIGHT_SEED ?? 5);
const ROUNDS = Number(process.env.SPANLIGHT_ROUNDS ?? 12);

const name = fc.nat(24).map((number) => `d${number}`);
const change = fc.oneof(
  { weight: 12, arbitrary: fc.record({ add: name, views }) },
  { weight: 3, arbitrary: fc.record({ remove: name }) },
  { weight: 2, arbitrary: fc.record({ compact: fc.constantFrom(false, false, false, true) }) },
);
const history = fc.record({
  changes: fc.array(change, { minLength: 30, maxLength: 60 }),
  bufferedSpans: fc.constantFrom(1, 60, 10_000),
});

/** Gives the index after the changes, and the documents that it should hold. */
function play({ changes, bufferedSpans }) {
  const directory = folderWith();
  const documents = new Map();
  const open = () => new IndexWriter(directory, { specification, typeSystem, bufferedSpans });
  let writer = open();
  for (const { add, views, remove, compact } of [...changes, { compact: false }]) {
    if (add) {
      writer.add(casOf(views), { name: add });
      documents.set(add, views);
    } else if (remove) {
      expect(writer.delete(remove)).toBe(documents.delete(remove));
    } else {
      expect(writer.commit({ compact })).toBe(documents.size);
      writer.close();
      writer = open();
    }
  }
  writer.close();
  return { index: openIndex(directory), documents };
}

const describeMatch = ({ view = '_InitialView', begin, end, tag, attributes }) =>
  JSON.stringify([view, begin, end, tag, attributes]);
const byName = (a, b) => (a[0] < b[0] ? -1 : 1);
const queriesFor = (round, numRuns) => fc.sample(fc.tuple(query, fc.boolean()), { seed: seed * 1000 + round, numRuns });

it('finds what a scan of the documents finds, through additions, replacements, deletions and merges', async () => {
  let withHits = 0;
  for (const [round, played] of fc.sample(history, { seed, numRuns: ROUNDS }).entries()) {
    const { index, documents } = play(played);
    const analysed = [...documents].map(([name, views]) => ({ name, views: views.map(analyse) }));
    for (const [tree, any] of queriesFor(round, 120)) {
      const source = print(tree);
      const expected = scan(tree, any, analysed);
      const { total, hits } = await index.search(source, { any, limit: 100 });
      const found = hits.map(({ document, matches }) => [document, matches.map(describeMatch).sort()]);
      const wanted = expected.map(({ name, targets }) => [name, targets.map(describeMatch).sort()]);
      expect(found.sort(byName), `round ${round}, any ${any}: ${source}`).toEqual(wanted.sort(byName));
      expect(total).toBe(expected.length);
      const lines = await index.concordance(source, { any, limit: 1000 });
      expect(lines.total).toBe(expected.flatMap(({ targets }) => targets).length);
      const textOf = ({ document, view }) => documents.get(document)[view ? 1 : 0].text;
      expect(lines.lines.map(({ text }) => text)).toEqual(
        lines.lines.map((line) => textOf(line).slice(line.begin, line.end)),
      );
      if (total > 0 && total < documents.size) withHits++;
    }
    index.close();
  }
  expect(withHits).toBeGreaterThan(ROUNDS * 40);
});

it('gives the same scores, order and counts whatever the history and the layout of the segments', async () => {
  for (const [round, played] of fc.sample(history, { seed: seed + 1, numRuns: Math.ceil(ROUNDS / 3) }).entries()) {
    const { index, documents } = play(played);
    const changes = [...documents].reverse().map(([add, views]) => ({ add, views }));
    const fresh = play({ changes, bufferedSpans: 10_000 }).index;
    const both = async (ask) => {
      const [a, b] = [await ask(index), await ask(fresh)];
      expect({ ...a, tookMs: 0 }).toEqual({ ...b, tookMs: 0 });
    };
    await both((each) => each.tags());
    for (const prefix of ['a', '<A s="', '<']) await both((each) => each.complete(prefix));
    for (const [tree, any] of queriesFor(round, 60)) {
      await both((each) => each.search(print(tree), { any, offset: 1, limit: 4 }));
      await both((each) => each.group(print(tree), { any }));
      await both((each) => each.concordance(print(tree), { any, sort: 'left', offset: 2, limit: 5 }));
    }
    index.close();
    fresh.close();
  }
});
