import { assembleVolume } from '../../solver/fem/assemble.ts';
import { analyse } from '../../solver/linalg/direct/analysis.ts';
import { Multifrontal } from '../../solver/linalg/direct/multifrontal.ts';
import { sparseMatrix } from '../../solver/linalg/sparse/matrix.ts';
import { elementPattern } from '../../solver/linalg/sparse/pattern.ts';

export async function matrixOf(space, form, job) {
  const matrix = sparseMatrix(elementPattern(space.size, space.start, space.unknowns));
  await assembleVolume(space, form, matrix, job);
  return matrix;
}

/** Replaces the right sides by the solutions. */
export async function solveDirectly(space, form, x, job) {
  const matrix = await matrixOf(space, form, job);
  const solver = new Multifrontal(analyse(matrix, 0));
  await solver.factor(matrix, job);
  await solver.solve(x, job);
}
