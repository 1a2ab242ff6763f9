// Electron cannot be launched everywhere, so these tests give the main script a stand-in for it.
// They show what the script does with Electron's events, not that Electron sends them so.
import { EventEmitter } from 'node:events';
import { writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished, vi } from 'vitest';
import { decodeMessage, encodeMessage } from '../host/contract/wire.ts';
import { cpe, documents, MOODY, processor, WAITING } from '../host/testing/project.ts';
import { folderWith } from '../testing/files.ts';

const PAGE = 'spanlight://workbench/';

const emitterWith = (methods) =>
  Object.assign(new EventEmitter(), Object.fromEntries(methods.split(' ').map((name) => [name, vi.fn()])));

async function launch({ isFirst = true, argv = [], isPackaged = false, home = folderWith(), shows = isFirst } = {}) {
  const app = emitterWith('setPath whenReady quit exit requestSingleInstanceLock releaseSingleInstanceLock');
  const page = emitterWith('send setWindowOpenHandler');
  const window = Object.assign(
    emitterWith('loadURL reload close isDestroyed isMinimized isMaximized getNormalBounds focus'),
    {
      webContents: page,
    },
  );
  const handlers = new Map();
  const electron = {
    app,
    BrowserWindow: vi.fn(function (this: object) {
      return Object.setPrototypeOf(this, window);
    }),
    dialog: emitterWith('showErrorBox showMessageBoxSync showOpenDialog showSaveDialog'),
    ipcMain: { handle: (name, handler) => handlers.set(name, handler) },
    Menu: emitterWith('setApplicationMenu buildFromTemplate'),
    nativeTheme: {},
    protocol: emitterWith('handle registerSchemesAsPrivileged'),
    screen: { getPrimaryDisplay: () => ({ workAreaSize: { width: 1366, height: 728 } }) },
    session: {
      defaultSession: emitterWith('setPermissionCheckHandler setPermissionRequestHandler setSpellCheckerEnabled'),
    },
  };
  app.requestSingleInstanceLock.mockReturnValue(isFirst);
  window.loadURL.mockResolvedValue(undefined);
  const popups = [];
  electron.Menu.buildFromTemplate.mockImplementation((items) => ({ items, popup: () => popups.push(items) }));
  vi.resetModules();
  vi.doMock('electron', () => electron);
  vi.stubEnv('SPANLIGHT_HOME', home);
  Object.assign(process, { defaultApp: isPackaged ? undefined : true });
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['electron', '--inspect', ...(isPackaged ? [] : ['.']), ...argv]);
  onTestFinished(() => void vi.restoreAllMocks());
  await import('./main.ts');
  if (shows) await vi.waitFor(() => expect(window.loadURL).toHaveBeenCalledWith(PAGE));
  const ours = { sender: page, senderFrame: { parent: null, url: PAGE } };
  const call = (channel, request = undefined, from = {}) =>
    handlers
      .get('call')({ ...ours, ...from }, channel, encodeMessage(request))
      .then(decodeMessage);
  const choose = (choice) => handlers.get('choose')(ours, { title: 'Pick', ...choice });
  return { ...electron, window, page, popups, call, choose };
}

it('answers the main frame of its own page, and nothing else', async () => {
  const { call } = await launch();
  expect(await call('app.nothing')).toMatchObject({ problem: { code: 'unknown-channel' } });
  const strangers = [
    { sender: {} },
    { senderFrame: null },
    { senderFrame: { parent: {}, url: PAGE } },
    { senderFrame: { parent: null, url: 'file:///a' } },
  ];
  for (const from of strangers) await expect(call('app.session', undefined, from)).rejects.toThrow('Only the');
});

it('opens its own arguments, then those of a second instance', async () => {
  const second = await launch({ isFirst: false, argv: ['b.xml'] });
  expect(second.app.quit).toHaveBeenCalled();
  expect(second.BrowserWindow).not.toHaveBeenCalled();
  const { app, call } = await launch({ argv: ['a.xml'] });
  app.emit('second-instance', {}, [], '', second.app.requestSingleInstanceLock.mock.calls[0][0]);
  expect(await call('app.takeWaitingFiles')).toEqual({ value: [resolve('a.xml'), resolve('b.xml')] });
});

