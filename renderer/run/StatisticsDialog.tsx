import { Box, Button, Dialog, DialogActions, DialogContent, DialogTitle, Stack, Typography } from '@mui/material';
import { hasEnded, type RunSummary, titleOfRun } from '../../host/contract/runs.ts';
import { ProblemView } from '../shared/ProblemView.tsx';
import { useDetail } from './details.ts';
import { Figures } from './Figures.tsx';
import { Measures } from './Measures.tsx';
import { Results } from './Results.tsx';
import { RunStatus } from './RunStatus.tsx';

interface Props {
  run: RunSummary;
  onClose(): void;
  onShowFailures(): void;
}

export function StatisticsDialog({ run, onClose, onShowFailures }: Props) {
  const { value, problem } = useDetail('runs.measures', run);
  if (!value && !problem) return null;
  return (
    <Dialog open fullWidth onClose={onClose} slotProps={{ paper: { sx: { maxWidth: 1040 } } }}>
      <Stack direction="row" sx={{ alignItems: 'center', gap: 1.5, px: 2.5, py: 2 }}>
        <DialogTitle sx={{ p: 0 }}>Statistics</DialogTitle>
        <Typography noWrap color="textSecondary" sx={{ flex: 1 }}>
          {titleOfRun(run)}
        </Typography>
        <RunStatus run={run} />
      </Stack>
      <DialogContent tabIndex={0} sx={{ pt: 0 }}>
        <Box sx={{ px: 2, py: 1.5, mb: 2.5, borderRadius: 1, bgcolor: 'background.default' }}>
          <Figures run={run} />
        </Box>
        {problem && <ProblemView problem={problem} />}
        {value && <Measures measures={value} isOver={hasEnded(run.state)} />}
      </DialogContent>
      <DialogActions>
        {run.progress.failed > 0 && <Button onClick={onShowFailures}>Show the failed documents</Button>}
        <Box sx={{ flex: 1 }} />
        <Button variant="outlined" onClick={onClose}>
          Close
        </Button>
        <Results run={run} onLeave={onClose} />
      </DialogActions>
    </Dialog>
  );
}
