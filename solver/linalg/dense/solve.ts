// A X = B for a dense complex matrix and a block of right sides.
import { ONE, ZERO } from '../../math/complex.ts';
import { portion, type Job } from '../../parallel/job.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import type { Values } from '../blas/blas.ts';
import { blockOf } from './columns.ts';
import { basisWeights, Compressor, usefulRank, type Compressed } from './compress.ts';
import { factorShare, singlePays } from './cost.ts';
import { equilibrate, singular, type Scales } from './equilibrate.ts';
import { factorFrontOnPool, squareFront, type Front } from './factor.ts';
import type { DenseMatrix } from './matrix.ts';
import { multiplyOnPool } from './product.ts';
import { Refiner } from './refine.ts';
import { ScaledMemory, scaleMatrix, scaleSides, unscaleSolution, type ScaledSystem } from './scaled-system.ts';
import { Scratch } from './scratch.ts';
import { solveOnPool } from './substitution.ts';

export { denseSolveCost } from './cost.ts';

/** The relative residual allowed to compression, and again to refinement. */
const TOLERANCE = 5e-11;
/** In an equilibrated matrix, a pivot this small is rounding error. */
const SMALLEST_PIVOT = 1e-15;
/** Double precision leaves a residual this large only if the condition number is beyond about 10¹¹. */
const LARGEST_RESIDUAL = 1e-5;
/** Where single precision fails it will fail at the next frequencies too, so this many solves do not try it. */
const PAUSE_AFTER_STALL = 4;

type Precision = 'single' | 'double';

interface Outcome {
  residual: number;
  precision: Precision;
}

interface Factors {
  front: Front;
  precision: Precision;
}

/** The system being solved. Its matrix is scaled and factored once the first right sides show which precision pays. */
interface Current {
  matrix: DenseMatrix;
  symmetric: boolean;
  scales: Scales;
  allowsSingle: boolean;
  factors?: Factors;
}

/** Keeps its workspace from one solve to the next. It runs one solve at a time. */
export class DenseSolver {
  private readonly size: number;
  private readonly interchanges: Int32Array;
  private readonly memory = { scales: new Scratch(), scaled: new ScaledMemory(), single: new Scratch() };
  private readonly compressor = new Compressor();
  private readonly refiner = new Refiner();
  private solvesToSkip = 0;
  private current?: Current;

  constructor(size: number) {
    this.size = size;
    this.interchanges = sharedInt32(2 * size);
  }

  /**
   * Destroys `matrix`, which has both triangles even if it is symmetric, and leaves `rightSides` as it is.
   * `residual` estimates the largest ‖b − A x‖ / ‖b‖ of a column, with the rows equilibrated.
   * Without `allowsSingle`, a small imaginary part keeps its digits beside a large real one.
   */
  async solve(
    matrix: DenseMatrix,
    symmetric: boolean,
    rightSides: DenseMatrix,
    solution: DenseMatrix,
    job: Job,
    allowsSingle = true,
  ): Promise<Outcome> {
    this.checkShapes(matrix, rightSides, solution);
    this.current = undefined;
    if (solution.rows === 0 || solution.columns === 0) return { residual: 0, precision: 'double' };
    const scales = await equilibrate(matrix, symmetric, this.memory.scales, portion(job, 0, 0.03));
    this.current = { matrix, symmetric, scales, allowsSingle };
    return this.solveAgain(rightSides, solution, portion(job, 0.03, 1));
  }

  /** Solves the last system for any other right sides, with the factors that it has. */
  async solveAgain(rightSides: DenseMatrix, solution: DenseMatrix, job: Job): Promise<Outcome> {
    const { current } = this;
    if (!current) throw new RangeError('There are no factors for these sides.');
    const { matrix, scales } = current;
    this.checkShapes(matrix, rightSides, solution);
    const system = this.memory.scaled.systemOf({ matrix, rightSides, solution, scales });
    const compressed = await this.prepareSides(system, portion(job, 0, 0.05));
    const precision = await this.solveInPlace(current, system, compressed, portion(job, 0.05, 0.98));
    if (compressed) {
      const product = { alpha: ONE, a: compressed.basis, b: compressed.coefficients, beta: ZERO, c: solution };
      await multiplyOnPool(product, portion(job, 0.98, 0.99), 'Solving');
    }
    const residual = await unscaleSolution(system, portion(job, 0.99, 1));
    if (!(residual <= LARGEST_RESIDUAL)) throw singular(`its solution leaves a residual of ${residual.toPrecision(2)}`);
    return { residual, precision };
  }

