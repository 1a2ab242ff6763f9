import type { CpeDescriptor } from '../../host/contract/pipeline.ts';
import type { Queue, RunSummary } from '../../host/contract/runs.ts';
import { launch } from '../run/launch.ts';
import { choosePath, isBundled } from '../shared/choose.ts';
import { baseName } from '../shared/format.ts';
import { call, problemOf } from '../shared/host.ts';
import { navigate } from '../shared/navigation.ts';
import { ask, notify } from '../shared/notices.ts';
import { rememberFile } from '../shared/session.ts';
import {
  currentPipeline,
  EMPTY_PIPELINE,
  isBlank,
  isSame,
  isUnsaved,
  load,
  markSaved,
  select,
  titleOf,
  useDraft,
} from './draft.ts';

async function write(cpe: CpeDescriptor, file: string, overwrite: boolean): Promise<boolean> {
  try {
    const replaces = overwrite ? undefined : useDraft.getState().clean.source;
    markSaved(cpe, await call('pipeline.save', { cpe, file, replaces }));
  } catch (error) {
    if (problemOf(error).code !== 'changed-on-disk') throw error;
    const text = 'The file has been changed since it was opened here. Saving replaces those changes.';
    const answer = await ask({ title: `Overwrite ${baseName(file)}?`, text, options: ['Overwrite'] });
    return answer !== undefined && write(cpe, file, true);
  }
  rememberFile({ kind: 'pipeline', path: file });
  notify(`Saved ${baseName(file)}.`);
  return true;
}

export async function savePipelineAs(): Promise<boolean> {
  const cpe = currentPipeline();
  const start = cpe.file ?? `${titleOf(useDraft.getState())}.xml`;
  const file = await choosePath({ kind: 'save', title: 'Save the pipeline', start, extensions: ['xml'] });
  return file !== undefined && write(cpe, file, true);
}

export function savePipeline(): Promise<boolean> {
  const cpe = currentPipeline();
  return cpe.file && !isBundled(cpe.file) ? write(cpe, cpe.file, false) : savePipelineAs();
}

async function mayDiscard(): Promise<boolean> {
  const draft = useDraft.getState();
  if (!isUnsaved(draft)) return true;
  const text = 'Changes that are not saved will be lost.';
  const answer = await ask({ title: `Save ${titleOf(draft)}?`, text, options: ['Discard', 'Save'] });
  return answer === 'Save' ? savePipeline() : answer === 'Discard';
}

/** Shows another pipeline, once unsaved work has been dealt with. */
export async function showPipeline(cpe: CpeDescriptor, title?: string, clean?: CpeDescriptor): Promise<boolean> {
  if (!(await mayDiscard())) return false;
  load(cpe, title, clean);
  navigate('pipeline');
  return true;
}

/** Goes back to the pipeline of a run. What it holds beyond its file is still unsaved. */
export async function editPipelineOf({ id, name, error }: RunSummary): Promise<void> {
  const cpe = await call('runs.pipeline', { id });
  if (isSame(cpe, currentPipeline())) navigate('pipeline');
  else if (!(await showVersion(cpe, name))) return;
  if (error?.code.startsWith('queue-')) select('settings');
}

async function showVersion(cpe: CpeDescriptor, name: string): Promise<boolean> {
  const onDisk = cpe.file ? await call('pipeline.open', { file: cpe.file }).catch(() => EMPTY_PIPELINE) : cpe;
  // With the text that the run knew, saving asks before it replaces a later change.
  return showPipeline(cpe, name, { ...onDisk, source: cpe.source });
}

export const newPipeline = () => showPipeline(EMPTY_PIPELINE);

export async function openPipeline(file: string): Promise<void> {
  if (!(await showPipeline(await call('pipeline.open', { file })))) return;
  rememberFile({ kind: 'pipeline', path: file });
  await followFile();
}

export async function browseForPipeline(): Promise<void> {
  const file = await choosePath({
    kind: 'file',
    title: 'Open a pipeline',
    start: currentPipeline().file,
    extensions: ['xml'],
  });
  if (file) await openPipeline(file);
}

/** Takes up what another editor has written to the file, unless there is unsaved work here. */
export async function followFile(): Promise<void> {
  const before = currentPipeline();
  if (!before.file || isUnsaved(useDraft.getState())) return;
  const now = await call('pipeline.open', { file: before.file }).catch(() => before);
  if (now.source !== before.source && currentPipeline() === before) load(now);
}

export async function startRun(name: string, cpe: CpeDescriptor, queue?: Queue): Promise<void> {
  const run = await launch({ name, cpe, queue });
  if (!run) return;
  // A pipeline that is run from another screen is then there to be changed, unless it would displace one.
  if (isBlank(currentPipeline()) && !currentPipeline().file && !cpe.file) load(cpe, name);
  navigate('run', { id: run.id });
}
