// The one place where a user's text file becomes a string.
import { isUtf8 } from 'node:buffer';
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
export function readText(path: string, kind: string, notices: string[] = []): string {
  const bytes = readBytes(path, kind);
  const text = decodeText(bytes);
  if (encodingOf(bytes) === 'windows-1252') {
    notices.push(
      `${path}: this is not UTF-8, so it was read as Windows-1252. If a name looks wrong, save it as UTF-8.`,
    );
  }
  if (text.includes('\0')) throw new InputError(`${path}: this is binary data, not ${kind}. Name a text file.`);
  return text;
}

export function decodeText(bytes: Buffer): string {
  // DOS tools end a file with Ctrl-Z.
  return new TextDecoder(encodingOf(bytes))
    .decode(bytes)
    .replace(/\r+\n|\r/g, '\n')
    .replaceAll('\ufeff', '')
    .replaceAll('\x1a', '');
}

export function readBytes(path: string, kind: string, largest = LARGEST_BYTES): Buffer {
  try {
    if (statSync(path).size <= largest) return readFileSync(path);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`${path}: ${CAUSES[code] ?? message}.`);
  }
  throw new InputError(`${path}: this file is too large to be ${kind}. Check the path.`);
}

function encodingOf(bytes: Buffer): string {
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}
