// The volume's matrix between gradients and the other functions. The curl term is kept off the gradients, where its
// rounding would swamp the term in k².
import { assembleVolume } from '../../fem/assemble.ts';
import { MEDIUM_SIZE, type VolumeForm } from '../../fem/element-matrices.ts';
import { analyse, type Analysis } from '../../linalg/direct/analysis.ts';
import type { SparseMatrix, SparsePattern } from '../../linalg/sparse/matrix.ts';
import { Congruence, forEachWeight, realMap, transposeMap } from '../../linalg/sparse/real-map.ts';
import { assembleProblem, type Problem } from '../../multilevel/problem.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { Loops } from './loops.ts';

/** What serves every frequency. */
export interface SplitVolume {
  pattern: SparsePattern;
  analysis: Analysis;
  loops: Loops;
  congruence: Congruence;
}

export function splitVolume(plain: SparsePattern, keptCount: number, loops: Loops): SplitVolume {
  const sums = new Map(Array.from(loops.pivots, (pivot, sum) => [pivot, sum]));
  const functions = realMap(plain.size, plain.size, (unknown, add) => {
    const sum = sums.get(unknown);
    add(unknown, 1);
    if (sum !== undefined) forEachWeight(loops.others, sum, add);
  });
  const congruence = new Congruence(plain, transposeMap(functions));
  return { loops, congruence, pattern: congruence.pattern, analysis: analyse(congruence.pattern, keptCount) };
}

/** Sets `matrix` to that of the problem, in the scaled basis with loops. `plain` is room for that without them. */
export async function assembleSplitVolume(
  { loops: { isLoop }, congruence }: SplitVolume,
  problem: Problem,
  scales: Float64Array,
  [plain, matrix]: SparseMatrix[],
  job: Job,
): Promise<void> {
  await assembleProblem({ ...problem, form: termOf(problem.form, 'mass') }, plain, portion(job, 0, 0.5));
  congruence.multiply(plain, matrix);
  await assembleVolume(problem.space, termOf(problem.form, 'curl'), plain, portion(job, 0.5, 1));
  const { size, rowStart, columns, values } = matrix;
  for (let row = 0; row < size; row++) {
    for (let at = rowStart[row], from = plain.rowStart[row]; at < rowStart[row + 1]; at++) {
      const column = columns[at];
      while (from + 1 < plain.rowStart[row + 1] && plain.columns[from] < column) from++;
      const hasCurl = !isLoop[row] && !isLoop[column] && plain.columns[from] === column;
      const scale = scales[row] * scales[column];
      values[2 * at] = scale * (values[2 * at] + (hasCurl ? plain.values[2 * from] : 0));
      values[2 * at + 1] = scale * (values[2 * at + 1] + (hasCurl ? plain.values[2 * from + 1] : 0));
    }
  }
}

/** The four tensors of a medium belong to the two terms in turn. */
function termOf(form: VolumeForm, term: 'mass' | 'curl'): VolumeForm {
  const isCurl = (at: number): boolean => Math.floor((4 * at) / MEDIUM_SIZE) % 2 === 1;
  return { ...form, media: form.media.map((entry, at) => (isCurl(at) === (term === 'curl') ? entry : 0)) };
}
