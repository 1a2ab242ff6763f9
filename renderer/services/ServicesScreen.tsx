import { Box, Button } from '@mui/material';
import { Play, Server, X } from 'lucide-react';
import { useState } from 'react';
import type { Problem } from '../../host/contract/index.ts';
import type { Address, ServiceRow } from '../../host/contract/services.ts';
import { addProcessor, currentPipeline, positionFor } from '../pipeline/draft.ts';
import { choosePath } from '../shared/choose.ts';
import { useCommand } from '../shared/commands.ts';
import { call, problemOf, useAnswer } from '../shared/host.ts';
import { IconAction } from '../shared/IconAction.tsx';
import { EmptyState, Pane, Screen } from '../shared/layout.tsx';
import { navigate } from '../shared/navigation.ts';
import { ProblemView } from '../shared/ProblemView.tsx';
import { usePolling } from '../shared/polling.ts';
import { Split } from '../shared/Split.tsx';
import { useSaved } from '../shared/session.ts';
import { MONO } from '../theme/text.ts';
import { AddressBar, type Addresses } from './AddressBar.tsx';
import { ServiceTable } from './ServiceTable.tsx';

async function addToPipeline({ id, name, protocol }: ServiceRow, vns: Address | undefined): Promise<void> {
  const descriptor = await call('services.client', { id, vns });
  const known = await call('pipeline.inspect', currentPipeline());
  const position = positionFor(descriptor.resourceType === 'CasConsumer', known);
  addProcessor({ name, descriptor, deployment: protocol === 'Vinci' ? 'remote' : undefined }, position);
  navigate('pipeline');
}

function Log({ lines }: { lines: string[] }) {
  const sx = { m: 0, px: 2, py: 1, fontFamily: MONO, fontSize: 11.5, whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' };
  return (
    <Pane title="Log, latest first">
      <Box component="pre" tabIndex={0} sx={sx}>
        {lines.toReversed().join('\n')}
      </Box>
    </Pane>
  );
}

function Services({ defaults }: { defaults: Addresses }) {
  const [addresses, setAddresses] = useSaved('services.addresses', defaults);
  // No name service is asked anything until the user has started one or connected to it.
  const [vns, setVns] = useSaved<Address | undefined>('services.vns', undefined);
  const [failure, setFailure] = useState<Problem>();
  const [starting, setStarting] = useState(false);
  const { value: view, problem, loading, reload } = useAnswer('services.view', { vns });
  usePolling('services', () => loading || reload());

  function attempt(action: () => Promise<unknown>): void {
    setFailure(undefined);
    action()
      .catch((error: unknown) => setFailure(problemOf(error)))
      .finally(reload);
  }

  function follow(address: Address | undefined): void {
    setVns(address);
    if (address) setAddresses({ ...addresses, vns: address });
  }

  async function startService(): Promise<void> {
    const title = 'Choose a deployment descriptor, an engine or a consumer';
    const file = await choosePath({ kind: 'file', title, extensions: ['xml', 'wsdd'] });
    if (!file) return;
    setStarting(true);
    const started = await call('services.start', { file, ...addresses }).finally(() => setStarting(false));
    if (started.vns) follow(started.vns);
  }

  useCommand({ id: 'start-service', title: 'Start a service…' }, () => attempt(startService));
  const start = (
    <Button variant="contained" startIcon={<Play />} loading={starting} onClick={() => attempt(startService)}>
      Start a service…
    </Button>
  );
  const shown = failure ?? problem ?? view?.problem;
  const remedy = failure ? (
    <IconAction icon={X} label="Dismiss" onClick={() => setFailure(undefined)} />
  ) : (
    vns && !problem && <Button onClick={() => follow(undefined)}>Disconnect</Button>
  );
  return (
    <Screen
      title="Services"
      subject={vns && !view?.problem && `Name service at ${vns.host}:${vns.port}`}
      actions={start}
    >
      <AddressBar
        addresses={addresses}
        isOwn={view?.ownNameService !== undefined}
        onChange={setAddresses}
        onStart={() =>
          attempt(async () => follow(await call('services.startNameService', { port: addresses.vns.port })))
        }
        onStop={() => attempt(() => call('services.stopNameService').then(() => follow(undefined)))}
        onConnect={() => attempt(async () => follow(addresses.vns))}
      />
      {shown && <ProblemView problem={shown} action={<Box sx={{ my: -0.5, mr: -1 }}>{remedy}</Box>} sx={{ m: 2 }} />}
      <Split
        id="services.logHeight"
        side="bottom"
        label="Resize the log"
        initial={160}
        least={80}
        pane={view && view.log.length > 0 && <Log lines={view.log} />}
      >
        {view?.services.length ? (
          <Box sx={{ flex: 1, minHeight: 0, overflow: 'auto' }}>
            <ServiceTable
              services={view.services}
              onAdd={(service) => attempt(() => addToPipeline(service, vns))}
              onStop={({ id }) => attempt(() => call('services.stop', { id }))}
            />
          </Box>
        ) : (
          <EmptyState icon={Server} title="No services">
            A service is an engine that other programs call. Start one from any engine, Vinci deployment or WSDD file,
            or connect to a name service to see what is registered there.
          </EmptyState>
        )}
      </Split>
    </Screen>
  );
}

export default function ServicesScreen() {
  const { value, problem } = useAnswer('services.defaults', undefined);
  if (value) return <Services defaults={value} />;
  return <Screen title="Services">{problem && <ProblemView problem={problem} sx={{ m: 2 }} />}</Screen>;
}
