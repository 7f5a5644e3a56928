// Electron's entry. It is ready only once this module has finished, so nothing here may be awaited.
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { app } from 'electron';
import * as z from 'zod';
import { version } from '../../solver/version.ts';
import { Desktop } from './desktop.ts';
import { registerScheme } from './window.ts';

const desktop = new Desktop();
const profile = join(desktop.host.home.folder, 'electron');
mkdirSync(profile, { recursive: true });
app.setName('Boresight');
app.setPath('userData', profile);

// Unpackaged, the first word is this script.
const [named] = process.argv
  .slice(1)
  .filter((word) => !word.startsWith('-'))
  .slice(app.isPackaged ? 0 : 1);
const path = named ? resolve(named) : undefined;

// The first instance gets a second one's arguments reordered, so the path travels beside them.
if (app.requestSingleInstanceLock(path ? { path } : {})) {
  registerScheme();
  app.enableSandbox();
  desktop.open(path);
  app.on('second-instance', (_event, _words, _folder, data) => {
    desktop.comeForward();
    desktop.open(z.object({ path: z.string() }).safeParse(data).data?.path);
  });
  app.on('open-file', (event, file) => {
    event.preventDefault();
    desktop.open(file);
  });
  void app.whenReady().then(() => {
    app.setAboutPanelOptions({ applicationName: 'Boresight', applicationVersion: version });
    desktop.start();
  });
} else app.quit();
