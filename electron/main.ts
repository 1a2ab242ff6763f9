import { homedir } from 'node:os';
import { join } from 'node:path';
import { app, type BrowserWindow, dialog, type IpcMainInvokeEvent, ipcMain, Menu, protocol, session } from 'electron';
import { z } from 'zod';
import { formatProblem, toProblem } from '../core/errors.ts';
import { userDataFolder } from '../core/io/user-data.ts';
import { decodeMessage, encodeMessage } from '../host/contract/wire.ts';
import { createHost, type Host } from '../host/host.ts';
import { pageFile } from '../host/page.ts';
import { createFolder } from '../host/stored.ts';
import { choose } from './dialogs.ts';
import { filesToOpen, isSystemFolder } from './launch.ts';
import { contextTemplate, menuTemplate } from './menu.ts';
import { createWindow, followTheme, PAGE, SCHEME, tell } from './window.ts';

/** The `appId` of electron-builder.yml, by which Windows groups the window with the installer's shortcuts. */
const APP_ID = 'spanlight.workbench';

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
  ipcMain.handle('call', async (event, channel, request) => {
    checkSender(event);
    const reply = await host.call(String(channel), decodeMessage(request));
    if (channel === 'app.save' && 'value' in reply) followTheme(host);
    return encodeMessage(reply);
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

function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}

/** Whether no other instance uses this data folder. If one does, it is handed the files. */
function isOnlyInstance(files: string[]): boolean {
  // The lock belongs to Chromium's folder.
  const folder = join(userDataFolder(), 'electron');
  createFolder(folder);
  app.setPath('userData', folder);
  return app.requestSingleInstanceLock({ files });
}

/** All before the first `await` must happen before Electron is ready. */
async function start(): Promise<void> {
  const files = filesToOpen();
  if (!isOnlyInstance(files)) return app.quit();
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  if (process.platform === 'win32' && app.isPackaged) app.setAppUserModelId(APP_ID);
  // A pipeline's relative paths start here.
  if (isSystemFolder(process.cwd())) process.chdir(homedir());

  const host = createHost();
  host.open(files);
  app.on('open-file', (event, path) => {
    event.preventDefault();
    host.open([path]);
  });
  app.on('second-instance', (_event, _argv, _folder, data) => host.open(handedOver.parse(data).files));
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    // A run may take long to stop, and a launch meanwhile would find an instance that has no window.
    app.releaseSingleInstanceLock();
    host.close().finally(() => app.exit());
  });

  await app.whenReady();
  protocol.handle(SCHEME, servePage);
  restrictSession();
  followTheme(host);
  const window = createWindow(host);
  carry(host, window);
  addMenus(window);
  app.on('second-instance', () => bringForward(window)).on('open-file', () => bringForward(window));
  // Closing the window while it loads fails the load, too.
  await window.loadURL(PAGE).catch((error: unknown) => window.isDestroyed() || Promise.reject(error));
}

// Not awaited: Electron becomes ready only once this module has run to its end.
start().catch(async (error: unknown) => {
  // Until then Linux shows no dialog.
  await app.whenReady();
  dialog.showErrorBox('Spanlight cannot start', formatProblem(toProblem(error)));
  app.exit(1);
});
