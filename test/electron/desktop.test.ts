import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { app, BrowserWindow, contents, dialog, Menu, popUp, protocol, startDesktop, window } from './fake-electron.ts';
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
  const offScreen = { x: 3000, y: 50, width: 1200, height: 1400, maximized: false };
  writeFileSync(join(home, 'settings.json'), JSON.stringify({ window: offScreen }));
  process.env.BORESIGHT_HOME = home;
  process.argv = ['electron', '--some-switch', 'desktop.js', pathToFileURL(join(folder, 'project.boresight')).href];
  api = await startDesktop(new URL('../../electron/desktop/main.ts', import.meta.url), events);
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

  it('lets the page copy to the clipboard but not read it, and gives text fields a menu', () => {
    const [isAllowed] = contents.session.setPermissionCheckHandler.mock.lastCall;
    expect(['clipboard-sanitized-write', 'clipboard-read'].map((name) => isAllowed(contents, name))).toEqual([
      true,
      false,
    ]);
    for (const isEditable of [false, true]) contents.emit('context-menu', {}, { isEditable });
    expect(popUp).toHaveBeenCalledExactlyOnceWith(expect.arrayContaining([{ role: 'paste' }]));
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

  it('asks before the extension that it adds makes it replace a file', async () => {
    const request = { mode: 'save', title: 'Export', extensions: ['pdf'] };
    writeFileSync(join(home, '2.4 GHz.pdf'), '');
    dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: join(home, '2.4 GHz') });
    dialog.showMessageBox.mockResolvedValueOnce({ response: 0 }).mockResolvedValueOnce({ response: 1 });
    expect([await api.chooseFile(request), await api.chooseFile(request)]).toEqual([null, join(home, '2.4 GHz.pdf')]);
    dialog.showMessageBox.mockClear();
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
