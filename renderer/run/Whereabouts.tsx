import { Box, Stack, Typography } from '@mui/material';
import { Archive, FolderOutput, FolderX, type LucideIcon } from 'lucide-react';
import { hasEnded, hasResults, type RunSummary } from '../../host/contract/runs.ts';
import { displayPath, formatBytes, joinPath } from '../shared/format.ts';
import { session } from '../shared/session.ts';

function Line({ icon, children }: { icon: LucideIcon; children: string }) {
  return (
    <Stack direction="row" sx={{ gap: 0.75, color: 'text.secondary' }}>
      <Box component={icon} size={14} sx={{ mt: '2px' }} />
      <Typography variant="body2" sx={{ overflowWrap: 'anywhere' }}>
        {children}
      </Typography>
    </Stack>
  );
}

/** Where a run's results are, or what has become of them. */
export function Whereabouts({ run }: { run: RunSummary }) {
  const { state, outputs, copiedBytes, isReplaced } = run;
  const paths = outputs.paths.map(displayPath).join(', ');
  if (copiedBytes !== undefined) {
    const folder = displayPath(['runs', run.id, 'results'].reduce(joinPath, session.dataFolder));
    return <Line icon={Archive}>{`Its results (${formatBytes(copiedBytes)}) were kept in ${folder}`}</Line>;
  }
  if (isReplaced)
    return <Line icon={FolderX}>{`A later run wrote over its results${paths ? `, but for ${paths}` : '.'}`}</Line>;
  if (!paths || (hasEnded(state) && !hasResults(run))) return null;
  return <Line icon={FolderOutput}>{`Results in ${paths}`}</Line>;
}
