import { useTheme } from '@mui/material';
import { LineChart } from '@mui/x-charts/LineChart';
import type { RunMeasures } from '../../host/contract/runs.ts';
import { formatDuration } from '../shared/format.ts';
import { formatRate } from './runs.ts';
import { throughputOf } from './throughput.ts';

export function ThroughputChart({ timeline, height }: Pick<RunMeasures, 'timeline'> & { height: number }) {
  const { palette } = useTheme();
  const points = throughputOf(timeline);
  const axis = {
    disableLine: true,
    disableTicks: true,
    min: 0,
    tickLabelStyle: { fontSize: 11, fill: palette.text.secondary },
  };
  return (
    <LineChart
      skipAnimation
      hideLegend
      height={height}
      grid={{ horizontal: true }}
      margin={{ top: 8, right: 20, bottom: 0, left: 0 }}
      xAxis={[
        {
          ...axis,
          data: points.map(({ ms }) => ms),
          max: points.at(-1)?.ms,
          tickNumber: 4,
          valueFormatter: (ms: number) => (ms ? formatDuration(ms).replace('.0 ', ' ') : '0'),
        },
      ]}
      yAxis={[
        {
          ...axis,
          width: 46,
          max: points.some(({ rate }) => rate > 0) ? undefined : 1,
          tickNumber: 3,
          valueFormatter: formatRate,
        },
      ]}
      series={[
        {
          label: 'Documents a second',
          data: points.map(({ rate }) => rate),
          valueFormatter: (rate) => formatRate(rate ?? 0),
          color: palette.primary.main,
          area: true,
          showMark: false,
          curve: 'monotoneX',
        },
      ]}
      sx={{ '& .MuiLineChart-area': { opacity: 0.12 } }}
    />
  );
}
