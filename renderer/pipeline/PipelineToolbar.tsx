import { Divider } from '@mui/material';
import { FilePlus2, FolderOpen, Play, Redo2, Save, SaveAll, Undo2 } from 'lucide-react';
import { settleQueue } from '../run/queue.ts';
import { CommandButton } from '../shared/CommandButton.tsx';
import { call } from '../shared/host.ts';
import { notify } from '../shared/notices.ts';
import { browseForPipeline, newPipeline, savePipeline, savePipelineAs, startRun } from './actions.ts';
import { currentPipeline, redoEdit, select, titleOf, undoEdit, useDraft } from './draft.ts';

/** Checks again, since the problems on the screen may be those of the keystroke before. */
async function run(): Promise<void> {
  const cpe = currentPipeline();
  const error = (await call('pipeline.inspect', cpe)).problems.find(({ severity }) => severity === 'error');
  if (!error) return startRun(titleOf(useDraft.getState()), cpe, await settleQueue());
  if (error.step !== undefined) select(error.step);
  notify(`It cannot run yet: ${error.message}`);
}

export function PipelineToolbar() {
  const { past, future } = useDraft(({ history }) => history);
  const divider = <Divider orientation="vertical" sx={{ height: 18, mx: 0.5 }} />;
  return (
    <>
      <CommandButton id="new" title="New pipeline" keys="Mod+Alt+N" icon={FilePlus2} action={newPipeline} />
      <CommandButton id="open-pipeline" title="Open a pipeline…" icon={FolderOpen} action={browseForPipeline} />
      <CommandButton id="save" title="Save" keys="Mod+S" icon={Save} action={savePipeline} />
      <CommandButton id="save-as" title="Save as…" keys="Mod+Shift+S" icon={SaveAll} action={savePipelineAs} />
      {divider}
      <CommandButton id="undo" title="Undo" keys="Mod+Z" icon={Undo2} enabled={past.length > 0} action={undoEdit} />
      <CommandButton
        id="redo"
        title="Redo"
        keys="Mod+Shift+Z"
        icon={Redo2}
        enabled={future.length > 0}
        action={redoEdit}
      />
      {divider}
      <CommandButton id="run" title="Run" keys="Mod+Enter" variant="contained" icon={Play} action={run} />
    </>
  );
}
