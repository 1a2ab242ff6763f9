import { type RunSummary, titleOfRun } from '../../host/contract/runs.ts';
import { formatBytes, plural } from '../shared/format.ts';
import { call } from '../shared/host.ts';
import { ask } from '../shared/notices.ts';
import { loadRuns } from './runs.ts';

function lossesOf(runs: RunSummary[]): string[] {
  const copies = runs.flatMap(({ copiedBytes }) => copiedBytes ?? []);
  const size = formatBytes(copies.reduce((sum, bytes) => sum + bytes, 0));
  return [
    ...(runs.length > 1 ? ['Their logs and statistics are deleted.'] : []),
    ...(copies.length > 0 ? [`The ${size} of results that were kept as a copy are deleted.`] : []),
    ...(runs.some(({ resumable }) => resumable) ? ['What is unfinished can no longer be resumed.'] : []),
  ];
}

/** Asks first, if more is lost than one run's record. */
export async function removeRuns(runs: RunSummary[]): Promise<void> {
  const losses = lossesOf(runs);
  const title = `Remove ${runs.length === 1 ? titleOfRun(runs[0]) : plural(runs.length, 'run')}?`;
  const text = [...losses, 'Nothing in an output folder is touched.'].join(' ');
  if (losses.length > 0 && !(await ask({ title, text, options: ['Remove'] }))) return;
  try {
    for (const { id } of runs) await call('runs.remove', { id });
  } finally {
    await loadRuns();
  }
}
