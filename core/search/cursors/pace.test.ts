import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { LIMITS } from '../query/items.ts';
import { casFrom, indexOf } from '../testing/build.ts';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const spaced = (count, make) => times(count, make).join(' ');
const copies = (count, cas) => Object.fromEntries(times(count, (at) => [`d${at}`, cas]));
const wordAt = (at) => `w${(46_656 + at).toString(36)}`;
const vocabulary = (count) => casFrom(spaced(count, wordAt), null);

/** `spans` are the arguments of `annotate`. */
function annotated(text, ...spans) {
  const cas = casFrom(text, null);
  for (const span of spans.flat()) cas.annotate(...span);
  return cas;
}

const rooms = (count, building) =>
  annotated(
    'a',
    times(count, (at) => ['Room', 0, 1, { building: building(at) }]),
  );
const runsOfA = (count) =>
  annotated(
    'a'.repeat(count),
    times(count, (at) => ['Token', 0, at + 1]),
    [['Token', 1, 2]],
  );
const crossing = (count) =>
  annotated(
    'a'.repeat(2 * count + 1),
    times(count, (at) => ['Room', 0, count + at]),
    times(count, (at) => ['Person', at, 2 * count + 1]),
  );
const nested = (count) =>
  annotated(
    'a '.repeat(count),
    times(count, (at) => ['Room', 0, 2 * count - at]),
  );

const search = (query, options) => (index) => index.search(query, options);

/** Each keeps to all the other limits, and with more of the same would take hours. */
const COSTLY = {
  'many wildcards': [() => ({ a: vocabulary(20_000) }), search(spaced(250, (at) => `*${at}*-`))],
  'many fuzzy words': [() => ({ a: vocabulary(20_000) }), search(spaced(250, (at) => `word${at}x~2`))],
  'a long wildcard against a long Term': [() => ({ a: 'a'.repeat(1e5) }), search(`*${'a'.repeat(990)}b`)],
  'a wildcard of many pieces': [() => ({ a: `${spaced(30_000, wordAt)} w-w-` }), search(`${'*w*w-'.repeat(190)}w`)],
  'many ranges': [() => ({ a: rooms(10_000, String) }), search(`<Room ${spaced(500, (at) => `building=${at}..`)}/>`)],
  'a long pattern against a long value': [
    () => ({ a: rooms(1, () => 'a '.repeat(1e5)) }),
    search(`<Room building="${'a '.repeat(4000)}b*"/>`),
  ],
  'a long word against a long value': [
    () => ({ a: rooms(1, () => 'a'.repeat(1e6)) }),
    search(`<Room building="${'a'.repeat(9000)}"/>`),
  ],
  '<.near> in many documents': [() => copies(30, casFrom('a '.repeat(1000))), search('<.near distance=20>a a a</>')],
  'a long phrase': [() => copies(50, casFrom('a '.repeat(5000))), search(`"${'a '.repeat(499)}"`)],
  'annotations that cross': [() => ({ a: crossing(10_000) }), search('<Room><Person/></Room>')],
  'annotations that cross, beside an exclusion': [() => ({ a: crossing(10_000) }), search('<Room><Person/> -b</Room>')],
  'many optional items in a tag': [
    () => copies(100, casFrom('[Room|a] '.repeat(300))),
    search(`<Room>${'+a '.repeat(120)} ${'a '.repeat(120)}</Room>`, { any: true }),
  ],
  'groups of overlapping texts': [() => copies(10, nested(2000)), (index) => index.group('<Room/>')],
  'sorted overlapping texts': [
    () => copies(10, nested(2000)),
    (index) => index.concordance('<Room/>', { sort: 'match' }),
  ],
  'a whole document as the context of each word': [
    () => ({ a: 'a '.repeat(100_000) }),
    search('a', { context: Number.POSITIVE_INFINITY }),
  ],
};

/** The real figure takes a second or two to reach. `docs/limits.interop.ts` tries that. */
function allowSteps(steps) {
  const usual = LIMITS.steps;
  LIMITS.steps = steps;
  onTestFinished(() => {
    LIMITS.steps = usual;
  });
}

describe('the budget of steps', () => {
  it.each(Object.entries(COSTLY))('refuses %s', async (_, [documents, ask]) => {
    allowSteps(10_000_000);
    const index = indexOf(documents());
    await expect(ask(index)).rejects.toMatchObject({
      code: 'query-too-broad',
      message: expect.stringContaining('too many steps'),
    });
  });

  it('grows with the index', async () => {
    allowSteps(100_000);
    const query = spaced(100, (at) => `*${at}-`);
    const a = vocabulary(20_000);
    await expect(indexOf({ a }).search(query)).rejects.toThrow('too many steps');
    expect((await indexOf({ a, padding: casFrom(' '.repeat(2e6)) }).search(query)).total).toBe(0);
  });

  it('is not eased by what earlier queries have left in the cache', async () => {
    allowSteps(100_000);
    const index = indexOf({ a: vocabulary(20_000) });
    const words = times(100, (at) => `*${at}-`);
    for (const word of words) expect((await index.search(word)).total).toBe(0);
    await expect(index.search(words.join(' '))).rejects.toThrow('too many steps');
  });

  it('ends the search for a suggestion without an error', async () => {
    allowSteps(100_000);
    const index = indexOf({ a: vocabulary(20_000), b: 'meeting' });
    expect(await index.didYouMean('meting')).toBe('meeting');
    expect(await index.didYouMean(`meting ${'unknown '.repeat(200)}`)).toBeUndefined();
  });
});

it('refuses words that can be cut into Terms in too many ways', async () => {
  const index = indexOf({ a: runsOfA(200) });
  expect((await index.search('a'.repeat(100))).total).toBe(1);
  await expect(index.search('a'.repeat(1000))).rejects.toMatchObject({ code: 'query-too-broad', place: { column: 1 } });
});

it.each([
  ['a wildcard', 'search', '*-'],
  ['a fuzzy word', 'search', 'nothing~'],
  ['a suggestion', 'didYouMean', 'nothing'],
  ['an attribute', 'search', '<Room building="none"/>'],
])('can be cancelled in the middle of the terms or values that %s goes through', async (_, method, query) => {
  const index = indexOf({ a: vocabulary(60_000), b: rooms(10_000, wordAt) });
  // With this clock a rest is due at each look, and nothing but the scan takes enough steps for three of them.
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  onTestFinished(() => clock.mockRestore());
  const controller = new AbortController();
  const outcome = index[method](query, { signal: controller.signal }).catch(({ name }) => name);
  for (let turn = 0; turn < 3; turn++) await new Promise(setImmediate);
  controller.abort();
  expect(await outcome).toBe('AbortError');
});
