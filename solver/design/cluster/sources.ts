// What a run was submitted from. Tasks and later commands read the same files again, and must find them unchanged.
import type { Case } from '../../case/read.ts';
import { InputError } from '../../errors.ts';
import { hashOf } from '../../results/folder.ts';
import { version } from '../../version.ts';
import { hashOfFiles } from '../cache.ts';
import type { Submission } from './records.ts';

type Sources = Submission['sources'];

export async function sourcesOf(path: string, given: Case): Promise<Sources> {
  return { version, case: hashOf(Buffer.from(JSON.stringify(given.file))), files: await hashOfFiles(path, given) };
}

export function changeBetween(before: Sources, now: Sources): string | undefined {
  if (before.version !== now.version) return `Boresight has changed from ${before.version} to ${now.version}`;
  if (before.case !== now.case) return 'the case has changed';
  return before.files === now.files ? undefined : 'its mesh, or another file that it names, has changed';
}

export async function refuseChanges({ path, sources }: Submission, given: Case): Promise<void> {
  const change = changeBetween(sources, await sourcesOf(path, given));
  if (change === undefined) return;
  throw new InputError(
    `${path}: ${change} since the job was submitted. Undo that and resubmit, or solve it again as it is now.`,
  );
}
