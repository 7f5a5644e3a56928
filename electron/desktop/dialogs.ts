// The native dialogs.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import type { FileRequest } from '../api.ts';
import { safeFileName } from '../projects/names.ts';

export async function chooseFile(window: BrowserWindow, request: FileRequest, folder: string): Promise<string | null> {
  const { mode, title, extensions = [], suggestedName } = request;
  const kinds = extensions.length > 0 ? [{ name: extensions.map((each) => `.${each}`).join(', '), extensions }] : [];
  if (mode === 'save') {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title,
      defaultPath: suggestedName ? join(folder, safeFileName(suggestedName)) : folder,
      filters: kinds,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return null;
    if (extensions.length === 0 || extensions.some((each) => filePath.toLowerCase().endsWith(`.${each}`)))
      return filePath;
    // On Linux the dialog adds no extension, so it has not asked about the file that would be replaced.
    const completed = `${filePath}.${extensions[0]}`;
    return !existsSync(completed) || (await confirmReplace(window, completed)) ? completed : null;
  }
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title,
    defaultPath: folder,
    filters: [...kinds, { name: 'All files', extensions: ['*'] }],
    properties: mode === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
  });
  return canceled ? null : filePaths[0];
}

async function confirmReplace(window: BrowserWindow, path: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: `"${basename(path)}" exists already. Replace it?`,
    buttons: ['Cancel', 'Replace'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}

/** For when the page cannot ask for itself. */
export async function confirmQuit(window: BrowserWindow, isSolving: boolean): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: 'The window does not answer. Quit anyway?',
    detail:
      'Unsaved changes, up to the last autosave, are offered when you open the project again.' +
      (isSolving ? ' The solve stops; its finished frequencies are kept.' : ''),
    buttons: ['Wait', 'Quit'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}

export async function confirmReload(window: BrowserWindow, reason: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: `The window has stopped (${reason}).`,
    detail: 'Solves go on, and unsaved changes are kept up to the last autosave.',
    buttons: ['Reload', 'Quit'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 0;
}
