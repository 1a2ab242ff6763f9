import { create } from 'zustand';
import type { Problem } from '../../host/contract/index.ts';
import { choosePath } from './choose.ts';
import { displayPath, folderOf } from './format.ts';
import { call } from './host.ts';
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

/** The relative path that a problem says was not found on the data path. */
function missingPath({ message, hint = '' }: Problem): string | undefined {
  const named = /^Looked for (.+?) (?:and|beside|in|on) /.exec(hint) ?? /resource file "(.+)"/.exec(message);
  return named?.[1].replace(/^file:/, '');
}

/** People choose the folder that holds `acme/words.txt`, but the data path needs the one that holds `acme`. */
async function rootOf(path: string, folder: string): Promise<string | undefined> {
  const { found } = await call('files.locate', { path, base: folder });
  if (found !== 'nothing') return folder;
  const above = folderOf(folder);
  return above.length < folder.length ? rootOf(path, above) : undefined;
}

export async function extendDataPath(problem: Problem): Promise<void> {
  const chosen = await choosePath({ kind: 'folder', title: 'Add a folder to the data path' });
  if (!chosen) return;
  const path = missingPath(problem);
  const root = path && (await rootOf(path, chosen));
  const folder = root ?? chosen;
  save(DATA_PATH_KEY, [...new Set([...saved<string[]>(DATA_PATH_KEY, []), folder])]);
  await applySettings();
  notify(`Added ${displayPath(folder)} to the data path${path && !root ? `, but it has no ${path}` : ''}.`);
}
