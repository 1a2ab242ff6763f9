import { Button, DialogActions, Typography } from '@mui/material';
import { FolderOpen } from 'lucide-react';
import { hasEnded, hasResults, titleOfRun } from '../../host/contract/runs.ts';
import { RunRow } from '../run/RunRow.tsx';
import { useRuns } from '../run/runs.ts';
import { choosePath } from '../shared/choose.ts';
import { notifyError } from '../shared/notices.ts';
import { SearchDialog } from '../shared/SearchDialog.tsx';

interface Props {
  /** What is to be judged. */
  found: string;
  kind: 'file' | 'folder';
  onPick(gold: string): void;
  onClose(): void;
}

/** Asks what to compare with: another run's documents, or any gold files. */
export function CompareDialog({ found, kind, onPick, onClose }: Props) {
  const { runs = [] } = useRuns();
  const others = runs.flatMap((run) => {
    const { documents } = run.outputs;
    return documents && documents !== found && hasEnded(run.state) && hasResults(run) ? { run, documents } : [];
  });
  const find = (query: string) =>
    others.filter(({ run }) => titleOfRun(run).toLowerCase().includes(query.toLowerCase()));

  function pick(gold: string | undefined) {
    if (!gold) return;
    onClose();
    onPick(gold);
  }

  const footer = (
    <DialogActions sx={{ px: 2, py: 1 }}>
      <Typography variant="caption" color="textSecondary" sx={{ flex: 1 }}>
        What you choose counts as correct. Documents are paired by name.
      </Typography>
      <Button
        variant="outlined"
        startIcon={<FolderOpen />}
        onClick={() => choosePath({ kind, title: 'Choose the gold files' }).then(pick, notifyError)}
      >
        Gold files…
      </Button>
    </DialogActions>
  );
  return (
    <SearchDialog
      title="Compare with"
      placeholder="Find a run to compare with"
      empty={
        others.length > 0 ? 'No run has such a name.' : 'No other run has saved documents. Choose gold files below.'
      }
      rowHeight={50}
      onPick={({ documents }) => pick(documents)}
      {...{ find, footer, onClose }}
    >
      {({ run }) => <RunRow run={run} />}
    </SearchDialog>
  );
}
