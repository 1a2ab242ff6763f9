import {
  ChartNoAxesColumn,
  GitCompareArrows,
  OctagonX,
  Pause,
  Play,
  RotateCw,
  Square,
  Trash2,
  Workflow,
} from 'lucide-react';
import { useState } from 'react';
import { hasEnded, hasResults, type RunSummary } from '../../host/contract/runs.ts';
import { CompareDialog } from '../documents/CompareDialog.tsx';
import { editPipelineOf, startRun } from '../pipeline/actions.ts';
import { CommandButton } from '../shared/CommandButton.tsx';
import { call } from '../shared/host.ts';
import { navigate } from '../shared/navigation.ts';
import { withLogin } from './queue.ts';
import { removeRuns } from './removing.ts';

function CompareButton({ found }: { found: string }) {
  const [isChoosing, setChoosing] = useState(false);
  return (
    <>
      <CommandButton
        id="compare"
        title="Compare…"
        variant="outlined"
        icon={GitCompareArrows}
        action={() => setChoosing(true)}
      />
      {isChoosing && (
        <CompareDialog
          kind="folder"
          found={found}
          onPick={(gold) => navigate('documents', { path: found, gold })}
          onClose={() => setChoosing(false)}
        />
      )}
    </>
  );
}

export function RunControls({ run, onStatistics }: { run: RunSummary; onStatistics(): void }) {
  const { id, name, state, resumable, outputs, queue } = run;
  const control = (action: 'pause' | 'resume' | 'stop' | 'kill') => () =>
    withLogin(queue, () => call('runs.control', { id, action }));
  const statistics = (
    <CommandButton
      id="statistics"
      title="Statistics"
      variant="outlined"
      icon={ChartNoAxesColumn}
      action={onStatistics}
    />
  );
  const resume = (
    <CommandButton id="resume" title="Resume" keys="F8" variant="contained" icon={Play} action={control('resume')} />
  );
  if (hasEnded(state)) {
    return (
      <>
        <CommandButton id="remove-run" title="Remove from the list" icon={Trash2} action={() => removeRuns([run])} />
        <CommandButton id="edit-run" title="Edit its pipeline" icon={Workflow} action={() => editPipelineOf(run)} />
        {outputs.documents && hasResults(run) && <CompareButton found={outputs.documents} />}
        {statistics}
        <CommandButton
          id="run"
          title="Run again"
          keys="Mod+Enter"
          variant="outlined"
          icon={RotateCw}
          action={async () => startRun(name, await call('runs.pipeline', { id }), queue)}
        />
        {resumable && resume}
      </>
    );
  }
  return (
    <>
      {statistics}
      {state === 'paused' || state === 'pausing' ? (
        resume
      ) : (
        <CommandButton
          id="pause"
          title="Pause"
          keys="F8"
          variant="outlined"
          icon={Pause}
          enabled={state === 'running'}
          action={control('pause')}
        />
      )}
      {state === 'stopping' || state === 'finishing' ? (
        <CommandButton id="kill" title="Stop at once" variant="outlined" icon={OctagonX} action={control('kill')} />
      ) : (
        <CommandButton
          id="stop"
          title="Stop"
          keys="Shift+F8"
          variant="outlined"
          icon={Square}
          action={control('stop')}
        />
      )}
    </>
  );
}
