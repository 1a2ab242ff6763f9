import type { ContextMenuParams, MenuItemConstructorOptions as Item } from 'electron';

const separator: Item = { type: 'separator' };
const CLIPBOARD: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }];

/** `command` runs one of the page's commands by its id. */
export function menuTemplate(command: (id: string) => void): Item[] {
  // The page handles these keys itself. On macOS the menu still gets those that the page leaves alone.
  const item = (label: string, id: string, accelerator: string): Item => ({
    label,
    accelerator,
    registerAccelerator: false,
    click: () => command(id),
  });
  const isMac = process.platform === 'darwin';
  const file: Item[] = [
    item('New', 'new', 'CmdOrCtrl+Alt+N'),
    item('Open…', 'open', 'CmdOrCtrl+O'),
    item('Open Folder…', 'open-folder', 'CmdOrCtrl+Shift+O'),
    separator,
    item('Save', 'save', 'CmdOrCtrl+S'),
    item('Save As…', 'save-as', 'CmdOrCtrl+Shift+S'),
    separator,
    item('Settings…', 'settings', 'CmdOrCtrl+,'),
    separator,
    { role: isMac ? 'close' : 'quit' },
  ];
  // The roles of these names know text fields only, not the pipeline or the editor.
  const history = [item('Undo', 'undo', 'CmdOrCtrl+Z'), item('Redo', 'redo', 'CmdOrCtrl+Shift+Z')];
  const view: Item[] = [
    item('Commands and Shortcuts…', 'commands', 'CmdOrCtrl+K'),
    separator,
    { role: 'resetZoom' },
    { role: 'zoomIn', accelerator: 'CmdOrCtrl+=' },
    { role: 'zoomOut' },
    separator,
    { role: 'togglefullscreen' },
    { role: 'toggleDevTools' },
  ];
  return [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: [...history, separator, ...CLIPBOARD] },
    { label: '&View', submenu: view },
    { label: '&Run', submenu: [item('Run', 'run', 'CmdOrCtrl+Enter')] },
    // Elsewhere this menu would make Ctrl+W quit, and take Ctrl+M from the editor.
    ...(isMac ? [{ role: 'windowMenu' } as const] : []),
  ];
}

/** Electron has no menu of its own for a right click. */
export function contextTemplate({ isEditable, selectionText }: ContextMenuParams): Item[] {
  if (isEditable) return CLIPBOARD;
  return selectionText ? [{ role: 'copy' }] : [];
}
