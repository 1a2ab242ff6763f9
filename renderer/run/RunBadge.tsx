import { CircularProgress } from '@mui/material';
import { hasEnded, titleOfRun } from '../../host/contract/runs.ts';
import { useHostEvent } from '../shared/host.ts';
import { useNavigation } from '../shared/navigation.ts';
import { notify } from '../shared/notices.ts';
import { describeState } from './RunStatus.tsx';
import { percentDone, useRuns } from './runs.ts';

/** On the rail: how far the current run is, whichever screen is in view. Its end is told there too. */
export function RunBadge() {
  const run = useRuns(({ runs }) => runs?.find(({ state }) => !hasEnded(state)));
  useHostEvent('runs.changed', (changed) => {
    const isInView = ['run', 'entities'].includes(useNavigation.getState().screen);
    if (changed.id !== run?.id || !hasEnded(changed.state) || isInView) return;
    notify(`${titleOfRun(changed)}: ${describeState(changed).toLowerCase()}.`);
  });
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