it('opens the URL that a file manager gives to the installed program', async () => {
  const file = resolve('/corpus/ça va 100%.xmi');
  const { call } = await launch({ isPackaged: true, argv: [pathToFileURL(file).href] });
  expect(await call('app.takeWaitingFiles')).toEqual({ value: [file] });
});

it.each([
  ['the root', resolve('/'), [[homedir()]]],
  ["the program's folder", dirname(process.execPath), [[homedir()]]],
  ["a user's folder", resolve('/corpus'), []],
])('takes relative paths from a fitting folder when started in %s', async (_, folder, changes) => {
  vi.spyOn(process, 'cwd').mockReturnValue(folder);
  const chdir = vi.spyOn(process, 'chdir').mockReturnValue();
  const { call } = await launch({ argv: ['a.xml'] });
  expect(chdir.mock.calls).toEqual(changes);
  expect(await call('app.takeWaitingFiles')).toEqual({ value: [join(folder, 'a.xml')] });
});

it("gives the native parts the page's theme, at once and at the next launch", async () => {
  const home = folderWith();
  const { call, nativeTheme } = await launch({ home });
  expect(nativeTheme.themeSource).toBe('system');
  await call('app.save', { 'app.theme': 'dark' });
  expect(nativeTheme.themeSource).toBe('dark');
  expect((await launch({ home })).nativeTheme.themeSource).toBe('dark');
});

it('fits its first window on a small display', async () => {
  expect((await launch()).BrowserWindow.mock.lastCall[0]).toMatchObject({ width: 1280, height: 728 });
});

it('says in a dialog that its data folder cannot be made', async () => {
  const { app, dialog } = await launch({ home: join(folderWith({ file: '' }), 'file'), shows: false });
  await vi.waitFor(() => expect(app.exit).toHaveBeenCalledWith(1));
  expect(dialog.showErrorBox).toHaveBeenCalledWith('Spanlight cannot start', expect.stringContaining('be created'));
});

it('starts a chooser that is told no place beside the last choice', async () => {
  const { dialog, choose } = await launch();
  dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: [resolve('/corpus/a.xmi')] });
  await choose({ kind: 'file' });
  await choose({ kind: 'file' });
  expect(dialog.showOpenDialog.mock.lastCall[1].defaultPath).toBe(resolve('/corpus'));
});

it('keeps the window on its page', async () => {
  const { page } = await launch();
  const navigation = { url: 'file:///dropped.html', preventDefault: vi.fn() };
  page.emit('will-navigate', navigation);
  expect(navigation.preventDefault).toHaveBeenCalled();
  expect(page.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
});

it.each([
  ['Close', 0, 1],
  ['Cancel', 1, 0],
])('asks about unsaved work, and heeds "%s"', async (_, button, overruled) => {
  const { page, dialog } = await launch();
  const objection = { preventDefault: vi.fn() };
  dialog.showMessageBoxSync.mockReturnValue(button);
  page.emit('will-prevent-unload', objection);
  expect(objection.preventDefault).toHaveBeenCalledTimes(overruled);
});

it('hands menu commands to the page, for as long as there is one', async () => {
  const { Menu, app, page, window } = await launch();
  const items = Menu.setApplicationMenu.mock.calls[0][0].items.flatMap(({ submenu = [] }) => submenu);
  const click = (label) => items.find((item) => item.label === label).click();
  for (const label of ['Open…', 'Save', 'Undo', 'Run']) click(label);
  window.isDestroyed.mockReturnValue(true);
  click('Save');
  expect(page.send.mock.calls).toEqual(
    ['open', 'save', 'undo', 'run'].map((id) => ['event', { name: 'app.command', data: { id } }]),
  );
  app.emit('second-instance', {}, [], '', {});
  expect(window.focus).not.toHaveBeenCalled();
});

it('offers the clipboard on a right click in a field or on a selection', async () => {
  const { page, popups } = await launch();
  for (const clicked of [{ isEditable: true }, { selectionText: '' }, { selectionText: 'a' }]) {
    page.emit('context-menu', {}, clicked);
  }
  expect(popups.map((items) => items.map(({ role }) => role))).toEqual([
    ['cut', 'copy', 'paste', 'selectAll'],
    ['copy'],
  ]);
});

it('grants the page the clipboard and nothing else', async () => {
  const { defaultSession } = (await launch()).session;
  for (const [permission, isGranted] of Object.entries({ 'clipboard-read': true, media: false })) {
    const answer = vi.fn();
    defaultSession.setPermissionRequestHandler.mock.calls[0][0]({}, permission, answer);
    expect(answer).toHaveBeenCalledWith(isGranted);
    expect(defaultSession.setPermissionCheckHandler.mock.calls[0][0]({}, permission)).toBe(isGranted);
  }
});

it('shows a chooser of the kind that is asked for, and gives nothing for a cancelled one', async () => {
  const { dialog, choose } = await launch();
  const chosen = resolve('/corpus/results');
  dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: [chosen] });
  expect(await choose({ kind: 'folder' })).toBe(chosen);
  expect(dialog.showOpenDialog.mock.lastCall[1]).toMatchObject({
    properties: expect.arrayContaining(['openDirectory']),
  });

  dialog.showSaveDialog.mockResolvedValue({ canceled: true, filePath: '' });
  expect(await choose({ kind: 'save', start: '/corpus/a.csv', extensions: ['csv'] })).toBeUndefined();
  expect(dialog.showSaveDialog.mock.lastCall[1]).toMatchObject({
    defaultPath: resolve('/corpus/a.csv'),
    filters: [{ extensions: ['csv'] }, { extensions: ['*'] }],
  });

  dialog.showOpenDialog.mockResolvedValue({ canceled: true, filePaths: [] });
  expect(await choose({ kind: 'file', start: 'b.xml' })).toBeUndefined();
  expect(dialog.showOpenDialog.mock.lastCall[1]).toMatchObject({
    defaultPath: resolve('b.xml'),
    properties: ['openFile'],
  });
});

