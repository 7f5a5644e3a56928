// The bytes of a file, a piece at a time. A byte-order mark is dropped, and UTF-16 arrives as UTF-8.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';

const HEAD_BYTES = 512;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file. Check the name and the folder.',
  ENOTDIR: 'there is no such file. Check the name and the folder.',
  EACCES: 'you may not read this file. Change its permissions.',
};

export class ByteSource {
  readonly size: number;
  /** The first bytes as they are in the file. */
  readonly head: Buffer;
  private readonly descriptor: number;
  private readonly decoder?: TextDecoder;
  private readonly onRead?: (fraction: number) => void;
  private position = 0;

  constructor(path: string, onRead?: (fraction: number) => void) {
    this.onRead = onRead;
    ({ descriptor: this.descriptor, size: this.size } = open(path));
    const head = Buffer.alloc(HEAD_BYTES);
    this.head = head.subarray(0, readSync(this.descriptor, head, 0, HEAD_BYTES, 0));
    const start = this.head.toString('hex', 0, 4);
    if (start.startsWith('efbbbf')) this.position = 3;
    else if (/^(fffe|..00..00)/.test(start)) this.decoder = new TextDecoder('utf-16le');
    else if (/^(feff|00..00)/.test(start)) this.decoder = new TextDecoder('utf-16be');
  }

  /** Reads into the buffer from `at` on, and returns the number of bytes, 0 at the end. */
  read(buffer: Buffer, at: number): number {
    const room = buffer.length - at;
    // Two bytes of UTF-16 make at most three of UTF-8.
    const count = readSync(this.descriptor, buffer, at, this.decoder ? room >> 1 : room, this.position);
    this.position += count;
    if (count > 0) this.onRead?.(Math.min(1, this.position / this.size));
    if (!this.decoder) return count;
    return buffer.write(this.decoder.decode(buffer.subarray(at, at + count), { stream: true }), at);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

function open(path: string): { descriptor: number; size: number } {
  let cause;
  try {
    const status = statSync(path);
    if (status.isFile() && status.size <= LIMITS.meshBytes)
      return { descriptor: openSync(path, 'r'), size: status.size };
    cause = status.isFile()
      ? `this file is larger than ${LIMITS.meshBytes / 1e9} GB, which no mesh may be. Check the path, or mesh more coarsely.`
      : `this is ${status.isDirectory() ? 'a folder' : 'a pipe or a device'}. Name a .msh file.`;
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    cause = CAUSES[code] ?? `the file cannot be opened (${message}). Check the path.`;
  }
  throw new InputError(`${path}: ${cause}`);
}
