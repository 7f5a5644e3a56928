// Replaces a file atomically. write-file-atomic alone takes the short write of a full disk for success, and puts a
// cut-off file in the place of the whole one. So it is given nothing to write, and Node fills its temporary file.
import { writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import writeFileAtomic from 'write-file-atomic';

export function replaceFileSync(path: string, content: string | Uint8Array): void {
  writeFileAtomic.sync(path, '', { tmpfileCreated: (temporary) => writeFileSync(temporary, content) });
}

export function replaceFile(path: string, content: string | Uint8Array): Promise<void> {
  // eslint-disable-next-line @typescript-eslint/no-misused-promises -- it is awaited, though the typings do not say so
  return writeFileAtomic(path, '', { tmpfileCreated: (temporary) => writeFile(temporary, content) });
}
