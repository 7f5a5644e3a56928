// Operators made of others.
import { Scratch } from './dense/scratch.ts';
import { addRows, copyRows, scaleRow } from './dense/rows.ts';
import type { Operator } from './operator.ts';

/** Each stage corrects what those before it have left: x ← x + M_i (b − A x). */
export function inSequence(matrix: Operator, [first, ...others]: Operator[]): Operator {
  const { size } = matrix;
  const memory = [new Scratch(), new Scratch()];
  return {
    size,
    async apply(b, x, pool) {
      await first.apply(b, x, pool);
      for (const stage of others) {
        const [residual, change] = memory.map((scratch) => scratch.matrix(size, b.columns));
        await matrix.apply(x, change, pool);
        await copyRows([b, 0], [residual, 0], size, pool);
        await addRows([change, 0], [residual, 0], size, -1, pool);
        await stage.apply(residual, change, pool);
        await addRows([change, 0], [x, 0], size, 1, pool);
      }
    },
  };
}

/** W A, for a diagonal W that differs from 1 in a few rows. */
export function withRowWeights(matrix: Operator, weights: Map<number, number>): Operator {
  return {
    size: matrix.size,
    async apply(x, y, pool) {
      await matrix.apply(x, y, pool);
      for (const [row, weight] of weights) scaleRow(y, row, weight);
    },
  };
}

/** M W⁻¹, which suits W A as M suits A. The weights are powers of two, so the right sides come back as they were. */
export function withoutRowWeights(solver: Operator, weights: Map<number, number>): Operator {
  return {
    size: solver.size,
    async apply(b, x, pool) {
      for (const [row, weight] of weights) scaleRow(b, row, 1 / weight);
      await solver.apply(b, x, pool);
      for (const [row, weight] of weights) scaleRow(b, row, weight);
    },
  };
}
