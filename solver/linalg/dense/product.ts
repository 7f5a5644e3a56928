// A matrix product on the pool, shared out by rows.
import { ONE, ZERO, type Complex } from '../../math/complex.ts';
import { runStage, type Job } from '../../parallel/job.ts';
import { defineTask } from '../../parallel/task.ts';
import { blas, subBlock } from '../blas/blas.ts';
import { blockOf, ranges } from './columns.ts';
import { denseMatrix, type DenseMatrix } from './matrix.ts';

const ROWS_PER_ITEM = 256;

/** C ← α A B + β C. B may have more rows than A has columns, and more columns than C; those are not read. */
interface Product {
  alpha: Complex;
  a: DenseMatrix;
  b: DenseMatrix;
  beta: Complex;
  c: DenseMatrix;
}

/** A B on the calling thread. */
export function multiplyDense(a: DenseMatrix, b: DenseMatrix): DenseMatrix {
  const c = denseMatrix(a.rows, b.columns);
  blas().gemm(false, false, a.rows, b.columns, a.columns, ONE, blockOf(a), blockOf(b), ZERO, blockOf(c));
  return c;
}

export function multiplyOnPool(product: Product, job: Job, stage: string): Promise<void> {
  return runStage(multiplyRows, product, Math.ceil(product.c.rows / ROWS_PER_ITEM), job, stage);
}

const multiplyRows = defineTask<Product>(import.meta.url, 'multiplyRows', (product, items) => {
  const { alpha, a, b, beta, c } = product;
  for (const [first, count] of ranges(items, c.rows)) {
    const [rowsA, rowsC] = [subBlock(blockOf(a), first, 0), subBlock(blockOf(c), first, 0)];
    blas().gemm(false, false, count, c.columns, a.columns, alpha, rowsA, blockOf(b), beta, rowsC);
  }
});