it('opens a file that macOS hands over', async () => {
  const { app, page, call } = await launch();
  app.emit('open-file', { preventDefault() {} }, resolve('a.xmi'));
  expect(page.send).toHaveBeenCalledWith('event', { name: 'app.filesWaiting', data: {} });
  expect(await call('app.takeWaitingFiles')).toEqual({ value: [resolve('a.xmi')] });
});

it.each([
  ['reload', 0],
  ['close', 1],
])('can %s the window after its page has crashed', async (action, button) => {
  const { page, window, dialog } = await launch();
  dialog.showMessageBoxSync.mockReturnValue(button);
  page.emit('render-process-gone', {}, { reason: 'oom' });
  await vi.waitFor(() => expect(window[action]).toHaveBeenCalled());
});

it('asks before quitting during a run, and exits only once the run has stopped', async () => {
  const { app, window, dialog, call } = await launch();
  function isKeptOpen(button) {
    const closing = { preventDefault: vi.fn() };
    dialog.showMessageBoxSync.mockReturnValue(button);
    window.emit('close', closing);
    return closing.preventDefault.mock.calls.length > 0;
  }
  expect(isKeptOpen(1)).toBe(false);
  expect(dialog.showMessageBoxSync).not.toHaveBeenCalled();

  const folder = folderWith({ ...MOODY, ...documents(WAITING) });
  const file = join(folder, 'cpe.xml');
  writeFileSync(file, cpe(join(folder, 'in'), processor('Moody', 'moody.xml')));
  await call('runs.start', { name: 'Slow', cpe: (await call('pipeline.open', { file })).value });
  const latestRun = async () => (await call('runs.list')).value[0];
  await vi.waitFor(async () => expect((await latestRun()).progress.processed).toBe(2), 120_000);
  expect(isKeptOpen(1)).toBe(true);
  expect(isKeptOpen(0)).toBe(false);

  app.emit('will-quit', { preventDefault() {} });
  await vi.waitFor(async () => expect((await latestRun()).state).toBe('stopping'), 120_000);
  expect(app.exit).not.toHaveBeenCalled();
  expect(app.releaseSingleInstanceLock).toHaveBeenCalled();
  writeFileSync(join(folder, 'go'), '');
  await vi.waitFor(() => expect(app.exit).toHaveBeenCalled(), 120_000);
  expect(await latestRun()).toMatchObject({ state: 'stopped', resumable: true });
}, 400_000);
