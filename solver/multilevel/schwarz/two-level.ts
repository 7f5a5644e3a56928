// The hybrid form of two-level Schwarz,  (I − Ξ A) M (I − A Ξ) + Ξ,  and the coarse correction Ξ = P A_c⁻¹ Pᵀ of nested spaces.
import { inSequence } from '../../linalg/compose.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import type { Operator } from '../../linalg/operator.ts';
import { clearValues } from '../../parallel/clear.ts';
import type { Level } from '../level.ts';
import { prolong, restrict, type Transfer } from '../transfer.ts';

/** The matrix of the problem that a level was last prepared with. */
export function matrixOf(level: Level): Operator {
  return {
    size: level.size,
    async apply(x, y, pool) {
      await clearValues(y.values, pool);
      await level.addProduct(1, x, y, false, pool);
    },
  };
}

/** Ξ A Ξ = Ξ, so this is a coarse correction before the local ones, and another after them. */
export function hybrid(matrix: Operator, local: Operator, coarse: Operator): Operator {
  return inSequence(matrix, [coarse, local, coarse]);
}

/** Lifts the solver of a space to a finer one. */
export function lifted(solver: Operator, transfer: Transfer): Operator {
  const memory = [new Scratch(), new Scratch()];
  return {
    size: transfer.rows.length,
    async apply(b, x, pool) {
      const [sides, result] = memory.map((scratch) => scratch.matrix(solver.size, b.columns));
      await restrict(transfer, b, sides, pool);
      await solver.apply(sides, result, pool);
      await prolong(transfer, result, x, pool);
    },
  };
}
