// All that the page gets of Electron. A sandboxed preload cannot be an ES module, so this is built as CommonJS.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../api.ts';
import { CHANNEL } from './channel.ts';

contextBridge.exposeInMainWorld('boresight', {
  post: (message) => ipcRenderer.send(CHANNEL, message),
  // The event stays here: it would hand the page all of ipcRenderer.
  listen: (receive) => void ipcRenderer.on(CHANNEL, (_, message: unknown) => receive(message)),
  pathOf: (file) => webUtils.getPathForFile(file),
} satisfies Bridge);
