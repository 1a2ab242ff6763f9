import { CircularProgress } from '@mui/material';
import { hasEnded } from '../../host/contract/runs.ts';
import { percentDone, useRuns } from './runs.ts';

/** On the rail: how far the current run is, whichever screen is in view. */
export function RunBadge() {
  const run = useRuns(({ runs }) => runs?.find(({ state }) => !hasEnded(state)));
  if (!run) return null;
  return (
    <CircularProgress
      aria-hidden
      enableTrackSlot
      variant="determinate"
      value={percentDone(run.progress) ?? 0}
      size={12}
      thickness={9}
      sx={{ position: 'absolute', top: 1, right: 1 }}
    />
  );
}
