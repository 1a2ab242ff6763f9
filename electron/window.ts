import { BrowserWindow, nativeTheme, screen } from 'electron';
import { z } from 'zod';
import { installedFile } from '../core/io/installation.ts';
import type { HostEvent } from '../host/contract/index.ts';
import type { Host } from '../host/host.ts';
import { confirm } from './dialogs.ts';

export const SCHEME = 'spanlight';
export const PAGE = `${SCHEME}://workbench/`;

const placement = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() });

/** Where the window last was, unless that display is gone. */
function lastPlacement(host: Host): z.infer<typeof placement> | undefined {
  const last = placement.safeParse(host.settings.read().saved['app.window']).data;
  if (!last) return undefined;
  const area = screen.getDisplayMatching(last).workArea;
  const [x, y] = [last.x + last.width / 2 - area.x, last.y + last.height / 2 - area.y];
  return x > 0 && x < area.width && y > 0 && y < area.height ? last : undefined;
}

function firstPlacement() {
  const { width, height } = screen.getPrimaryDisplay().workAreaSize;
  return { width: Math.min(1280, width), height: Math.min(800, height), maximized: false };
}

const theme = z.enum(['system', 'light', 'dark']).catch('system');

/** Gives the title bar, the menus and the dialogs the theme that is chosen in the page. */
export function followTheme(host: Host): void {
  const chosen = theme.parse(host.settings.read().saved['app.theme']);
  if (nativeTheme.themeSource !== chosen) nativeTheme.themeSource = chosen;
}

function guardClosing(window: BrowserWindow, host: Host): void {
  window.on('close', (event) => {
    const detail = 'The documents in hand are finished first. You can resume the run later.';
    if (host.isBusy() && !confirm(window, 'Quit during a run?', detail, 'Stop the run and quit'))
      event.preventDefault();
    host.call('app.save', { 'app.window': { ...window.getNormalBounds(), maximized: window.isMaximized() } });
  });
  // The page objects to closing when it has unsaved work. Preventing this event overrules it.
  window.webContents.on('will-prevent-unload', (event) => {
    if (confirm(window, 'Close without saving?', 'Some changes have not been saved.', 'Close')) event.preventDefault();
  });
}

/** The application outlives its window while a run winds down. */
export function tell(window: BrowserWindow, event: HostEvent): void {
  if (!window.isDestroyed()) window.webContents.send('event', event);
}

/** A window whose page has crashed stays blank, and has no button to reload it. */
function offerReloading(window: BrowserWindow): void {
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    const detail = `Its process ended (${reason}). A run that is under way goes on.`;
    const isWanted = confirm(window, 'The window has stopped working.', detail, 'Reload', 'Close');
    // Chromium is still clearing up after the process.
    setImmediate(() => (isWanted ? window.reload() : window.close()));
  });
}

export function createWindow(host: Host): BrowserWindow {
  const { maximized, ...bounds } = lastPlacement(host) ?? firstPlacement();
  const window = new BrowserWindow({
    ...bounds,
    minWidth: 900,
    minHeight: 560,
    title: 'Spanlight',
    // Elsewhere the window has the program's icon.
    ...(process.platform === 'linux' && { icon: installedFile('assets/icons/256x256.png') }),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#f6f7f9',
    webPreferences: {
      preload: installedFile('dist', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (maximized) window.maximize();
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  // A reload is the one navigation that is allowed.
  window.webContents.on('will-navigate', (event) => event.url === PAGE || event.preventDefault());
  guardClosing(window, host);
  offerReloading(window);
  return window;
}
