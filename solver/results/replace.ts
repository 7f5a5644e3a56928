// Replaces a file atomically. write-file-atomic alone takes the short write of a full disk for success, and puts a
// cut-off file in the place of the whole one. So it is given nothing to write, and Node fills its temporary file.
import { writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { InputError, SolveError } from '../errors.ts';

export function replaceFileSync(path: string, content: string | Uint8Array): void {
  writeFileAtomic.sync(path, '', { tmpfileCreated: (temporary) => writeFileSync(temporary, content) });
}

export function replaceFile(path: string, content: string | Uint8Array): Promise<void> {
  // eslint-disable-next-line @typescript-eslint/no-misused-promises -- it is awaited, though the typings do not say so
  return writeFileAtomic(path, '', { tmpfileCreated: (temporary) => writeFile(temporary, content) });
}

/** Words a failure of the file system. */
export function writing(out: string, action: () => unknown): void {
  try {
    action();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    if (code === 'ENOSPC' || code === 'EDQUOT') throw new SolveError(`${out}: the disk is full. Free some space.`);
    if (code === 'EISDIR') throw new InputError(`${out}: this is a folder. Give the file another name.`);
    if (code === 'ENOENT' || code === 'ENOTDIR')
      throw new InputError(`${out}: there is no folder ${dirname(out)}. Make it, or choose another.`);
    throw new InputError(`${out}: cannot write this (${code}). Close it if it is open, or choose another folder.`);
  }
}
