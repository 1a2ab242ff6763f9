import { Box, Stack, Typography } from '@mui/material';
import { memo, type ReactNode } from 'react';
import type { RunMeasures } from '../../host/contract/runs.ts';
import { formatCount, shortTypeName } from '../shared/format.ts';
import { introduceTypes, useTypeColors } from '../shared/type-colors.ts';
import { ellipsis } from '../theme/text.ts';
import { Bar } from './Bar.tsx';
import { ThroughputChart } from './ThroughputChart.tsx';
import { TimeTree } from './TimeTree.tsx';
import { Workers } from './Workers.tsx';

function Part({ title, note, children }: { title: string; note: string; children: ReactNode }) {
  return (
    <Box component="section" aria-label={title} sx={{ minWidth: 0 }}>
      <Stack direction="row" sx={{ alignItems: 'baseline', gap: 1, mb: 1 }}>
        <Typography variant="h3">{title}</Typography>
        <Typography variant="caption" color="textSecondary">
          {note}
        </Typography>
      </Stack>
      {children}
    </Box>
  );
}

function AnnotationCounts({ annotations }: Pick<RunMeasures, 'annotations'>) {
  const colorOf = useTypeColors();
  const counts = Object.entries(annotations).sort(([, a], [, b]) => b - a);
  introduceTypes(counts.map(([type]) => type).reverse());
  if (counts.length === 0)
    return <Typography color="textSecondary">None has reached the end of the pipeline.</Typography>;
  return (
    <Box
      component="ul"
      sx={{
        display: 'grid',
        gridTemplateColumns: '8px fit-content(50%) auto minmax(40px, 1fr)',
        gap: '5px 8px',
        m: 0,
        p: 0,
        fontSize: 12.5,
      }}
    >
      {counts.map(([type, count]) => (
        <Box
          component="li"
          key={type}
          title={type}
          sx={{ display: 'grid', gridColumn: '1 / -1', gridTemplateColumns: 'subgrid', alignItems: 'center' }}
        >
          <Box sx={{ height: 8, borderRadius: '2px' }} style={{ background: colorOf(type).line }} />
          <Box sx={ellipsis}>{shortTypeName(type)}</Box>
          <Box sx={{ textAlign: 'right', fontVariantNumeric: 'tabular-nums' }}>{formatCount(count)}</Box>
          <Bar share={count / counts[0][1]} color={colorOf(type).line} />
        </Box>
      ))}
    </Box>
  );
}

/** Progress arrives more often than measures do, and the chart is costly to draw. */
export const Measures = memo(function Measures({
  measures: { components, annotations, timeline, workers },
  isOver,
}: {
  isOver: boolean;
  measures: RunMeasures;
}) {
  return (
    <Box sx={{ containerType: 'inline-size' }}>
      {workers && (
        <Box sx={{ mb: 4 }}>
          <Part title="Workers" note="on the queue">
            <Workers workers={workers} isOver={isOver} />
          </Part>
        </Box>
      )}
      <Box sx={{ display: 'grid', gap: 4, '@container (min-width: 800px)': { gridTemplateColumns: '5fr 3fr' } }}>
        <Part title="Time by component" note="summed over all threads">
          <TimeTree components={components} />
        </Part>
        <Stack sx={{ gap: 2.5, minWidth: 0 }}>
          <Part title="Throughput" note="documents a second">
            <ThroughputChart timeline={timeline} height={140} />
          </Part>
          <Part title="Annotations" note="by type">
            <AnnotationCounts annotations={annotations} />
          </Part>
        </Stack>
      </Box>
    </Box>
  );
});
