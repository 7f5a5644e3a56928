// File names that every system accepts, made from whatever the user wrote.
import { mkdirSync } from 'node:fs';
import { extname, join } from 'node:path';

const LONGEST_BYTES = 100;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?=\s*(\.|$))/i;

export function safeName(text: string): string {
  const letters = [...text.normalize('NFC').replace(/[<>:"/\\|?*\p{Cc}\p{Cf}\p{Cs}]/gu, '_')].slice(0, LONGEST_BYTES);
  while (Buffer.byteLength(letters.join('')) > LONGEST_BYTES) letters.pop();
  const name = letters.join('').replace(/^[\s.-]+|[\s.]+$/g, '');
  return name.replace(WINDOWS_DEVICE, '$&_') || 'Untitled';
}

/** Keeps the extension, however long the name. From 2 up, `copy` tells files of one name apart. */
export function safeFileName(name: string, copy = 1): string {
  const extension = /^\.\w{1,12}$/.test(extname(name)) ? extname(name) : '';
  return safeName(name.slice(0, name.length - extension.length)) + (copy > 1 ? ` ${copy}` : '') + extension;
}

/** Makes a folder that did not exist: "name", or else "name 2", and so on. */
export function makeNewFolder(parent: string, name: string): string {
  mkdirSync(parent, { recursive: true });
  for (let copy = 1; ; copy++) {
    const folder = join(parent, safeName(name) + (copy > 1 ? ` ${copy}` : ''));
    try {
      mkdirSync(folder);
      return folder;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}

export function isDeviceName(name: string): boolean {
  return WINDOWS_DEVICE.test(name);
}
