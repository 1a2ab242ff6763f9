import { Box, Stack, Typography } from '@mui/material';
import { ChartNoAxesColumn, CircleCheck, ScrollText } from 'lucide-react';
import { hasEnded, type LogLine, type RunSummary } from '../../host/contract/runs.ts';
import { capitalize, formatCount } from '../shared/format.ts';
import { EmptyState } from '../shared/layout.tsx';
import { ProblemView, SeverityIcon } from '../shared/ProblemView.tsx';
import { MONO } from '../theme/text.ts';
import { useDetail } from './details.ts';
import { Lines } from './Lines.tsx';
import { Measures } from './Measures.tsx';

const LEVEL_COLORS = { debug: 'text.secondary', info: 'text.secondary', warning: 'warning.main', error: 'error.main' };

/** A reader's message starts with the whole path of the file, whose name already stands above it. */
function withoutPath(message: string, document: string): string {
  const end = message.indexOf(': ');
  const path = message.slice(0, Math.max(end, 0)).replaceAll('\\', '/');
  return path.endsWith(`/${document}`) && /^(\/|[a-z]:\/)/i.test(path) ? message.slice(end + 2) : message;
}

function Omitted({ children }: { children: string }) {
  return (
    <Typography variant="caption" color="textSecondary" sx={{ px: 3, py: 0.75, borderTop: 1, borderColor: 'divider' }}>
      {children}
    </Typography>
  );
}

export function Overview({ run }: { run: RunSummary }) {
  const { value, problem } = useDetail('runs.measures', run);
  if (!value) return problem && <ProblemView problem={problem} sx={{ m: 3 }} />;
  const neverBegan = hasEnded(run.state) && value.components.every(({ cases }) => cases === 0);
  if (value.components.length === 0 || neverBegan)
    return <EmptyState icon={ChartNoAxesColumn} title="Nothing has been measured" />;
  return (
    <Box tabIndex={0} sx={{ flex: 1, overflow: 'auto', px: 3, py: 2.5 }}>
      <Measures measures={value} isOver={hasEnded(run.state)} />
    </Box>
  );
}

interface FindingProps extends Pick<LogLine, 'document' | 'component' | 'message'> {
  severity: 'error' | 'warning';
  hint?: string;
}

function Finding({ severity, document, component, message, hint }: FindingProps) {
  return (
    <Stack direction="row" sx={{ gap: 1, py: 1, borderBottom: 1, borderColor: 'divider', '& > svg': { mt: '2px' } }}>
      <SeverityIcon severity={severity} />
      <div>
        <Typography sx={{ fontWeight: 500 }}>
          {document ?? component}
          {document && component && (
            <Box component="span" sx={{ color: 'text.secondary', fontWeight: 400 }}>{` in ${component}`}</Box>
          )}
        </Typography>
        <Typography variant="body2">{capitalize(document ? withoutPath(message, document) : message)}</Typography>
        <Typography variant="body2" color="textSecondary">
          {hint}
        </Typography>
      </div>
    </Stack>
  );
}

export function Warnings({ lines, isLogCut }: { lines: LogLine[]; isLogCut: boolean }) {
  return (
    <>
      <Lines label="Warnings" items={lines} rowHeight={56}>
        {(line) => <Finding severity="warning" {...line} />}
      </Lines>
      {isLogCut && <Omitted>Only the end of the log is kept, so there may have been more.</Omitted>}
    </>
  );
}

export function Failures({ run }: { run: RunSummary }) {
  const { value, problem } = useDetail('runs.failures', run);
  if (!value) return problem && <ProblemView problem={problem} sx={{ m: 3 }} />;
  if (value.length === 0) return <EmptyState icon={CircleCheck} title="No document has failed" />;
  return (
    <>
      <Lines label="Failed documents" items={value} rowHeight={56}>
        {(failure) => <Finding severity="error" {...failure} />}
      </Lines>
      {run.progress.failed > value.length && <Omitted>{`The first ${formatCount(value.length)} are listed.`}</Omitted>}
    </>
  );
}

export function Log({ run }: { run: RunSummary }) {
  const { value, problem } = useDetail('runs.log', run);
  if (!value) return problem && <ProblemView problem={problem} sx={{ m: 3 }} />;
  if (value.length === 0) return <EmptyState icon={ScrollText} title="Nothing has been logged" />;
  return (
    <>
      <Lines follow label="Log" items={value} rowHeight={21}>
        {({ time, level, component, document, message }) => (
          <Box
            sx={{
              display: 'grid',
              gridTemplateColumns: '9ch 8ch 1fr',
              gap: 0.5,
              fontFamily: MONO,
              fontSize: 12,
              lineHeight: '21px',
              color: 'text.secondary',
            }}
          >
            <span>{new Date(time).toLocaleTimeString('en-GB')}</span>
            <Box sx={{ color: LEVEL_COLORS[level] }}>{level}</Box>
            <span>
              {[component, document].map((source) => source && `${source}: `)}
              <Box component="span" sx={{ color: 'text.primary' }}>
                {message}
              </Box>
            </span>
          </Box>
        )}
      </Lines>
      {run.logged > value.length && <Omitted>{`The last ${formatCount(value.length)} lines are kept.`}</Omitted>}
    </>
  );
}
