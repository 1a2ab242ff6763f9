// Electron cannot be launched everywhere, so these tests give the main script a stand-in for it.
// They show what the script does with Electron's events, not that Electron sends them so.
import { EventEmitter } from 'node:events';
import { resolve } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { folderWith } from '../testing/files.ts';

const PAGE = 'spanlight://workbench/';

const emitterWith = (methods) =>
  Object.assign(new EventEmitter(), Object.fromEntries(methods.split(' ').map((name) => [name, vi.fn()])));

async function launch({ isFirst = true, argv = [] } = {}) {
  const app = emitterWith('setPath whenReady quit exit requestSingleInstanceLock');
  const page = emitterWith('send setWindowOpenHandler');
  const window = Object.assign(emitterWith('loadURL isDestroyed isMinimized isMaximized getNormalBounds focus'), {
    webContents: page,
  });
  const handlers = new Map();
  const electron = {
    app,
    BrowserWindow: vi.fn(function (this: object) {
      return Object.setPrototypeOf(this, window);
    }),
    dialog: emitterWith('showErrorBox showMessageBoxSync'),
    ipcMain: { handle: (name, handler) => handlers.set(name, handler) },
    Menu: emitterWith('setApplicationMenu buildFromTemplate'),
    nativeTheme: {},
    protocol: emitterWith('handle registerSchemesAsPrivileged'),
    screen: {},
    session: { defaultSession: emitterWith('setPermissionRequestHandler setSpellCheckerEnabled') },
  };
  app.requestSingleInstanceLock.mockReturnValue(isFirst);
  vi.resetModules();
  vi.doMock('electron', () => electron);
  vi.stubEnv('SPANLIGHT_HOME', folderWith());
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['electron', '--inspect', '.', ...argv]);
  onTestFinished(() => void vi.restoreAllMocks());
  await import('./main.ts');
  if (isFirst) await vi.waitFor(() => expect(window.loadURL).toHaveBeenCalledWith(PAGE));
  const call = (channel, from = {}) =>
    handlers.get('call')({ sender: page, senderFrame: { parent: null, url: PAGE }, ...from }, channel);
  return { ...electron, page, call };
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
  for (const from of strangers) expect(() => call('app.session', from)).toThrow('Only the workbench page');
});

it('opens its own arguments, then those of a second instance', async () => {
  const second = await launch({ isFirst: false, argv: ['b.xml'] });
  expect(second.app.quit).toHaveBeenCalled();
  expect(second.BrowserWindow).not.toHaveBeenCalled();
  const { app, call } = await launch({ argv: ['a.xml'] });
  app.emit('second-instance', {}, [], '', second.app.requestSingleInstanceLock.mock.calls[0][0]);
  expect(await call('app.takeWaitingFiles')).toEqual({ value: [resolve('a.xml'), resolve('b.xml')] });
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
