// Figures as a person reads them in a terminal.

export const formatCount = (count: number) => String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');

export const formatRate = (rate: number) => (rate < 10 ? rate.toFixed(1) : formatCount(rate));

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/** Such as `4.2 s`, `3 min 05 s` or `2 h 10 min`. */
export function formatDuration(ms: number): string {
  if (ms < 59_950) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  const pair = (count: number, large: string, small: string) =>
    `${Math.floor(count / 60)} ${large} ${String(count % 60).padStart(2, '0')} ${small}`;
  return seconds < 3600 ? pair(seconds, 'min', 's') : pair(Math.round(seconds / 60), 'h', 'min');
}

/** Columns of text: the first is set to the left, and the others, which hold numbers, to the right. */
export function alignColumns(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  return rows.map((row) => row.map(pad).join('  ')).join('\n');
}
