// The residual r = b − A x, and its length: as it is, and with each row over the root of its diagonal entry. The second
// does not depend on how the unknowns are scaled, so rows of small numbers cannot hide behind those of large ones.
import { runNearby } from '../../parallel/nearby.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { ranges } from '../dense/columns.ts';
import { entrySize } from '../dense/front.ts';
import { columnValues, type DenseMatrix } from '../dense/matrix.ts';
import { lowerBound } from '../sparse/lists.ts';
import type { SparseMatrix } from '../sparse/matrix.ts';

/** The rows of a work item stay in the cache from one column to the next. */
const ENTRIES_PER_ITEM = 1 << 15;

export interface Balance {
  matrix: SparseMatrix;
  /** The rows after so many have no right side, and are not measured. */
  eliminated: number;
  sides: DenseMatrix;
  x: DenseMatrix;
  residual: DenseMatrix;
}

export interface Lengths {
  plain: number;
  scaled: number;
}

interface Shared extends Balance {
  firstNonzero: number;
  /** For each column and item, the squares of both lengths. */
  measures: Float64Array;
}

/** Sets the residual, and measures each column. x is zero above the row `firstNonzero`. */
export async function findResidual(balance: Balance, pool: Pool, firstNonzero = 0): Promise<Lengths[]> {
  const { matrix, x } = balance;
  const items = Math.ceil(matrix.columns.length / ENTRIES_PER_ITEM);
  const measures = sharedFloat64(2 * items * x.columns);
  await runNearby(balanceItems, { ...balance, firstNonzero, measures }, items, matrix.columns.length * x.columns, pool);
  return Array.from({ length: x.columns }, (_, j) => {
    let [plain, scaled] = [0, 0];
    for (let at = 2 * items * j; at < 2 * items * (j + 1); at += 2) {
      plain += measures[at];
      scaled += measures[at + 1];
    }
    return { plain: Math.sqrt(plain), scaled: Math.sqrt(scaled) };
  });
}

const balanceItems = defineTask<Shared>(import.meta.url, 'balanceItems', (shared, items) => {
  for (const [first, count, item] of ranges(items, shared.matrix.size)) {
    for (let j = 0; j < shared.x.columns; j++) {
      shared.measures.set(balanceRows(shared, j, first, first + count), 2 * (item + items.count * j));
    }
  }
});

function balanceRows(shared: Shared, column: number, from: number, to: number): [plain: number, scaled: number] {
  const { eliminated, firstNonzero } = shared;
  const { rowStart, columns, values } = shared.matrix;
  const b = columnValues(shared.sides, column);
  const x = columnValues(shared.x, column);
  const r = columnValues(shared.residual, column);
  let plain = 0;
  let scaled = 0;
  for (let row = from; row < to; row++) {
    const start = rowStart[row];
    const end = rowStart[row + 1];
    let re = row < eliminated ? b[2 * row] : 0;
    let im = row < eliminated ? b[2 * row + 1] : 0;
    for (let p = firstNonzero > 0 ? lowerBound(columns, firstNonzero, start, end) : start; p < end; p++) {
      const j = 2 * columns[p];
      const entryRe = values[2 * p];
      const entryIm = values[2 * p + 1];
      re -= entryRe * x[j] - entryIm * x[j + 1];
      im -= entryRe * x[j + 1] + entryIm * x[j];
    }
    r[2 * row] = re;
    r[2 * row + 1] = im;
    const square = row < eliminated ? re * re + im * im : 0;
    if (square === 0) continue;
    plain += square;
    scaled += square / (entrySize(values, 2 * lowerBound(columns, row, start, end)) || Infinity);
  }
  return [plain, scaled];
}
