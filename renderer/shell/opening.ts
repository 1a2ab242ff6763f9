import { useEffect } from 'react';
import { choosePath } from '../shared/choose.ts';
import { useCommand } from '../shared/commands.ts';
import { call, desktop, useHostEvent } from '../shared/host.ts';
import { openPath } from '../shared/navigation.ts';
import { notify, notifyError } from '../shared/notices.ts';

async function openAll(paths: string[]): Promise<void> {
  for (const path of paths) await openPath(path);
}

const openWaiting = () => call('app.takeWaitingFiles').then(openAll, notifyError);

async function browse(kind: 'any' | 'folder', title: string): Promise<void> {
  const path = await choosePath({ kind, title });
  if (path) await openPath(path);
}

/** Left alone, a dropped file would replace the page. */
function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files') || event.defaultPrevented) return;
  event.preventDefault();
  if (event.type !== 'drop') return;
  const paths = [...event.dataTransfer.files].flatMap((file) => desktop?.pathOf(file) || []);
  if (paths.length > 0) openAll(paths);
  else if (desktop) notify('That is not a file on a disk. Save it first.');
  else notify('A browser does not tell where a dropped file is. Use Open instead.');
}

/** Opens files that come by command, from the command line, from the desktop or by drop. */
export function useOpening(): void {
  useCommand({ id: 'open', title: 'Open a file…', keys: 'Mod+O' }, () => browse('any', 'Open'));
  useCommand({ id: 'open-folder', title: 'Open a folder…', keys: 'Mod+Shift+O' }, () =>
    browse('folder', 'Open a folder'),
  );
  useHostEvent('app.filesWaiting', openWaiting);
  useEffect(() => {
    openWaiting();
    // A failure shows when a document is opened.
    call('documents.prepare').catch(() => {});
    const listening = new AbortController();
    addEventListener('dragover', onDrag, listening);
    addEventListener('drop', onDrag, listening);
    return () => listening.abort();
  }, []);
}
