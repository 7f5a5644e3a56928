// The multifrontal solver on the calling thread, for matrices too small to be worth the pool.
import { WorkItems } from '../../parallel/task.ts';
import type { DenseMatrix } from '../dense/matrix.ts';
import type { SparseMatrix } from '../sparse/matrix.ts';
import type { Analysis } from './analysis.ts';
import { eliminate } from './elimination.ts';
import type { Factors } from './factors.ts';
import { layOut, type Layout } from './layout.ts';
import { scheduleFronts } from './schedule.ts';
import { GROUP, substitute } from './substitution.ts';

/** Factors a matrix of which no unknown is kept. The result replaces right sides by their solutions. */
export function factorSerially(tree: Analysis, matrix: SparseMatrix): (x: DenseMatrix) => void {
  const { parents, size } = tree;
  const { symmetric } = matrix;
  const layout = layOutSerially(tree, symmetric);
  const [values, rowSizes] = [2 * layout.length, size].map((length) => new Float64Array(length));
  const factors = { tree, symmetric, layout, values, interchanges: new Int32Array(2 * size), rowSizes };
  parents.forEach((_, front) => eliminate({ factors, matrix, stack: layout.stackAt[0] }, front));
  return (x) => substituteSerially(factors, x);
}

/** The factors, and one stack after them. */
export function layOutSerially(tree: Analysis, symmetric: boolean): Layout {
  const roots = tree.parents.map((_, front) => front).filter((front) => tree.parents[front] < 0);
  return layOut(tree, { ...scheduleFronts(tree, 1), subtrees: roots, top: new Int32Array() }, symmetric, 1);
}

export function substituteSerially(factors: Factors, x: DenseMatrix): void {
  substitute.body({ factors, x }, new WorkItems(Math.ceil(x.columns / GROUP), new Int32Array(3), new Int32Array(1)));
}
