// The boundary integrals between loops and the other functions. What cancels in theory is set to its exact value:
//
//   - A loop has no charge, so the scalar potential does not act on it.
//   - Between an electric and a magnetic loop, the static part of C is k times their linking number, by Ampère's law.
//   - The constant term of G acts through the dipole moments d = ∫ f alone, as jk³ d · d′ / 4π, and a loop has none.
import { assembleSurface, type Loads } from '../../bem/assemble.ts';
import { dipoleMoments } from '../../bem/local-matrices.ts';
import type { Surface } from '../../bem/surface.ts';
import { ranges } from '../../linalg/dense/columns.ts';
import { columnValues, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { portion, runStage, type Job } from '../../parallel/job.ts';
import { sharedFloat64, sharedUint8 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { gather, type Loops } from './loops.ts';

const LINES_PER_ITEM = 64;
const STAGE = 'Splitting off loops';

/** What serves every frequency. */
export interface SplitSurface {
  surface: Surface;
  loops: Loops;
  isMagnetic: Uint8Array;
  /** Three numbers for each unknown, with its images. */
  moments: Float64Array;
}

export function splitSurface(surface: Surface, loops: Loops): SplitSurface {
  const isMagnetic = sharedUint8(surface.size);
  for (const unknown of surface.magnetic.unknown) isMagnetic[unknown] = 1;
  const moments = sharedFloat64(3 * surface.size);
  surface.order.forEach((order, triangle) => {
    const own = dipoleMoments(surface.patches, triangle, order);
    for (const { start, local, unknown, sign } of [surface.electric, surface.magnetic]) {
      for (let term = start[triangle]; term < start[triangle + 1]; term++)
        for (let axis = 0; axis < 3; axis++)
          moments[3 * unknown[term] + axis] += sign[term] * own[3 * local[term] + axis];
    }
  });
  return { surface, loops, isMagnetic, moments };
}

interface Assembly extends SplitSurface {
  k: number;
  loads: Loads;
  /** Of each unknown. */
  scales: Float64Array;
  matrix: DenseMatrix;
  /** As large, for the static part. */
  spare: DenseMatrix;
}

/** Sets `matrix` to that of `assembleSurface`, in the scaled basis with loops. */
export async function assembleSplitSurface(input: Assembly, job: Job): Promise<void> {
  const { surface, k, loads, matrix, spare } = input;
  await assembleSurface(surface, k, loads, spare, portion(job, 0, 0.48), 'static');
  await assembleSurface(surface, k, loads, matrix, portion(job, 0.48, 0.96), 'dynamic');
  const items = Math.ceil(surface.size / LINES_PER_ITEM);
  await runStage(gatherRows, input, items, portion(job, 0.96, 0.98), STAGE);
  await runStage(finishColumns, input, items, portion(job, 0.98, 1), STAGE);
}

const gatherRows = defineTask(import.meta.url, 'gatherRows', ({ loops, matrix, spare }: Assembly, items) => {
  for (const [first, count] of ranges(items, matrix.rows))
    for (const { rows, values } of [matrix, spare]) gather(loops, values.subarray(2 * first), rows, count);
});

const finishColumns = defineTask(import.meta.url, 'finishColumns', (input: Assembly, items) => {
  for (const [first, count] of ranges(items, input.matrix.columns))
    for (let column = first; column < first + count; column++) finishColumn(input, column);
});

function finishColumn({ surface, loops, isMagnetic, moments, k, scales, matrix, spare }: Assembly, j: number): void {
  const [sum, fixed] = [columnValues(matrix, j), columnValues(spare, j)];
  gather(loops, sum);
  gather(loops, fixed);
  const [{ isLoop }, { images = 1 }] = [loops, surface];
  // Each image has its share of a link. A current in a sheet lies half on either side, and two loops that meet in a
  // junction share half of its edge.
  const unit = k / (4 * images);
  const [x, y, z] = moments.subarray(3 * j, 3 * j + 3).map((d) => (k ** 3 * d) / (4 * Math.PI * images));
  for (let i = 0; i < matrix.rows; i++) {
    if (isMagnetic[i] !== isMagnetic[j]) {
      sum[2 * i] += isLoop[i] && isLoop[j] ? unit * Math.round(fixed[2 * i] / unit) : fixed[2 * i];
    } else if (!isLoop[i] && !isLoop[j]) {
      sum[2 * i] += fixed[2 * i];
      sum[2 * i + 1] += fixed[2 * i + 1] + x * moments[3 * i] + y * moments[3 * i + 1] + z * moments[3 * i + 2];
    }
    sum[2 * i] *= scales[i] * scales[j];
    sum[2 * i + 1] *= scales[i] * scales[j];
  }
}
