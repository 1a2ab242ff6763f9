import { describe, expect, it } from 'vitest';
import { aggregate, engine, tag, type, typeSystem } from '../core/descriptors/testing/samples.ts';
import { SOFA, xmi } from '../core/formats/testing/samples.ts';
import * as casFiles from '../testing/limits/cas-files.ts';
import { COSTLY, FRUGAL, generated } from '../testing/limits/costly-cas-files.ts';
import * as descriptors from '../testing/limits/descriptors.ts';
import * as documents from '../testing/limits/documents.ts';
import { HEAVY_MESSAGES, MESSAGES } from '../testing/limits/messages.ts';
import { filesOf, heavy, runCapped, times, tryLimits, tryMessages } from '../testing/limits/page.ts';
import * as queries from '../testing/limits/queries.ts';
import * as runs from '../testing/limits/runs.ts';

const { chainOfTypes, repeating, validating } = descriptors;
const { converting } = casFiles;
const { matching } = documents;

tryLimits([...casFiles.LARGE, ...descriptors.LARGE, ...documents.LARGE, ...queries.LARGE]);

tryMessages(MESSAGES);

it.each(FRUGAL)('converts a CAS file of %s with a heap of 64 MB', async (_, content, options) => {
  const { code, output } = await runCapped(generated(content, { ...options, heap: 64 }));
  expect(code, output).toBe(0);
});

heavy('with gigabytes or minutes', () => {
  tryLimits([...casFiles.HEAVY, ...descriptors.HEAVY, ...runs.HEAVY]);
  tryMessages(HEAVY_MESSAGES);

  it.each(COSTLY)('converts or refuses a CAS file of %s', async (_, content, { refusal, ...options } = {}) => {
    const { code, output } = await runCapped(generated(content, options));
    expect(code, output).toBe(refusal ? 1 : 0);
    if (refusal) expect(output).toMatch(refusal);
  });
});

describe('small input that could cause endless work', () => {
  const levels = (make, last) => validating({ ...filesOf(40, (at) => [`${at}.xml`, make(at + 1)]), '40.xml': last });
  const calledTwice = (key) => aggregate([key], tag('flowConstraints', tag('fixedFlow', tag('node', key).repeat(2))));
  const fanningOut = (leaf) =>
    validating({ ...filesOf(3, (at) => [`${at}.xml`, repeating(1000, at + 1)]), '3.xml': leaf });
  const CIRCLE = '<cas:NonEmptyFSList xmi:id="2" head="2" tail="2"/><cas:View sofa="1" members="2"/>';

  it.each([
    [
      'diamonds of imports',
      () => levels((next) => typeSystem([], Array(2).fill(`location="${next}.xml"`)), typeSystem()),
    ],
    ['flows that each call the next twice', () => levels(calledTwice, engine('E'))],
    [
      'one type that is declared again and again',
      () => validating({ '0.xml': typeSystem(times(30_000, () => type('a.T'))) }),
    ],
    ['a circular list', () => converting(xmi(SOFA + CIRCLE))],
    [
      'the deepest hierarchy of types, in an index',
      () => ({
        files: { 'typesystem.xml': chainOfTypes(990), 'a.xmi': xmi(SOFA) },
        args: ['index', '.', '--out', 'i'],
        megabytes: 600,
      }),
    ],
  ])('is dealt with: %s', async (_, make) => {
    const { code, output } = await runCapped(make());
    expect(code, output).toBe(0);
  });

  it.each([
    ['aggregates that double', () => levels((next) => repeating(2, next), engine('E')), /limit-exceeded/],
    [
      'a billion services',
      () => fanningOut(tag('uriSpecifier', tag('uri', 'a'), tag('protocol', 'Vinci'))),
      /limit-exceeded/,
    ],
    ['a billion faulty delegates', () => fanningOut('<'), /limit-exceeded/],
    [
      'an array of a huge declared size',
      () => converting('<CAS><uima.cas.LongArray _id="1" size="2000000000"/></CAS>'),
      /malformed-cas/,
    ],
    ['a pattern that backtracks', () => matching('(a+)+b', 'a'.repeat(60), ['--timeout', '500']), /500 ms|0\.5 s/],
  ])('is refused: %s', async (_, make, refusal) => {
    expect(await runCapped(make())).toEqual({ code: 1, output: expect.stringMatching(refusal) });
  });
});
