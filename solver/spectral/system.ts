// The assembled equation of a smooth body, which scatters plane waves.
import { backscatter, type Direction } from '../bem/plane-waves.ts';
import { blas, type Block } from '../linalg/blas/blas.ts';
import { blockOf } from '../linalg/dense/columns.ts';
import { denseMatrix, type DenseMatrix } from '../linalg/dense/matrix.ts';
import { DenseSolver } from '../linalg/dense/solve.ts';
import { complex, ZERO } from '../math/complex.ts';
import { portion, type Job } from '../parallel/job.ts';
import { Garbage } from '../parallel/release.ts';
import { assembleMatrix } from './assemble.ts';
import { isRound } from './body.ts';
import { UNRELEASED_BYTES } from './cost.ts';
import type { Problem } from './problem.ts';
import { assembleRound, solveRound } from './round.ts';
import { testWaves, type Role } from './waves.ts';

/** A smaller matrix is quick to factor in double precision, which keeps a few digits more. */
const LEAST_FOR_SINGLE = 3000;
/** Observers whose receivers are made at once. */
const BLOCK_OBSERVERS = 1024;

type Solve = (sides: DenseMatrix, job: Job) => Promise<{ solution: DenseMatrix; residual: number }>;

export class SpectralSystem {
  readonly problem: Problem;
  /** The largest so far. */
  residual = 0;
  private readonly solveSides: Solve;
  private readonly garbage = new Garbage(UNRELEASED_BYTES);

  private constructor(problem: Problem, solve: Solve) {
    this.problem = problem;
    this.solveSides = solve;
  }

  static async assemble(problem: Problem, job: Job, round = isRound(problem.body)): Promise<SpectralSystem> {
    if (!round) return new SpectralSystem(problem, denseSolve(await assembleMatrix(problem, job)));
    const rows = await assembleRound(problem, job);
    return new SpectralSystem(problem, (sides, part) => solveRound(rows, sides, part));
  }

  /** The unknown for the V and the H wave from each direction. */
  async solve(directions: readonly Direction[], job: Job): Promise<DenseMatrix> {
    const sides = await this.wavesOf('side', directions, portion(job, 0, 0.1));
    const { solution, residual } = await this.solveSides(sides, portion(job, 0.1, 1));
    this.garbage.add(solution.values.byteLength);
    this.residual = Math.max(this.residual, residual);
    return solution;
  }

  /** Two rows, and the solution's columns: the amplitudes towards each wave's own source. */
  async echoBack(directions: readonly Direction[], solution: DenseMatrix, job: Job): Promise<DenseMatrix> {
    return backscatter(await this.wavesOf('receiver', directions, job), solution);
  }

  /** Two rows for each observer, and the solution's columns. */
  async radiate(observers: readonly Direction[], solution: DenseMatrix, job: Job): Promise<DenseMatrix> {
    const amplitudes = denseMatrix(2 * observers.length, solution.columns);
    for (let first = 0; first < observers.length; first += BLOCK_OBSERVERS) {
      const some = observers.slice(first, first + BLOCK_OBSERVERS);
      const part = portion(job, first / observers.length, (first + some.length) / observers.length);
      await this.observe(some, solution, { ...blockOf(amplitudes), offset: 2 * first }, part);
    }
    return amplitudes;
  }

  private async observe(observers: Direction[], solution: DenseMatrix, amplitudes: Block, job: Job): Promise<void> {
    const receivers = await this.wavesOf('receiver', observers, job);
    const [{ rows, columns }, factor] = [solution, complex(1 / (4 * Math.PI))];
    const [a, b] = [blockOf(receivers), blockOf(solution)];
    blas().gemm(true, false, receivers.columns, columns, rows, factor, a, b, ZERO, amplitudes);
  }

  /** Those of earlier blocks are freed first, or else the memory would grow with the number of directions. */
  private async wavesOf(role: Role, directions: readonly Direction[], job: Job): Promise<DenseMatrix> {
    await this.garbage.releaseIfMuch(job.pool);
    const waves = await testWaves(this.problem, role, directions, job);
    this.garbage.add(waves.values.byteLength);
    return waves;
  }
}

function denseSolve(matrix: DenseMatrix): Solve {
  const solver = new DenseSolver(matrix.rows);
  let isFactored = false;
  return async (sides, job) => {
    const solution = denseMatrix(sides.rows, sides.columns);
    const { residual } = isFactored
      ? await solver.solveAgain(sides, solution, job)
      : await solver.solve(matrix, false, sides, solution, job, matrix.rows >= LEAST_FOR_SINGLE);
    isFactored = true;
    return { solution, residual };
  };
}
