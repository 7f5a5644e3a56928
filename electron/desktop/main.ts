// Electron's entry. It is ready only once this module has finished, so nothing here may be awaited.
import { mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, dialog } from 'electron';
import * as z from 'zod';
import { version } from '../../solver/version.ts';
import { Desktop } from './desktop.ts';
import { MANIFEST, PICTURE } from './paths.ts';
import { registerScheme } from './window.ts';

/** Where Gmsh is on a Mac. An app that the Finder starts has none of these on its PATH. */
const MAC_PROGRAMS = ['/opt/homebrew/bin', '/usr/local/bin', '/opt/local/bin', '/Applications/Gmsh.app/Contents/MacOS'];

/** Unpackaged, the first word is this script. A Linux file manager may give an address in the place of a path. */
function namedPath(): string | undefined {
  const [named] = process.argv
    .slice(1)
    .filter((word) => !word.startsWith('-'))
    .slice(app.isPackaged ? 0 : 1);
  if (!named) return undefined;
  return named.startsWith('file:///') ? fileURLToPath(named) : resolve(named);
}

/** All of this must come before the app is ready. */
function suitSystem(): void {
  // Without a graphics driver, as in a virtual machine, the 3D view needs this. It is unsafe only for foreign pages.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader');
  if (process.platform === 'darwin') process.env.PATH = [process.env.PATH, ...MAC_PROGRAMS].join(':');
  if (process.platform === 'win32' && app.isPackaged) {
    // The taskbar matches the window to the installer's shortcut by this.
    app.setAppUserModelId((JSON.parse(readFileSync(MANIFEST, 'utf8')) as { appId: string }).appId);
  }
}

const desktop = new Desktop();
const profile = join(desktop.host.home.folder, 'electron');
mkdirSync(profile, { recursive: true });
app.setName('Boresight');
app.setPath('userData', profile);

// The first instance gets a second one's arguments reordered, so the path travels beside them.
const path = namedPath();
if (app.requestSingleInstanceLock(path ? { path } : {})) {
  registerScheme();
  suitSystem();
  desktop.open(path);
  app.on('second-instance', (_event, _words, _folder, data) => {
    desktop.comeForward();
    desktop.open(z.object({ path: z.string() }).safeParse(data).data?.path);
  });
  app.on('open-file', (event, file) => {
    event.preventDefault();
    desktop.comeForward();
    desktop.open(file);
  });
  app
    .whenReady()
    .then(() => {
      app.setAboutPanelOptions({ applicationName: 'Boresight', applicationVersion: version, iconPath: PICTURE });
      desktop.start();
    })
    .catch((error: Error) => {
      // A process with no window would keep the lock, and so stop every later start.
      dialog.showErrorBox('Boresight cannot start', error.stack ?? error.message);
      app.exit(1);
    });
} else app.quit();
