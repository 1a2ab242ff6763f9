// Takes the place of the `electron` module in a process that a test has forked, and lets that test act as the page.
import { EventEmitter } from 'node:events';
import { statSync } from 'node:fs';

/** An object on which every method that it lacks does nothing. */
const willing = (members = {}) =>
  new Proxy(Object.assign(new EventEmitter(), members), { get: (target, name) => target[name] ?? (() => undefined) });

const handlers = new Map();
const page = willing();
let servePage;

async function answer({ url, channel, request }) {
  if (url) return (await servePage(new Request(url))).text();
  return handlers.get('call')({ sender: page, senderFrame: { parent: null, url: page.url } }, channel, request);
}

export function BrowserWindow({ icon, webPreferences }) {
  for (const file of [icon, webPreferences.preload]) statSync(file);
  return willing({
    webContents: page,
    async loadURL(url) {
      page.url = url;
      process.on('message', async (message) => process.send(await answer(message)));
      process.on('disconnect', () => app.emit('will-quit', willing()));
      process.send(url);
    },
  });
}

export const app = willing({ isPackaged: true, requestSingleInstanceLock: () => true, exit: process.exit });
export const dialog = willing({ showErrorBox: console.error });
export const ipcMain = { handle: (name, handler) => handlers.set(name, handler) };
export const Menu = willing();
export const nativeTheme = {};
export const protocol = willing({ handle: (_scheme, handler) => (servePage = handler) });
export const screen = { getPrimaryDisplay: () => ({ workAreaSize: { width: 1600, height: 1000 } }) };
export const session = { defaultSession: willing() };
