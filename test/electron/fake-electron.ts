// As much of Electron as the desktop shell uses. It records calls; the real typings check their shapes.
import { EventEmitter } from 'node:events';
import { register } from 'node:module';
import { createBirpc } from 'birpc';
import { vi } from 'vitest';

function fake(methods: string, more = {}) {
  const spies = methods.split(' ').map((name) => [name, vi.fn()]);
  return Object.assign(new EventEmitter(), Object.fromEntries(spies), more);
}

export const app = fake('setName setPath setAboutPanelOptions addRecentDocument exit quit', {
  requestSingleInstanceLock: vi.fn(() => true),
  commandLine: fake('appendSwitch'),
  whenReady: async () => undefined,
});
export const protocol = fake('registerSchemesAsPrivileged handle');
export const dialog = fake('showOpenDialog showSaveDialog showMessageBox showErrorBox');
export const shell = fake('openPath');
export const popUp = vi.fn();
export const Menu = fake('setApplicationMenu', {
  buildFromTemplate: (template) => Object.assign(template, { popup: () => popUp(template) }),
});
export const nativeTheme = { shouldUseDarkColors: false };
export const screen = { getDisplayMatching: () => ({ workArea: { x: 0, y: 0, width: 1600, height: 1000 } }) };
export const contextBridge = fake('exposeInMainWorld');
export const webUtils = fake('getPathForFile');

const mainFrame = { url: '' };
export const ipcRenderer = fake('once', {
  send: (channel, message) => contents.ipc.emit(channel, { senderFrame: mainFrame }, structuredClone(message)),
});
export const contents = fake('setWindowOpenHandler isDestroyed reload', {
  mainFrame,
  ipc: new EventEmitter(),
  session: fake('setPermissionRequestHandler setPermissionCheckHandler', { protocol }),
  send: (channel, message) => ipcRenderer.emit(channel, {}, structuredClone(message)),
  executeJavaScript: vi.fn(async () => true),
});
export const window = fake('maximize isDestroyed isMinimized focus setDocumentEdited', {
  webContents: contents,
  loadURL: async (url) => (mainFrame.url = url),
  getNormalBounds: () => ({ x: 1, y: 2, width: 1000, height: 700 }),
  isMaximized: () => false,
});
export const BrowserWindow = vi.fn(function () {
  return window;
});

/** Starts the shell's entry, by its address, on this fake. Returns the API as the page has it. */
export async function startDesktop(entry: URL, events: object) {
  const hook = `export const resolve = (name, context, next) =>
    next(name === 'electron' ? ${JSON.stringify(import.meta.url)} : name, context);`;
  register(`data:text/javascript,${encodeURIComponent(hook)}`);
  await import(entry.href);
  await import('../../electron/desktop/preload.ts');
  const [, bridge] = contextBridge.exposeInMainWorld.mock.calls[0];
  return createBirpc(events, { post: bridge.post, on: bridge.listen, timeout: -1 });
}
