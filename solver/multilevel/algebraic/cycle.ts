// A smoother with corrections from subspaces. A level of algebraic multigrid has one, and the auxiliary-space method several.
import { Scratch } from '../../linalg/dense/scratch.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import type { Operator } from '../../linalg/operator.ts';
import { mapBlock } from '../../linalg/sparse/operator.ts';
import type { Pool } from '../../parallel/pool.ts';
import type { Smoother } from './smoother.ts';
import { runPass } from './sweeps.ts';
import type { Subspace } from './system.ts';

/** x ← x + Z B Zᵀ r. */
export type Correction = (residual: DenseMatrix, x: DenseMatrix, pool: Pool) => Promise<void>;

export function correctionBy({ map, transposed }: Subspace, solver: Operator): Correction {
  const memory = [new Scratch(), new Scratch()];
  return async (residual, x, pool) => {
    const [sides, change] = memory.map((scratch) => scratch.matrix(map.columns, x.columns));
    await mapBlock({ map: transposed, x: residual, y: sides }, pool);
    await solver.apply(sides, change, pool);
    await mapBlock({ map, x: change, y: x, adds: true }, pool);
  };
}

/** A forward sweep, each correction on what is left, and a backward sweep. It is symmetric if the list is a palindrome. */
export function multiplicativeCycle(smoother: Smoother, corrections: Correction[]): Operator {
  const memory = new Scratch();
  return {
    size: smoother.size,
    async apply(b, x, pool) {
      const rest = memory.matrix(b.rows, b.columns);
      await runPass(smoother, { sweep: 'forward', part: 'L', b, x }, pool);
      for (const [i, correct] of corrections.entries()) {
        // After a forward sweep from zero, the residual is −U x.
        await runPass(smoother, i === 0 ? { part: 'U', x, rest } : { part: 'A', b, x, rest }, pool);
        await correct(rest, x, pool);
      }
      await runPass(smoother, { sweep: 'backward', part: 'L + U', b, x }, pool);
    },
  };
}

/** Symmetric Gauss-Seidel, plus every correction of the right side itself. */
export function additiveCycle(smoother: Smoother, corrections: Correction[]): Operator {
  const memory = new Scratch();
  return {
    size: smoother.size,
    async apply(b, x, pool) {
      const rest = memory.matrix(b.rows, b.columns);
      await runPass(smoother, { sweep: 'forward', part: 'L', b, x, rest }, pool);
      await runPass(smoother, { sweep: 'backward', part: 'U', b: rest, x }, pool);
      for (const correct of corrections) await correct(b, x, pool);
    },
  };
}
