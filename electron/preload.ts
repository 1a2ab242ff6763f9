import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Desktop } from '../host/contract/desktop.ts';

const desktop: Desktop = {
  call: (channel, request) => ipcRenderer.invoke('call', channel, request),
  choose: (choice) => ipcRenderer.invoke('choose', choice),
  listen(listener) {
    ipcRenderer.on('event', (_ipcEvent, event) => listener(event));
  },
  pathOf: (file) => webUtils.getPathForFile(file as File),
};

contextBridge.exposeInMainWorld('spanlight', desktop);
