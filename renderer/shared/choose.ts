import { create } from 'zustand';
import type { Choice } from '../../host/contract/desktop.ts';
import { baseName, folderOf, joinPath } from './format.ts';
import { desktop } from './host.ts';
import { save, saved, session } from './session.ts';

export const useChooser = create<{ open?: Choice & { start: string; answer(path?: string): void } }>(() => ({}));

function chooseInPage(choice: Choice & { start: string }): Promise<string | undefined> {
  useChooser.getState().open?.answer();
  return new Promise((resolve) => {
    const answer = (path?: string) => {
      useChooser.setState({ open: undefined });
      resolve(path);
    };
    useChooser.setState({ open: { ...choice, answer } });
  });
}

/** A change to such a file would alter a built-in component, and be lost with the next upgrade. So it is saved as a copy. */
export const isBundled = (file: string) => file.startsWith(joinPath(session.bundledFolder, ''));

/**
 * Lets the user choose a path: natively in Electron, and over the host's folders in a browser.
 * With no `start`, or a bare file name, it starts where the last choice was made. Replacing a file is confirmed.
 */
export async function choosePath({ start = '', ...rest }: Choice): Promise<string | undefined> {
  const last = saved('app.lastFolder', session.homeFolder);
  const choice = { ...rest, start: /[\\/]/.test(start) ? start : joinPath(last, start) };
  if (choice.kind === 'save' && isBundled(choice.start)) choice.start = joinPath(session.homeFolder, baseName(start));
  const path = await (desktop?.choose ?? chooseInPage)(choice);
  if (path) save('app.lastFolder', folderOf(path));
  return path;
}
