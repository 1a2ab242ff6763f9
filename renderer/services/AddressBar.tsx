import { Box, Button, Stack, TextField } from '@mui/material';
import { CircleStop, Play } from 'lucide-react';
import type { Address } from '../../host/contract/services.ts';
import { NumberField } from '../shared/NumberField.tsx';

export interface Addresses {
  vns: Address;
  httpPort: number;
}

interface Props {
  addresses: Addresses;
  /** Whether this workbench runs the name service. */
  isOwn: boolean;
  onChange(addresses: Addresses): void;
  onStart(): void;
  onStop(): void;
  onConnect(): void;
}

const PORT = { least: 0, most: 65_535, sx: { width: 130 } };

export function AddressBar({ addresses, isOwn, onChange, onStart, onStop, onConnect }: Props) {
  const { vns, httpPort } = addresses;
  const setVns = (change: Partial<Address>) => onChange({ ...addresses, vns: { ...vns, ...change } });
  return (
    <Stack
      component="section"
      aria-label="Addresses"
      direction="row"
      sx={{
        gap: 1.5,
        p: 2,
        flexWrap: 'wrap',
        alignItems: 'flex-end',
        borderBottom: 1,
        borderColor: 'divider',
        '& > button': { height: 31 },
      }}
    >
      <TextField
        label="Name service host"
        value={vns.host}
        disabled={isOwn}
        onChange={(event) => setVns({ host: event.target.value.trim() })}
        sx={{ width: 200 }}
      />
      <NumberField
        label="Name service port"
        value={vns.port}
        disabled={isOwn}
        onChange={(port = 0) => setVns({ port })}
        {...PORT}
      />
      <Button variant="outlined" startIcon={isOwn ? <CircleStop /> : <Play />} onClick={isOwn ? onStop : onStart}>
        {isOwn ? 'Stop the name service' : 'Start a name service'}
      </Button>
      <Button disabled={isOwn || !vns.host || !vns.port} onClick={onConnect}>
        Connect to a running one
      </Button>
      <Box sx={{ flex: 1 }} />
      <NumberField
        label="SOAP port"
        value={httpPort}
        onChange={(port = 0) => onChange({ ...addresses, httpPort: port })}
        {...PORT}
      />
    </Stack>
  );
}
