// New projects: empty, or from a mesh, a CAD file, a case file, an archive or another project. One that fails leaves nothing behind.
import { constants, existsSync, mkdirSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { copyFile, open, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { isCadFile, solidNameOf } from '../../solver/case/cad-files.ts';
import { readDocument } from '../../solver/case/document.ts';
import { caseSchema, type CaseDraft, type TableRow } from '../../solver/case/schema.ts';
import { InputError } from '../../solver/errors.ts';
import type { Scene } from '../../solver/results/scene.ts';
import type { Preview } from '../../solver/service/protocol.ts';
import { documentSchema, type ProjectDocument } from '../document.ts';
import { extractArchive } from './archive-import.ts';
import { findFile, isInside, referencesOf, replaceReference } from './case-files.ts';
import { editCaseText, readCaseText } from './case-text.ts';
import { commit } from './commit.ts';
import { atPlace, filesUnder } from './disk.ts';
import { emptyCase, firstCase, firstStudy } from './first-case.ts';
import { CASE_FILE, isPortable, PROJECT_FILE, projectText, readProjectFile } from './format.ts';
import { importFile, type Transfer } from './imports.ts';
import { makeNewFolder } from './names.ts';
import { ProjectFolder } from './project.ts';

/** The layout of a new case with solids, whose list will grow. */
const DRAWN = '{\n  "geometry": {\n    "solids": []\n  }\n}\n';
const STUDY_NAMES = caseSchema.shape.study.options.map(({ shape }) => shape.type.value);

/** What an import needs of a solver process. `source` is the file to blame. */
export interface Import extends Transfer {
  /** Collects what had to be guessed. */
  notices: string[];
  readScene(project: string, mesh: string, source: string): Promise<Scene>;
  preview(project: string, draft: CaseDraft): Promise<Preview>;
  readTable(path: string): Promise<TableRow[]>;
}

/** The folder of the project that a path means, or undefined if the path is something to import. */
export function existingProject(path: string): string | undefined {
  if (statSync(path).isDirectory()) {
    if (existsSync(join(path, PROJECT_FILE))) return path;
    throw new InputError(`${path}: this folder is not a project. Choose a project, a mesh, a case file or an archive.`);
  }
  if (basename(path) === CASE_FILE && hasSoundProjectFile(dirname(path))) return dirname(path);
  if (!/\.boresight$/i.test(path)) return undefined;
  if (basename(path) === PROJECT_FILE && existsSync(join(dirname(path), CASE_FILE))) return dirname(path);
  throw new InputError(`${path}: a project is a whole folder, with ${PROJECT_FILE} and ${CASE_FILE}. Open the folder.`);
}

export function createModel(parent: string): Promise<string> {
  return inNewFolder(parent, 'Untitled', (folder) => start(folder, DRAWN, emptyCase(basename(folder))));
}

export async function createProject(source: string, parent: string, work: Import, name?: string): Promise<string> {
  const stem = basename(source).replace(/(\.boresight)?\.\w+$/i, '');
  const kind = await kindOf(source);
  const title = name ?? (basename(source) === CASE_FILE ? basename(dirname(source)) : stem);
  return inNewFolder(parent, title, async (folder) => {
    if (kind === 'archive') await fromArchive(folder, source, work);
    else if (kind === 'case') await fromCase(folder, source, work);
    else if (kind === 'cad') await fromCad(folder, source, stem, work);
    else await fromMesh(folder, source, stem, work);
    work.signal.throwIfAborted();
  });
}

async function inNewFolder(parent: string, title: string, fill: (folder: string) => Promise<void>): Promise<string> {
  const folder = realpathSync(makeNewFolder(parent, title));
  try {
    await fill(folder);
    return folder;
  } catch (error) {
    await rm(folder, { recursive: true, force: true });
    throw error;
  }
}

/** `destination` must be new or empty. */
export async function copyProject(
  from: ProjectFolder,
  document: ProjectDocument,
  destination: string,
): Promise<string> {
  const existed = existsSync(destination);
  if (existed && readdirSync(destination).length > 0) {
    throw new InputError(`${destination}: this folder is not empty. Choose a new or an empty one.`);
  }
  const firstMade = mkdirSync(destination, { recursive: true });
  try {
    if (isInside(from.folder, realpathSync(destination))) {
      throw new InputError(`${destination}: this lies inside the project. Choose a folder outside it.`);
    }
    await atPlace(`${destination} was not saved`, async () => {
      for (const name of filesUnder(from.folder, isPortable)) {
        if (name === CASE_FILE || name === PROJECT_FILE) continue;
        mkdirSync(dirname(join(destination, name)), { recursive: true });
        await copyFile(join(from.folder, name), join(destination, name), constants.COPYFILE_FICLONE);
      }
      await commit(destination, editCaseText(from.caseText, document.case), projectText(document));
    });
    return destination;
  } catch (error) {
    const made = firstMade ? [firstMade] : readdirSync(destination).map((name) => join(destination, name));
    for (const path of made) await rm(path, { recursive: true, force: true });
    throw error;
  }
}

function hasSoundProjectFile(folder: string): boolean {
  try {
    return Boolean(readProjectFile(join(folder, PROJECT_FILE)));
  } catch {
    return false;
  }
}

/** By the name, or else by the first bytes. The mesh reader explains best what is wrong with any other file. */
async function kindOf(path: string): Promise<'archive' | 'case' | 'cad' | 'mesh'> {
  if (!statSync(path).isFile()) throw new InputError(`${path}: this is not a file. Choose a mesh or a project.`);
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(64)).finally(() => file.close());
  const start = buffer.toString('utf8').trimStart();
  if (start.startsWith('$MeshFormat')) return 'mesh';
  if (start.startsWith('PK\x03\x04') || /\.zip$/i.test(path)) return 'archive';
  if (isCadFile(path) || start.startsWith('ISO-10303-21')) return 'cad';
  return /\.jsonc?$/i.test(path) || start.startsWith('{') ? 'case' : 'mesh';
}

async function fromMesh(folder: string, source: string, title: string, work: Import): Promise<void> {
  const { name } = await importFile(folder, source, work);
  await start(folder, '{}\n', firstCase(title || 'Untitled', name, await work.readScene(folder, name, source)));
}

/** A file that does not build still makes a project, since the cure may be one of its settings, or to install Gmsh. */
async function fromCad(folder: string, source: string, title: string, work: Import): Promise<void> {
  const [{ name: file }, name] = [await importFile(folder, source, work), solidNameOf(source)];
  const { study, ...empty } = emptyCase(title || 'Untitled');
  const drawn = {
    ...empty,
    geometry: { solids: [{ name, type: 'import' as const, file }] },
    regions: { [name]: 'pec' },
  };
  work.onStep(`Reading ${basename(source)}`, 0.5);
  const { scene } = await work.preview(folder, { ...drawn, study });
  await start(folder, DRAWN, { ...drawn, study: scene ? firstStudy(scene.bounds) : study });
}

async function fromCase(folder: string, source: string, work: Import): Promise<void> {
  const { text, draft } = readCaseText(source, work.notices);
  const references = referencesOf(draft);
  if (references[0]?.key[0] !== 'geometry' && !Array.isArray(draft.geometry?.solids)) {
    throw readDocument(source)
      .at('geometry', 'mesh')
      .error('a case must name its mesh, or list solids. Add one of them, or open the mesh itself.');
  }
  for (const { key, written } of references) {
    const path = findFile(dirname(realpathSync(source)), written);
    if (!path) {
      const place = readDocument(source).at(...key);
      throw place.error(`there is no file "${written}". Paths are relative to the case file.`);
    }
    if (key[0] === 'materials') replaceReference(draft, key, await work.readTable(path));
    else if (key[1] === 'solids' || key[0] === 'study')
      replaceReference(draft, key, (await importFile(folder, path, work)).name);
    else {
      draft.geometry.mesh = (await importFile(folder, path, work)).name;
      await work.readScene(folder, draft.geometry.mesh, path);
    }
  }
  if (
    STUDY_NAMES.includes(draft.study?.type) &&
    draft.study.type !== 'section' &&
    draft.study.type !== 'shape-recovery'
  )
    draft.study.keepSolution ??= true;
  await start(folder, text, draft);
}

async function fromArchive(folder: string, source: string, work: Import): Promise<void> {
  await extractArchive(source, folder, work);
  try {
    new ProjectFolder(folder).unlock();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message.replaceAll(folder, () => source)) : error;
  }
}

function start(folder: string, text: string, draft: CaseDraft): Promise<void> {
  return atPlace(folder, () =>
    commit(folder, editCaseText(text, draft), projectText(documentSchema.parse({ case: draft }))),
  );
}
