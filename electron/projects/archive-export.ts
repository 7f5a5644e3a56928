// Writes a project as one zip file, piece by piece.
import { randomUUID } from 'node:crypto';
import { createWriteStream, existsSync, realpathSync, statSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Zip, ZipDeflate } from 'fflate';
import { InputError } from '../../solver/errors.ts';
import type { ProjectDocument } from '../document.ts';
import { relocate } from './case-files.ts';
import { editCaseText } from './case-text.ts';
import { atPlace, filesUnder } from './disk.ts';
import { CASE_FILE, isPortable, PARTIAL, PROJECT_FILE, projectText } from './format.ts';
import { readPieces, type Transfer } from './imports.ts';
import type { ProjectFolder } from './project.ts';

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

async function* zipped(members: Member[]): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  for (const [name, pieces] of members) {
    const member = new ZipDeflate(name, { level: 3 });
    zip.add(member);
    for await (const piece of pieces) {
      member.push(piece);
      yield* ready.splice(0);
    }
    member.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
