// The native menu. Its commands are carried out by the renderer.
import { Menu, shell, type MenuItemConstructorOptions as Item } from 'electron';
import type { Command } from '../api.ts';
import type { Host } from '../host/host.ts';
import { NOTICES } from './paths.ts';

const IS_MAC = process.platform === 'darwin';
const LINE: Item = { type: 'separator' };

export function showMenu({ audience, home, session }: Host): void {
  const item = (command: Command, label: string, accelerator?: string, more?: Item): Item => ({
    label,
    accelerator,
    enabled: session.isOpen,
    click: () => audience.tell('onCommand', command),
    ...more,
  });
  const always = { enabled: true };
  // These keys go to the page, so that in a text field they undo the typing.
  const shownOnly = { ...always, registerAccelerator: false };
  const recent = home.recent.map(({ name, folder }) => ({
    // A single ampersand would mark a shortcut.
    label: name.replaceAll('&', '&&'),
    toolTip: folder,
    click: () => audience.tell('onOpenRequest', folder),
  }));

  const file: Item[] = [
    item('new', '&New Model', 'CmdOrCtrl+N', always),
    item('open', '&Open…', 'CmdOrCtrl+O', always),
    { label: 'Open &Recent', enabled: recent.length > 0, submenu: recent },
    item('importMesh', '&Import Mesh…', 'CmdOrCtrl+I', always),
    item('importCad', 'Import CA&D File…', undefined, always),
    LINE,
    item('save', '&Save', 'CmdOrCtrl+S'),
    item('saveAs', 'Save &As…', 'CmdOrCtrl+Shift+S'),
    item('exportArchive', '&Export Archive…'),
    LINE,
    item('close', '&Close Project', 'CmdOrCtrl+W'),
    ...(IS_MAC ? [] : [{ role: 'quit', accelerator: 'Ctrl+Q' } as const]),
  ];
  const edit: Item[] = [
    item('undo', '&Undo', 'CmdOrCtrl+Z', shownOnly),
    item('redo', '&Redo', 'CmdOrCtrl+Shift+Z', shownOnly),
    LINE,
    ...editingItems(),
  ];
  const view = [...roles('resetZoom', 'zoomIn', 'zoomOut'), LINE, ...roles('togglefullscreen', 'reload')];
  const licences = { label: '&Licences', click: () => void shell.openPath(NOTICES) };
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(IS_MAC ? roles('appMenu') : []),
      { label: '&File', submenu: file },
      { label: '&Edit', submenu: edit },
      { label: '&View', submenu: view },
      {
        label: '&Study',
        submenu: [item('mesh', '&Mesh'), item('solve', '&Solve', 'CmdOrCtrl+Enter'), item('report', '&Report')],
      },
      ...(IS_MAC ? roles('windowMenu') : []),
      { role: 'help', label: '&Help', submenu: IS_MAC ? [licences] : [licences, ...roles('about')] },
    ]),
  );
}

export function editingItems(): Item[] {
  return roles('cut', 'copy', 'paste', 'selectAll');
}

function roles(...names: Item['role'][]): Item[] {
  return names.map((role) => ({ role }));
}
