import { create } from 'zustand';
import type { RunProgress, RunSummary } from '../../host/contract/runs.ts';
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

export const documentsDone = ({ processed, failed, skipped }: RunProgress) => processed + failed + skipped;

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
