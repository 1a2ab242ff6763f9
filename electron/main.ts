import { join, resolve } from 'node:path';
import { app, type BrowserWindow, dialog, type IpcMainInvokeEvent, ipcMain, Menu, protocol, session } from 'electron';
import { z } from 'zod';
import { formatProblem, toProblem } from '../core/errors.ts';
import { userDataFolder } from '../core/io/user-data.ts';
import { decodeMessage, encodeMessage } from '../host/contract/wire.ts';
import { createHost, type Host } from '../host/host.ts';
import { pageFile } from '../host/page.ts';
import { createFolder } from '../host/stored.ts';
import { choose } from './dialogs.ts';
import { contextTemplate, menuTemplate } from './menu.ts';
import { createWindow, PAGE, SCHEME, tell } from './window.ts';

/** The arguments that are no switches, after the program and, when run from source, the project's folder. */
const files = process.argv
  .filter((argument) => !argument.startsWith('-'))
  .slice(app.isPackaged ? 1 : 2)
  .map((file) => resolve(file));

/** What a second instance hands to the first, whose copy of its arguments Chromium may have reordered. */
const handedOver = z.object({ files: z.array(z.string()) }).catch({ files: [] });

async function servePage(request: Request): Promise<Response> {
  const file = request.url.startsWith(PAGE) ? await pageFile(new URL(request.url).pathname) : undefined;
  return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
}

function carry(host: Host, window: BrowserWindow): void {
  function checkSender({ sender, senderFrame }: IpcMainInvokeEvent): void {
    const isOurs = sender === window.webContents && senderFrame?.parent === null && senderFrame.url.startsWith(PAGE);
    if (!isOurs) throw new Error('Only the workbench page may call the host.');
  }
  ipcMain.handle('call', (event, channel, request) => {
    checkSender(event);
    return host.call(String(channel), decodeMessage(request)).then(encodeMessage);
  });
  ipcMain.handle('choose', (event, choice) => {
    checkSender(event);
    return choose(window, choice);
  });
  host.listen((event) => tell(window, event));
}

function restrictSession(): void {
  const { defaultSession } = session;
  // The editor's own Copy and Paste use the clipboard. Whatever has no handler here would be granted.
  const isGranted = (permission: string) => ['clipboard-read', 'clipboard-sanitized-write'].includes(permission);
  defaultSession.setPermissionCheckHandler((_page, permission) => isGranted(permission));
  defaultSession.setPermissionRequestHandler((_page, permission, answer) => answer(isGranted(permission)));
  // The spelling checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
}

function addMenus(window: BrowserWindow): void {
  const command = (id: string) => tell(window, { name: 'app.command', data: { id } });
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(command)));
  window.webContents.on('context-menu', (_event, clicked) => {
    const template = contextTemplate(clicked);
    if (template.length > 0) Menu.buildFromTemplate(template).popup({ window });
  });
}

async function start(): Promise<void> {
  const host = createHost();
  host.open(files);
  // macOS sends this before the application is ready when a file starts it.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    host.open([path]);
  });
  app.on('second-instance', (_event, _argv, _folder, data) => host.open(handedOver.parse(data).files));
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    host.close().finally(() => app.exit());
  });

  await app.whenReady();
  protocol.handle(SCHEME, servePage);
  restrictSession();
  const window = createWindow(host);
  carry(host, window);
  addMenus(window);
  app.on('second-instance', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  // Closing the window while it loads fails the load, too.
  await window.loadURL(PAGE).catch((error: unknown) => window.isDestroyed() || Promise.reject(error));
}

// The lock belongs to this folder, so there is one instance for each data folder.
const chromiumFolder = join(userDataFolder(), 'electron');
createFolder(chromiumFolder);
app.setPath('userData', chromiumFolder);
protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);

if (app.requestSingleInstanceLock({ files })) {
  // Not awaited: Electron becomes ready only once this module has run to its end.
  start().catch((error: unknown) => {
    dialog.showErrorBox('Spanlight cannot start', formatProblem(toProblem(error)));
    app.exit(1);
  });
} else {
  app.quit();
}
