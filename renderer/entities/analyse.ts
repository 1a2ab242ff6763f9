import { launch } from '../run/launch.ts';
import { loadRuns } from '../run/runs.ts';
import { choosePath } from '../shared/choose.ts';
import { baseName } from '../shared/format.ts';
import { call } from '../shared/host.ts';
import { navigate } from '../shared/navigation.ts';

/** Runs the default pipeline over a folder, and shows what that finds. */
export async function analyse(folder: string): Promise<void> {
  const cpe = await call('entities.pipeline', { folder });
  if (!(await launch({ name: baseName(folder), cpe }))) return;
  await loadRuns();
  navigate('entities');
}

export async function analyseFolder(): Promise<void> {
  const folder = await choosePath({ kind: 'folder', title: 'Analyse a folder' });
  if (folder) await analyse(folder);
}
