// The list of members at the end of a zip file (PKWARE's APPNOTE, 4.3.12 and 4.3.16). A streaming reader never sees it,
// but only it tells a link from a file, and gives every size and checksum before anything is unpacked.
import type { FileHandle } from 'node:fs/promises';

export const [STORED, DEFLATED] = [0, 8];

const SIGNATURE = { end: Buffer.from('PK\x05\x06'), member: 0x02014b50, local: 0x04034b50 };
const LARGEST_DIRECTORY = 2 ** 25;
const UNIX = { kind: 0o170000, file: 0o100000, folder: 0o040000 };

export interface ZipMember {
  name: string;
  /** Neither a link nor a device. */
  isPlain: boolean;
  isEncrypted: boolean;
  method: number;
  checksum: number;
  packedBytes: number;
  bytes: number;
  headerAt: number;
}

/** Throws a RangeError if the file is not a whole zip file. */
export async function readDirectory(file: FileHandle): Promise<ZipMember[]> {
  const { size } = await file.stat();
  const tail = await read(file, Math.max(0, size - 2 ** 16 - 22), 2 ** 16 + 22);
  const end = tail.lastIndexOf(SIGNATURE.end);
  if (end < 0 || tail.readUInt32LE(end + 12) > LARGEST_DIRECTORY) throw new RangeError('No directory.');
  const list = await read(file, tail.readUInt32LE(end + 16), tail.readUInt32LE(end + 12));
  let at = 0;
  const members = Array.from({ length: tail.readUInt16LE(end + 10) }, () => {
    const entry = list.subarray(at);
    if (entry.readUInt32LE(0) !== SIGNATURE.member) throw new RangeError('No member.');
    at += 46 + entry.readUInt16LE(28) + entry.readUInt16LE(30) + entry.readUInt16LE(32);
    return {
      name: entry.toString('utf8', 46, 46 + entry.readUInt16LE(28)),
      isPlain: [0, UNIX.file, UNIX.folder].includes(entry.readUInt16LE(40) & UNIX.kind),
      isEncrypted: (entry.readUInt16LE(8) & 1) === 1,
      method: entry.readUInt16LE(10),
      checksum: entry.readUInt32LE(16),
      packedBytes: entry.readUInt32LE(20),
      bytes: entry.readUInt32LE(24),
      headerAt: entry.readUInt32LE(42),
    };
  });
  // Members that share their bytes, or claim more than there are, would have a small file read again and again.
  if (members.reduce((sum, { packedBytes }) => sum + packedBytes, 0) > size) throw new RangeError('Members overlap.');
  return members;
}

export async function* packedPieces(file: FileHandle, { headerAt, packedBytes }: ZipMember): AsyncGenerator<Buffer> {
  const header = await read(file, headerAt, 30);
  if (header.readUInt32LE(0) !== SIGNATURE.local) throw new RangeError('No header.');
  const start = headerAt + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
  for (let done = 0; done < packedBytes; done += 2 ** 18) {
    yield await read(file, start + done, Math.min(2 ** 18, packedBytes - done));
  }
}

async function read(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}
