// Solves M z = b, in which each of the last rows of M is replaced by α (M z)ᵢ + β zᵢ = bᵢ. Those rows are among the kept
// ones, so the sparse part stays as symmetric as it was. Iterative refinement wins back what its resonances cost.
import { columnValues, denseMatrix, entryOf, setEntry, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { DenseSolver } from '../../linalg/dense/solve.ts';
import type { Analysis } from '../../linalg/direct/analysis.ts';
import { Multifrontal } from '../../linalg/direct/multifrontal.ts';
import type { SparseMatrix } from '../../linalg/sparse/matrix.ts';
import { multiplySparse } from '../../linalg/sparse/multiply.ts';
import { addMultiple, lengthOf } from '../../math/complex-array.ts';
import { add, multiply, ONE, subtract, ZERO, type Complex } from '../../math/complex.ts';
import { portion, type Job } from '../../parallel/job.ts';

/** α and β. */
export interface Ending {
  ofRow: Complex;
  ofUnknown: Complex;
}

export interface Bordered {
  solution: DenseMatrix;
  /** M z. */
  products: DenseMatrix;
  residual: number;
}

const UNCHANGED: Ending = { ofRow: ONE, ofUnknown: ZERO };
const SMALL_RESIDUAL = 1e-10;
const MOST_STEPS = 6;

function times(matrix: SparseMatrix, z: DenseMatrix): DenseMatrix {
  const products = denseMatrix(z.rows, z.columns);
  for (let j = 0; j < z.columns; j++) multiplySparse(matrix, columnValues(z, j), columnValues(products, j));
  return products;
}

/** A copy with zeros outside some rows. */
function onlyRows({ rows, columns, values }: DenseMatrix, from: number, to: number): DenseMatrix {
  const copy = denseMatrix(rows, columns);
  for (let at = 0; at < rows * columns; at += rows)
    copy.values.set(values.subarray(2 * (at + from), 2 * (at + to)), 2 * (at + from));
  return copy;
}

/** b less the left side, in every row. */
function remainder(sides: DenseMatrix, endings: Ending[], z: DenseMatrix, products: DenseMatrix): DenseMatrix {
  const rest = denseMatrix(z.rows, z.columns);
  rest.values.set(sides.values.map((side, at) => side - products.values[at]));
  for (let j = 0; j < z.columns; j++) {
    endings.forEach(({ ofRow, ofUnknown }, i) => {
      const row = z.rows - endings.length + i;
      const left = add(multiply(ofRow, entryOf(products, row, j)), multiply(ofUnknown, entryOf(z, row, j)));
      setEntry(rest, row, j, subtract(entryOf(sides, row, j), left));
    });
  }
  return rest;
}

/** The largest ratio of the lengths of two columns, within some rows. */
function largestRatio(a: DenseMatrix, b: DenseMatrix, from: number, to: number): number {
  const length = (matrix: DenseMatrix, j: number): number =>
    lengthOf(columnValues(matrix, j).subarray(2 * from, 2 * to));
  return Math.max(...Array.from({ length: a.columns }, (_, j) => length(a, j) / length(b, j)));
}

export class BorderedSolver {
  private readonly factors: Multifrontal;
  private readonly schur: DenseMatrix;
  private readonly dense: DenseSolver;

  constructor(analysis: Analysis) {
    this.factors = new Multifrontal(analysis);
    this.schur = denseMatrix(analysis.keptCount, analysis.keptCount);
    this.dense = new DenseSolver(analysis.keptCount);
  }

  /** The right sides are zero but for the rows that have `endings`. */
  async solve(matrix: SparseMatrix, endings: Ending[], sides: DenseMatrix, job: Job): Promise<Bordered> {
    const { schur } = this;
    const [size, plain] = [matrix.size, matrix.size - endings.length];
    schur.values.fill(0);
    await this.factors.factor(matrix, job, schur);
    const kept = [...Array<Ending>(schur.rows - endings.length).fill(UNCHANGED), ...endings];
    kept.forEach(({ ofRow, ofUnknown }, i) =>
      kept.forEach((_, j) =>
        setEntry(schur, i, j, add(multiply(ofRow, entryOf(schur, i, j)), i === j ? ofUnknown : ZERO)),
      ),
    );
    const solution = denseMatrix(size, sides.columns);
    for (let [step, rest] = [1, sides]; ; step++) {
      const change = await this.substitute(matrix, endings, rest, step === 1, portion(job, 1, 1));
      change.values.forEach((x, at) => (solution.values[at] += x));
      const products = times(matrix, solution);
      rest = remainder(sides, endings, solution, products);
      // The plain rows have no right side, so they are held against the load that the last unknowns put on them.
      const loads = times(matrix, onlyRows(solution, plain, size));
      const residual = Math.max(largestRatio(rest, loads, 0, plain), largestRatio(rest, sides, plain, size));
      if (!(residual > SMALL_RESIDUAL) || step === MOST_STEPS) return { solution, products, residual };
    }
  }

  /** For any right sides, with the factors of the last `solve`. */
  async solveAgain(
    matrix: SparseMatrix,
    endings: Ending[],
    sides: DenseMatrix,
    job: Job,
  ): Promise<Omit<Bordered, 'residual'>> {
    const solution = await this.substitute(matrix, endings, sides, false, job);
    const rest = remainder(sides, endings, solution, times(matrix, solution));
    addMultiple(solution.values, ONE, (await this.substitute(matrix, endings, rest, false, job)).values);
    return { solution, products: times(matrix, solution) };
  }

  /** Block elimination. The first right sides are zero in the eliminated rows, which saves a pass. */
  private async substitute(
    matrix: SparseMatrix,
    endings: Ending[],
    sides: DenseMatrix,
    isFirst: boolean,
    job: Job,
  ): Promise<DenseMatrix> {
    const { schur, factors, dense } = this;
    const first = matrix.size - schur.rows;
    const [trial, solution] = [0, 1].map(() => onlyRows(sides, 0, first));
    if (!isFirst) await factors.solve(trial, job);
    const rest = isFirst ? sides : remainder(sides, endings, trial, times(matrix, trial));
    const [keptSides, keptSolution] = [0, 1].map(() => denseMatrix(schur.rows, sides.columns));
    for (let j = 0; j < sides.columns; j++) columnValues(keptSides, j).set(columnValues(rest, j).subarray(2 * first));
    await (isFirst
      ? dense.solve(schur, false, keptSides, keptSolution, job)
      : dense.solveAgain(keptSides, keptSolution, job));
    for (let j = 0; j < sides.columns; j++) columnValues(solution, j).set(columnValues(keptSolution, j), 2 * first);
    await factors.solve(solution, job);
    return solution;
  }
}
