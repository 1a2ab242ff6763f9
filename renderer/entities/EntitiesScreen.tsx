import { Button, LinearProgress, MenuItem, Select } from '@mui/material';
import { Files, FolderSearch, FolderX, Users, Workflow } from 'lucide-react';
import { useState } from 'react';
import { documentsDone, hasEnded, type RunSummary, titleOfRun } from '../../host/contract/runs.ts';
import { editPipelineOf } from '../pipeline/actions.ts';
import { describeState } from '../run/RunStatus.tsx';
import { describeProgress, percentDone, useRuns } from '../run/runs.ts';
import { CommandButton } from '../shared/CommandButton.tsx';
import { runCommand } from '../shared/commands.ts';
import { formatCount, formatMoment, plural } from '../shared/format.ts';
import { EmptyState, Screen } from '../shared/layout.tsx';
import { navigate } from '../shared/navigation.ts';
import { ProblemView } from '../shared/ProblemView.tsx';
import { analyseFolder } from './analyse.ts';
import { Findings } from './Findings.tsx';

function Unfinished({ run }: { run: RunSummary }) {
  const { id, state, progress, error } = run;
  const percent = percentDone(progress);
  const details = (
    <Button variant="outlined" onClick={() => navigate('run', { id })}>
      Show the run
    </Button>
  );
  return (
    <>
      {error && <ProblemView problem={error} sx={{ m: 3 }} />}
      <EmptyState icon={FolderSearch} title={describeState(run)} actions={details}>
        {describeProgress(progress)}
        {!hasEnded(state) && (
          <LinearProgress
            aria-label="Progress"
            variant={percent === undefined ? 'indeterminate' : 'determinate'}
            value={percent}
            sx={{ width: 320, height: 6, mt: 1.5 }}
          />
        )}
      </EmptyState>
    </>
  );
}

function Body({ run, onForeign }: { run?: RunSummary; onForeign(isForeign: boolean): void }) {
  const choose = (
    <Button variant="contained" onClick={() => runCommand('analyse-folder')}>
      Choose a folder…
    </Button>
  );
  if (!run?.outputs.index) {
    return (
      <EmptyState icon={Users} title="Who and what is in your documents?" actions={choose}>
        Analyse a folder, and its people, organizations, places, dates and amounts are counted here.
      </EmptyState>
    );
  }
  if (run.state !== 'completed') return <Unfinished run={run} />;
  if (documentsDone(run.progress) === 0)
    return <EmptyState icon={FolderX} title="This folder has no documents" actions={choose} />;
  const { index } = run.outputs;
  return <Findings key={`${run.id} ${index}`} run={run} index={index} onForeign={onForeign} />;
}

/** Counts as the progress does, with the documents that failed. */
function titleOf({ name, progress }: RunSummary): string {
  const failed = progress.failed > 0 ? `, ${formatCount(progress.failed)} of them not read` : '';
  return `${name}, ${plural(documentsDone(progress), 'document')}${failed}`;
}

interface PickerProps {
  runs: RunSummary[];
  run: RunSummary;
  title: string;
  onPick(id: string): void;
}

function RunPicker({ runs, run, title, onPick }: PickerProps) {
  return (
    <Select
      value={run.id}
      renderValue={() => title}
      onChange={({ target }) => onPick(target.value)}
      inputProps={{ 'aria-label': 'Run' }}
      sx={{ height: 28, maxWidth: '100%', fontSize: 12.5 }}
    >
      {runs.map((each) => (
        <MenuItem key={each.id} value={each.id}>
          {titleOf(each)} · {formatMoment(each.startedAt)}
        </MenuItem>
      ))}
    </Select>
  );
}

/** What a run that builds an index has found: the latest, unless another has been picked since that began. */
export default function EntitiesScreen() {
  const { runs } = useRuns();
  const indexed = runs?.filter(({ outputs }) => outputs.index) ?? [];
  const latest = indexed.at(0);
  const [picked, setPicked] = useState<{ id: string; latest?: string }>();
  const run = indexed.find(({ id }) => id === picked?.id && picked.latest === latest?.id) ?? latest;
  const [isForeign, setForeign] = useState(false);
  const documents = run?.state === 'completed' && !isForeign && run.outputs.documents;
  const actions = (
    <>
      {documents && (
        <CommandButton
          variant="outlined"
          id="entities-documents"
          title="View documents"
          icon={Files}
          action={() => navigate('documents', { path: documents })}
        />
      )}
      {run && (
        <CommandButton
          variant="outlined"
          id="entities-pipeline"
          title="Edit the pipeline"
          icon={Workflow}
          action={() => editPipelineOf(run)}
        />
      )}
      <CommandButton
        variant="outlined"
        id="analyse-folder"
        title="Analyse a folder…"
        icon={FolderSearch}
        action={analyseFolder}
      />
    </>
  );
  const offered = indexed.filter((each) => each === latest || each === run || each.state === 'completed');
  const title = run ? (isForeign ? titleOfRun(run) : titleOf(run)) : '';
  const subject =
    run && offered.length > 1 ? (
      <RunPicker runs={offered} run={run} title={title} onPick={(id) => setPicked({ id, latest: latest?.id })} />
    ) : (
      title
    );
  return (
    <Screen title="Entities" subject={subject} actions={actions}>
      {runs && <Body run={run} onForeign={setForeign} />}
    </Screen>
  );
}
