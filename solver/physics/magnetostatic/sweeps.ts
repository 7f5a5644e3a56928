// A sweep over a real symmetric matrix that is split into subdomains: Jacobi on the unknowns that they share, and then
// Gauss-Seidel inside each, all at once. Backwards it is the transpose. With one subdomain it is plain Gauss-Seidel.
import type { Space } from '../../fem/space.ts';
import { columnValues, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import { groupByLabel, listAt, type Lists } from '../../linalg/sparse/lists.ts';
import type { SparseMatrix } from '../../linalg/sparse/matrix.ts';
import { runNearby } from '../../parallel/nearby.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedFloat64, sharedInt32 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';

/** Jacobi converges if its divisor is over half the row's absolute sum. */
const LEAST_SHARE_OF_ROW = 0.55;
const ROWS_PER_ITEM = 2048;

interface Pass {
  matrix: SparseMatrix;
  /** One over the divisor of each row. */
  scales: Float64Array;
  rows: Lists;
  backwards: boolean;
  b: DenseMatrix;
  x: DenseMatrix;
  /** Where the new values go: x itself for Gauss-Seidel. */
  into: DenseMatrix;
}

function relaxRows(
  { matrix, scales, backwards }: Pass,
  rows: Int32Array,
  b: Float64Array,
  x: Float64Array,
  into: Float64Array,
): void {
  const { rowStart, columns, values } = matrix;
  for (let k = 0; k < rows.length; k++) {
    const row = rows[backwards ? rows.length - 1 - k : k];
    let re = b[2 * row];
    let im = b[2 * row + 1];
    for (let p = rowStart[row], end = rowStart[row + 1]; p < end; p++) {
      const j = 2 * columns[p];
      re -= values[2 * p] * x[j];
      im -= values[2 * p] * x[j + 1];
    }
    into[2 * row] = x[2 * row] + scales[row] * re;
    into[2 * row + 1] = x[2 * row + 1] + scales[row] * im;
  }
}

/** An item is one list of rows in one column. */
const relaxLists = defineTask(import.meta.url, 'relaxLists', (pass: Pass, items) => {
  const { rows, b, x, into } = pass;
  for (const item of items) {
    const [list, column] = [Math.floor(item / x.columns), item % x.columns];
    relaxRows(pass, listAt(rows, list), columnValues(b, column), columnValues(x, column), columnValues(into, column));
  }
});

export class Sweeps {
  readonly matrix: SparseMatrix;
  private readonly scales: Float64Array;
  private readonly interiors: Lists;
  private readonly shared: Lists;
  private readonly memory = new Scratch();

  /** `subdomains` has that of each element of the matrix's space. */
  constructor(matrix: SparseMatrix, space: Space, subdomains: Int32Array) {
    const count = subdomains.reduce((most, label) => Math.max(most, label + 1), 0);
    // The label `count` stands for the interface.
    const owners = new Int32Array(space.size).fill(-1);
    subdomains.forEach((label, element) => {
      for (let at = space.start[element]; at < space.start[element + 1]; at++) {
        const unknown = space.unknowns[at];
        if (unknown >= 0) owners[unknown] = owners[unknown] < 0 || owners[unknown] === label ? label : count;
      }
    });
    const lists = groupByLabel(owners, count + 1);
    const [items, onInterface] = [sharedInt32(lists.items), listAt(lists, count).length];
    const cuts = Array.from(
      { length: Math.ceil(onInterface / ROWS_PER_ITEM) },
      (_, i) => lists.start[count] + ROWS_PER_ITEM * i,
    );
    this.interiors = { start: sharedInt32(lists.start.subarray(0, count + 1)), items };
    this.shared = { start: sharedInt32([...cuts, space.size]), items };
    this.matrix = matrix;
    this.scales = sharedFloat64(space.size);
    const { rowStart, columns, values } = matrix;
    for (let row = 0; row < space.size; row++) {
      let [diagonal, sum] = [0, 0];
      for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
        if (columns[p] === row) diagonal = values[2 * p];
        if (owners[columns[p]] === count) sum += Math.abs(values[2 * p]);
      }
      this.scales[row] = 1 / (owners[row] === count ? Math.max(diagonal, LEAST_SHARE_OF_ROW * sum) : diagonal);
    }
  }

  /** Improves x as a solution for the sides b. */
  async run(b: DenseMatrix, x: DenseMatrix, backwards: boolean, pool: Pool): Promise<void> {
    const { matrix, scales, interiors, shared } = this;
    const relax = (rows: Lists, into: DenseMatrix): Promise<void> => {
      const count = rows.start.length - 1;
      const entries = ((rows.start[count] - rows.start[0]) * matrix.columns.length) / matrix.size;
      return runNearby(
        relaxLists,
        { matrix, scales, rows, backwards, b, x, into },
        count * x.columns,
        entries * x.columns,
        pool,
      );
    };
    if (backwards) await relax(interiors, x);
    const next = this.memory.matrix(x.rows, x.columns);
    await relax(shared, next);
    for (let column = 0; column < x.columns; column++) {
      const [from, to] = [columnValues(next, column), columnValues(x, column)];
      for (let k = shared.start[0]; k < matrix.size; k++) {
        const at = 2 * shared.items[k];
        to[at] = from[at];
        to[at + 1] = from[at + 1];
      }
    }
    if (!backwards) await relax(interiors, x);
  }
}
