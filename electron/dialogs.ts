import { dirname, resolve } from 'node:path';
import { type BrowserWindow, dialog, type OpenDialogOptions } from 'electron';
import { z } from 'zod';
import type { Choice } from '../host/contract/desktop.ts';

const choice: z.ZodType<Choice> = z.object({
  kind: z.enum(['file', 'folder', 'any', 'save']),
  title: z.string(),
  start: z.string().optional(),
  extensions: z.array(z.string()).optional(),
});

function openProperties(kind: Choice['kind']): OpenDialogOptions['properties'] {
  if (kind === 'folder') return ['openDirectory', 'createDirectory'];
  // Given both, Windows and Linux offer folders only.
  return kind === 'any' && process.platform === 'darwin' ? ['openFile', 'openDirectory'] : ['openFile'];
}

async function show(window: BrowserWindow, { kind, title, start, extensions }: Choice): Promise<string | undefined> {
  const filters = extensions && [
    { name: extensions.join(', ').toUpperCase(), extensions },
    { name: 'All files', extensions: ['*'] },
  ];
  // macOS shows the message, and no title. The default path must be absolute, which a parameter's need not be.
  const options = { title, message: title, ...(start && { defaultPath: resolve(start) }), ...(filters && { filters }) };
  if (kind === 'save') {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      ...options,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? undefined : filePath;
  }
  const { filePaths } = await dialog.showOpenDialog(window, { ...options, properties: openProperties(kind) });
  return filePaths[0];
}

/** Told no place, Electron starts every dialog in Downloads. */
let lastFolder: string | undefined;

export async function choose(window: BrowserWindow, request: unknown): Promise<string | undefined> {
  const asked = choice.parse(request);
  const path = await show(window, { ...asked, start: asked.start || lastFolder });
  if (path) lastFolder = dirname(path);
  return path;
}

/** Blocks, because the events that ask must be answered before they return. */
export function confirm(
  window: BrowserWindow,
  message: string,
  detail: string,
  proceed: string,
  refuse = 'Cancel',
): boolean {
  const buttons = [proceed, refuse];
  // Without `noLink`, Windows draws every button but Cancel as a link.
  const choices = { buttons, defaultId: 1, cancelId: 1, noLink: true };
  return dialog.showMessageBoxSync(window, { type: 'warning', message, detail, ...choices }) === 0;
}
