import { create } from 'zustand';
import { documentsDone, hasResults, type RunProgress, type RunSummary, titleOfRun } from '../../host/contract/runs.ts';
import { displayPath, formatCount, plural } from '../shared/format.ts';
import { call, onHostEvent, useConnected } from '../shared/host.ts';
import { notifyError } from '../shared/notices.ts';

/** The newest first. There is no list until the host has answered. */
export const useRuns = create<{ runs?: RunSummary[] }>(() => ({}));

export function loadRuns(): Promise<void> {
  return call('runs.list').then((runs) => useRuns.setState({ runs }), notifyError);
}

onHostEvent('runs.changed', (changed) => {
  useRuns.setState(({ runs }) => ({
    runs: runs && [changed, ...runs.filter(({ id }) => id !== changed.id)].sort((a, b) => b.startedAt - a.startedAt),
  }));
});
useConnected.subscribe((connected) => connected && loadRuns());
loadRuns();

/** A run's documents go by the run's name, and any other path by itself. */
export function useResultsName(path: string): string {
  return useRuns(({ runs }) => {
    const run = runs?.find((each) => hasResults(each) && each.outputs.documents === path);
    return run ? titleOfRun(run) : displayPath(path);
  });
}

/** `12 of 36 documents`. */
export function describeProgress(progress: RunProgress): string {
  const done = documentsDone(progress);
  if (progress.total === undefined) return plural(done, 'document');
  return `${formatCount(done)} of ${plural(progress.total, 'document')}`;
}

/** From 0 to 100, once the size of the collection is known. */
export function percentDone(progress: RunProgress): number | undefined {
  return progress.total ? Math.min(100, (100 * documentsDone(progress)) / progress.total) : undefined;
}

export function formatRate(perSecond: number): string {
  return perSecond.toLocaleString('en', { maximumFractionDigits: perSecond < 100 ? 1 : 0 });
}

export function averageRate({ processed, failed, elapsedMs }: RunProgress): number {
  return elapsedMs > 0 ? (1000 * (processed + failed)) / elapsedMs : 0;
}
