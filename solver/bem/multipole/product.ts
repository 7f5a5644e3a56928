// The matrix of `assembleSurface` as an operator. So far every pair of triangles counts as near.
import { denseMatrix, entryOf, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { multiplyOnPool } from '../../linalg/dense/product.ts';
import type { Operator } from '../../linalg/operator.ts';
import { ONE, ZERO, type Complex } from '../../math/complex.ts';
import { quietJob, type Job } from '../../parallel/job.ts';
import type { Pool } from '../../parallel/pool.ts';
import { assembleSurface, type Loads } from '../assemble.ts';
import type { Surface } from '../surface.ts';

export interface MultipolePlan {
  bytes: number;
  /** On all threads together. `product` is for one column. */
  seconds: { assembly: number; product: number };
}

export function planMultipole({ size }: Surface, _k: number, _tolerance: number, threads: number): MultipolePlan {
  return {
    bytes: 16 * size ** 2,
    seconds: { assembly: (70e-9 * size ** 2) / threads, product: (1e-9 * size ** 2) / threads },
  };
}

export class MultipoleProduct implements Operator {
  private matrix = denseMatrix(0, 0);

  get size(): number {
    return this.matrix.rows;
  }

  async assemble(surface: Surface, k: number, loads: Loads, _tolerance: number, job: Job): Promise<void> {
    if (surface.size !== this.size) this.matrix = denseMatrix(surface.size, surface.size);
    await assembleSurface(surface, k, loads, this.matrix, job);
  }

  apply = (x: DenseMatrix, y: DenseMatrix, pool: Pool): Promise<void> =>
    multiplyOnPool({ alpha: ONE, a: this.matrix, b: x, beta: ZERO, c: y }, quietJob(pool), '');

  diagonal(unknown: number): Complex {
    return entryOf(this.matrix, unknown, unknown);
  }
}
