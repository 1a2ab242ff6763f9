import { Box, Stack, Typography } from '@mui/material';
import { Archive, FolderOutput, FolderX, type LucideIcon } from 'lucide-react';
import { hasEnded, hasResults, type RunSummary } from '../../host/contract/runs.ts';
import { displayPath, formatBytes } from '../shared/format.ts';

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
    return (
      <Line
        icon={Archive}
      >{`A later run took its place. A copy of ${formatBytes(copiedBytes)} is kept in ${paths}`}</Line>
    );
  }
  if (isReplaced)
    return <Line icon={FolderX}>{`A later run wrote over its results${paths ? `, but for ${paths}` : '.'}`}</Line>;
  if (!paths || (hasEnded(state) && !hasResults(run))) return null;
  return <Line icon={FolderOutput}>{`Results in ${paths}`}</Line>;
}
