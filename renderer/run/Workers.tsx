import { Box, Table, TableBody, TableCell, TableHead, TableRow, Typography, useTheme } from '@mui/material';
import type { WorkerStatistics } from '../../host/contract/runs.ts';
import { formatCount, formatDuration } from '../shared/format.ts';
import { ProblemText } from '../shared/ProblemView.tsx';
import { Bar } from './Bar.tsx';

const STATES: Record<WorkerStatistics['state'], [wording: string, color: string]> = {
  starting: ['Starting', 'text.secondary'],
  working: ['Working', 'success.main'],
  left: ['Left', 'text.secondary'],
  lost: ['Lost', 'error.main'],
  refused: ['Refused the run', 'error.main'],
};
const FIGURES: Record<string, (worker: WorkerStatistics) => string> = {
  Threads: ({ threads }) => formatCount(threads),
  Busy: ({ ms }) => formatDuration(ms),
  'For a document': ({ ms, documents }) => (documents > 0 ? formatDuration(ms / documents) : '–'),
  Documents: ({ documents }) => formatCount(documents),
};

/** What each worker of a queue has done. Once the run is over, all that did not fail are done. */
export function Workers({ workers, isOver }: { workers: WorkerStatistics[]; isOver: boolean }) {
  const { main } = useTheme().palette.primary;
  const most = Math.max(...workers.map(({ documents }) => documents));
  if (workers.length === 0) return <Typography color="textSecondary">None has joined this run.</Typography>;
  return (
    <Table aria-label="Workers" sx={{ '& td': { whiteSpace: 'nowrap' }, '& tr > :first-child': { pl: 0 } }}>
      <TableHead>
        <TableRow>
          <TableCell>Worker</TableCell>
          <TableCell>State</TableCell>
          {Object.keys(FIGURES).map((title) => (
            <TableCell key={title} align="right">
              {title}
            </TableCell>
          ))}
          <TableCell component="td" width="22%" />
        </TableRow>
      </TableHead>
      <TableBody>
        {workers.map((worker) => {
          const { name, state, error, documents } = worker;
          const [wording, color] =
            isOver && state !== 'lost' && state !== 'refused' ? ['Done', 'text.secondary'] : STATES[state];
          return (
            <TableRow key={name} hover sx={{ verticalAlign: 'baseline' }}>
              <TableCell component="th" scope="row" sx={{ overflowWrap: 'anywhere' }}>
                <Box sx={{ fontWeight: 500 }}>{name}</Box>
                {error && <ProblemText problem={{ ...error, place: undefined }} />}
              </TableCell>
              <TableCell sx={{ color }}>{wording}</TableCell>
              {Object.entries(FIGURES).map(([title, read]) => (
                <TableCell key={title} align="right">
                  {read(worker)}
                </TableCell>
              ))}
              <TableCell sx={{ pr: 0 }}>
                <Bar share={documents / most} color={main} />
              </TableCell>
            </TableRow>
          );
        })}
      </TableBody>
    </Table>
  );
}
