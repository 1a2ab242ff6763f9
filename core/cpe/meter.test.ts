import { expect, it } from 'vitest';
import { Meter } from './meter.ts';

it('gives the recent rate, which a pause does not lower', () => {
  let now = 0;
  let count = 0;
  const meter = new Meter(() => now);
  const work = (seconds, perSecond) => {
    for (let second = 0; second < seconds; second++) {
      now += 1000;
      count += perSecond;
      meter.sample(count);
    }
  };
  work(60, 10);
  work(8, 100);
  meter.running = false;
  now += 3_600_000;
  meter.running = true;
  work(2, 100);
  expect([meter.perSecond, meter.elapsedMs]).toEqual([100, 70_000]);
});
