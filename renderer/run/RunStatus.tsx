import { Box } from '@mui/material';
import {
  CircleAlert,
  CircleCheck,
  CircleDashed,
  CirclePause,
  CirclePlay,
  CircleStop,
  CircleX,
  type LucideIcon,
  Unplug,
} from 'lucide-react';
import type { RunState, RunSummary } from '../../host/contract/runs.ts';

type Look = [wording: string, icon: LucideIcon, color: string];

const LOOKS: Record<RunState, Look> = {
  starting: ['Starting', CircleDashed, 'primary.main'],
  running: ['Running', CirclePlay, 'primary.main'],
  pausing: ['Pausing', CirclePause, 'primary.main'],
  paused: ['Paused', CirclePause, 'warning.main'],
  stopping: ['Stopping', CircleStop, 'primary.main'],
  finishing: ['Finishing', CircleDashed, 'primary.main'],
  completed: ['Completed', CircleCheck, 'success.main'],
  stopped: ['Stopped', CircleStop, 'text.secondary'],
  terminated: ['Ended by an error', CircleX, 'error.main'],
  interrupted: ['Interrupted', Unplug, 'warning.main'],
};

function lookOf({ state, progress }: RunSummary): Look {
  return state === 'completed' && progress.failed > 0
    ? ['Completed with failures', CircleAlert, 'warning.main']
    : LOOKS[state];
}

export const describeState = (run: RunSummary) => lookOf(run)[0];

export function StateIcon({ run }: { run: RunSummary }) {
  const [, icon, color] = lookOf(run);
  return <Box component={icon} sx={{ color }} />;
}

export function RunStatus({ run }: { run: RunSummary }) {
  const [wording, Icon, color] = lookOf(run);
  return (
    <Box
      role="status"
      sx={{
        display: 'inline-flex',
        alignItems: 'center',
        gap: 0.625,
        color,
        fontSize: 12.5,
        fontWeight: 500,
        whiteSpace: 'nowrap',
      }}
    >
      <Icon size={15} />
      {wording}
    </Box>
  );
}
