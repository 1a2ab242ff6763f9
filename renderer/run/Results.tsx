import { Button } from '@mui/material';
import { Files, Search } from 'lucide-react';
import { hasResults, type RunSummary } from '../../host/contract/runs.ts';
import { navigate } from '../shared/navigation.ts';

/** Buttons that lead to what a run has written. */
export function Results({ run, onLeave }: { run: RunSummary; onLeave?(): void }) {
  const { documents, index } = run.outputs;
  if (!hasResults(run)) return null;
  const leave = (go: () => void) => () => {
    onLeave?.();
    go();
  };
  return (
    <>
      {documents && (
        <Button
          variant={index ? 'outlined' : 'contained'}
          startIcon={<Files />}
          onClick={leave(() => navigate('documents', { path: documents }))}
        >
          View documents
        </Button>
      )}
      {index && (
        <Button variant="contained" startIcon={<Search />} onClick={leave(() => navigate('search', { index }))}>
          Search the index
        </Button>
      )}
    </>
  );
}
