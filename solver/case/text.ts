// The one place where a user's text file becomes a string.
import { isUtf8 } from 'node:buffer';
import { closeSync, constants, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';

const PIPE = { pieceBytes: 2 ** 16, restMilliseconds: 5 };

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path',
  ENOTDIR: 'there is no such file. Check the path',
  EISDIR: 'this is a folder. Name the file inside it',
  EACCES: 'you may not read this file. Check its permissions',
};

/** Takes UTF-8, UTF-16 and Windows-1252, and ends every line with "\n". `kind` is such as "a case file". */
export function readText(path: string, kind: string, notices: string[] = [], largest?: number): string {
  const bytes = readBytes(path, kind, largest);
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
    .replace(/\r+\n?/g, (ending) => (ending.endsWith('\n') ? '\n' : '\n'.repeat(ending.length)))
    .replaceAll('\ufeff', '')
    .replaceAll('\x1a', '');
}

export function linesOf(text: string, path: string): string[] {
  const lines = text.split('\n', LIMITS.textLines + 1);
  if (lines.length <= LIMITS.textLines) return lines;
  throw new InputError(`${path}: this has more than ${LIMITS.textLines} lines, which is the limit. Export fewer rows.`);
}

export function readBytes(path: string, kind: string, largest: number = LIMITS.textBytes): Buffer {
  let cause = `this file is too large to be ${kind}, for which ${Math.round(largest / 1e6)} MB is the limit. Check the path`;
  try {
    const stats = statSync(path);
    if (stats.isFIFO()) {
      const bytes = drainPipe(path, largest);
      if (bytes) return bytes;
    } else if (!stats.isFile())
      cause = stats.isDirectory() ? CAUSES.EISDIR : `this is a device, not ${kind}. Name a file`;
    else if (stats.size <= largest) return readFileSync(path);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    cause = CAUSES[code] ?? message;
  }
  throw new InputError(`${path}: ${cause}.`);
}

/** Gives nothing if too much comes. A pipe that nobody writes to is empty, where a plain read would wait for ever. */
function drainPipe(path: string, largest: number): Buffer | undefined {
  const pipe = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const [piece, pieces] = [Buffer.alloc(PIPE.pieceBytes), [] as Buffer[]];
  try {
    for (let total = 0; total <= largest;) {
      const length = readWhenReady(pipe, piece);
      if (length === 0) return Buffer.concat(pieces);
      pieces.push(Buffer.from(piece.subarray(0, length)));
      total += length;
    }
    return undefined;
  } finally {
    closeSync(pipe);
  }
}

function readWhenReady(pipe: number, piece: Buffer): number {
  for (;;) {
    try {
      return readSync(pipe, piece);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PIPE.restMilliseconds);
    }
  }
}

function encodingOf(bytes: Buffer): string {
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}
