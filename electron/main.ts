import { join, resolve } from 'node:path';
import { app, type BrowserWindow, dialog, type IpcMainInvokeEvent, ipcMain, Menu, protocol, session } from 'electron';
import { z } from 'zod';
import { formatProblem, toProblem } from '../core/errors.ts';
import { userDataFolder } from '../core/io/user-data.ts';
import { createHost, type Host } from '../host/host.ts';
import { pageFile } from '../host/page.ts';
import { createFolder } from '../host/stored.ts';
import { choose } from './dialogs.ts';
import { menuTemplate } from './menu.ts';
import { createWindow, PAGE, SCHEME } from './window.ts';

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
    return host.call(String(channel), request);
  });
  ipcMain.handle('choose', (event, choice) => {
    checkSender(event);
    return choose(window, choice);
  });
  host.listen((event) => window.isDestroyed() || window.webContents.send('event', event));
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
  session.defaultSession.setPermissionRequestHandler((_page, permission, answer) =>
    answer(permission === 'clipboard-sanitized-write'),
  );
  // The spelling checker would download its dictionaries.
  session.defaultSession.setSpellCheckerEnabled(false);
  const window = createWindow(host);
  carry(host, window);
  const command = (id: string) => window.webContents.send('event', { name: 'app.command', data: { id } });
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(command)));
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  await window.loadURL(PAGE);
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
