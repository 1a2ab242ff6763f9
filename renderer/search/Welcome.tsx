import { Box, Button, Typography } from '@mui/material';
import { FolderOpen, Search } from 'lucide-react';
import { titleOfRun } from '../../host/contract/runs.ts';
import { useRuns } from '../run/runs.ts';
import { runCommand } from '../shared/commands.ts';
import { displayPath, formatMoment } from '../shared/format.ts';
import { EmptyState } from '../shared/layout.tsx';
import { StarterCard } from '../shared/StarterCard.tsx';

const MOST_OFFERED = 4;

/** What stands here before an index is open, with those that the latest runs have built. */
export function Welcome({ onOpen }: { onOpen(index: string): void }) {
  const { runs = [] } = useRuns();
  const offered = runs
    .flatMap((run) => (run.state === 'completed' && run.outputs.index ? { run, index: run.outputs.index } : []))
    .slice(0, MOST_OFFERED);
  const open = (
    <Button variant="contained" startIcon={<FolderOpen />} onClick={() => runCommand('search-open')}>
      Open an index…
    </Button>
  );
  return (
    <Box sx={{ m: 'auto', pb: 6, width: 450, maxWidth: '90%' }}>
      <div>
        <EmptyState icon={Search} title="Search by meaning" actions={open}>
          Find words inside annotations, such as a topic within a meeting. Open an index, or build one by running a
          pipeline that ends in the Semantic Search CAS Indexer.
        </EmptyState>
      </div>
      {offered.length > 0 && (
        <Box sx={{ display: 'grid', gap: 1, mt: 2 }}>
          <Typography variant="overline" component="h2" color="textSecondary">
            Built by your runs
          </Typography>
          {offered.map(({ run, index }) => (
            <StarterCard
              key={index}
              title={`${titleOfRun(run)}, ${formatMoment(run.startedAt)}`}
              text={run.copiedBytes === undefined ? displayPath(index) : 'A copy in the data folder'}
              onClick={() => onOpen(index)}
            />
          ))}
        </Box>
      )}
    </Box>
  );
}
