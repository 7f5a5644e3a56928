// The volume solution of a result folder.
import { readSolvedCase } from '../report/solved-case.ts';
import { readSummary } from '../results/read.ts';
import { KeptVolume } from '../studies/volume/kept.ts';

export async function volumeOf(folder: string, frequency: number): Promise<KeptVolume> {
  const summary = readSummary(folder);
  const { given } = await readSolvedCase(folder, summary);
  return new KeptVolume(folder, summary.files, given, frequency);
}
