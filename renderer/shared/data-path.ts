import { create } from 'zustand';
import { choosePath } from './choose.ts';
import { notify } from './notices.ts';
import { flushSaved, save, saved } from './session.ts';

export const DATA_PATH_KEY = 'app.dataPath';

/** How the core's hints name the data path. A window has no such option. */
const FLAG = 'with --datapath';

export const isAboutDataPath = (hint = '') => hint.includes(FLAG);

export const hintForWindow = (hint = '') =>
  hint.replace(FLAG, 'to the data path in Settings').replace('with --classpath.', 'to the class path in Settings.');

/** Counts the times that the host has taken up new settings, so that what depends on them can be asked again. */
export const useSettingsRound = create(() => 0);

export async function applySettings(): Promise<void> {
  await flushSaved();
  useSettingsRound.setState((round) => round + 1, true);
}

export async function extendDataPath(): Promise<void> {
  const folder = await choosePath({ kind: 'folder', title: 'Add a folder to the data path' });
  if (!folder) return;
  save(DATA_PATH_KEY, [...new Set([...saved<string[]>(DATA_PATH_KEY, []), folder])]);
  await applySettings();
  notify('Added the folder to the data path.');
}
