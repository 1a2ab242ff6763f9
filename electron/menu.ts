import type { MenuItemConstructorOptions as Item } from 'electron';

const separator: Item = { type: 'separator' };

/** `command` runs one of the page's commands by its id. */
export function menuTemplate(command: (id: string) => void): Item[] {
  // The page sees a key first. Only one that it leaves alone reaches the menu, so no command runs twice.
  const item = (label: string, id: string, accelerator: string): Item => ({
    label,
    accelerator,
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
  const view: Item[] = [
    item('Commands and Shortcuts…', 'commands', 'CmdOrCtrl+K'),
    separator,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    separator,
    { role: 'togglefullscreen' },
    { role: 'toggleDevTools' },
  ];
  return [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    { label: '&File', submenu: file },
    { role: 'editMenu' },
    { label: '&View', submenu: view },
    { label: '&Run', submenu: [item('Run', 'run', 'CmdOrCtrl+Enter')] },
    { role: 'windowMenu' },
  ];
}
