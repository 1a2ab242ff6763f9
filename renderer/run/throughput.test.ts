import { expect, it } from 'vitest';
import { throughputOf } from './throughput.ts';

const sampled = (done) => Array.from({ length: 60 }, (_, at) => ({ ms: 200 * at, documents: done(200 * at) }));

it.each([2, 7, 900])('shows a steady %i documents a second as level', (perSecond) => {
  const points = throughputOf(sampled((ms) => Math.floor((ms * perSecond) / 1000))).filter(({ ms }) => ms > 500);
  expect(points.length).toBeGreaterThan(2);
  for (const { rate } of points) expect(Math.abs(rate / perSecond - 1)).toBeLessThan(0.15);
});

it('shows the start-up and a stall at the end as no throughput', () => {
  const points = throughputOf(sampled((ms) => Math.max(0, Math.min(ms, 6000) - 2000) / 10));
  expect(points.filter(({ ms }) => ms <= 2000 || ms > 6000).map(({ rate }) => rate)).toEqual([0, 0, 0, 0]);
  expect(points.at(-1).ms).toBe(11_800);
});
