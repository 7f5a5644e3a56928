// Unpacks an archive, which may come from anyone. Every member is judged before the first is written.
import { createWriteStream } from 'node:fs';
import { mkdir, open, statfs, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { crc32, createInflateRaw } from 'node:zlib';
import { InputError } from '../../solver/errors.ts';
import { LIMITS } from '../../solver/limits.ts';
import { wordFailure } from './disk.ts';
import { isPortable, PROJECT_FILE } from './format.ts';
import type { Transfer } from './imports.ts';
import { isDeviceName } from './names.ts';
import { DEFLATED, packedPieces, readDirectory, STORED, type ZipMember } from './zip-directory.ts';

/** Meshes and results shrink to a tenth at best, and a file that is made to fill a disk to a thousandth. */
const BOMB = { ratio: 100, bytes: 2 ** 26 };
const AGAIN = 'Export the project again.';

export async function extractArchive(path: string, folder: string, { signal, onStep }: Transfer): Promise<void> {
  const file = await open(path);
  try {
    const members = projectMembers(path, await readDirectory(file));
    const total = members.reduce((sum, { bytes }) => sum + bytes, 0);
    await refuseSize(path, total, (await file.stat()).size, folder);
    let [done, shown] = [0, 0];
    for (const member of members) {
      await extract(file, member, join(folder, member.name), (bytes) => {
        signal.throwIfAborted();
        done += bytes;
        if (done / total > shown + 0.01) onStep('Unpacking the archive', (shown = done / total));
      });
    }
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (error instanceof RangeError || /^(Z_|EEXIST|ENOTDIR)/.test(code)) {
      throw new InputError(`${path}: this archive is damaged or cut off. Copy it again, or export the project again.`);
    }
    throw wordFailure(error, `${path} was not unpacked`);
  } finally {
    await file.close();
  }
}

/** The files, named from the project's folder, which is one level down if somebody zipped the folder itself. */
function projectMembers(path: string, listed: ZipMember[]): ZipMember[] {
  const members = listed.map((member) => ({ ...member, name: member.name.replaceAll('\\', '/').replace(/^\.\//, '') }));
  for (const member of members) {
    const fault = faultOf(member);
    if (fault) throw new InputError(`${path}: its member ${JSON.stringify(member.name)} ${fault}. ${AGAIN}`);
  }
  const roots = members.filter(({ name }) => name.replace(/^[^/]+\//, '') === PROJECT_FILE);
  if (roots.length !== 1) throw new InputError(`${path}: this archive does not hold one project. ${AGAIN}`);
  const root = roots[0].name.slice(0, -PROJECT_FILE.length);
  return members
    .filter(({ name }) => name.startsWith(root) && !/(^|\/)$/.test(name))
    .map((member) => ({ ...member, name: member.name.slice(root.length) }))
    .filter(({ name }) => isPortable(name));
}

function faultOf({ name, isPlain, isEncrypted, method }: ZipMember): string | undefined {
  // Windows drops the dots and spaces at the end of a name, and a colon names a drive or a stream there.
  const leadsOut = (part: string): boolean => /^[. ]+$|[:\0]/.test(part) || isDeviceName(part);
  if (name.startsWith('/') || name.split('/').some(leadsOut)) return 'would lie outside the project';
  if (name.split('/').length > LIMITS.archiveDepth) return `lies more than ${LIMITS.archiveDepth} folders deep`;
  if (!isPlain) return 'is a link';
  if (isEncrypted) return 'needs a password';
  return [STORED, DEFLATED].includes(method) ? undefined : 'is packed in a way that Boresight does not read';
}

async function refuseSize(path: string, total: number, packed: number, folder: string): Promise<void> {
  const size = `${path}: it unpacks to ${Math.ceil(total / 1e6)} MB`;
  if (total > BOMB.bytes && total > BOMB.ratio * packed) {
    throw new InputError(
      `${size}, far more than a project of its size. If you trust it, unzip it and open the folder.`,
    );
  }
  const { bavail, bsize } = await statfs(folder);
  if (total > bavail * bsize) throw new InputError(`${size}, and the disk is too full for that. Free some space.`);
}

async function extract(file: FileHandle, member: ZipMember, to: string, count: (bytes: number) => void): Promise<void> {
  async function* checked(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let [bytes, checksum] = [0, 0];
    for await (const piece of pieces) {
      [bytes, checksum] = [bytes + piece.length, crc32(piece, checksum)];
      if (bytes > member.bytes) throw new RangeError('Longer than it says.');
      count(piece.length);
      yield piece;
    }
    if (bytes !== member.bytes || checksum !== member.checksum) throw new RangeError('Not what was packed.');
  }
  await mkdir(dirname(to), { recursive: true });
  const unpack = member.method === DEFLATED ? createInflateRaw({ chunkSize: 2 ** 18 }) : new PassThrough();
  await pipeline(packedPieces(file, member), unpack, checked, createWriteStream(to, { flags: 'wx', flush: true }));
}
