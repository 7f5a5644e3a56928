// Solves M z = b, in which each kept row i of M is replaced by α (M z)ᵢ + β zᵢ = bᵢ. The sparse part stays as symmetric
// as it was, whatever the terminals end in. Without them a cell is a closed cavity, which may resonate, as it does at the
// onset of a grating lobe. Iterative refinement wins back the digits that this costs.
import { columnValues, denseMatrix, entryOf, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { DenseSolver } from '../../linalg/dense/solve.ts';
import type { Analysis } from '../../linalg/direct/analysis.ts';
import { Multifrontal } from '../../linalg/direct/multifrontal.ts';
import type { SparseMatrix } from '../../linalg/sparse/matrix.ts';
import { multiplySparse } from '../../linalg/sparse/multiply.ts';
import { add, magnitude, multiply, subtract, ZERO, type Complex } from '../../math/complex.ts';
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

const SMALL_RESIDUAL = 1e-10;
const MOST_STEPS = 6;

function setEntry({ rows, values }: DenseMatrix, row: number, column: number, { re, im }: Complex): void {
  values[2 * (row + rows * column)] = re;
  values[2 * (row + rows * column) + 1] = im;
}

export class BorderedSolver {
  private readonly factors: Multifrontal;
  private readonly schur: DenseMatrix;
  private readonly dense: DenseSolver;
  /** The first kept row. */
  private readonly first: number;

  constructor(analysis: Analysis) {
    this.factors = new Multifrontal(analysis);
    this.schur = denseMatrix(analysis.keptCount, analysis.keptCount);
    this.dense = new DenseSolver(analysis.keptCount);
    this.first = analysis.size - analysis.keptCount;
  }

  /** The right sides are zero but for their kept rows. */
  async solve(matrix: SparseMatrix, endings: Ending[], sides: DenseMatrix, job: Job): Promise<Bordered> {
    const { schur, first } = this;
    schur.values.fill(0);
    await this.factors.factor(matrix, job, schur);
    endings.forEach(({ ofRow, ofUnknown }, i) =>
      endings.forEach((_, j) =>
        setEntry(schur, i, j, add(multiply(ofRow, entryOf(schur, i, j)), i === j ? ofUnknown : ZERO)),
      ),
    );
    const done = portion(job, 1, 1);
    const [solution, products, rest] = [0, 1, 2].map(() => denseMatrix(sides.rows, sides.columns));
    const [keptRest, keptStep] = [0, 1].map(() => denseMatrix(endings.length, sides.columns));
    const multiplyInto = (from: DenseMatrix, to: DenseMatrix): void => {
      for (let j = 0; j < from.columns; j++) multiplySparse(matrix, columnValues(from, j), columnValues(to, j));
    };
    const forKept = (visit: (ending: Ending, row: number, column: number) => void): void => {
      for (let j = 0; j < sides.columns; j++) endings.forEach((ending, i) => visit(ending, first + i, j));
    };
    for (let step = 1; ; step++) {
      // The kept unknowns are corrected for a volume that is solved with them as they are, and then the volume again.
      forKept(({ ofRow, ofUnknown }, row, j) => {
        const met = add(multiply(ofRow, entryOf(products, row, j)), multiply(ofUnknown, entryOf(solution, row, j)));
        setEntry(keptRest, row - first, j, subtract(entryOf(sides, row, j), met));
      });
      const inVolume = products.values.map((x, at) => (at % (2 * sides.rows) < 2 * first ? -x : 0));
      if (step > 1) {
        const trial = denseMatrix(sides.rows, sides.columns);
        rest.values.set(inVolume);
        await this.factors.solve(rest, done);
        multiplyInto(rest, trial);
        forKept(({ ofRow }, row, j) =>
          setEntry(
            keptRest,
            row - first,
            j,
            subtract(entryOf(keptRest, row - first, j), multiply(ofRow, entryOf(trial, row, j))),
          ),
        );
      }
      await (step > 1
        ? this.dense.solveAgain(keptRest, keptStep, done)
        : this.dense.solve(schur, false, keptRest, keptStep, done));
      rest.values.set(inVolume);
      forKept((_, row, j) => setEntry(rest, row, j, entryOf(keptStep, row - first, j)));
      await this.factors.solve(rest, done);
      rest.values.forEach((x, at) => (solution.values[at] += x));
      multiplyInto(solution, products);
      const residual = this.residualOf(matrix, endings, sides, { solution, products, residual: NaN });
      if (!(residual > SMALL_RESIDUAL) || step === MOST_STEPS) return { solution, products, residual };
    }
  }

  /** The larger of two: that of the kept rows, and that of the others against the load which the kept unknowns are. */
  private residualOf(
    matrix: SparseMatrix,
    endings: Ending[],
    sides: DenseMatrix,
    { solution, products }: Bordered,
  ): number {
    const { first } = this;
    const size = (values: Float64Array): number => Math.sqrt(values.reduce((sum, x) => sum + x * x, 0));
    const load = new Float64Array(2 * sides.rows);
    const columns = Array.from({ length: sides.columns }, (_, j) => {
      const misses = Float64Array.from(endings, ({ ofRow, ofUnknown }, i) => {
        const met = add(
          multiply(ofRow, entryOf(products, first + i, j)),
          multiply(ofUnknown, entryOf(solution, first + i, j)),
        );
        return magnitude(subtract(entryOf(sides, first + i, j), met));
      });
      multiplySparse(
        matrix,
        columnValues(solution, j)
          .slice()
          .fill(0, 0, 2 * first),
        load,
      );
      const inVolume = size(columnValues(products, j).subarray(0, 2 * first)) / size(load.subarray(0, 2 * first));
      return Math.max(inVolume, size(misses) / size(columnValues(sides, j)));
    });
    return Math.max(...columns);
  }
}
