// The eigenproblem K u = λ M u of two Hermitian operators, of which M is positive definite, and what its solvers share.
import { ONE } from '../../math/complex.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { blas, subBlock } from '../blas/blas.ts';
import { blockOf, ranges } from '../dense/columns.ts';
import { columnValues, denseMatrix, type DenseMatrix } from '../dense/matrix.ts';
import { Scratch } from '../dense/scratch.ts';
import { zeros } from '../krylov/coordinates.ts';
import { conjugateBlock, localBlock, strips } from '../krylov/strips.ts';
import { combineVectors, itemCount, vectorsOf } from '../krylov/vectors.ts';
import type { Operator } from '../operator.ts';
import { pencilSpectrum, type Spectrum } from './hermitian.ts';

export interface Pencil {
  stiffness: Operator;
  mass: Operator;
  /** Takes unwanted eigenvectors, such as the kernel of K, out of a vector, orthogonally in M. */
  projection?: Operator;
  /** Whether all the operators are real. Then so are the eigenvectors, and they cost half as much. */
  real: boolean;
}

/** The vectors lie in shared memory, with Uᴴ M U = I. There are fewer than were asked for if the space is that small. */
export interface Eigenmodes extends Spectrum {
  /** How often the preconditioner or the inverse was applied to a block. */
  steps: number;
  /** The largest of any mode. The relative error of its eigenvalue is about the square of this. */
  residual: number;
  converged: boolean;
}

export function dropImaginaryParts({ values }: DenseMatrix): void {
  for (let at = 1; at < values.length; at += 2) values[at] = 0;
}

/** A real operator for real vectors, which go through it two to a column. */
export function twoAtOnce(operator: Operator, memory = [new Scratch(), new Scratch()]): Operator {
  const { size } = operator;
  return {
    size,
    async apply(x, y, pool) {
      const [packed, images] = memory.map((scratch) => scratch.matrix(size, Math.ceil(x.columns / 2)));
      if (x.columns % 2) columnValues(packed, x.columns >> 1).fill(0);
      for (let column = 0; column < x.columns; column++) {
        const [from, to] = [columnValues(x, column), columnValues(packed, column >> 1)];
        for (let at = 0, half = column % 2; at < from.length; at += 2) to[at + half] = from[at];
      }
      await operator.apply(packed, images, pool);
      for (let column = 0; column < x.columns; column++) {
        const [from, to] = [columnValues(images, column >> 1), columnValues(y, column).fill(0)];
        for (let at = 0, half = column % 2; at < from.length; at += 2) to[at] = from[at + half];
      }
    },
  };
}

interface Products {
  x: DenseMatrix;
  y: DenseMatrix;
  sums: Float64Array;
}

const multiplyColumns = defineTask<Products>(import.meta.url, 'multiplyColumns', ({ x, y, sums }, items) => {
  for (const [start, length, item] of ranges(items, x.rows)) {
    const sum = { values: sums, offset: item * x.columns * y.columns, stride: x.columns };
    for (const [first, count] of strips(start, length, x.columns + y.columns)) {
      const left = localBlock(0, count, x.columns);
      conjugateBlock(count, x.columns, subBlock(blockOf(x), first, 0), left);
      blas().gemm(true, false, x.columns, y.columns, count, ONE, left, subBlock(blockOf(y), first, 0), ONE, sum);
    }
  }
});

/** Xᴴ Y, for matrices in shared memory. */
export async function innerProducts(x: DenseMatrix, y: DenseMatrix, pool: Pool): Promise<DenseMatrix> {
  const products = zeros(x.columns, y.columns);
  const [{ length }, count] = [products.values, itemCount(x.rows)];
  const sums = sharedFloat64(count * length);
  if (length > 0) await pool.run(multiplyColumns, { x, y, sums }, count);
  for (let at = 0; at < sums.length; at++) products.values[at % length] += sums[at];
  return products;
}

/** X W, in new shared memory unless `into` is given, which may be columns of X. */
export async function combine(
  x: DenseMatrix,
  weights: DenseMatrix,
  pool: Pool,
  into = denseMatrix(x.rows, weights.columns),
): Promise<DenseMatrix> {
  if (into.columns > 0) await combineVectors({ x: vectorsOf(x), weights, beta: 0, y: vectorsOf(into) }, pool);
  return into;
}

/** The best eigenpairs within the span of some vectors, as coordinates in those. */
export async function rayleighRitz({ stiffness, mass }: Pencil, basis: DenseMatrix, pool: Pool): Promise<Spectrum> {
  const images = denseMatrix(basis.rows, basis.columns);
  const project = async (operator: Operator): Promise<DenseMatrix> => {
    await operator.apply(basis, images, pool);
    return innerProducts(basis, images, pool);
  };
  return pencilSpectrum(await project(stiffness), await project(mass));
}
