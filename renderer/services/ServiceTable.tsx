import { Box, Button, Table, TableBody, TableCell, TableHead, TableRow, Typography } from '@mui/material';
import { CircleStop, Plus } from 'lucide-react';
import type { ServiceRow, ServiceStatistics } from '../../host/contract/services.ts';
import { formatCount, formatDuration } from '../shared/format.ts';
import { IconAction } from '../shared/IconAction.tsx';
import { MONO } from '../theme/text.ts';

const STATES = {
  own: ['Running here', 'success.main'],
  answering: ['Answering', 'success.main'],
  silent: ['Not answering', 'error.main'],
};

const FIGURES: Record<string, (statistics: ServiceStatistics) => string> = {
  Processed: ({ processed }) => formatCount(processed),
  Failed: ({ failed }) => formatCount(failed),
  Busy: ({ busy, instances }) => `${busy} of ${instances}`,
  Waiting: ({ waiting }) => formatCount(waiting),
  'Mean time': ({ engine }) => (engine.cases > 0 ? formatDuration(engine.ms / engine.cases) : '–'),
  'Up for': ({ uptimeMs }) => formatDuration(uptimeMs),
};

interface Props {
  services: ServiceRow[];
  onAdd(service: ServiceRow): void;
  onStop(service: ServiceRow): void;
}

function Row({ service, onAdd, onStop }: Omit<Props, 'services'> & { service: ServiceRow }) {
  const { name, protocol, address, state, statistics } = service;
  const [words, color] = STATES[state];
  return (
    <TableRow>
      <TableCell component="th" scope="row" sx={{ overflowWrap: 'anywhere' }}>
        <Typography sx={{ fontWeight: 500 }}>{name}</Typography>
        <Typography color="textSecondary" sx={{ fontFamily: MONO, fontSize: 11.5 }}>
          {protocol} {address}
        </Typography>
      </TableCell>
      <TableCell sx={{ whiteSpace: 'nowrap' }}>
        <Box
          component="span"
          sx={{ display: 'inline-block', width: 8, height: 8, mr: 1, borderRadius: 4, bgcolor: color }}
        />
        {words}
      </TableCell>
      {Object.entries(FIGURES).map(([title, read]) => (
        <TableCell key={title} align="right" sx={{ whiteSpace: 'nowrap' }}>
          {statistics ? read(statistics) : '–'}
        </TableCell>
      ))}
      <TableCell align="right" sx={{ whiteSpace: 'nowrap' }}>
        <Button startIcon={<Plus />} disabled={state === 'silent'} onClick={() => onAdd(service)}>
          Add to pipeline
        </Button>
        <IconAction
          icon={CircleStop}
          label={`Stop ${name}`}
          disabled={state !== 'own'}
          onClick={() => onStop(service)}
        />
      </TableCell>
    </TableRow>
  );
}

export function ServiceTable({ services, ...actions }: Props) {
  return (
    <Table stickyHeader aria-label="Services" sx={{ '& tr > :first-child': { pl: 2 } }}>
      <TableHead sx={{ whiteSpace: 'nowrap' }}>
        <TableRow>
          <TableCell>Service</TableCell>
          <TableCell>State</TableCell>
          {[...Object.keys(FIGURES), 'Actions'].map((title) => (
            <TableCell key={title} align="right">
              {title}
            </TableCell>
          ))}
        </TableRow>
      </TableHead>
      <TableBody>
        {services.map((service) => (
          <Row key={service.id} service={service} {...actions} />
        ))}
      </TableBody>
    </Table>
  );
}