  /** Room for a second matrix until the next solve. It ends the use of the last factors. */
  lendMatrix(): DenseMatrix {
    this.current = undefined;
    return this.memory.single.matrix(this.size, this.size);
  }

  private checkShapes(matrix: DenseMatrix, rightSides: DenseMatrix, solution: DenseMatrix): void {
    const sizes = [matrix.rows, matrix.columns, rightSides.rows, solution.rows];
    if (sizes.some((size) => size !== this.size) || solution.columns !== rightSides.columns) {
      throw new RangeError(`The matrices do not make a system of ${this.size} unknowns.`);
    }
    if (![matrix, rightSides, solution].every(({ values }) => values.buffer instanceof SharedArrayBuffer)) {
      throw new TypeError('The matrices must be in shared memory.');
    }
    if (solution.values === rightSides.values) throw new TypeError('The solution needs an array of its own.');
  }

  /** Gives the scaled right sides compressed, or else leaves them in `solution`. */
  private async prepareSides(system: ScaledSystem, job: Job): Promise<Compressed | undefined> {
    await scaleSides(system, portion(job, 0, 0.1));
    if (usefulRank(this.size, system.solution.columns) === 0) return undefined;
    const compressed = await this.compressor.compress(system.solution, TOLERANCE, portion(job, 0.1, 0.9));
    if (!compressed) await scaleSides(system, portion(job, 0.9, 1));
    return compressed;
  }

  /** Overwrites the basis of the compressed right sides, or else `solution`, with Ã⁻¹ times it. */
  private async solveInPlace(
    current: Current,
    system: ScaledSystem,
    compressed: Compressed | undefined,
    job: Job,
  ): Promise<Precision> {
    const sides = compressed?.basis ?? system.solution;
    let rest = job;
    if (!current.factors) {
      const single =
        current.allowsSingle && this.solvesToSkip-- <= 0 && singlePays(this.size, sides.columns, current.symmetric);
      const share = factorShare(this.size, sides.columns, current.symmetric, single);
      await this.scaleAndFactor(current, system, single, portion(job, 0, share));
      rest = portion(job, share, 1);
    }
    if (current.factors?.precision === 'single') {
      const tolerances = tolerancesFor(sides, compressed);
      if (await this.refiner.solve(system.matrix, current.factors.front, sides, tolerances, rest)) return 'single';
      this.solvesToSkip = PAUSE_AFTER_STALL;
      current.factors = undefined;
      // The failed attempt has used up the progress bar, which must not run backwards.
      rest = portion(job, 1, 1);
    }
    current.factors ??= await this.factorInDouble(current, rest);
    await solveOnPool(current.factors.front, sides.columns, blockOf(sides), rest);
    return 'double';
  }

  /** Leaves no factors if a pivot vanishes in single precision. */
  private async scaleAndFactor(current: Current, system: ScaledSystem, single: boolean, job: Job): Promise<void> {
    const copy = single ? this.frontOf(this.memory.single.singles(2 * this.size ** 2), current.symmetric) : undefined;
    await scaleMatrix(system, copy, portion(job, 0, 0.05));
    if (!copy) current.factors = await this.factorInDouble(current, portion(job, 0.05, 1));
    else if ((await factorFrontOnPool(copy, portion(job, 0.05, 1))) > 0) this.solvesToSkip = PAUSE_AFTER_STALL;
    else current.factors = { front: copy, precision: 'single' };
  }

  private async factorInDouble({ matrix, symmetric }: Current, job: Job): Promise<Factors> {
    const front = this.frontOf(matrix.values, symmetric);
    const vanished = await factorFrontOnPool(front, job, SMALLEST_PIVOT);
    if (vanished > 0) throw singular(`${vanished} of its ${front.size} pivots vanished`);
    return { front, precision: 'double' };
  }

  private frontOf(values: Values, symmetric: boolean): Front {
    return squareFront({ values, offset: 0, stride: this.size }, this.size, this.size, symmetric, this.interchanges);
  }
}

/** The residuals of the basis add up in each right side, in proportion to their weights and about at right angles. */
function tolerancesFor(sides: DenseMatrix, compressed: Compressed | undefined): Float64Array {
  if (!compressed) return new Float64Array(sides.columns).fill(TOLERANCE);
  return basisWeights(compressed).map((weight) => TOLERANCE / (weight * Math.sqrt(sides.columns)));
}
