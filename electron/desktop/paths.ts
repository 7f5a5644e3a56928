// The files that the desktop shell needs. Those that another program reads must lie outside a package's archive.
import { fileURLToPath } from 'node:url';
import { app } from 'electron';
import { codeRoot, packageRoot } from '../../solver/version.ts';

const IS_WINDOWS = process.platform === 'win32';
const outside = (path: string): string => fileURLToPath(new URL(path, packageRoot));

export const PRELOAD = fileURLToPath(new URL('dist/preload.cjs', codeRoot));
export const MANIFEST = fileURLToPath(new URL('package.json', codeRoot));
export const NOTICES = outside('dist/third-party-notices.txt');
export const PICTURE = outside('resources/icons/256x256.png');
export const ICON = IS_WINDOWS ? outside('resources/icons/icon.ico') : PICTURE;

/** Electron's own runtime caps the heap, so the solver never runs on it. */
export function stockNode(): string {
  return process.env.BORESIGHT_NODE || (app.isPackaged ? outside(IS_WINDOWS ? 'node.exe' : 'node') : 'node');
}
