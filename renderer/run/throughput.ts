import type { RunMeasures } from '../../host/contract/runs.ts';

/** With fewer documents in a stretch, the rate of a slow, steady run would swing between nothing and twice itself. */
const STEADY_DOCUMENTS = 8;

/** Keeps the samples that end a steady stretch, and the last before the first document, which ends the start-up. */
function stretchesOf(timeline: RunMeasures['timeline']): RunMeasures['timeline'] {
  const last = timeline[timeline.length - 1];
  const least = Math.min(STEADY_DOCUMENTS, Math.max(1, last.documents / 3));
  const kept = [timeline[0]];
  for (const [at, sample] of timeline.slice(1, -1).entries()) {
    const endsStartUp = sample.documents === 0 && timeline[at + 2].documents > 0;
    const isSteady =
      Math.min(sample.documents - kept[kept.length - 1].documents, 2 * (last.documents - sample.documents)) >= least;
    const beginsStall =
      sample.documents === last.documents && sample.documents > timeline[at].documents && sample.ms < 0.75 * last.ms;
    if (endsStartUp || isSteady || beginsStall) kept.push(sample);
  }
  return [...kept, last];
}

/** The rate over time: each stretch's, at its middle, and held level to both ends of the run. */
export function throughputOf(timeline: RunMeasures['timeline']): { ms: number; rate: number }[] {
  if (timeline.length < 2) return [];
  const ends = stretchesOf(timeline);
  const points = ends.slice(1).map(({ ms, documents }, at) => {
    const rate = (1000 * (documents - ends[at].documents)) / (ms - ends[at].ms);
    return { ms: documents === 0 ? ms : (ms + ends[at].ms) / 2, rate };
  });
  return [{ ...points[0], ms: ends[0].ms }, ...points, { ...points[points.length - 1], ms: ends[ends.length - 1].ms }];
}
