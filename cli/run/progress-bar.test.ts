import { expect, it } from 'vitest';
import { formatDuration } from '../format.ts';
import { progressLine } from './progress-bar.ts';

const PROGRESS = {
  processed: 1490,
  failed: 10,
  skipped: 500,
  total: 4000,
  elapsedMs: 0,
  documentsPerSecond: 16,
  remainingMs: 125_000,
};

it('shows the share, the rate and the time left', () => {
  expect(progressLine(PROGRESS, 79)).toBe(
    '████████████░░░░░░░░░░░░ 50%  2,000/4,000  16/s  2 min 05 s left  10 failed',
  );
});

it('fits a narrow terminal', () => {
  expect(progressLine(PROGRESS, 22)).toBe('50%  2,000/4,000  16/s');
});

it('only counts when the size of the collection is unknown', () => {
  expect(progressLine({ ...PROGRESS, total: undefined, remainingMs: undefined }, 79)).toBe(
    '2,000 documents  16/s  10 failed',
  );
});

it.each([
  [4240, '4.2 s'],
  [59_990, '1 min 00 s'],
  [3_599_900, '1 h 00 min'],
  [7_800_000, '2 h 10 min'],
])('writes %d ms as %s', (ms, text) => {
  expect(formatDuration(ms)).toBe(text);
});
