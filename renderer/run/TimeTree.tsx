import { alpha, Box, IconButton, Table, TableBody, TableCell, TableHead, TableRow, useTheme } from '@mui/material';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { useState } from 'react';
import type { ComponentStatistics } from '../../host/contract/runs.ts';
import { formatCount, formatDuration } from '../shared/format.ts';
import { ellipsis } from '../theme/text.ts';
import { Bar } from './Bar.tsx';

const INDENT = 18;

const timeOf = ({ ms, batchCompleteMs, collectionCompleteMs }: ComponentStatistics) =>
  ms + batchCompleteMs + collectionCompleteMs;

function breakdown({ ms, batchCompleteMs, collectionCompleteMs, serviceCallMs }: ComponentStatistics): string {
  const parts = {
    Analysis: ms,
    'Of that, service calls': serviceCallMs,
    'Ends of batches': batchCompleteMs,
    'End of the collection': collectionCompleteMs,
  };
  return Object.entries(parts)
    .filter(([, time]) => time > 0)
    .map(([label, time]) => `${label}: ${formatDuration(time)}`)
    .join('\n');
}

interface RowsProps {
  component: ComponentStatistics;
  total: number;
  depth: number;
}

function Rows({ component, total, depth }: RowsProps) {
  const { name, cases, delegates } = component;
  const [expanded, setExpanded] = useState(true);
  const { main } = useTheme().palette.primary;
  const share = total > 0 ? timeOf(component) / total : 0;
  return (
    <>
      <TableRow hover>
        <TableCell component="th" scope="row" style={{ paddingLeft: depth * INDENT }}>
          <Box sx={{ display: 'flex', alignItems: 'center', gap: 0.25, fontWeight: depth === 0 ? 500 : 400 }}>
            <IconButton
              aria-label={`Delegates of ${name}`}
              aria-expanded={expanded}
              onClick={() => setExpanded(!expanded)}
              sx={{ p: 0.25, visibility: delegates.length > 0 ? undefined : 'hidden' }}
            >
              {expanded ? <ChevronDown size={14} /> : <ChevronRight size={14} />}
            </IconButton>
            <Box title={name} sx={ellipsis}>
              {name}
            </Box>
          </Box>
        </TableCell>
        <TableCell align="right">{formatCount(cases)}</TableCell>
        <TableCell align="right" title={breakdown(component)}>
          {formatDuration(timeOf(component))}
        </TableCell>
        <TableCell align="right">{(100 * share).toFixed(1)}%</TableCell>
        <TableCell>
          <Bar share={share} color={depth === 0 ? main : alpha(main, 0.5)} />
        </TableCell>
      </TableRow>
      {expanded &&
        delegates.map((delegate, at) => <Rows key={at} component={delegate} total={total} depth={depth + 1} />)}
    </>
  );
}

/** The time of each component and of its delegates, summed over all threads. */
export function TimeTree({ components }: { components: ComponentStatistics[] }) {
  const total = components.reduce((sum, component) => sum + timeOf(component), 0);
  return (
    <Table
      aria-label="Time by component"
      sx={{ tableLayout: 'fixed', '& td': { whiteSpace: 'nowrap', pl: 0 }, '& td:last-child': { pr: 0 } }}
    >
      <TableHead>
        <TableRow>
          <TableCell sx={{ pl: 2.5 }}>Component</TableCell>
          <TableCell align="right" width={68}>
            CASes
          </TableCell>
          <TableCell align="right" width={78}>
            Time
          </TableCell>
          <TableCell align="right" width={62}>
            Share
          </TableCell>
          <TableCell component="td" sx={{ width: '15%', '@container (min-width: 1100px)': { width: '38%' } }} />
        </TableRow>
      </TableHead>
      <TableBody>
        {components.map((component, at) => (
          <Rows key={at} component={component} total={total} depth={0} />
        ))}
      </TableBody>
    </Table>
  );
}
