import { expect, it } from 'vitest';
import { Timeline } from './timeline.ts';

it.each([1, 7, 500, 100_000])('spans a run of %i reports with few samples, evenly spread', (reports) => {
  const timeline = new Timeline();
  for (let at = 1; at <= reports; at++) timeline.add(at * 210, at * 3);
  const samples = timeline.samples();
  const gaps = samples.slice(1).map(({ ms }, at) => ms - samples[at].ms);
  expect([samples[0], samples.at(-1)]).toEqual([
    { ms: 0, documents: 0 },
    { ms: reports * 210, documents: reports * 3 },
  ]);
  expect(samples.length).toBeLessThanOrEqual(60);
  expect(Math.max(...gaps)).toBeLessThanOrEqual(3 * Math.min(...gaps));
});
