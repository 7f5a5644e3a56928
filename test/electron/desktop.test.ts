import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { register } from 'node:module';
import { join } from 'node:path';
import { createBirpc } from 'birpc';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { app, BrowserWindow, contents, contextBridge, dialog, Menu, protocol, window } from './fake-electron.ts';
import { newFolder, plateDocument, plateProject, until } from './fixtures.ts';

const [home, folder] = [newFolder(), plateProject()];
const events = { onCommand: vi.fn(), onOpenRequest: vi.fn() };
let api;

function isPrevented(emitter, name, details = {}) {
  const event = { preventDefault: vi.fn(), ...details };
  emitter.emit(name, event);
  return event.preventDefault.mock.calls.length > 0;
}

beforeAll(async () => {
  const fake = JSON.stringify(new URL('fake-electron.ts', import.meta.url));
  const hook = `export const resolve = (name, context, next) => next(name === 'electron' ? ${fake} : name, context);`;
  register(`data:text/javascript,${encodeURIComponent(hook)}`);
  const offScreen = { x: 3000, y: 50, width: 1200, height: 1400, maximized: false };
  writeFileSync(join(home, 'settings.json'), JSON.stringify({ window: offScreen }));
  process.env.BORESIGHT_HOME = home;
  process.argv = ['electron', '--some-switch', 'desktop.js', join(folder, 'project.boresight')];
  await import('../../electron/desktop/main.ts');
  await import('../../electron/desktop/preload.ts');
  const [, bridge] = contextBridge.exposeInMainWorld.mock.calls[0];
  api = createBirpc(events, { post: bridge.post, on: bridge.listen });
});

describe('the desktop shell, on a fake Electron', () => {
  it('opens a confined window on a screen that exists', async () => {
    expect(BrowserWindow.mock.lastCall).toMatchObject([
      { x: 400, y: 0, height: 1000, webPreferences: { contextIsolation: true, sandbox: true, nodeIntegration: false } },
    ]);
    expect(contents.setWindowOpenHandler.mock.lastCall[0]()).toEqual({ action: 'deny' });
    expect(isPrevented(contents, 'will-navigate', { url: 'file:///dropped.html' })).toBe(true);
    const answer = vi.fn();
    contents.session.setPermissionRequestHandler.mock.lastCall[0](contents, 'media', answer);
    expect(answer).toHaveBeenCalledWith(false);
    expect((await protocol.handle.mock.lastCall[1]({ url: 'boresight://other/index.html' })).status).toBe(404);
  });

  it('hands over the file that it was started with once the page listens, and later ones at once', async () => {
    expect(events.onOpenRequest).not.toHaveBeenCalled();
    expect((await api.environment()).kind).toBe('electron');
    await until(() => events.onOpenRequest.mock.lastCall);
    app.emit('second-instance', {}, [], '/', { path: '/second' });
    app.emit('open-file', { preventDefault: () => undefined }, '/third');
    await until(() => events.onOpenRequest.mock.calls.length === 3);
    expect(events.onOpenRequest.mock.calls.flat()).toEqual([join(folder, 'project.boresight'), '/second', '/third']);
    expect(window.focus).toHaveBeenCalled();
  });

  it('hears only its own page, and checks what it hears', async () => {
    const request = { t: 'q', m: 'makeFolder', a: [join(home, 'made')] };
    for (const senderFrame of [null, { ...contents.mainFrame }])
      contents.ipc.emit('boresight', { senderFrame }, request);
    await expect(api.makeFolder(5)).rejects.toMatchObject({ name: 'InputError' });
    await api.listFolder(home);
    expect(existsSync(join(home, 'made'))).toBe(false);
  });

  it('follows the project in its menu, and shows native dialogs', async () => {
    const item = (label) =>
      Menu.setApplicationMenu.mock.lastCall[0]
        .flatMap(({ submenu = [] }) => submenu)
        .find((each) => each.label === label);
    expect(item('&Save').enabled).toBe(false);
    await api.open(folder);
    expect(item('Open &Recent').submenu).toMatchObject([{ label: 'Plate' }]);
    expect(item('&Save').enabled).toBe(true);
    item('&Save').click();
    await until(() => events.onCommand.mock.lastCall?.[0] === 'save');
    dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: '/report' });
    expect(await api.chooseFile({ mode: 'save', title: 'Export', extensions: ['pdf'] })).toBe('/report.pdf');
    dialog.showOpenDialog.mockResolvedValue({ canceled: true, filePaths: [] });
    expect(await api.chooseFile({ mode: 'open', title: 'Open' })).toBeNull();
  });

  it('lets the page ask before a quit, and asks itself if the page hangs, keeping the unsaved work', async () => {
    await api.autosave(plateDocument('2 GHz'));
    expect(isPrevented(window, 'close')).toBe(true);
    await until(() => events.onCommand.mock.lastCall[0] === 'quit');
    expect(app.exit).not.toHaveBeenCalled();

    contents.executeJavaScript.mockReturnValue(new Promise(() => undefined));
    dialog.showMessageBox.mockResolvedValue({ response: 1 });
    expect(isPrevented(app, 'before-quit')).toBe(true);
    await until(() => app.exit.mock.lastCall);
    expect(dialog.showMessageBox).toHaveBeenCalledOnce();
    expect(['.recovery.json', '.boresight-lock'].map((name) => existsSync(join(folder, name)))).toEqual([true, false]);
    expect(JSON.parse(readFileSync(join(home, 'settings.json'), 'utf8')).window).toMatchObject({ width: 1000 });
  });
});
