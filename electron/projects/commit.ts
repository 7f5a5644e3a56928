// Replaces the case file and the project file as one.
//
//   1. write the new case beside the old      2. write the new project file beside the old
//   3. rename the case: the save now counts   4. rename the project file
//
// So a waiting case means that the save never counted, and a waiting project file alone means that it did.
import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { syncFolder, within, writeDurably } from './disk.ts';
import { CASE_FILE, PARTIAL, PROJECT_FILE } from './format.ts';

const waiting = (folder: string, name: string): string => within(folder, `.${name}${PARTIAL}`);

export async function commit(folder: string, caseText: string, projectText: string): Promise<void> {
  settle(folder);
  try {
    await writeDurably(waiting(folder, CASE_FILE), caseText);
    await syncFolder(folder);
    await writeDurably(waiting(folder, PROJECT_FILE), projectText);
    await syncFolder(folder);
    renameSync(waiting(folder, CASE_FILE), join(folder, CASE_FILE));
  } finally {
    settle(folder);
  }
  await syncFolder(folder);
}

/** Undoes or completes a save that was cut short. */
export function settle(folder: string): void {
  const [newCase, newProject] = [waiting(folder, CASE_FILE), waiting(folder, PROJECT_FILE)];
  if (existsSync(newCase)) for (const path of [newProject, newCase]) rmSync(path, { force: true });
  else if (existsSync(newProject)) renameSync(newProject, join(folder, PROJECT_FILE));
}
