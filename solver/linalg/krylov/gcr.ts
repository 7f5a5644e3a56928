// The generalised conjugate residual method (Eisenstat, Elman and Schultz, 1983) for one right side. A step takes any
// direction z = M r, makes its image c = A z orthonormal to those before, and moves to the shortest residual along it.
// So the preconditioner may change from step to step, and need be neither linear nor of full rank.
import { addMultiple, innerProduct, lengthOf } from '../../math/complex-array.ts';
import { scale } from '../../math/complex.ts';
import type { Job } from '../../parallel/job.ts';
import { columnRange } from '../dense/columns.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import type { Scratch } from '../dense/scratch.ts';
import type { Convergence, IterationSettings, LinearSystem } from './iteration.ts';
import { Monitor } from './monitor.ts';

export interface GcrSettings extends Pick<IterationSettings, 'tolerance' | 'mostSteps'> {
  /** After so many steps, the directions are forgotten. */
  restart: number;
}

/** Starts from zero. */
export async function gcr(
  { matrix, preconditioner }: LinearSystem,
  [b, x]: [b: DenseMatrix, x: DenseMatrix],
  { tolerance, mostSteps, restart }: GcrSettings,
  memory: Scratch,
  job: Job,
): Promise<Convergence> {
  const all = memory.matrix(b.rows, 2 * restart + 1);
  const r = columnRange(all, 2 * restart, 1);
  const pair = (index: number): DenseMatrix[] => [0, 1].map((half) => columnRange(all, 2 * index + half, 1));
  x.values.fill(0);
  r.values.set(b.values);
  const side = lengthOf(b.values);
  const monitor = new Monitor(Float64Array.of(tolerance), { method: 'gmres', mostSteps }, job);
  let residual = Number(side > 0);
  monitor.record(Float64Array.of(residual));
  for (let kept = 0; residual > tolerance && !monitor.shouldStop(); kept %= restart) {
    const [z, c] = pair(kept);
    await preconditioner.apply(r, z, job.pool);
    await matrix.apply(z, c, job.pool);
    for (let index = 0; index < kept; index++) {
      const [direction, image] = pair(index);
      const share = scale(innerProduct(image.values, c.values), -1);
      addMultiple(c.values, share, image.values);
      addMultiple(z.values, share, direction.values);
    }
    const length = lengthOf(c.values);
    if (length > 0) {
      for (const { values } of [z, c]) for (let at = 0; at < values.length; at++) values[at] /= length;
      const step = innerProduct(c.values, r.values);
      addMultiple(x.values, step, z.values);
      addMultiple(r.values, scale(step, -1), c.values);
      kept++;
    }
    monitor.record(Float64Array.of((residual = lengthOf(r.values) / side)));
  }
  const { steps, history } = monitor;
  return { converged: residual <= tolerance, steps, residual, worstColumn: 0, history };
}
