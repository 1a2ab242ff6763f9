import { Button } from '@mui/material';
import { ListX, Play } from 'lucide-react';
import { useState } from 'react';
import { hasEnded } from '../../host/contract/runs.ts';
import { CommandButton } from '../shared/CommandButton.tsx';
import { EmptyState, Pane, Screen } from '../shared/layout.tsx';
import { navigate, useScreenActive, useTarget } from '../shared/navigation.ts';
import { PickList } from '../shared/PickList.tsx';
import { Split } from '../shared/Split.tsx';
import { useSaved } from '../shared/session.ts';
import { RunControls } from './RunControls.tsx';
import { RunDetail, type RunTab } from './RunDetail.tsx';
import { RunRow } from './RunRow.tsx';
import { removeRuns } from './removing.ts';
import { useRuns } from './runs.ts';
import { StatisticsDialog } from './StatisticsDialog.tsx';

function NoRuns() {
  const action = (
    <Button variant="contained" onClick={() => navigate('pipeline')}>
      Go to the pipeline
    </Button>
  );
  return (
    <EmptyState icon={Play} title="Nothing has been run yet" actions={action}>
      Press Run on the Pipeline screen, and follow its progress here. Earlier runs stay listed.
    </EmptyState>
  );
}

export default function RunScreen() {
  const { runs } = useRuns();
  const [selectedId, setSelectedId] = useSaved('run.selected', '');
  const [tab, setTab] = useSaved<RunTab>('run.tab', 'overview');
  // The run that the user is waiting for, and the one whose statistics are up.
  const [awaited, setAwaited] = useState<string>();
  const [reported, setReported] = useState<string>();
  const active = useScreenActive();
  useTarget('run', ({ id }) => {
    setSelectedId(id);
    setAwaited(id);
  });

  const run = runs?.find(({ id }) => id === selectedId) ?? runs?.[0];
  if (run && !hasEnded(run.state) && awaited !== run.id) setAwaited(run.id);
  if (run && hasEnded(run.state) && awaited === run.id) {
    setAwaited(undefined);
    if (run.state === 'completed') setReported(run.id);
  }
  if (!runs || !run) return <Screen title="Run">{runs && <NoRuns />}</Screen>;

  const older = runs.slice(1).filter(({ state }) => hasEnded(state));
  const clear = (
    <CommandButton
      id="remove-older"
      title="Remove all but the latest run…"
      icon={ListX}
      enabled={older.length > 0}
      action={() => removeRuns(older)}
    />
  );
  const list = (
    <Pane title="Runs" actions={clear}>
      <PickList
        label="Runs"
        items={runs}
        rowHeight={50}
        selected={runs.indexOf(run)}
        onSelect={(index) => setSelectedId(runs[index].id)}
      >
        {(each) => <RunRow run={each} />}
      </PickList>
    </Pane>
  );
  return (
    <Screen title="Run" actions={<RunControls run={run} onStatistics={() => setReported(run.id)} />}>
      <Split id="run.listWidth" side="left" label="Resize the list of runs" initial={290} least={200} pane={list}>
        <RunDetail run={run} tab={tab} onTab={setTab} />
      </Split>
      {active && reported === run.id && (
        <StatisticsDialog
          run={run}
          onClose={() => setReported(undefined)}
          onShowFailures={() => {
            setReported(undefined);
            setTab('failures');
          }}
        />
      )}
    </Screen>
  );
}
