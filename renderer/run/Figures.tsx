import { Box, Typography } from '@mui/material';
import { hasEnded, type RunSummary } from '../../host/contract/runs.ts';
import { formatCount, formatDuration } from '../shared/format.ts';
import { averageRate, formatRate } from './runs.ts';

/** A run in a few large numbers. */
export function Figures({ run: { state, progress } }: { run: RunSummary }) {
  const { processed, failed, skipped, elapsedMs, documentsPerSecond, remainingMs } = progress;
  const ended = hasEnded(state);
  const figures = {
    Processed: formatCount(processed),
    Failed: formatCount(failed),
    ...(skipped > 0 && { 'Done earlier': formatCount(skipped) }),
    'Documents a second': formatRate(ended ? averageRate(progress) : documentsPerSecond),
    Elapsed: formatDuration(elapsedMs),
    ...(!ended && {
      'Time left': state === 'running' && remainingMs !== undefined ? formatDuration(remainingMs) : '–',
    }),
  };
  return (
    <Box
      component="dl"
      sx={{ display: 'grid', gridTemplateColumns: 'repeat(auto-fill, minmax(132px, 1fr))', gap: 1.5, m: 0 }}
    >
      {Object.entries(figures).map(([label, figure]) => (
        <div key={label}>
          <Typography component="dt" variant="caption" color="textSecondary">
            {label}
          </Typography>
          <Typography
            component="dd"
            color={label === 'Failed' && failed > 0 ? 'error' : undefined}
            sx={{ fontSize: 20, fontWeight: 550, letterSpacing: '-0.02em', fontVariantNumeric: 'tabular-nums' }}
          >
            {figure}
          </Typography>
        </div>
      ))}
    </Box>
  );
}
