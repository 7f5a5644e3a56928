// The mesh of a case with solids, for the app to show.
import type { Work } from '../cad/assembly.ts';
import type { CaseDraft } from '../case/schema.ts';
import { meshCaseFile } from '../studies/solids/meshed-case.ts';

/** The same case on its mesh, which lies in the cache. */
export async function meshCase(casePath: string, work: Work): Promise<CaseDraft> {
  return (await meshCaseFile(casePath, work)).meshed.file;
}
