// The one place where a user's text file becomes a string.
import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../errors.ts';

const LARGEST_BYTES = 64e6;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path',
  ENOTDIR: 'there is no such file. Check the path',
  EISDIR: 'this is a folder. Name the file inside it',
  EACCES: 'you may not read this file. Check its permissions',
};

/** Takes UTF-8, UTF-16 and Windows-1252, and ends every line with "\n". `kind` is such as "a case file". */
export function readText(path: string, kind: string): string {
  const text = decode(readBytes(path, kind));
  if (text.includes('\0')) throw new InputError(`${path}: this is binary data, not ${kind}. Name a text file.`);
  // DOS tools end a file with Ctrl-Z.
  return text
    .replace(/\r+\n|\r/g, '\n')
    .replaceAll('\ufeff', '')
    .replaceAll('\x1a', '');
}

function readBytes(path: string, kind: string): Buffer {
  try {
    if (statSync(path).size <= LARGEST_BYTES) return readFileSync(path);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`${path}: ${CAUSES[code] ?? message}.`);
  }
  throw new InputError(`${path}: this file is too large to be ${kind}. Check the path.`);
}

function decode(bytes: Buffer): string {
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
