// A finite element problem at one frequency, without its matrix.
import { assembleVolume } from '../fem/assemble.ts';
import type { VolumeForm } from '../fem/element-matrices.ts';
import type { Space } from '../fem/space.ts';
import { addToSparse, type Entries } from '../linalg/sparse/entries.ts';
import { appendLists } from '../linalg/sparse/lists.ts';
import type { SparseMatrix, SparsePattern } from '../linalg/sparse/matrix.ts';
import { elementPattern } from '../linalg/sparse/pattern.ts';
import type { Job } from '../parallel/job.ts';

export interface Problem {
  space: Space;
  form: VolumeForm;
  /** What surfaces and ports add to the cells. */
  entries: Entries;
  symmetric: boolean;
}

/** Each of `links` lists unknowns that a problem's entries couple although no cell does. */
export function problemPattern(space: Space, links: number[][]): SparsePattern {
  const { start, items } = appendLists({ start: space.start, items: space.unknowns }, links);
  return elementPattern(space.size, start, items);
}

export async function assembleProblem(problem: Problem, matrix: SparseMatrix, job: Job): Promise<void> {
  matrix.symmetric = problem.symmetric;
  await assembleVolume(problem.space, problem.form, matrix, job);
  addToSparse(matrix, problem.entries);
}
