import type { RunMeasures } from '../../host/contract/runs.ts';

/** The rate between each sample and the next, placed at the later one. */
export function throughputOf(timeline: RunMeasures['timeline']): { ms: number; rate: number }[] {
  const rates = timeline.slice(1).map(({ ms, documents }, at) => ({
    ms,
    rate: (1000 * (documents - timeline[at].documents)) / (ms - timeline[at].ms),
  }));
  return rates.length > 0 ? [{ ms: timeline[0].ms, rate: rates[0].rate }, ...rates] : [];
}
