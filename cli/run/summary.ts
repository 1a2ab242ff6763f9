import type { RunResult, WorkerStatistics } from '../../core/cpe/types.ts';
import type { ComponentStatistics } from '../../core/engine/statistics.ts';
import { alignColumns, counted, formatCount, formatDuration, formatRate } from '../format.ts';
import { printable } from '../report.ts';

const HEADINGS = ['Component', 'CASes', 'Time (ms)', 'Share', 'CASes/s'];

const timeOf = ({ ms, batchCompleteMs, collectionCompleteMs }: ComponentStatistics) =>
  ms + batchCompleteMs + collectionCompleteMs;

function rowsOf(component: ComponentStatistics, depth: number, totalMs: number): string[][] {
  const { name, cases, casesPerSecond, delegates } = component;
  const ms = timeOf(component);
  const share = `${(totalMs > 0 ? (100 * ms) / totalMs : 0).toFixed(1)}%`;
  const label = '  '.repeat(depth) + printable(name).replace(/\s+/g, ' ');
  return [
    [label, formatCount(cases), formatCount(ms), share, formatRate(casesPerSecond)],
    ...delegates.flatMap((delegate) => rowsOf(delegate, depth + 1, totalMs)),
  ];
}

function table(components: ComponentStatistics[]): string {
  const totalMs = components.reduce((sum, component) => sum + timeOf(component), 0);
  const rows = [HEADINGS, ...components.flatMap((component) => rowsOf(component, 0, totalMs))];
  return alignColumns(rows);
}

function workerTable(workers: WorkerStatistics[]): string {
  const rows = workers.map(({ name, state, threads, documents, ms }) => [
    printable(name) + (state === 'lost' || state === 'refused' ? ` (${state})` : ''),
    ...[threads, documents, ms].map(formatCount),
    formatRate(ms > 0 ? (1000 * documents * threads) / ms : 0),
  ]);
  return alignColumns([['Worker', 'Threads', 'Documents', 'Time (ms)', 'Documents/s'], ...rows]);
}

/** The time by component and by worker, and a line on how the run ended. */
export function summary(result: RunResult): string {
  const { status, processed, failed, skipped, elapsedMs, components, disabled, workers = [] } = result;
  const counts = [
    `${counted(processed, 'document')} processed`,
    failed > 0 && `${formatCount(failed)} failed`,
    skipped > 0 && `${formatCount(skipped)} done earlier`,
  ].filter(Boolean);
  const ending = `${status[0].toUpperCase()}${status.slice(1)} after ${formatDuration(elapsedMs)}: ${counts.join(', ')}.`;
  const off = disabled.length > 0 ? ` Disabled: ${printable(disabled.join(', '))}.` : '';
  const tables = [table(components), ...(workers.length > 0 ? [workerTable(workers)] : [])];
  return [...(processed + failed > 0 ? tables : []), `${ending}${off}`].join('\n\n');
}
