import { Box, Button, Chip } from '@mui/material';
import { BookOpenText } from 'lucide-react';
import { useState } from 'react';
import { referenceKey, type Step } from '../../host/contract/pipeline.ts';
import { FinderDialog } from '../finders/FinderButtons.tsx';
import { useCommand, useUnsavedWarning } from '../shared/commands.ts';
import { useAnswer } from '../shared/host.ts';
import { EmptyState, Screen } from '../shared/layout.tsx';
import { useTarget } from '../shared/navigation.ts';
import { notifyError } from '../shared/notices.ts';
import { usePolling } from '../shared/polling.ts';
import { Split } from '../shared/Split.tsx';
import { introduceTypes } from '../shared/type-colors.ts';
import { browseForPipeline, followFile, openPipeline } from './actions.ts';
import { Catalogue, type Slot } from './Catalogue.tsx';
import { componentAt, isBlank, isUnsaved, titleOf, useDraft } from './draft.ts';
import { nameOf } from './kinds.ts';
import { PipelineProblems } from './PipelineProblems.tsx';
import { PipelineToolbar } from './PipelineToolbar.tsx';
import { RunSettingsForm } from './RunSettingsForm.tsx';
import { DetailBody, StepDetail } from './StepDetail.tsx';
import { StepList } from './StepList.tsx';

const CHECK_DELAY_MS = 120;

function NoReader({ onChoose }: { onChoose(): void }) {
  const actions = (
    <>
      <Button variant="contained" onClick={onChoose}>
        Browse the readers
      </Button>
      <Button variant="outlined" onClick={() => browseForPipeline().catch(notifyError)}>
        Open a CPE descriptor…
      </Button>
    </>
  );
  return (
    <EmptyState icon={BookOpenText} title="A pipeline starts with a reader" actions={actions}>
      The reader brings in the documents, engines annotate them, and consumers save or index the results.
    </EmptyState>
  );
}

export default function PipelineScreen() {
  const draft = useDraft();
  const { cpe, step } = draft.history.present;
  const unsaved = isUnsaved(draft);
  const [adding, setAdding] = useState<Slot>();
  const { value: inspection, problem, loading, reload } = useAnswer('pipeline.inspect', cpe, CHECK_DELAY_MS);
  useUnsavedWarning(unsaved);
  useTarget('pipeline', ({ file }) => openPipeline(file).catch(notifyError));
  useCommand({ id: 'add', title: 'Add a component…', keys: 'Mod+Shift+A' }, () =>
    setAdding(cpe.reader ? 'processor' : 'reader'),
  );
  // Descriptors may be edited on another screen or in another program.
  usePolling('pipeline', () => {
    if (!loading) reload();
    followFile();
  });

  function nameOfStep(wanted: Step): string {
    const named = componentAt(cpe, wanted);
    if (named) return nameOf(named, inspection?.components[referenceKey(named)]);
    return wanted === 'settings' ? 'Run settings' : 'Reader';
  }

  introduceTypes(Object.values(inspection?.components ?? {}).flatMap(({ outputs }) => outputs));
  const component = componentAt(cpe, step);
  const problems = problem ? [problem] : isBlank(cpe) ? [] : (inspection?.problems ?? []);
  const subject = (
    <Box component="span" title={cpe.file}>
      {titleOf(draft)}
      {unsaved && <Chip label="Unsaved" sx={{ ml: 1, height: 19, verticalAlign: 'top' }} />}
    </Box>
  );
  return (
    <Screen title="Pipeline" subject={subject} actions={<PipelineToolbar />}>
      <Split
        id="pipeline.stepsWidth"
        side="left"
        label="Resize the list of components"
        initial={340}
        least={240}
        pane={<StepList cpe={cpe} selected={step} inspection={inspection} onAdd={setAdding} />}
      >
        <Split
          id="pipeline.problemsHeight"
          side="bottom"
          label="Resize the problems"
          initial={150}
          least={80}
          pane={problems.length > 0 && <PipelineProblems problems={problems} nameOfStep={nameOfStep} />}
        >
          {component && <StepDetail {...{ cpe, step, component, inspection }} />}
          {step === 'settings' && (
            <DetailBody>
              <RunSettingsForm cpe={cpe} />
            </DetailBody>
          )}
          {!component && step !== 'settings' && <NoReader onChoose={() => setAdding('reader')} />}
        </Split>
      </Split>
      {adding && <Catalogue slot={adding} onClose={() => setAdding(undefined)} />}
      <FinderDialog />
    </Screen>
  );
}
