// Writes a project as one zip file, piece by piece.
import { randomUUID } from 'node:crypto';
import { createWriteStream, existsSync, realpathSync, statSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { crc32, createDeflateRaw } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';
import { InputError } from '../../solver/errors.ts';
import type { ProjectDocument } from '../document.ts';
import { relocate } from './case-files.ts';
import { editCaseText } from './case-text.ts';
import { atPlace, filesUnder } from './disk.ts';
import { CASE_FILE, isPortable, PARTIAL, PROJECT_FILE, projectText } from './format.ts';
import { readPieces, type Transfer } from './imports.ts';
import type { ProjectFolder } from './project.ts';
import { DEFLATED } from './zip-directory.ts';

/** What a zip file holds without the Zip64 extension, which fflate does not write. */
const MOST = { bytes: 2 ** 32 - 2 ** 24, files: 2 ** 16 - 3 };

type Member = [name: string, pieces: Iterable<Uint8Array> | AsyncIterable<Uint8Array>];

/** The archive holds `document`, saved or not. */
export async function exportArchive(
  { folder, caseText }: ProjectFolder,
  document: ProjectDocument,
  path: string,
  transfer: Transfer,
): Promise<void> {
  const draft = relocate(document.case, folder, folder);
  const isWanted = (name: string): boolean =>
    isPortable(name) && name !== CASE_FILE && name !== PROJECT_FILE && !/\.boresight\.zip$/i.test(name);
  const earlier = existsSync(path) && realpathSync(path);
  const names = filesUnder(folder, isWanted).filter((name) => join(folder, name) !== earlier);
  const total = names.reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
  if (total > MOST.bytes || names.length > MOST.files) {
    throw new InputError(`${path}: an archive holds up to 4 GB in 65,000 files. Delete some runs, or copy the folder.`);
  }
  const count = { done: 0, total };
  const members: Member[] = [
    [PROJECT_FILE, [Buffer.from(projectText(document))]],
    [CASE_FILE, [Buffer.from(editCaseText(caseText, draft))]],
    ...names.map((name): Member => [name, readPieces(join(folder, name), transfer, 'Writing the archive', count)]),
  ];
  const partial = join(dirname(path), `.${randomUUID()}${PARTIAL}`);
  await atPlace(path, async () => {
    try {
      await pipeline(zipped(members), createWriteStream(partial, { flags: 'wx', flush: true }));
      await rename(partial, path);
    } finally {
      await rm(partial, { force: true });
    }
  });
}

/** fflate writes the container. Node's zlib compresses, because it does so on other threads. */
async function* zipped(members: Member[]): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  for (const [filename, pieces] of members) {
    const member: ZipInputFile = { filename, compression: DEFLATED, size: 0, crc: 0 };
    zip.add(member);
    const deflater = createDeflateRaw({ level: 3, chunkSize: 2 ** 18 });
    // A failure on the way shows where the deflater is read.
    pipeline(measured(pieces, member), deflater).catch(() => undefined);
    for await (const piece of deflater as AsyncIterable<Buffer<ArrayBuffer>>) {
      member.ondata?.(null, piece, false);
      yield* ready.splice(0);
    }
    member.ondata?.(null, new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}

async function* measured(pieces: Member[1], member: ZipInputFile): AsyncGenerator<Uint8Array> {
  for await (const piece of pieces) {
    member.size += piece.length;
    member.crc = crc32(piece, member.crc);
    yield piece;
  }
}
