// Scales r and c for which every row and column of diag(r) |A| diag(c) sums to about 1, by Sinkhorn and Knopp's
// iteration: c ← 1 / (|A|ᵀ r), r ← 1 / (|A| c). Its limit is the same however the rows and columns were scaled to
// begin with. For a symmetric A both scales become √(r c), which keeps the symmetry.
import { SolveError } from '../../errors.ts';
import { portion, runStage, type Job } from '../../parallel/job.ts';
import { defineTask } from '../../parallel/task.ts';
import { ranges } from './columns.ts';
import { entrySize } from './front.ts';
import type { DenseMatrix } from './matrix.ts';
import type { Scratch } from './scratch.ts';

/** Row sums are added up in this many parts, whatever the thread count, so that they round the same way. */
const PARTS = 32;
const MOST_PASSES = 8;
/** The ratio of the largest row sum to the smallest at which to stop. */
const EVEN_ENOUGH = 16;

export interface Scales {
  rows: Float64Array;
  columns: Float64Array;
}

interface Pass extends Scales {
  matrix: DenseMatrix;
  rowSums: Float64Array;
}

export async function equilibrate(
  matrix: DenseMatrix,
  symmetric: boolean,
  scratch: Scratch,
  job: Job,
): Promise<Scales> {
  const size = matrix.rows;
  const memory = scratch.doubles((2 + PARTS) * size);
  const [rows, columns, rowSums] = [
    memory.subarray(0, size),
    memory.subarray(size, 2 * size),
    memory.subarray(2 * size),
  ];
  // For a Galerkin matrix this guess is usually good enough for one pass to do.
  for (let i = 0; i < size; i++) rows[i] = 1 / Math.sqrt(entrySize(matrix.values, 2 * i * (size + 1)) || 1);
  for (let pass = 0, spread = Infinity; pass < MOST_PASSES && spread > EVEN_ENOUGH; pass++) {
    const share = portion(job, 1 - 2 ** -pass, 1 - 2 ** -(pass + 1));
    await runStage(balanceColumns, { matrix, rows, columns, rowSums: rowSums.fill(0) }, PARTS, share, 'Scaling');
    spread = balanceRows(rows, rowSums);
  }
  if (!symmetric) return { rows, columns };
  for (let i = 0; i < size; i++) rows[i] = Math.sqrt(rows[i]) * Math.sqrt(columns[i]);
  return { rows, columns: rows };
}

function inverseOf(sum: number, line: 'row' | 'column', index: number): number {
  if (!Number.isFinite(sum)) {
    throw new SolveError(
      `The dense matrix has an entry that is not finite, in ${line} ${index + 1}. ` +
        'Check the mesh for collapsed or overlapping elements, and the materials for zero or huge constants.',
    );
  }
  if (sum === 0) throw singular(`${line} ${index + 1} is zero`);
  return 1 / sum;
}

export function singular(evidence: string): SolveError {
  return new SolveError(
    `The dense matrix is singular: ${evidence}. Check the mesh for duplicate surfaces, and that the frequency ` +
      'is neither far too low for the mesh nor exactly at a resonance of a closed lossless cavity.',
  );
}

const balanceColumns = defineTask<Pass>(import.meta.url, 'balanceColumns', (pass, items) => {
  const { matrix, rows, columns, rowSums } = pass;
  const sizes = new Float64Array(matrix.rows);
  for (const [first, count, part] of ranges(items, matrix.columns)) {
    const sums = rowSums.subarray(part * matrix.rows);
    for (let j = first; j < first + count; j++) {
      columns[j] = inverseOf(measureColumn(matrix.values.subarray(2 * j * matrix.rows), rows, sizes), 'column', j);
      accumulate(sizes, columns[j], sums);
    }
  }
});

/** Puts the size of each entry in `sizes`, and returns their weighted sum. */
function measureColumn(column: Float64Array, weights: Float64Array, sizes: Float64Array): number {
  let sum = 0;
  for (let i = 0, count = sizes.length; i < count; i++) {
    const size = Math.abs(column[2 * i]) + Math.abs(column[2 * i + 1]);
    sizes[i] = size;
    sum += size * weights[i];
  }
  return sum;
}

function accumulate(sizes: Float64Array, factor: number, sums: Float64Array): void {
  for (let i = 0, count = sizes.length; i < count; i++) sums[i] += factor * sizes[i];
}

/** Returns how uneven the row sums were. */
function balanceRows(rows: Float64Array, rowSums: Float64Array): number {
  let [smallest, largest] = [Infinity, 0];
  for (let i = 0; i < rows.length; i++) {
    let sum = 0;
    for (let part = 0; part < PARTS; part++) sum += rowSums[i + part * rows.length];
    smallest = Math.min(smallest, sum * rows[i]);
    largest = Math.max(largest, sum * rows[i]);
    rows[i] = inverseOf(sum, 'row', i);
  }
  return largest / smallest;
}
