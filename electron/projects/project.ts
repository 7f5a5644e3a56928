// A project's folder while it is open, and locked against a second writer.
import { existsSync, realpathSync, rmSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { uptime } from 'node:os';
import { join } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../solver/errors.ts';
import { readJsonIfValid } from '../../solver/results/json.ts';
import { lockFolder } from '../../solver/results/lock.ts';
import { replaceFile } from '../../solver/results/replace.ts';
import type { Project } from '../api.ts';
import { documentSchema, type ProjectDocument } from '../document.ts';
import { locate } from './case-files.ts';
import { editCaseText, isSame, readCaseText } from './case-text.ts';
import { commit, settle } from './commit.ts';
import { atPlace, within } from './disk.ts';
import { CASE_FILE, FORMAT, LOCK_FILE, PROJECT_FILE, projectText, readProjectFile, RECOVERY_FILE } from './format.ts';
import { removeUnfinishedImports } from './imports.ts';
import { Runs } from './runs.ts';

const recoverySchema = z.object({ format: z.literal(FORMAT), savedAt: z.string(), document: documentSchema });

export class ProjectFolder {
  /** A real path. */
  readonly folder: string;
  readonly runs: Runs;
  readonly unlock: () => void;
  /** As last saved. */
  document!: ProjectDocument;
  caseText!: string;
  /** What had to be guessed in reading it. */
  notices: string[] = [];

  constructor(folder: string) {
    this.folder = realpathSync(folder);
    this.runs = new Runs(this.folder);
    this.unlock = lock(this.folder);
    try {
      this.reload();
      removeUnfinishedImports(this.folder);
    } catch (error) {
      this.unlock();
      throw error;
    }
  }

  reload(): void {
    settle(this.folder);
    // A link in place of one of these is better refused now than in the middle of the work.
    for (const name of ['runs', 'files', RECOVERY_FILE]) within(this.folder, name);
    const rest = readProjectFile(within(this.folder, PROJECT_FILE));
    const { text, draft } = readCaseText(within(this.folder, CASE_FILE), (this.notices = []));
    this.document = { case: draft, ...rest };
    this.caseText = text;
  }

  isAt(folder: string): boolean {
    return existsSync(folder) && realpathSync(folder) === this.folder;
  }

  locate(mesh: string): string {
    return locate(this.folder, mesh);
  }

  async save(document: ProjectDocument): Promise<void> {
    const text = editCaseText(this.textOnDisk(), document.case);
    await atPlace(`${this.folder} was not saved`, () => commit(this.folder, text, projectText(document)));
    [this.document, this.caseText] = [document, text];
    await this.autosave(null);
  }

  async autosave(document: ProjectDocument | null): Promise<void> {
    if (!document) return rm(join(this.folder, RECOVERY_FILE), { force: true });
    const text = JSON.stringify({ format: FORMAT, savedAt: new Date().toISOString(), document });
    await atPlace(`${this.folder}, autosave`, () => replaceFile(within(this.folder, RECOVERY_FILE), text));
  }

  recovery(): Project['recovery'] {
    const kept = readJsonIfValid(within(this.folder, RECOVERY_FILE), recoverySchema);
    if (!kept || isSame(kept.document, documentSchema.parse(this.document))) return undefined;
    return { document: kept.document, savedAt: kept.savedAt };
  }

  /** New comments or layout from outside are taken over. New values would be lost, so they stop the save. */
  private textOnDisk(): string {
    const path = within(this.folder, CASE_FILE);
    if (!existsSync(path)) return this.caseText;
    const { text, draft } = readCaseText(path);
    if (isSame(draft, this.document.case)) return text;
    throw new InputError(
      `${path}: another program has changed this since it was opened. ` +
        'Open the project again to take that change, or use Save As to keep both.',
    );
  }
}

function lock(folder: string): () => void {
  const path = within(folder, LOCK_FILE);
  // After a power cut, the number in the lock may belong to some other process by now.
  const startedAt = Date.now() - uptime() * 1000;
  if ((statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity) < startedAt) rmSync(path);
  try {
    return lockFolder(folder);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${folder}: another Boresight has this project open. Close it there, or else delete ${path}.`);
  }
}
