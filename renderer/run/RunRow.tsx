import { Box, Typography } from '@mui/material';
import { documentsDone, type RunSummary } from '../../host/contract/runs.ts';
import { formatMoment, plural } from '../shared/format.ts';
import { describeState, StateIcon } from './RunStatus.tsx';

const GRID = { flex: 1, minWidth: 0, ml: 0.25, display: 'grid', gridTemplateColumns: '1fr auto', columnGap: 1 };
const ASIDE = { textAlign: 'right', fontVariantNumeric: 'tabular-nums' };

/** A run in a list. */
export function RunRow({ run }: { run: RunSummary }) {
  return (
    <>
      <StateIcon run={run} />
      <Box sx={{ ...GRID, alignItems: 'baseline' }}>
        <Typography noWrap title={run.name} sx={{ fontWeight: 500 }}>
          {run.name}
        </Typography>
        <Typography variant="caption" color="textSecondary" sx={ASIDE}>
          #{run.number} · {formatMoment(run.startedAt)}
        </Typography>
        <Typography noWrap variant="caption" color="textSecondary" sx={{ gridColumn: '1 / -1' }}>
          {describeState(run)}, {plural(documentsDone(run.progress), 'document')}
        </Typography>
      </Box>
    </>
  );
}
