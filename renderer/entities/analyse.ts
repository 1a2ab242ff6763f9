import type { CpeComponent, CpeDescriptor } from '../../host/contract/pipeline.ts';
import { isSame } from '../pipeline/draft.ts';
import { launch } from '../run/launch.ts';
import { loadRuns } from '../run/runs.ts';
import { choosePath } from '../shared/choose.ts';
import { baseName } from '../shared/format.ts';
import { call } from '../shared/host.ts';
import { navigate } from '../shared/navigation.ts';
import { ask } from '../shared/notices.ts';

const settingOf = (component: CpeComponent | undefined, parameter: string) =>
  component?.settings?.find(({ name }) => name === parameter)?.value;

/** The pipeline that last analysed the same folder into the same index, if the user had changed it. */
async function changedVersionOf(standard: CpeDescriptor): Promise<CpeDescriptor | undefined> {
  const index = settingOf(standard.processors.at(-1), 'IndexDirectory');
  const last = (await call('runs.list')).find(({ outputs }) => outputs.index === index);
  // A run whose record is damaged must not stand in the way of a new one.
  const cpe = last && (await call('runs.pipeline', { id: last.id }).catch(() => undefined));
  if (!cpe || isSame(cpe, standard)) return undefined;
  return settingOf(cpe.reader, 'InputDirectory') === settingOf(standard.reader, 'InputDirectory') ? cpe : undefined;
}

async function pipelineFor(folder: string): Promise<CpeDescriptor | undefined> {
  const standard = await call('entities.pipeline', { folder });
  const changed = await changedVersionOf(standard);
  if (!changed) return standard;
  const answer = await ask({
    title: 'Keep your changes to the pipeline?',
    text: `"${baseName(folder)}" was last analysed with a pipeline that you had changed. The default one has none of your terms or settings.`,
    options: ['Use the default', 'Keep my changes'],
  });
  return answer && (answer === 'Keep my changes' ? changed : standard);
}

/** Runs the default pipeline over a folder, or the user's version of it, and shows what that finds. */
export async function analyse(folder: string): Promise<void> {
  const cpe = await pipelineFor(folder);
  if (!cpe || !(await launch({ name: baseName(folder), cpe }))) return;
  await loadRuns();
  navigate('entities');
}

export async function analyseFolder(): Promise<void> {
  const folder = await choosePath({ kind: 'folder', title: 'Analyse a folder' });
  if (folder) await analyse(folder);
}
